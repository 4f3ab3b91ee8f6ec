//! The registers of each microcontroller, as far as the firmware uses them.

mod esp32c3;
mod map;
mod nrf52;
mod stm32f103;

use std::collections::BTreeMap;
use std::ops::Range;

use anyhow::Result;
use unicorn_engine::Unicorn;

pub(crate) use self::esp32c3::Esp32c3;
pub(crate) use self::nrf52::{Nrf52832, Nrf52840};
pub(crate) use self::stm32f103::{Stm32f103c8, Stm32f103cb};
use crate::bench::{Bench, Flash, FlashSpec};
use crate::cpu::Cpu;
use crate::hook::Host;
use crate::image::Image;

/// An interrupt that is enabled, and the cycle from which it is pending.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Interrupt {
    pub(crate) at: u64,
    pub(crate) number: u32,
}

pub(crate) trait Soc: Default + 'static {
    type Cpu: Cpu;
    /// The core's rate once the board's start-up has run.
    const USUAL_HERTZ: u64;
    const RESET_HERTZ: u64 = Self::USUAL_HERTZ;
    /// Flash and RAM. Any other address that is not a peripheral's ends the run.
    const MEMORY: &[Range<u64>];
    const PERIPHERALS: &[Range<u64>];
    const FLASH: FlashSpec;

    /// The bit that stands for the pin `name` in [`crate::bench::Pads`].
    fn pin(name: &str) -> Option<u32>;

    /// The name of the peripheral at `address`, if it is not emulated.
    fn missing(&self, address: u32) -> Option<&'static str>;

    /// The flash, as the flasher leaves it.
    fn flash(image: &Image) -> Flash {
        Flash::holding(Self::FLASH, image)
    }

    /// The processor stores to flash, on a chip that has it in [`Self::MEMORY`].
    fn store(&mut self, _address: u32, _bytes: &[u8], _: &mut Bench) {}

    /// Adds what the chip holds before it is flashed.
    fn install(_: &mut Unicorn<'static, impl Host + 'static>, _: &Image) -> Result<()> {
        Ok(())
    }

    fn read(&mut self, address: u32, bench: &mut Bench) -> Result<u32>;

    fn write(
        &mut self,
        address: u32,
        value: u32,
        bench: &mut Bench,
        dma: &mut dyn Dma,
    ) -> Result<()>;

    /// With `--assume-ready`: if this write to a missing peripheral asks for an interrupt, has that come
    /// soon, and says so. It takes a chip whose peripherals all ask in one way.
    fn finish(&mut self, _address: u32, _value: u32, _: &Bench) -> bool {
        false
    }

    fn next_interrupt(&self) -> Option<Interrupt>;

    /// The processor has entered a handler at cycle `now`.
    fn acknowledge(&mut self, _now: u64) {}

    /// An error for a mistake that has let the firmware run, but would fail it on another day.
    fn check_end(&self) -> Result<()> {
        Ok(())
    }
}

/// Memory, as a peripheral sees it.
pub(crate) trait Dma {
    fn load(&self, address: u32, length: u32) -> Result<Vec<u8>>;
    fn store(&mut self, address: u32, bytes: &[u8]) -> Result<()>;
}

impl<D> Dma for Unicorn<'_, D> {
    fn load(&self, address: u32, length: u32) -> Result<Vec<u8>> {
        Ok(self.mem_read_as_vec(address.into(), length as usize)?)
    }

    fn store(&mut self, address: u32, bytes: &[u8]) -> Result<()> {
        Ok(self.mem_write(address.into(), bytes)?)
    }
}

/// Registers without behaviour: each reads back what was written last, and 0 before that.
#[derive(Default)]
struct Registers(BTreeMap<u32, u32>);

impl Registers {
    fn get(&self, address: u32) -> u32 {
        self.0.get(&address).copied().unwrap_or(0)
    }

    fn bit(&self, address: u32, bit: u32) -> bool {
        self.get(address) >> bit & 1 != 0
    }

    fn set(&mut self, address: u32, value: u32) {
        self.0.insert(address, value);
    }

    fn set_bits(&mut self, address: u32, bits: u32) {
        self.set(address, self.get(address) | bits);
    }

    fn clear_bits(&mut self, address: u32, bits: u32) {
        self.set(address, self.get(address) & !bits);
    }
}

/// A timer that runs out at regular intervals.
#[derive(Clone, Copy)]
struct Periodic {
    next: u64,
    period: u64,
}

impl Periodic {
    fn start(now: u64, period: u64) -> Self {
        Self {
            next: now + period,
            period: period.max(1),
        }
    }

    /// Forgets the times that it has run out until `now`. Like a flag, it does not count them.
    fn clear(&mut self, now: u64) {
        if self.next <= now {
            self.next += ((now - self.next) / self.period + 1) * self.period;
        }
    }
}

/// The system control space of a Cortex-M: SysTick, the NVIC and the cycle counter.
const CORTEX_M_SYSTEM: Range<u64> = 0xE000_0000..0xE010_0000;

#[cfg(test)]
mod tests {
    use super::Periodic;

    #[test]
    fn a_timer_keeps_its_phase_however_late_it_is_served() {
        let mut timer = Periodic::start(5, 100);
        timer.clear(104);
        assert_eq!(timer.next, 105);
        timer.clear(105);
        assert_eq!(timer.next, 205);
        timer.clear(450);
        assert_eq!(timer.next, 505);
    }
}
