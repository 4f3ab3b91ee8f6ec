//! An SPI device that is a 74HC595.

use embedded_hal::spi::{ErrorType, Operation};

use super::state::Event;
use crate::{Error, Sim};

/// A blocking and async SPI device, most significant bit first. From [`Sim::hc595`].
///
/// A transaction costs eight bit times a byte, plus a GPIO call for each edge of chip select.
/// Chip select is the latch, so only the last byte reaches the outputs. Reads give zeros.
#[derive(Debug)]
pub struct Spi {
    pub(super) sim: Sim,
    pub(super) hertz: u32,
}

impl Spi {
    /// Clocks the bytes out, and returns the one left in the shift register.
    fn shift(&self, operations: &mut [Operation<'_, u8>]) -> Option<u8> {
        let mut state = self.sim.state();
        state.begin(Event::SpiTransfer);
        let (mut last, mut cost) = (None, 2 * state.config.gpio_call_ns);
        for operation in operations {
            let (written, read): (Vec<u8>, &mut [u8]) = match operation {
                Operation::Read(read) => (Vec::new(), read),
                Operation::Write(written) => (written.to_vec(), &mut []),
                Operation::Transfer(read, written) => (written.to_vec(), read),
                Operation::TransferInPlace(both) => (both.to_vec(), both),
                Operation::DelayNs(ns) => {
                    cost += u64::from(*ns);
                    continue;
                }
            };
            read.fill(0);
            let length = written.len().max(read.len());
            cost += (length as u64 * 8_000_000_000).div_ceil(self.hertz.into());
            last = length
                .checked_sub(1)
                .map(|end| written.get(end).copied().unwrap_or(0))
                .or(last);
        }
        state.advance(cost);
        last
    }

    fn latch(&self, byte: Option<u8>) -> Result<(), Error> {
        self.sim.state().attempt(|state| {
            // SPI has no acknowledge, so an absent backpack goes unnoticed.
            if let Some(byte) = byte {
                state.write_expander(byte);
            }
            Ok(())
        })
    }
}

impl ErrorType for Spi {
    type Error = Error;
}

impl embedded_hal::spi::SpiDevice for Spi {
    fn transaction(&mut self, operations: &mut [Operation<'_, u8>]) -> Result<(), Error> {
        self.latch(self.shift(operations))
    }
}

impl embedded_hal_async::spi::SpiDevice for Spi {
    async fn transaction(&mut self, operations: &mut [Operation<'_, u8>]) -> Result<(), Error> {
        self.sim.pause().await;
        let result = self.latch(self.shift(operations));
        self.sim.pause().await;
        result
    }
}
