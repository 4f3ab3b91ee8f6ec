//! I2C1 as a master. Each byte takes its time, and the backpack is told of them all at the end.

use anyhow::Result;

use crate::bench::{Bench, I2cPins};

pub(super) const BASE: u32 = 0x4000_5400;
/// SCL on PB6, SDA on PB7.
pub(super) const PINS: [u32; 2] = [16 + 6, 16 + 7];

const CR1: u32 = BASE;
const DR: u32 = BASE + 0x10;
const SR1: u32 = BASE + 0x14;

const CR1_START: u32 = 1 << 8;
const CR1_STOP: u32 = 1 << 9;
const SR1_START_SENT: u32 = 1 << 0;
/// ADDR, BTF and TxE.
const SR1_ACKNOWLEDGED: u32 = 1 << 1 | 1 << 2 | 1 << 7;
const SR1_RECEIVED: u32 = 1 << 6;
const SR1_NOT_ACKNOWLEDGED: u32 = 1 << 10;

#[derive(Default)]
pub(super) struct I2c {
    /// The address byte, then the data.
    transfer: Vec<u8>,
    status: u32,
    received: u8,
    busy_until: u64,
}

impl I2c {
    pub(super) fn read(&self, address: u32, stored: u32, bench: &Bench) -> u32 {
        let busy = bench.now < self.busy_until;
        match address {
            CR1 if busy => stored & !CR1_START,
            CR1 => stored & !(CR1_START | CR1_STOP),
            SR1 if busy => 0,
            SR1 => self.status,
            DR => self.received.into(),
            _ => stored,
        }
    }

    pub(super) fn write(
        &mut self,
        address: u32,
        value: u32,
        pins: I2cPins,
        bench: &mut Bench,
    ) -> Result<()> {
        match address {
            CR1 if value & (CR1_START | CR1_STOP) != 0 => {
                if !self.transfer.is_empty() {
                    // The backpack has one register, so nobody reads more than a byte.
                    let start = bench
                        .now
                        .saturating_sub(self.transfer.len() as u64 * bench.i2c_byte_time());
                    let outcome =
                        bench.i2c_since(start, pins, &std::mem::take(&mut self.transfer), 1)?;
                    self.received = outcome.received.first().copied().unwrap_or(0xFF);
                    self.busy_until = outcome.done_at;
                }
                self.status = if value & CR1_START != 0 {
                    SR1_START_SENT
                } else {
                    SR1_RECEIVED
                };
            }
            DR => {
                self.transfer.push(value as u8);
                self.busy_until = bench.now + bench.i2c_byte_time();
                let answers = bench.answers(pins, self.transfer[0] >> 1);
                self.status = if answers {
                    SR1_ACKNOWLEDGED
                } else {
                    SR1_NOT_ACKNOWLEDGED
                };
            }
            SR1 => self.status &= value,
            _ => {}
        }
        Ok(())
    }
}
