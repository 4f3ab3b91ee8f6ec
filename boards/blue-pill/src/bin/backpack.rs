//! The demo, with the module behind a PCF8574 backpack.

#![no_std]
#![no_main]

mod startup;

use lcdkit_blue_pill::backpack_pins;
use lcdkit_firmware::demo;

#[cortex_m_rt::entry]
fn main() -> ! {
    let startup::Board {
        gpiob,
        delay,
        i2c,
        mut rcc,
    } = startup::start();
    let bus = demo::backpack(backpack_pins!(gpiob).into_i2c(i2c, &mut rcc), delay);
    panic!("{}", demo::run(bus, &startup::KNOB, cortex_m::asm::wfi))
}
