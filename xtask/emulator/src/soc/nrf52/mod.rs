//! nRF52840 and nRF52832: port 0, the timers, RTC1, TWIM0, the NVMC and the NVIC.

mod nvmc;
mod peripherals;
mod twim;

use std::collections::BTreeMap;
use std::ops::Range;

use anyhow::Result;

use self::nvmc::Nvmc;
use self::twim::Twim;
use super::{CORTEX_M_SYSTEM, Dma, Interrupt, Periodic, Registers, Soc, map};
use crate::bench::{Bench, FlashSpec, Pads};
use crate::cpu::CortexM4;

const UICR_PSELRESET: [u32; 2] = [0x1000_1200, 0x1000_1204];
const UICR_NFCPINS: u32 = 0x1000_120C;
const CLOCK_STARTED: [u32; 2] = [0x4000_0100, 0x4000_0104];
const CLOCK_LFCLKSRC: u32 = 0x4000_0518;
const LFCLKSRC_RC: u32 = 0;
const NVIC_ISER: u32 = 0xE000_E100;
const NVIC_ICER: u32 = 0xE000_E180;

const P0: u32 = 0x5000_0000;
const P0_OUT: u32 = P0 + 0x504;
const P0_OUTSET: u32 = P0 + 0x508;
const P0_OUTCLR: u32 = P0 + 0x50C;
const P0_IN: u32 = P0 + 0x510;
const P0_PIN_CNF: u32 = P0 + 0x700;
/// In PIN_CNF: S0D1, which H0D1 follows.
const DRIVE_ONLY_LOW: u32 = 6;

const TIMERS: [u32; 3] = [0x4000_8000, 0x4000_9000, 0x4000_A000];
const RTC1: u32 = 0x4001_1000;
const RTC_HERTZ: u64 = 32_768;
/// Uncalibrated, it may be 5% off. Fast is the hardest case for a delay.
const RC_HERTZ: u64 = RTC_HERTZ * 105 / 100;
const TIMER_HERTZ: u64 = 16_000_000;

// Offsets that the peripherals have in common.
const TASKS_START: u32 = 0x000;
const TASKS_CAPTURE: u32 = 0x040;
const EVENTS: Range<u32> = 0x100..0x180;
const EVENTS_COMPARE: u32 = 0x140;
const SHORTS: u32 = 0x200;
const INTEN: u32 = 0x300;
const INTENSET: u32 = 0x304;
const INTENCLR: u32 = 0x308;
const COUNTER: u32 = 0x504;
const PRESCALER: u32 = 0x510;
const CC: u32 = 0x540;

pub(crate) struct Nrf52<const FLASH: u64, const RAM: u64, const RESET_PIN: u32> {
    registers: Registers,
    /// The cycle from which each event register reads 1.
    events: BTreeMap<u32, Periodic>,
    /// The cycle at which each timer was started.
    started: BTreeMap<u32, u64>,
    twim: Twim,
    nvmc: Nvmc,
}

pub(crate) type Nrf52840 = Nrf52<0x10_0000, 0x4_0000, 18>;
pub(crate) type Nrf52832 = Nrf52<0x8_0000, 0x1_0000, 21>;

/// The period of an event that comes once.
const ONCE: u64 = u64::MAX / 2;

impl<const FLASH: u64, const RAM: u64, const RESET_PIN: u32> Default
    for Nrf52<FLASH, RAM, RESET_PIN>
{
    fn default() -> Self {
        // As the HAL leaves the UICR after its first start, which it ends with a reset.
        let mut registers = Registers::default();
        for address in UICR_PSELRESET {
            registers.set(address, RESET_PIN);
        }
        registers.set(UICR_NFCPINS, u32::MAX);
        registers.set(nvmc::READY, 1);
        Self {
            registers,
            events: BTreeMap::new(),
            started: BTreeMap::new(),
            twim: Twim::default(),
            nvmc: Nvmc::new(Self::PART),
        }
    }
}

impl<const FLASH: u64, const RAM: u64, const RESET_PIN: u32> Nrf52<FLASH, RAM, RESET_PIN> {
    const PART: nvmc::Part = if FLASH == nvmc::NRF52840.flash.addresses.end as u64 {
        nvmc::NRF52840
    } else {
        nvmc::NRF52832
    };

    fn pads(&self) -> Pads {
        let mut pads = Pads {
            high: self.registers.get(P0_OUT),
            ..Pads::default()
        };
        for pin in 0..32 {
            let configuration = self.registers.get(P0_PIN_CNF + 4 * pin);
            let open_drain = configuration >> 8 & 7 >= DRIVE_ONLY_LOW;
            let released = open_drain && pads.high >> pin & 1 != 0;
            pads.output |= (configuration & u32::from(!released)) << pin;
            pads.pull_up |= u32::from(configuration >> 2 & 3 == 3) << pin;
        }
        pads
    }

    fn raise(&mut self, event: u32, at: u64) {
        self.events.insert(
            event,
            Periodic {
                next: at,
                period: ONCE,
            },
        );
    }

    /// The timers count a 16 MHz clock, divided by a power of two.
    fn cycles_per_tick(&self, timer: u32) -> u64 {
        (Self::USUAL_HERTZ / TIMER_HERTZ) << self.registers.get(timer + PRESCALER)
    }

    fn running_for(&self, timer: u32, now: u64) -> u64 {
        self.started.get(&timer).map_or(0, |start| now - start)
    }

    fn write_timer(&mut self, timer: u32, offset: u32, now: u64) {
        if offset == TASKS_START {
            self.started.insert(timer, now);
            // The shortcut from COMPARE0 to CLEAR makes it periodic.
            if self.registers.bit(timer + SHORTS, 0) {
                let period =
                    u64::from(self.registers.get(timer + CC)) * self.cycles_per_tick(timer);
                self.events
                    .insert(timer + EVENTS_COMPARE, Periodic::start(now, period));
            }
        } else if offset == TASKS_CAPTURE {
            let ticks = self.running_for(timer, now) / self.cycles_per_tick(timer);
            self.registers.set(timer + CC, ticks as u32);
        }
    }

    fn rtc_hertz(&self) -> u64 {
        match self.registers.get(CLOCK_LFCLKSRC) & 3 {
            LFCLKSRC_RC => RC_HERTZ,
            _ => RTC_HERTZ,
        }
    }

    /// A run ends long before the 24-bit counter wraps, after 512 s.
    fn write_rtc(&mut self, offset: u32, value: u32, now: u64) {
        if offset == TASKS_START {
            self.started.insert(RTC1, now);
        } else if let (CC, Some(start)) = (offset, self.started.get(&RTC1)) {
            let at = start + (u64::from(value) * Self::USUAL_HERTZ).div_ceil(self.rtc_hertz());
            self.raise(RTC1 + EVENTS_COMPARE, if at > now { at } else { ONCE });
        }
    }
}

impl<const FLASH: u64, const RAM: u64, const RESET_PIN: u32> Soc for Nrf52<FLASH, RAM, RESET_PIN> {
    type Cpu = CortexM4;
    const USUAL_HERTZ: u64 = 64_000_000;
    const MEMORY: &[Range<u64>] = &[0..FLASH, 0x2000_0000..0x2000_0000 + RAM];
    const PERIPHERALS: &[Range<u64>] = &[
        0x1000_0000..0x1000_2000,
        0x4000_0000..0x5000_1000,
        CORTEX_M_SYSTEM,
    ];
    const FLASH: FlashSpec = Self::PART.flash;

    fn pin(name: &str) -> Option<u32> {
        name.strip_prefix("P0.")?
            .parse()
            .ok()
            .filter(|&number| number < 32)
    }

    fn missing(&self, address: u32) -> Option<&'static str> {
        let is_twim = matches!(self.registers.get(twim::ENABLE), 0 | twim::ENABLED);
        if address & !0xFFF == twim::BASE && !is_twim {
            return Some("TWISPI0 as anything but a TWIM");
        }
        map::missing(peripherals::MAP, address)
    }

    fn store(&mut self, address: u32, bytes: &[u8], bench: &mut Bench) {
        self.nvmc.store(address, bytes, bench);
    }

    fn read(&mut self, address: u32, bench: &mut Bench) -> Result<u32> {
        Ok(match address {
            P0_IN => bench.levels(u32::MAX),
            _ if address == RTC1 + COUNTER => {
                (self.running_for(RTC1, bench.now) * self.rtc_hertz() / Self::USUAL_HERTZ) as u32
            }
            _ if CLOCK_STARTED.contains(&address) => 1,
            _ => match self.events.get(&address) {
                Some(event) => (event.next <= bench.now).into(),
                None => self.registers.get(address),
            },
        })
    }

    fn write(
        &mut self,
        address: u32,
        value: u32,
        bench: &mut Bench,
        dma: &mut dyn Dma,
    ) -> Result<()> {
        let (base, offset) = (address & !0xFFF, address & 0xFFF);
        match (address, offset) {
            (P0_OUTSET, _) => self.registers.set_bits(P0_OUT, value),
            (P0_OUTCLR, _) => self.registers.clear_bits(P0_OUT, value),
            _ if address & !4 == NVIC_ISER => self.registers.set_bits(address, value),
            _ if address & !4 == NVIC_ICER => {
                self.registers.clear_bits(NVIC_ISER + address % 8, value)
            }
            (_, INTENSET) => self.registers.set_bits(base + INTEN, value),
            (_, INTENCLR) => self.registers.clear_bits(base + INTEN, value),
            _ => self.registers.set(address, value),
        }
        if let (true, Some(event)) = (EVENTS.contains(&offset), self.events.get_mut(&address)) {
            event.clear(bench.now);
        }
        match base {
            P0 => bench.drive(self.pads()),
            RTC1 => self.write_rtc(offset, value, bench.now),
            nvmc::BASE => self.nvmc.write(address, value, bench),
            twim::BASE => {
                if address == twim::ENABLE {
                    self.events
                        .retain(|&event, timer| event & !0xFFF != base || timer.next <= bench.now);
                }
                if let Some((event, at)) =
                    self.twim.write(address, &mut self.registers, bench, dma)?
                {
                    self.raise(event, at);
                }
            }
            _ if TIMERS.contains(&base) => self.write_timer(base, offset, bench.now),
            _ => {}
        }
        Ok(())
    }

    /// Of the events that are enabled together, the errors come later in INTEN than the end of the work.
    fn finish(&mut self, address: u32, value: u32, bench: &Bench) -> bool {
        const WORK_NS: u64 = 1_000_000;
        let asks = address & 0xFFF == INTENSET && value != 0;
        if asks {
            let event = (address & !0xFFF) + EVENTS.start + 4 * value.trailing_zeros();
            self.raise(event, bench.now + bench.clock.cycles_in(WORK_NS));
        }
        asks
    }

    fn next_interrupt(&self) -> Option<Interrupt> {
        // An event's address gives both its peripheral's interrupt and its bit in INTEN.
        let enabled = self.events.iter().filter_map(|(&address, event)| {
            let (line, bit) = (address >> 12 & 63, ((address & 0xFFF) - EVENTS.start) / 4);
            (self.registers.bit(NVIC_ISER + line / 32 * 4, line % 32)
                && self.registers.bit(address & !0xFFF | INTEN, bit))
            .then_some(Interrupt {
                at: event.next,
                number: 16 + line,
            })
        });
        enabled.min()
    }
}
