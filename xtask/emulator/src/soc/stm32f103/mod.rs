//! STM32F103C8 with an 8 MHz crystal: RCC, GPIOA, GPIOB, TIM4, I2C1 and SysTick (RM0008).

mod i2c;

use std::ops::Range;

use anyhow::{Result, ensure};

use self::i2c::I2c;
use super::{CORTEX_M_SYSTEM, Dma, Interrupt, Periodic, Registers, Soc};
use crate::bench::{Bench, Pads};
use crate::cpu::CortexM3;

const RCC_CR: u32 = 0x4002_1000;
const RCC_CFGR: u32 = 0x4002_1004;
const RCC_APB2ENR: u32 = 0x4002_1018;
const RCC_APB1ENR: u32 = 0x4002_101C;

const GPIO: [u32; 2] = [0x4001_0800, 0x4001_0C00];
const IDR: u32 = 0x08;
const ODR: u32 = 0x0C;
const BSRR: u32 = 0x10;
const BRR: u32 = 0x14;

const TIM4_CR1: u32 = 0x4000_0800;
const TIM4_CNT: u32 = 0x4000_0824;
const TIM4_PSC: u32 = 0x4000_0828;
const TIM4_ARR: u32 = 0x4000_082C;

const DWT_CYCCNT: u32 = 0xE000_1004;
const SYST_CSR: u32 = 0xE000_E010;
const SYST_RVR: u32 = 0xE000_E014;
const SYSTICK: u32 = 15;

/// Each word in here is one bit of a peripheral's register.
const BIT_BAND: Range<u32> = 0x4200_0000..0x4400_0000;

pub(crate) struct Stm32f103 {
    registers: Registers,
    systick: Option<Periodic>,
    i2c: I2c,
}

impl Default for Stm32f103 {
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
            i2c: I2c::default(),
        }
    }
}

impl Stm32f103 {
    /// A peripheral whose clock is off ignores writes.
    fn is_clocked(&self, address: u32) -> bool {
        match address & !0x3FF {
            TIM4_CR1 => self.registers.bit(RCC_APB1ENR, 2),
            i2c::BASE => self.registers.bit(RCC_APB1ENR, 21),
            base if base == GPIO[0] => self.registers.bit(RCC_APB2ENR, 2),
            base if base == GPIO[1] => self.registers.bit(RCC_APB2ENR, 3),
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

    /// Time runs at one rate here, so firmware that picks another must not pass.
    fn check_clock(configuration: u32) -> Result<()> {
        let (switch, from_crystal) = (configuration & 3, configuration >> 16 & 3 == 1);
        let megahertz = if from_crystal { 8 } else { 4 } * ((configuration >> 18 & 15) + 2);
        ensure!(
            switch != 2 || u64::from(megahertz) == Self::CLOCK_MHZ,
            "the firmware sets the clock to {megahertz} MHz, and only {} MHz is emulated",
            Self::CLOCK_MHZ
        );
        Ok(())
    }
}

fn bit_band(alias: u32) -> (u32, u32) {
    let bit = (alias - BIT_BAND.start) / 4;
    (0x4000_0000 + bit / 32 * 4, bit % 32)
}

impl Soc for Stm32f103 {
    type Cpu = CortexM3;
    const CLOCK_MHZ: u64 = 72;
    const MEMORY: &[Range<u64>] = &[0x0800_0000..0x0801_0000, 0x2000_0000..0x2000_5000];
    const PERIPHERALS: &[Range<u64>] = &[0x4000_0000..0x4400_0000, CORTEX_M_SYSTEM];

    fn pin(name: &str) -> Option<u32> {
        let port = ["PA", "PB"]
            .iter()
            .position(|port| name.starts_with(port))?;
        let number = name[2..].parse().ok().filter(|&number: &u32| number < 16)?;
        Some(port as u32 * 16 + number)
    }

    fn read(&mut self, address: u32, bench: &mut Bench) -> u32 {
        let stored = self.registers.get(address);
        match address {
            TIM4_CNT if self.registers.bit(TIM4_CR1, 0) => {
                let [prescaler, top] =
                    [TIM4_PSC, TIM4_ARR].map(|r| u64::from(self.registers.get(r)) + 1);
                (bench.now / prescaler % top) as u32
            }
            DWT_CYCCNT => bench.now as u32,
            // Each oscillator's ready bit follows its enable bit, and SWS follows SW.
            RCC_CR => stored | (stored & 0x0101_0001) << 1,
            RCC_CFGR => stored & !0xC | (stored & 3) << 2,
            _ if address == GPIO[0] + IDR => bench.levels(0x0000_FFFF),
            _ if address == GPIO[1] + IDR => bench.levels(0xFFFF_0000) >> 16,
            _ if address & !0x3FF == i2c::BASE => self.i2c.read(address, stored, bench),
            _ if BIT_BAND.contains(&address) => {
                let (register, bit) = bit_band(address);
                self.read(register, bench) >> bit & 1
            }
            _ => stored,
        }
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
            RCC_CFGR => Self::check_clock(value)?,
            SYST_CSR => {
                let divider = if value & 4 != 0 { 1 } else { 8 };
                let period = (u64::from(self.registers.get(SYST_RVR)) + 1) * divider;
                self.systick = (value & 3 == 3).then(|| Periodic::start(bench.now, period));
            }
            _ if base == i2c::BASE => {
                // Only a pin in its alternate function, open drain, belongs to the peripheral.
                let pins = i2c::PINS.map(|pin| (self.pin_configuration(pin) > 12).then_some(pin));
                self.i2c.write(address, value, pins, bench)?;
            }
            _ => {}
        }
        Ok(())
    }

    fn next_interrupt(&self) -> Option<Interrupt> {
        self.systick.map(|timer| Interrupt {
            at: timer.next,
            number: SYSTICK,
        })
    }

    fn acknowledge(&mut self, now: u64) {
        if let Some(timer) = &mut self.systick {
            timer.clear(now);
        }
    }
}
