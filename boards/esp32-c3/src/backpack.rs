//! A backpack on I2C0.

use esp_hal::Blocking;
use esp_hal::i2c::master::{Config, ConfigError, I2c};
use esp_hal::peripherals::I2C0;
use esp_hal::time::Rate;

use crate::pins;

/// The I2C pins of a backpack.
pub struct BackpackPins {
    /// The clock.
    pub scl: pins::Scl,
    /// The data line.
    pub sda: pins::Sda,
}

/// Takes the [`BackpackPins`] out of the HAL's peripherals: `backpack_pins!(peripherals)`.
#[macro_export]
macro_rules! backpack_pins {
    ($from:ident) => {
        $crate::BackpackPins {
            scl: $from.GPIO5,
            sda: $from.GPIO4,
        }
    };
}

impl BackpackPins {
    /// I2C at 100 kHz.
    ///
    /// # Errors
    ///
    /// If the HAL cannot make that rate from its clocks.
    pub fn into_i2c(self, i2c: I2C0<'static>) -> Result<I2c<'static, Blocking>, ConfigError> {
        let config = Config::default().with_frequency(Rate::from_khz(100));
        Ok(I2c::new(i2c, config)?.with_scl(self.scl).with_sda(self.sda))
    }
}
