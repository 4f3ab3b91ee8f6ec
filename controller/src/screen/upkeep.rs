//! The pass that goes over the module's whole state, now and then.

use lcdkit_bus::{Enable, Nanos, Transport};

use super::config::{Resynchronisation, UpkeepConfig, UpkeepCursor, UpkeepMethod};
use super::forecast::{Workload, is_pass_due};
use super::gate::{Gate, Purpose};
use super::job::{Operation, Spot};
use super::link::{Last, Link};
use super::shadow::Shadow;
use crate::address::Address;
use crate::protocol::ADDRESS_DELAY;
use crate::sequence::Sequence;
use crate::{Cursor, CursorStyle, Geometry, Millis, Position, Status};

/// CGRAM has five dots in each byte.
const DOT_BITS: u8 = 0x1F;

/// What a screen has found and put right. The counts wrap.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub struct Health {
    /// Finished passes of upkeep.
    pub passes: u32,
    /// Cells that read back wrong. A pass that rewrites finds none.
    pub repaired_cells: u32,
    /// Rows of glyphs that read back wrong.
    pub repaired_glyph_rows: u32,
    /// Calls that a bus error or a dropped future cut short.
    pub interruptions: u32,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Stage {
    /// Upkeep has not been called since the module was last written in full.
    Unscheduled,
    Resting,
    /// The wait before the busy flag is read.
    Settling(Enable),
    BusyFlag(Enable),
    GlyphRow(Enable, u8),
    Cell(Position),
}

impl Stage {
    const GLYPHS: Self = Self::GlyphRow(Enable::First, 0);

    fn next(self, geometry: Geometry) -> Self {
        const LAST_ROW: u8 = Address::CGRAM_BYTES - 1;
        let is_dual = geometry.has_two_controllers();
        match self {
            Self::Settling(enable) => Self::BusyFlag(enable),
            Self::BusyFlag(Enable::First) if is_dual => Self::Settling(Enable::Second),
            Self::BusyFlag(_) => Self::GLYPHS,
            Self::GlyphRow(enable, row @ ..LAST_ROW) => Self::GlyphRow(enable, row + 1),
            Self::GlyphRow(Enable::First, _) if is_dual => Self::GlyphRow(Enable::Second, 0),
            Self::GlyphRow(..) => Self::Cell(Position::ORIGIN),
            Self::Cell(position) => match geometry.next_in_ram(position) {
                Position::ORIGIN => Self::Resting,
                next => Self::Cell(next),
            },
            Self::Unscheduled | Self::Resting => self,
        }
    }
}

#[derive(Debug)]
pub(super) struct Upkeep {
    period: u32,
    config: UpkeepConfig,
    stage: Stage,
    /// When the last pass started, or the schedule did.
    started: Millis,
    /// The milliseconds from then until the last call, modulo a minute or so.
    last_call: u16,
    health: Health,
}

impl Upkeep {
    #[inline]
    pub(super) fn new(period: u32, config: UpkeepConfig) -> Self {
        Self {
            period,
            config,
            stage: Stage::Unscheduled,
            started: Millis::new(0),
            last_call: 0,
            health: Health::default(),
        }
    }

    pub(super) const fn health(&self) -> Health {
        self.health
    }

    pub(super) const fn count_interruption(&mut self) {
        count(&mut self.health.interruptions);
    }

    /// Everything is about to be written anyway.
    pub(super) const fn abandon_pass(&mut self) {
        self.stage = Stage::Unscheduled;
    }

    pub(super) const fn is_in_pass(&self) -> bool {
        !matches!(self.stage, Stage::Unscheduled | Stage::Resting)
    }

    /// The cursor to show now, if the frame has `wanted`.
    pub(super) fn cursor(&self, wanted: Cursor) -> Cursor {
        match self.config.cursor {
            UpkeepCursor::Hidden if self.is_in_pass() => Cursor::default(),
            _ => wanted,
        }
    }

    /// Opens a call, and starts a pass if one is due.
    pub(super) fn open(
        &mut self,
        now: Millis,
        budget: Nanos,
        cursor: Cursor,
        link: &mut Link,
        bus: &impl Transport,
    ) {
        let elapsed = now.since(self.started);
        let turn = u32::from((elapsed as u16).wrapping_sub(self.last_call));
        let length = || {
            let workload = Workload {
                compares: self.compares(link, bus),
                parks: cursor.style != CursorStyle::Hidden
                    && self.config.cursor == UpkeepCursor::Shown,
            };
            turn.saturating_mul(workload.turns(budget, link, bus))
        };
        match self.stage {
            Stage::Unscheduled => (self.stage, self.started) = (Stage::Resting, now),
            Stage::Resting if is_pass_due(elapsed, self.period, length) => {
                self.started = now;
                self.start_pass(link, bus);
            }
            _ => {}
        }
        self.last_call = now.since(self.started) as u16;
    }

    fn start_pass(&mut self, link: &mut Link, bus: &impl Transport) {
        self.stage = match bus.wiring().can_read() {
            true => Stage::Settling(Enable::First),
            false => Stage::GLYPHS,
        };
        // A sequence that is under way sends the modes just as well.
        if link.is_in_step() {
            link.start(match self.config.resynchronisation {
                Resynchronisation::Quiet => Sequence::Quiet,
                Resynchronisation::Thorough => Sequence::Thorough,
            });
        }
    }

    /// With its busy flag stuck, the module may not be answering at all.
    fn compares(&self, link: &Link, bus: &impl Transport) -> bool {
        bus.wiring().can_read()
            && link.trusts_busy_flag()
            && self.config.method == UpkeepMethod::Compare
    }

    /// The next operation of the pass. Two that belong together begin only if both fit in this
    /// call, so a flush never comes between them.
    pub(super) fn next<const CELLS: usize>(
        &mut self,
        link: &mut Link,
        shadow: &Shadow<CELLS>,
        gate: &mut impl Gate,
        bus: &impl Transport,
    ) -> Option<Operation> {
        let (geometry, compares) = (link.geometry(), self.compares(link, bus));
        let status = |enable| Operation::Read(link.protocol().status(enable));
        loop {
            let spot = match self.stage {
                Stage::Unscheduled | Stage::Resting => return None,
                // It cannot be, but saying so leaves the rest out of a write-only bus's firmware.
                Stage::Settling(_) | Stage::BusyFlag(_) if !bus.wiring().can_read() => None,
                Stage::Settling(enable) => {
                    let wait = Operation::Wait(ADDRESS_DELAY);
                    gate.has_room(bus, [wait, status(enable)])
                        .then(|| self.pass_on(geometry))?;
                    return gate.admit(bus, wait, Purpose::Control);
                }
                Stage::BusyFlag(enable) => {
                    return gate.admit(bus, status(enable), Purpose::Control);
                }
                // Two controllers have to be read one by one, but are written together.
                Stage::GlyphRow(Enable::Second, _) if !compares => None,
                Stage::GlyphRow(_, address) => Some(Spot::GlyphRow(address)),
                Stage::Cell(position) => Some(Spot::Cell(position)),
            };
            // What has yet to be sent is left to the lap.
            let Some(mut job) = spot.and_then(|spot| shadow.settled(geometry, spot)) else {
                self.pass_on(geometry);
                continue;
            };
            let mut operation = link.writing(job);
            if compares {
                if let Stage::GlyphRow(enable, _) = self.stage {
                    job.location.0 = enable;
                }
                operation = Operation::Read(link.protocol().data(job.location.0));
            }
            if link.counter() != job.location || (compares && link.last() == Last::Other) {
                let address = Operation::Write(link.address(job.location));
                let has_room = gate.has_room(bus, [address, operation]);
                return has_room.then(|| link.seek(job.location, Purpose::Seek, gate, bus))?;
            }
            link.transfer(operation, gate, bus)?;
            if !compares {
                self.pass_on(geometry);
            }
            return Some(operation);
        }
    }

    /// Takes the byte that the pass has just read. What is wrong joins the lap.
    pub(super) fn judge<const CELLS: usize>(
        &mut self,
        read: u8,
        link: &mut Link,
        shadow: &mut Shadow<CELLS>,
    ) {
        let geometry = link.geometry();
        let mut check = |spot, read, repairs: &mut u32| {
            if shadow
                .settled(geometry, spot)
                .is_some_and(|job| job.byte != read)
            {
                shadow.resend(geometry, spot);
                count(repairs);
            }
        };
        match self.stage {
            Stage::BusyFlag(_) if Status(read).is_busy() => {
                link.distrust_busy_flag();
                self.stage = Stage::GLYPHS;
                return;
            }
            Stage::BusyFlag(_) if self.stage.next(geometry) == Stage::GLYPHS => {
                link.trust_busy_flag()
            }
            Stage::GlyphRow(_, address) => check(
                Spot::GlyphRow(address),
                read & DOT_BITS,
                &mut self.health.repaired_glyph_rows,
            ),
            Stage::Cell(position) => {
                check(Spot::Cell(position), read, &mut self.health.repaired_cells)
            }
            _ => {}
        }
        self.pass_on(geometry);
    }

    fn pass_on(&mut self, geometry: Geometry) {
        self.stage = self.stage.next(geometry);
        if self.stage == Stage::Resting {
            count(&mut self.health.passes);
        }
    }
}

const fn count(counter: &mut u32) {
    *counter = counter.wrapping_add(1);
}
