//! The module on the chip's own pins.

use embassy_nrf::Peri;
use embassy_nrf::gpio::{Level, Output, OutputDrive, Pin};
use lcdkit_bus::{Parallel, Parallel4};

use crate::pins;

/// The parallel bus. R/W is grounded, so it times every access and never reads.
pub type ParallelBus<D> = Parallel4<Output<'static>, D>;

/// The module on four data lines, with R/W grounded.
pub struct ParallelPins {
    /// RS.
    pub rs: Peri<'static, pins::RegisterSelect>,
    /// E.
    pub e: Peri<'static, pins::Enable>,
    /// D4.
    pub d4: Peri<'static, pins::D4>,
    /// D5.
    pub d5: Peri<'static, pins::D5>,
    /// D6.
    pub d6: Peri<'static, pins::D6>,
    /// D7.
    pub d7: Peri<'static, pins::D7>,
}

/// Takes the [`ParallelPins`] out of the HAL's peripherals: `parallel_pins!(peripherals)`.
#[macro_export]
macro_rules! parallel_pins {
    ($from:ident) => {
        $crate::ParallelPins {
            rs: $from.P0_03,
            e: $from.P0_04,
            d4: $from.P0_28,
            d5: $from.P0_29,
            d6: $from.P0_30,
            d7: $from.P0_31,
        }
    };
}

impl ParallelPins {
    /// Sets the pins up as outputs. With an async delay, the bus is async.
    pub fn into_bus<D>(self, delay: D) -> ParallelBus<D> {
        let e = output(self.e);
        let data = [
            output(self.d4),
            output(self.d5),
            output(self.d6),
            output(self.d7),
        ];
        Parallel::new(output(self.rs), e, data, delay)
    }
}

/// Standard drive, as Nordic asks for the pins beside the radio.
fn output(pin: Peri<'static, impl Pin>) -> Output<'static> {
    Output::new(pin, Level::Low, OutputDrive::Standard)
}
