//! The clock, and the interrupt that samples the encoder.

use embassy_nrf::config::{Config, HfclkSource};
use embassy_nrf::interrupt::InterruptExt;
use embassy_nrf::peripherals::TIMER1;
use embassy_nrf::timer::{Frequency, Timer};
use embassy_nrf::{Peri, Peripherals, interrupt, pac};
use lcdkit_nrf52::{Detent, EncoderPins, Knob};
use panic_halt as _;

static KNOB: Knob = Knob::new();

/// Starts the crystal, without which I2C could run faster than the bus has been told.
pub(crate) fn init() -> Peripherals {
    let mut config = Config::default();
    config.hfclk_source = HfclkSource::ExternalXtal;
    embassy_nrf::init(config)
}

/// Takes a TIMER, because this chip's SysTick stops while the core sleeps.
pub(crate) fn start_knob(pins: EncoderPins, timer: Peri<'static, TIMER1>) -> &'static Knob {
    pins.attach(&KNOB, Detent::Full);
    let mut timer = Timer::new(timer);
    timer.set_frequency(Frequency::F1MHz);
    timer.cc(0).write(1000);
    timer.cc(0).short_compare_clear();
    timer.regs().intenset().write(|w| w.set_compare(0, true));
    timer.start();
    timer.persist();
    // SAFETY: no critical section in this program works by masking this interrupt.
    #[allow(unsafe_code)]
    unsafe {
        interrupt::TIMER1.enable();
    }
    &KNOB
}

#[interrupt]
fn TIMER1() {
    pac::TIMER1.events_compare(0).write_value(0);
    KNOB.sample();
}
