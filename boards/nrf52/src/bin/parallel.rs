//! The demo, with the module on the chip's own pins.

#![no_std]
#![no_main]

mod startup;

use lcdkit_firmware::demo;
use lcdkit_nrf52::{delay, encoder_pins, parallel_pins};

#[cortex_m_rt::entry]
fn main() -> ! {
    let peripherals = startup::init();
    let bus = parallel_pins!(peripherals).into_bus(delay(peripherals.TIMER2));
    let knob = startup::start_knob(encoder_pins!(peripherals), peripherals.TIMER1);
    panic!("{}", demo::run(bus, knob, cortex_m::asm::wfi))
}
