//! The demo, with the module behind a PCF8574 backpack.

#![no_std]
#![no_main]

mod startup;

use esp_hal::interrupt::wait_for_interrupt;
use lcdkit_esp32_c3::{backpack_pins, delay, encoder_pins};
use lcdkit_firmware::demo;

#[esp_hal::main]
fn main() -> ! {
    let peripherals = startup::init();
    let i2c = backpack_pins!(peripherals)
        .into_i2c(peripherals.I2C0)
        .unwrap();
    let knob = startup::start_knob(encoder_pins!(peripherals), peripherals.SYSTIMER);
    panic!(
        "{}",
        demo::run(demo::backpack(i2c, delay()), knob, wait_for_interrupt)
    )
}
