//! A backpack on a TWIM.

use embassy_nrf::Peri;
use embassy_nrf::interrupt::typelevel::Binding;
use embassy_nrf::twim::{Config, Frequency, Instance, InterruptHandler, Twim};

use crate::pins;

/// The I2C pins of a backpack.
pub struct BackpackPins {
    /// The clock.
    pub scl: Peri<'static, pins::Scl>,
    /// The data line.
    pub sda: Peri<'static, pins::Sda>,
}

/// Takes the [`BackpackPins`] out of the HAL's peripherals: `backpack_pins!(peripherals)`.
#[macro_export]
macro_rules! backpack_pins {
    ($from:ident) => {
        $crate::BackpackPins {
            scl: $from.P0_27,
            sda: $from.P0_26,
        }
    };
}

impl BackpackPins {
    /// I2C at 100 kHz, blocking and async. It has no buffer for sending from flash, which a
    /// backpack never does.
    pub fn into_i2c<T: Instance>(
        self,
        twim: Peri<'static, T>,
        interrupt: impl Binding<T::Interrupt, InterruptHandler<T>> + 'static,
    ) -> Twim<'static> {
        let mut config = Config::default();
        config.frequency = Frequency::K100;
        // Without them, a missing backpack would leave the lines floating and the bus stuck.
        (config.scl_pullup, config.sda_pullup) = (true, true);
        Twim::new(twim, interrupt, self.sda, self.scl, config, &mut [])
    }
}
