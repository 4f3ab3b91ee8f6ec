//! Parts that stand for any pin, bus or delay, and may fail at any call.

use core::hint::black_box;

use embedded_hal::{delay, digital, i2c, spi};

use crate::any;

pub struct Pin;
pub struct Part;

impl digital::ErrorType for Pin {
    type Error = digital::ErrorKind;
}

impl digital::OutputPin for Pin {
    fn set_low(&mut self) -> Result<(), Self::Error> {
        any()
    }

    fn set_high(&mut self) -> Result<(), Self::Error> {
        any()
    }
}

impl digital::InputPin for Pin {
    fn is_high(&mut self) -> Result<bool, Self::Error> {
        any()
    }

    fn is_low(&mut self) -> Result<bool, Self::Error> {
        any()
    }
}

impl delay::DelayNs for Part {
    fn delay_ns(&mut self, ns: u32) {
        black_box(ns);
    }
}

impl i2c::ErrorType for Part {
    type Error = i2c::ErrorKind;
}

impl i2c::I2c for Part {
    fn transaction(
        &mut self,
        address: u8,
        operations: &mut [i2c::Operation<'_>],
    ) -> Result<(), Self::Error> {
        black_box((address, operations));
        any()
    }
}

impl spi::ErrorType for Part {
    type Error = spi::ErrorKind;
}

impl spi::SpiDevice for Part {
    fn transaction(
        &mut self,
        operations: &mut [spi::Operation<'_, u8>],
    ) -> Result<(), Self::Error> {
        black_box(operations);
        any()
    }
}

struct Interrupts;
critical_section::set_impl!(Interrupts);

// SAFETY: the program is never run.
unsafe impl critical_section::Impl for Interrupts {
    unsafe fn acquire() {}
    unsafe fn release((): ()) {}
}
