//! STM32F103C8 and CB with an 8 MHz crystal: RCC, flash, GPIOA, GPIOB, TIM4, I2C1, SysTick and the DWT
//! (RM0008).

mod cycle_counter;
mod fpec;
mod i2c;
mod peripherals;
mod rcc;

use std::ops::Range;

use anyhow::{Result, ensure};

use self::cycle_counter::{CycleCounter, DEMCR, DWT_CTRL, DWT_CYCCNT};
use self::fpec::Fpec;
use self::i2c::{Connections, I2c};
use self::rcc::ClockTree;
use super::{CORTEX_M_SYSTEM, Dma, Interrupt, Periodic, Registers, Soc, map};
use crate::bench::{Bench, FlashSpec, Pads};
use crate::cpu::CortexM3;

const GPIO: [u32; 2] = [0x4001_0800, 0x4001_0C00];
const IDR: u32 = 0x08;
const ODR: u32 = 0x0C;
const BSRR: u32 = 0x10;
const BRR: u32 = 0x14;

const TIM4_CR1: u32 = 0x4000_0800;
const TIM4_CNT: u32 = 0x4000_0824;
const TIM4_PSC: u32 = 0x4000_0828;
const TIM4_ARR: u32 = 0x4000_082C;

const SYST_CSR: u32 = 0xE000_E010;
const SYST_RVR: u32 = 0xE000_E014;
const SYST_CVR: u32 = 0xE000_E018;
const SYST_INTERRUPTS: u32 = 1;
const SYST_ON_CORE_CLOCK: u32 = 2;
const SYST_COUNTFLAG: u32 = 16;
const SYSTICK: u32 = 15;

/// The bootloader, and the chip's serial number.
const SYSTEM_MEMORY: Range<u64> = 0x1FFF_F000..0x2000_0000;

/// Each word in here is one bit of a peripheral's register.
const BIT_BAND: Range<u32> = 0x4200_0000..0x4400_0000;

pub(crate) type Stm32f103c8 = Stm32f103<0x0801_0000>;
pub(crate) type Stm32f103cb = Stm32f103<0x0802_0000>;

pub(crate) struct Stm32f103<const FLASH_END: u32> {
    registers: Registers,
    systick: Option<Periodic>,
    cycle_counter: CycleCounter,
    i2c: I2c,
    fpec: Fpec,
}

impl<const FLASH_END: u32> Default for Stm32f103<FLASH_END> {
    fn default() -> Self {
        let mut registers = Registers::default();
        for port in GPIO {
            // Floating inputs.
            registers.set(port, 0x4444_4444);
            registers.set(port + 4, 0x4444_4444);
        }
        registers.set(TIM4_ARR, 0xFFFF);
        Self {
            registers,
            systick: None,
            cycle_counter: CycleCounter::default(),
            i2c: I2c::default(),
            fpec: Fpec::default(),
        }
    }
}

impl<const FLASH_END: u32> Stm32f103<FLASH_END> {
    /// A peripheral whose clock is off ignores writes.
    fn is_clocked(&self, address: u32) -> bool {
        match address & !0x3FF {
            TIM4_CR1 => self.registers.bit(rcc::APB1ENR, 2),
            i2c::BASE => self.registers.bit(rcc::APB1ENR, 21),
            base if base == GPIO[0] => self.registers.bit(rcc::APB2ENR, 2),
            base if base == GPIO[1] => self.registers.bit(rcc::APB2ENR, 3),
            _ => true,
        }
    }

    /// The four bits of MODE and CNF.
    fn pin_configuration(&self, pin: u32) -> u32 {
        self.registers
            .get(GPIO[pin as usize / 16] + pin % 16 / 8 * 4)
            >> (pin % 8 * 4)
            & 15
    }

    fn pads(&self) -> Pads {
        let [a, b] = GPIO.map(|port| self.registers.get(port + ODR) & 0xFFFF);
        let mut pads = Pads {
            high: a | b << 16,
            ..Pads::default()
        };
        for pin in 0..32 {
            let (configuration, mask) = (self.pin_configuration(pin), 1 << pin);
            match (configuration & 3 != 0, configuration >> 2) {
                (true, 0) => pads.output |= mask,
                (true, 1) => pads.output |= mask & !pads.high,
                (false, 2) => pads.pull_up |= mask & pads.high,
                _ => {}
            }
        }
        pads
    }

    fn write_port(&mut self, port: u32, offset: u32, value: u32, bench: &mut Bench) {
        match offset {
            BSRR => {
                self.registers.clear_bits(port + ODR, value >> 16);
                self.registers.set_bits(port + ODR, value & 0xFFFF);
            }
            BRR => self.registers.clear_bits(port + ODR, value),
            _ => self.registers.set(port + offset, value),
        }
        bench.drive(self.pads());
    }

    fn clocks(&self) -> ClockTree {
        ClockTree::of(&self.registers)
    }

    fn i2c_connections(&self) -> Connections {
        Connections {
            // Only a pin in its alternate function, open drain, belongs to the peripheral.
            pins: i2c::PINS.map(|pin| (self.pin_configuration(pin) > 12).then_some(pin)),
            divider: self.clocks().apb1_divider(),
        }
    }

    fn systick_divider(&self) -> u64 {
        if self.registers.bit(SYST_CSR, SYST_ON_CORE_CLOCK) {
            1
        } else {
            8
        }
    }

    /// Such firmware keeps every rule of the datasheet, at a ninth of the speed that it thinks.
    fn check_tick_suits_clock(&self) -> Result<()> {
        let set_for_top_speed = self
            .systick
            .is_some_and(|timer| timer.period == rcc::MOST_HERTZ / 1000);
        ensure!(
            !set_for_top_speed || self.clocks().core_hertz()? != rcc::OSCILLATOR_HERTZ,
            "SysTick is set for 1 ms at 72 MHz, but the core has stayed at 8 MHz, so each tick \
             takes 9 ms"
        );
        Ok(())
    }

    /// A delay on SysTick polls it, with its interrupt off.
    fn read_systick(&mut self, address: u32, now: u64) -> u32 {
        let (stored, divider) = (self.registers.get(address), self.systick_divider());
        let polled = !self.registers.bit(SYST_CSR, SYST_INTERRUPTS);
        match &mut self.systick {
            Some(timer) if address == SYST_CVR => {
                let mut ahead = *timer;
                ahead.clear(now);
                ((ahead.next - now - 1) / divider) as u32
            }
            Some(timer) if polled && timer.next <= now => {
                timer.clear(now);
                stored | 1 << SYST_COUNTFLAG
            }
            _ => stored & !(1 << SYST_COUNTFLAG),
        }
    }
}

fn bit_band(alias: u32) -> (u32, u32) {
    let bit = (alias - BIT_BAND.start) / 4;
    (0x4000_0000 + bit / 32 * 4, bit % 32)
}

impl<const FLASH_END: u32> Soc for Stm32f103<FLASH_END> {
    type Cpu = CortexM3;
    const USUAL_HERTZ: u64 = rcc::MOST_HERTZ;
    const RESET_HERTZ: u64 = rcc::OSCILLATOR_HERTZ;
    const MEMORY: &[Range<u64>] = &[0x0800_0000..FLASH_END as u64, 0x2000_0000..0x2000_5000];
    const PERIPHERALS: &[Range<u64>] = &[SYSTEM_MEMORY, 0x4000_0000..0x4400_0000, CORTEX_M_SYSTEM];
    const FLASH: FlashSpec = fpec::flash(FLASH_END);

    fn pin(name: &str) -> Option<u32> {
        let port = ["PA", "PB"]
            .iter()
            .position(|port| name.starts_with(port))?;
        let number = name[2..].parse().ok().filter(|&number: &u32| number < 16)?;
        Some(port as u32 * 16 + number)
    }

    fn missing(&self, address: u32) -> Option<&'static str> {
        let address = if BIT_BAND.contains(&address) {
            bit_band(address).0
        } else {
            address
        };
        map::missing(peripherals::MAP, address)
    }

    fn store(&mut self, address: u32, bytes: &[u8], bench: &mut Bench) {
        self.fpec.store(address, bytes, bench);
    }

    fn read(&mut self, address: u32, bench: &mut Bench) -> Result<u32> {
        let stored = self.registers.get(address);
        Ok(match address {
            TIM4_CNT if self.registers.bit(TIM4_CR1, 0) => {
                let [prescaler, top] =
                    [TIM4_PSC, TIM4_ARR].map(|r| u64::from(self.registers.get(r)) + 1);
                (bench.now / self.clocks().timer_divider() / prescaler % top) as u32
            }
            DWT_CYCCNT => self.cycle_counter.read(bench.now),
            SYST_CSR | SYST_CVR => self.read_systick(address, bench.now),
            rcc::CR => self.clocks().control(),
            rcc::CFGR => self.clocks().configuration(),
            _ if fpec::REGISTERS.contains(&address) => self.fpec.read(address),
            _ if address == GPIO[0] + IDR => bench.levels(0x0000_FFFF),
            _ if address == GPIO[1] + IDR => bench.levels(0xFFFF_0000) >> 16,
            _ if address & !0x3FF == i2c::BASE => self
                .i2c
                .read(address, self.i2c_connections(), bench)?
                .unwrap_or(stored),
            _ if BIT_BAND.contains(&address) => {
                let (register, bit) = bit_band(address);
                self.read(register, bench)? >> bit & 1
            }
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
        let (address, value) = if BIT_BAND.contains(&address) {
            let (register, bit) = bit_band(address);
            (
                register,
                self.registers.get(register) & !(1 << bit) | (value & 1) << bit,
            )
        } else {
            (address, value)
        };
        if !self.is_clocked(address) {
            return Ok(());
        }
        let base = address & !0x3FF;
        if GPIO.contains(&base) {
            self.write_port(base, address - base, value, bench);
            return Ok(());
        }
        self.registers.set(address, value);
        match address {
            rcc::CR | rcc::CFGR => bench.clock.switch(bench.now, self.clocks().core_hertz()?),
            DEMCR | DWT_CTRL | DWT_CYCCNT => {
                self.cycle_counter
                    .written(address, &self.registers, bench.now)
            }
            SYST_CSR => {
                let period = (u64::from(self.registers.get(SYST_RVR)) + 1) * self.systick_divider();
                self.systick = (value & 1 != 0).then(|| Periodic::start(bench.now, period));
            }
            _ if fpec::REGISTERS.contains(&address) => self.fpec.write(address, value, bench),
            _ if base == i2c::BASE => {
                self.i2c
                    .write(address, value, self.i2c_connections(), bench)?
            }
            _ => {}
        }
        Ok(())
    }

    fn next_interrupt(&self) -> Option<Interrupt> {
        let enabled = self.registers.bit(SYST_CSR, SYST_INTERRUPTS);
        self.systick.filter(|_| enabled).map(|timer| Interrupt {
            at: timer.next,
            number: SYSTICK,
        })
    }

    fn acknowledge(&mut self, now: u64) {
        if let Some(timer) = &mut self.systick {
            timer.clear(now);
        }
    }

    fn check_end(&self) -> Result<()> {
        self.check_tick_suits_clock()?;
        self.cycle_counter.check_enabled_if_used()
    }
}
