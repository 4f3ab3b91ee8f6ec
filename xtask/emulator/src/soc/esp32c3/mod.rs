//! ESP32-C3 after its bootloader: GPIO, the system timer, I2C0, the interrupt matrix and the flash.

mod i2c;
mod libgcc;
mod peripherals;
mod rom;
mod spi_flash;

use std::ops::Range;

use anyhow::Result;
use unicorn_engine::Unicorn;

use self::i2c::I2c;
use super::{Dma, Interrupt, Periodic, Registers, Soc, map};
use crate::bench::{Bench, Flash, FlashSpec, Pads};
use crate::cpu::RiscV;
use crate::hook::Host;
use crate::image::Image;

const PINS: u32 = 22;
const GPIO: u32 = 0x6000_4000;
const GPIO_OUT: u32 = GPIO + 0x04;
const GPIO_OUT_W1TS: u32 = GPIO + 0x08;
const GPIO_OUT_W1TC: u32 = GPIO + 0x0C;
const GPIO_ENABLE: u32 = GPIO + 0x20;
const GPIO_ENABLE_W1TS: u32 = GPIO + 0x24;
const GPIO_ENABLE_W1TC: u32 = GPIO + 0x28;
const GPIO_IN: u32 = GPIO + 0x3C;
const GPIO_PIN: u32 = GPIO + 0x74;
const GPIO_PIN_OPEN_DRAIN: u32 = 2;
const GPIO_OUT_SELECT: u32 = GPIO + 0x554;
/// In `GPIO_OUT_SELECT`: the pin follows `GPIO_OUT`, not a peripheral.
const SIGNAL_GPIO: u32 = 128;
const IO_MUX: u32 = 0x6000_9000;
const IO_MUX_PULL_UP: u32 = 8;

const SYSTIMER_CONF: u32 = 0x6002_3000;
const SYSTIMER_UNIT0_OP: u32 = 0x6002_3004;
const SYSTIMER_TARGET0_CONF: u32 = 0x6002_3034;
const SYSTIMER_UNIT0_HI: u32 = 0x6002_3040;
const SYSTIMER_UNIT0_LO: u32 = 0x6002_3044;
const SYSTIMER_INT_ENA: u32 = 0x6002_3064;
const SYSTIMER_INT_CLR: u32 = 0x6002_306C;
const TARGET0_ENABLE: u32 = 1 << 24;
const VALUE_VALID: u32 = 1 << 29;
const CYCLES_PER_TICK: u64 = Esp32c3::USUAL_HERTZ / 16_000_000;

const PERIPHERAL_RESET: u32 = 0x600C_0018;
const RESET_I2C0: u32 = 1 << 7;

const INTERRUPT_MAP: u32 = 0x600C_2000;
const INTERRUPT_STATUS_HIGH: u32 = INTERRUPT_MAP + 0x0FC;
const INTERRUPT_ENABLE: u32 = INTERRUPT_MAP + 0x104;
const INTERRUPT_PRIORITY: u32 = INTERRUPT_MAP + 0x114;
const INTERRUPT_THRESHOLD: u32 = INTERRUPT_MAP + 0x194;
const SOURCE_TARGET0: u32 = 37;

// The HAL measures the slow clock against the crystal as it starts.
const TIMG0_RTCCALICFG: u32 = 0x6001_F068;
const TIMG0_RTCCALICFG1: u32 = 0x6001_F06C;
const CALIBRATION_READY: u32 = 1 << 15;
/// 40 MHz over 136 kHz.
const CRYSTAL_CYCLES_PER_SLOW_CYCLE: u32 = 294;

/// It says that the factory has calibrated the ADC, as on any chip that is sold. The corrections are 0.
const EFUSE_BLOCK2_VERSION: u32 = 0x6000_886C;

#[derive(Default)]
pub(crate) struct Esp32c3 {
    registers: Registers,
    alarm: Option<Periodic>,
    i2c: I2c,
}

impl Esp32c3 {
    /// What the GPIO matrix sends to `pin`, if the IO MUX lets it.
    fn signal(&self, pin: u32) -> Option<u32> {
        let function = self.registers.get(IO_MUX + 4 + 4 * pin) >> 12 & 7;
        (function == 1).then(|| self.registers.get(GPIO_OUT_SELECT + 4 * pin) & 0xFF)
    }

    fn pads(&self) -> Pads {
        let mut pads = Pads {
            high: self.registers.get(GPIO_OUT),
            ..Pads::default()
        };
        let enabled = self.registers.get(GPIO_ENABLE);
        for pin in 0..PINS {
            let open_drain = self.registers.bit(GPIO_PIN + 4 * pin, GPIO_PIN_OPEN_DRAIN);
            let released = open_drain && pads.high >> pin & 1 != 0;
            let drives = self.signal(pin) == Some(SIGNAL_GPIO) && !released;
            pads.output |= enabled & u32::from(drives) << pin;
            pads.pull_up |=
                u32::from(self.registers.bit(IO_MUX + 4 + 4 * pin, IO_MUX_PULL_UP)) << pin;
        }
        pads
    }

    fn write_system_timer(&mut self, address: u32, value: u32, now: u64) {
        match address {
            SYSTIMER_UNIT0_OP => {
                let ticks = now / CYCLES_PER_TICK;
                self.registers.set(SYSTIMER_UNIT0_HI, (ticks >> 32) as u32);
                self.registers.set(SYSTIMER_UNIT0_LO, ticks as u32);
                self.registers.set(SYSTIMER_UNIT0_OP, VALUE_VALID);
            }
            SYSTIMER_CONF => {
                let ticks = self.registers.get(SYSTIMER_TARGET0_CONF) & 0x03FF_FFFF;
                let period = u64::from(ticks) * CYCLES_PER_TICK;
                self.alarm = (value & TARGET0_ENABLE != 0).then(|| Periodic::start(now, period));
            }
            SYSTIMER_INT_CLR if value & 1 != 0 => {
                if let Some(alarm) = &mut self.alarm {
                    alarm.clear(now);
                }
            }
            _ => {}
        }
    }
}

impl Soc for Esp32c3 {
    type Cpu = RiscV;
    const USUAL_HERTZ: u64 = 160_000_000;
    const MEMORY: &[Range<u64>] = &[
        0x3C00_0000..0x3C40_0000,
        0x3FC8_0000..0x3FCE_0000,
        0x4037_C000..0x403E_0000,
        0x4200_0000..0x4240_0000,
        0x5000_0000..0x5000_2000,
    ];
    #[allow(
        clippy::single_range_in_vec_init,
        reason = "a list of ranges that has only one"
    )]
    const PERIPHERALS: &[Range<u64>] = &[0x6000_0000..0x600D_1000];
    const FLASH: FlashSpec = spi_flash::FLASH;

    fn pin(name: &str) -> Option<u32> {
        name.strip_prefix("GPIO")?
            .parse()
            .ok()
            .filter(|&number| number < PINS)
    }

    fn flash(image: &Image) -> Flash {
        spi_flash::flashed(image)
    }

    fn install(engine: &mut Unicorn<'static, impl Host + 'static>, image: &Image) -> Result<()> {
        rom::install(engine, image)
    }

    fn missing(&self, address: u32) -> Option<&'static str> {
        map::missing(peripherals::MAP, address)
    }

    fn read(&mut self, address: u32, bench: &mut Bench) -> Result<u32> {
        let stored = self.registers.get(address);
        Ok(match address {
            GPIO_IN => bench.levels(u32::MAX),
            EFUSE_BLOCK2_VERSION => 1,
            spi_flash::SPI1_CMD => 0,
            spi_flash::SPI1_W0 => spi_flash::IDENTITY,
            INTERRUPT_STATUS_HIGH => {
                let raised = self.alarm.is_some_and(|alarm| alarm.next <= bench.now);
                u32::from(raised) << (SOURCE_TARGET0 - 32)
            }
            TIMG0_RTCCALICFG => stored | CALIBRATION_READY,
            TIMG0_RTCCALICFG1 => {
                let slow_cycles = self.registers.get(TIMG0_RTCCALICFG) >> 16 & 0x7FFF;
                (slow_cycles * CRYSTAL_CYCLES_PER_SLOW_CYCLE) << 7
            }
            _ if address & !0xFFF == i2c::BASE => self.i2c.read(address, stored, bench),
            _ => stored,
        })
    }

    fn write(
        &mut self,
        address: u32,
        value: u32,
        bench: &mut Bench,
        _: &mut dyn Dma,
    ) -> Result<()> {
        match address {
            GPIO_OUT_W1TS => self.registers.set_bits(GPIO_OUT, value),
            GPIO_OUT_W1TC => self.registers.clear_bits(GPIO_OUT, value),
            GPIO_ENABLE_W1TS => self.registers.set_bits(GPIO_ENABLE, value),
            GPIO_ENABLE_W1TC => self.registers.clear_bits(GPIO_ENABLE, value),
            _ => self.registers.set(address, value),
        }
        if address == PERIPHERAL_RESET && value & RESET_I2C0 != 0 {
            self.i2c = I2c::default();
        }
        match address & !0xFFF {
            GPIO | IO_MUX => bench.drive(self.pads()),
            SYSTIMER_CONF => self.write_system_timer(address, value, bench.now),
            i2c::BASE => {
                let pins = i2c::SIGNALS
                    .map(|signal| (0..PINS).find(|&pin| self.signal(pin) == Some(signal)));
                self.i2c
                    .write(address, value, pins, &mut self.registers, bench)?;
            }
            _ => {}
        }
        Ok(())
    }

    fn next_interrupt(&self) -> Option<Interrupt> {
        let number = self.registers.get(INTERRUPT_MAP + 4 * SOURCE_TARGET0) & 31;
        let priority = self.registers.get(INTERRUPT_PRIORITY + 4 * number);
        let enabled = self.registers.bit(SYSTIMER_INT_ENA, 0)
            && self.registers.bit(INTERRUPT_ENABLE, number)
            && priority >= self.registers.get(INTERRUPT_THRESHOLD).max(1);
        enabled.then_some(Interrupt {
            at: self.alarm?.next,
            number,
        })
    }
}
