//! From the levels of SDA and SCL to addresses and bytes.

use super::spikes::{Filter, Lines};
use crate::capture::Sample;
use crate::pin::{Pin, PinMap};

/// Eight bits and the acknowledge.
const CLOCKS_PER_BYTE: u8 = 9;

/// What one device sees of the traffic.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Step {
    /// It acknowledged its address.
    Selected,
    /// Its address or a byte went unacknowledged.
    Refused,
    Written(u8),
    Read(u8),
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Event {
    /// The clock of the acknowledge; for a read, of the one before, when the device fetched it.
    pub time_ns: u64,
    pub address: u8,
    pub step: Step,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Phase {
    Idle,
    Address,
    Writing(u8),
    Reading(u8),
    /// Nobody listens, though the host may go on.
    Unheard,
}

#[derive(Debug)]
pub(super) struct Decoder {
    map: PinMap,
    pub filter: Filter,
    phase: Phase,
    bits: u16,
    clocks: u8,
    acknowledged_ns: u64,
    pub transfers: u64,
    /// Transfers that ended in the middle of a byte.
    pub broken: u64,
    /// Transfers to no display that ended with a clock too many, as some drivers make them.
    pub overrun: u64,
}

impl Decoder {
    pub(super) fn new(map: PinMap, sample_period_ns: u64) -> Self {
        Self {
            map,
            filter: Filter::new(sample_period_ns),
            phase: Phase::Idle,
            bits: 0,
            clocks: 0,
            acknowledged_ns: 0,
            transfers: 0,
            broken: 0,
            overrun: 0,
        }
    }

    pub(super) fn swapped(map: PinMap, sample_period_ns: u64) -> Self {
        let lines = Pin::I2C.into_iter().filter_map(|pin| map.line(pin));
        Self::new(
            lines
                .zip([Pin::Scl, Pin::Sda])
                .fold(map, |map, (line, pin)| map.with(pin, line)),
            sample_period_ns,
        )
    }

    pub(super) fn push(&mut self, sample: Sample) -> Option<Event> {
        let lines = Pin::I2C.map(|pin| self.map.level(sample.levels, pin) != Some(false));
        let edges = self
            .filter
            .push(sample.time_ns, lines)
            .into_iter()
            .flatten();
        // A burst holds one edge of SCL at most.
        edges.fold(None, |event, edge| self.edge(edge).or(event))
    }

    fn edge(
        &mut self,
        (time_ns, [old_sda, old_scl], [sda, scl]): (u64, Lines, Lines),
    ) -> Option<Event> {
        if scl && old_scl && sda != old_sda {
            let is_for_others = match self.phase {
                Phase::Writing(address) | Phase::Reading(address) => {
                    !super::is_for_displays(address)
                }
                phase => phase == Phase::Unheard,
            };
            // A start or a stop has a clock of its own before it.
            match self.clocks {
                0 | 1 => {}
                2 if is_for_others => self.overrun += 1,
                _ => self.broken += 1,
            }
            (self.phase, self.clocks) = (if sda { Phase::Idle } else { Phase::Address }, 0);
        } else if scl && !old_scl && self.phase != Phase::Idle {
            self.bits = self.bits << 1 | u16::from(sda);
            self.clocks = (self.clocks + 1) % CLOCKS_PER_BYTE;
            if self.clocks == 0 {
                return self.byte(time_ns, (self.bits >> 1) as u8, !sda);
            }
        }
        None
    }

    fn byte(&mut self, now_ns: u64, byte: u8, acknowledged: bool) -> Option<Event> {
        let before_ns = std::mem::replace(&mut self.acknowledged_ns, now_ns);
        let (time_ns, address, step) = match self.phase {
            Phase::Idle | Phase::Unheard => return None,
            Phase::Address => {
                let address = byte >> 1;
                self.transfers += 1;
                self.phase = match (acknowledged, byte & 1) {
                    (false, _) => Phase::Unheard,
                    (true, 0) => Phase::Writing(address),
                    (true, _) => Phase::Reading(address),
                };
                (
                    now_ns,
                    address,
                    if acknowledged {
                        Step::Selected
                    } else {
                        Step::Refused
                    },
                )
            }
            Phase::Writing(address) if acknowledged => (now_ns, address, Step::Written(byte)),
            Phase::Writing(address) => (now_ns, address, Step::Refused),
            Phase::Reading(address) => (before_ns, address, Step::Read(byte)),
        };
        Some(Event {
            time_ns,
            address,
            step,
        })
    }

    /// Whether the lines carry I2C that was sampled well enough to follow.
    pub(super) fn is_sound(&self) -> bool {
        self.transfers > 0 && self.broken * 10 <= self.transfers
    }
}

/// `known`, completed with the pair among the first `line_count` lines that carries I2C.
pub(crate) fn find_lines(
    samples: &[Sample],
    known: PinMap,
    line_count: usize,
    sample_period_ns: u64,
) -> Option<PinMap> {
    let moves = |line: &usize| {
        samples
            .iter()
            .any(|sample| sample.levels.get(*line) != samples[0].levels.get(*line))
    };
    let moving: Vec<_> = (0..line_count).filter(moves).collect();
    let choices = |pin| known.line(pin).map_or(moving.clone(), |line| vec![line]);
    let pairs = choices(Pin::Sda)
        .into_iter()
        .flat_map(|sda| choices(Pin::Scl).into_iter().map(move |scl| (sda, scl)));
    let decoded = pairs
        .filter(|(sda, scl)| sda != scl)
        .filter_map(|(sda, scl)| {
            let mut decoder = Decoder::new(
                PinMap::EMPTY.with(Pin::Sda, sda).with(Pin::Scl, scl),
                sample_period_ns,
            );
            let events = samples.iter().filter_map(|&sample| decoder.push(sample));
            // Other traffic can pass for a long transfer, but hardly for one to a display.
            let to_displays = events
                .filter(|event| super::is_for_displays(event.address))
                .count();
            (decoder.is_sound() && to_displays >= 4).then_some((to_displays, decoder.map))
        });
    decoded.max_by_key(|&(count, _)| count).map(|(_, map)| map)
}
