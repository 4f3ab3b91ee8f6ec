//! The demo, with the module on the chip's own pins.

#![no_std]
#![no_main]

mod startup;

use esp_hal::interrupt::wait_for_interrupt;
use lcdkit_esp32_c3::{delay, encoder_pins, parallel_pins};
use lcdkit_firmware::demo;

#[esp_hal::main]
fn main() -> ! {
    let peripherals = startup::init();
    let bus = parallel_pins!(peripherals).into_bus(delay());
    let knob = startup::start_knob(encoder_pins!(peripherals), peripherals.SYSTIMER);
    panic!("{}", demo::run(bus, knob, wait_for_interrupt))
}
