//! Start-up, the pins and the delay, with no display.

#![no_std]
#![no_main]

use embedded_hal::delay::DelayNs;
use embedded_hal::digital::OutputPin;
use lcdkit_size::{halt, hardware};

#[cortex_m_rt::entry]
fn main() -> ! {
    let (mut rs, _e, _data, mut delay) = hardware();
    let Ok(()) = rs.set_high();
    delay.delay_ns(1000);
    halt()
}
