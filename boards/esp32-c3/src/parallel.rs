//! The module on the chip's own pins.

use esp_hal::gpio::{Level, Output, OutputConfig, OutputPin};
use lcdkit_bus::{Parallel, Parallel4};

use crate::pins;

/// The parallel bus. R/W is grounded, so it times every access and never reads.
pub type ParallelBus<D> = Parallel4<Output<'static>, D>;

/// The module on four data lines, with R/W grounded.
pub struct ParallelPins {
    /// RS.
    pub rs: pins::RegisterSelect,
    /// E.
    pub e: pins::Enable,
    /// D4.
    pub d4: pins::D4,
    /// D5.
    pub d5: pins::D5,
    /// D6.
    pub d6: pins::D6,
    /// D7.
    pub d7: pins::D7,
}

/// Takes the [`ParallelPins`] out of the HAL's peripherals: `parallel_pins!(peripherals)`.
#[macro_export]
macro_rules! parallel_pins {
    ($from:ident) => {
        $crate::ParallelPins {
            rs: $from.GPIO21,
            e: $from.GPIO10,
            d4: $from.GPIO4,
            d5: $from.GPIO5,
            d6: $from.GPIO6,
            d7: $from.GPIO7,
        }
    };
}

impl ParallelPins {
    /// Sets the pins up as outputs.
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

fn output(pin: impl OutputPin + 'static) -> Output<'static> {
    Output::new(pin, Level::Low, OutputConfig::default())
}
