//! The I2C bus as a chip's master sees it.

use anyhow::Result;

use super::backpack::{Answer, Backpack, Beat};
use super::{Bench, Display};

/// A byte and its acknowledgement.
pub(crate) const BITS_PER_BYTE: u64 = 9;

/// The pins that the chip has given to SCL and SDA.
pub(crate) type I2cPins = [Option<u32>; 2];

/// When a byte with its acknowledgement, or a stop, is on the wire. Both are in cycles.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Clocked {
    pub(crate) until: u64,
    pub(crate) bit_time: u64,
}

/// What the master says to a byte that it has read.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum Reply {
    More,
    #[default]
    Last,
}

impl Bench {
    fn backpack(&mut self) -> Option<&mut Backpack> {
        match &mut self.display {
            Display::Backpack { backpack, .. } => Some(backpack),
            Display::Parallel { .. } => None,
        }
    }

    fn backpack_on(&mut self, wanted: I2cPins) -> Option<&mut Backpack> {
        let wired =
            matches!(self.display, Display::Backpack { pins, .. } if pins.map(Some) == wanted);
        self.backpack().filter(|_| wired)
    }

    fn beat(&self, Clocked { until, bit_time }: Clocked) -> Beat {
        let end_ns = self.clock.ns_at(until);
        Beat {
            end_ns,
            bit_ns: self.clock.ns_at(until + bit_time) - end_ns,
        }
    }

    fn log(&mut self, word: impl FnOnce() -> String) {
        if let Some(log) = &mut self.i2c_log {
            log.push_str(&word());
        }
    }

    /// Whether a line is low, so that no start can be sent. Any other pins count as an empty bus.
    pub(crate) fn i2c_is_blocked(&mut self, pins: I2cPins) -> bool {
        let lines = pins.iter().flatten().map(|pin| 1 << pin).sum();
        self.backpack_on(pins).is_some() && self.levels(lines) != lines
    }

    /// A start and `byte`, which is the address and the direction.
    pub(crate) fn i2c_address(&mut self, at: Clocked, pins: I2cPins, byte: u8) -> Answer {
        let (beat, address) = (self.beat(at), byte >> 1);
        let backpack = self.backpack_on(pins);
        let answer = backpack.map(|backpack| backpack.select(beat, byte));
        self.traffic += u64::from(answer.is_some());
        if let Some(address) = self.strangers.hear(address, answer) {
            eprintln!(
                "note: nothing answers at I2C address {address:#04x}; only a backpack is emulated"
            );
        }
        let direction = if byte & 1 == 0 { 'w' } else { 'r' };
        self.log(|| format!("{address:02x}{direction} "));
        answer.unwrap_or(Answer::Silence)
    }

    pub(crate) fn i2c_write(&mut self, at: Clocked, byte: u8) -> Result<()> {
        let beat = self.beat(at);
        self.log(|| format!("{byte:02x} "));
        self.backpack()
            .map_or(Ok(()), |backpack| backpack.write(beat, byte))
    }

    pub(crate) fn i2c_read(&mut self, at: Clocked, reply: Reply) -> Result<u8> {
        let beat = self.beat(at);
        let byte = self
            .backpack()
            .map_or(Ok(0xFF), |backpack| backpack.read(beat))?;
        let mark = if reply == Reply::More { '+' } else { '-' };
        self.log(|| format!("{byte:02x}{mark} "));
        Ok(byte)
    }

    pub(crate) fn i2c_stop(&mut self, at: Clocked) {
        let beat = self.beat(at);
        if let Some(backpack) = self.backpack() {
            backpack.stop(beat);
        }
        self.log(|| "stop\n".into());
    }

    /// Clocks without a start, from a master that can clear the bus by itself.
    pub(crate) fn i2c_clocks(&mut self, pins: I2cPins, clocks: u8) {
        if let Some(backpack) = self.backpack_on(pins) {
            backpack.take_clocks(clocks);
        }
    }
}
