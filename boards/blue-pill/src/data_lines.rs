//! Data lines that change direction.

// The HAL moves one pin at a time. The registers move all four at once.
#![allow(unsafe_code)]

use core::convert::Infallible;

use lcdkit_bus::{DataPins, ReadableDataPins, Width};
use stm32f1xx_hal::gpio::{Cr, PB12, PB13, PB14, PB15};
use stm32f1xx_hal::pac::{GPIOB, gpioa::RegisterBlock};

/// The four lines in ODR and IDR, and the shift that takes bit 4 of a byte to PB12.
const LINES: u32 = 0xF000;
const SHIFT: u32 = 8;

/// The upper half of CRH, which has MODE and CNF for each of the four.
const PUSH_PULL: u32 = 0x1111_0000;
const FLOATING_INPUT: u32 = 0x4444_0000;

/// D4 to D7: push-pull while writing, and floating inputs while the module drives them.
///
/// Open-drain pins would need pull-ups of a few kΩ to rise in time, and the SPLC780D is specified
/// to sink only 0.1 mA. The chip's own pull-ups stay off, as 5 V tolerance requires.
#[derive(Debug)]
#[non_exhaustive]
pub struct DataLines;

impl DataLines {
    /// Takes the pins and their control register for good, so that nothing else can touch them.
    pub(crate) fn new(_: (PB12, PB13, PB14, PB15), _: Cr<'B', true>) -> Self {
        Self
    }

    fn port(&mut self) -> &RegisterBlock {
        // SAFETY: only CRH and the four pins' own bits are written, and `new` took those.
        unsafe { &*GPIOB::ptr() }
    }

    fn configure(&mut self, modes: u32) {
        // SAFETY: both sets of modes are valid, and the other pins keep theirs.
        self.port()
            .crh()
            .modify(|old, new| unsafe { new.bits(old.bits() & 0xFFFF | modes) });
    }
}

impl DataPins for DataLines {
    type Error = Infallible;
    const WIDTH: Width = Width::Four;

    fn write(&mut self, byte: u8) -> Result<(), Infallible> {
        // In BSRR, setting a pin wins over resetting it.
        let bits = LINES << 16 | u32::from(byte) << SHIFT & LINES;
        // SAFETY: every value is valid, and this one names only the four pins.
        self.port().bsrr().write(|new| unsafe { new.bits(bits) });
        self.configure(PUSH_PULL);
        Ok(())
    }
}

impl ReadableDataPins for DataLines {
    fn release(&mut self) -> Result<(), Infallible> {
        self.configure(FLOATING_INPUT);
        Ok(())
    }

    fn read(&mut self) -> Result<u8, Infallible> {
        Ok(((self.port().idr().read().bits() & LINES) >> SHIFT) as u8)
    }
}
