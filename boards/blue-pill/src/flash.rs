//! `NorFlash` on the HAL's flash writer.

use lcdkit_firmware::store::embedded_storage::nor_flash::{
    ErrorType, NorFlash, NorFlashErrorKind, ReadNorFlash, check_erase, check_read, check_write,
};
use stm32f1xx_hal::flash::{FlashSize, FlashWriter, Parts, SectorSize};

const PAGE: u32 = 1024;

/// The chip's flash, up to the end of the settings. Offsets count from 0x0800_0000.
///
/// The core and its interrupts stand still while it writes or erases. The internal 8 MHz
/// oscillator must be on then, as the HAL leaves it.
pub struct Flash {
    parts: Parts,
    capacity: u32,
}

impl Flash {
    pub(crate) const fn new(parts: Parts, capacity: u32) -> Self {
        Self { parts, capacity }
    }

    fn writer(&mut self) -> FlashWriter<'_> {
        // The most that a chip with pages of 1 KiB has.
        let mut writer = self.parts.writer(SectorSize::Sz1K, FlashSize::Sz128K);
        // The store reads back what it has written.
        writer.change_verification(false);
        writer
    }
}

impl ErrorType for Flash {
    type Error = NorFlashErrorKind;
}

impl ReadNorFlash for Flash {
    // The HAL refuses an odd offset.
    const READ_SIZE: usize = 2;

    fn read(&mut self, offset: u32, bytes: &mut [u8]) -> Result<(), Self::Error> {
        check_read(self, offset, bytes.len())?;
        let writer = self.writer();
        let stored = writer.read(offset, bytes.len()).map_err(other)?;
        for (byte, stored) in bytes.iter_mut().zip(stored) {
            *byte = *stored;
        }
        Ok(())
    }

    fn capacity(&self) -> usize {
        self.capacity as usize
    }
}

impl NorFlash for Flash {
    const WRITE_SIZE: usize = 2;
    const ERASE_SIZE: usize = PAGE as usize;

    fn erase(&mut self, from: u32, to: u32) -> Result<(), Self::Error> {
        check_erase(self, from, to)?;
        let mut pages = from / PAGE..to / PAGE;
        pages.try_for_each(|page| self.writer().page_erase(page * PAGE).map_err(other))
    }

    fn write(&mut self, offset: u32, bytes: &[u8]) -> Result<(), Self::Error> {
        check_write(self, offset, bytes.len())?;
        self.writer().write(offset, bytes).map_err(other)
    }
}

fn other(_: stm32f1xx_hal::flash::Error) -> NorFlashErrorKind {
    NorFlashErrorKind::Other
}
