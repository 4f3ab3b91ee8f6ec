//! A delay on the system timer.

use esp_hal::time::Instant;
use lcdkit_firmware::{Counter, CounterDelay};

/// A delay that is never short. `esp_hal::delay::Delay` can be, by almost a microsecond.
pub type Delay = CounterDelay<Ticks>;

/// The HAL's microsecond clock.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Ticks;

impl Counter for Ticks {
    const MEGAHERTZ: u32 = 1;

    fn now(&mut self) -> u16 {
        Instant::now().duration_since_epoch().as_micros() as u16
    }
}

/// A delay, which works once `esp_hal::init` has run. There can be any number.
pub const fn delay() -> Delay {
    CounterDelay::new(Ticks)
}
