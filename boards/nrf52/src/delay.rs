//! A delay on a TIMER.

use embassy_nrf::Peri;
use embassy_nrf::timer::{Frequency, Instance, Timer};
use lcdkit_firmware::{Counter, CounterDelay};

/// A blocking delay that is never short. `embassy_time::Delay` goes by 30.5 µs ticks.
pub type Delay = CounterDelay<Ticks>;

/// A TIMER, running freely at 16 MHz.
pub struct Ticks(Timer<'static>);

impl Counter for Ticks {
    // Above its rating, because without the crystal the clock can run several per cent fast.
    const MEGAHERTZ: u32 = 18;

    fn now(&mut self) -> u16 {
        self.0.cc(0).capture() as u16
    }
}

/// Starts `timer`.
pub fn delay(timer: Peri<'static, impl Instance>) -> Delay {
    let timer = Timer::new(timer);
    timer.set_frequency(Frequency::F16MHz);
    timer.start();
    CounterDelay::new(Ticks(timer))
}
