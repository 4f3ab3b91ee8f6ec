//! An I2C master that is whole, and that frees a stuck bus.

mod lines;
mod transfer;

use embedded_hal::digital::PinState;
use embedded_hal::i2c::{ErrorType, I2c, Operation};
use lcdkit_firmware::{I2cLines, SdaStuck, clear_i2c_bus};
use stm32f1xx_hal::i2c::{self, Error};
use stm32f1xx_hal::pac::I2C1;
use stm32f1xx_hal::rcc::Clocks;

use self::lines::{Driver, Lines};
use self::transfer::Master;

/// I2C1 with all of embedded-hal's `I2c`, from
/// [`into_recovering_i2c`](crate::BackpackPins::into_recovering_i2c).
///
/// If a transaction finds SDA low or the BUSY flag stuck, it first clocks the bus free and resets
/// the peripheral; [`Error::Bus`] says that this did not help. A device may stretch the clock for
/// 10 ms. The time-out counts polls, so it needs neither a timer nor the cycle counter.
///
/// An empty write sends the address alone. An empty read takes one byte and drops it, because the
/// device starts to send as soon as it has answered.
pub struct RecoveringI2c {
    hal: i2c::I2c<I2C1>,
    master: Master,
    lines: Lines,
}

impl RecoveringI2c {
    pub(crate) fn new(hal: i2c::I2c<I2C1>, clocks: &Clocks) -> Self {
        Self {
            master: Master::new(&hal, clocks),
            lines: Lines::new(&hal, clocks),
            hal,
        }
    }

    fn begin(&mut self) -> Result<(), Error> {
        if self.master.is_busy() || self.lines.sda() == PinState::Low {
            self.recover().map_err(|SdaStuck| Error::Bus)?;
        }
        self.master.start();
        Ok(())
    }

    fn end(&mut self, transfer: Result<(), Error>) -> Result<(), Error> {
        let outcome = self.master.finish(transfer);
        if !matches!(outcome, Ok(()) | Err(Error::NoAcknowledge(_))) {
            // The peripheral may still hold the bus. If this fails, the next transaction says so.
            let _ = self.recover();
        }
        outcome
    }

    /// The steps of the errata sheet for a BUSY flag that the analogue filter has locked.
    fn recover(&mut self) -> Result<(), SdaStuck> {
        self.master.disable();
        self.lines.give_to(Driver::Gpio);
        let cleared = clear_i2c_bus(&mut self.lines);
        self.lines.give_to(Driver::Peripheral);
        self.hal.reset();
        cleared
    }
}

impl ErrorType for RecoveringI2c {
    type Error = Error;
}

// What a backpack uses has short ways of its own, so that it does not link `transaction`.
impl I2c for RecoveringI2c {
    fn write(&mut self, address: u8, bytes: &[u8]) -> Result<(), Error> {
        self.begin()?;
        self.end(self.master.write(address, bytes))
    }

    #[inline]
    fn read(&mut self, address: u8, buffer: &mut [u8]) -> Result<(), Error> {
        let [byte] = buffer else {
            return self.transaction(address, &mut [Operation::Read(buffer)]);
        };
        self.begin()?;
        self.end(self.master.read_byte(address, byte))
    }

    fn transaction(&mut self, address: u8, operations: &mut [Operation<'_>]) -> Result<(), Error> {
        if operations.is_empty() {
            return Ok(());
        }
        self.begin()?;
        self.end(self.master.transfer(address, operations))
    }
}
