//! The clocks, and the interrupt that samples the encoder.

use cortex_m::peripheral::syst::SystClkSource;
use cortex_m_rt::exception;
use lcdkit_blue_pill::hal::gpio::gpiob;
use lcdkit_blue_pill::hal::pac;
use lcdkit_blue_pill::hal::prelude::*;
use lcdkit_blue_pill::hal::rcc::{Config, RawConfig, Rcc};
use lcdkit_blue_pill::{Delay, Detent, Knob, delay, encoder_pins};
use panic_halt as _;

const CORE_KILOHERTZ: u32 = 72_000;

pub(crate) static KNOB: Knob = Knob::new();

/// What is left for the display.
#[allow(dead_code, reason = "each wiring takes only a part")]
pub(crate) struct Board {
    pub(crate) gpiob: gpiob::Parts,
    pub(crate) delay: Delay,
    pub(crate) i2c: pac::I2C1,
    pub(crate) rcc: Rcc,
}

pub(crate) fn start() -> Board {
    let mut core = cortex_m::Peripherals::take().unwrap();
    let chip = pac::Peripherals::take().unwrap();
    // So that a probe can still attach while the core sleeps.
    chip.DBGMCU.cr().modify(|_, w| w.dbg_sleep().set_bit());

    let clocks = Config::hse(8.MHz())
        .sysclk(CORE_KILOHERTZ.kHz())
        .pclk1(36.MHz());
    let mut rcc = chip.RCC.freeze(
        RawConfig::from_cfgr(clocks),
        &mut chip.FLASH.constrain().acr,
    );
    // For the time-outs of I2C.
    core.DCB.enable_trace();
    core.DWT.enable_cycle_counter();

    let mut gpioa = chip.GPIOA.split(&mut rcc);
    encoder_pins!(gpioa).attach(&mut gpioa.crl, &KNOB, Detent::Full);
    core.SYST.set_clock_source(SystClkSource::Core);
    core.SYST.set_reload(CORE_KILOHERTZ - 1);
    core.SYST.clear_current();
    core.SYST.enable_interrupt();
    core.SYST.enable_counter();

    Board {
        gpiob: chip.GPIOB.split(&mut rcc),
        delay: delay(chip.TIM4, &mut rcc),
        i2c: chip.I2C1,
        rcc,
    }
}

#[exception]
fn SysTick() {
    KNOB.sample();
}
