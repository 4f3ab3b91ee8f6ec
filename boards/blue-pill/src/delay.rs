//! A delay on TIM4.

use lcdkit_firmware::{Counter, CounterDelay};
use stm32f1xx_hal::pac::TIM4;
use stm32f1xx_hal::rcc::Rcc;
use stm32f1xx_hal::timer::Timer;

/// A delay that is never short.
pub type Delay = CounterDelay<Ticks>;

/// TIM4, running freely. The DWT's cycle counter would stop when a debugger lets go.
pub struct Ticks(TIM4);

impl Counter for Ticks {
    const MEGAHERTZ: u32 = 72;

    fn now(&mut self) -> u16 {
        self.0.cnt().read().cnt().bits()
    }
}

/// Starts TIM4. Below the chip's top speed of 72 MHz, every wait is longer in proportion.
pub fn delay(timer: TIM4, rcc: &mut Rcc) -> Delay {
    let timer = Timer::new(timer, rcc).release();
    timer.cr1().write(|w| w.cen().set_bit());
    CounterDelay::new(Ticks(timer))
}
