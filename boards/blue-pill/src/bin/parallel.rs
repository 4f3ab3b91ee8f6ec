//! The demo, with the module on the chip's own pins.

#![no_std]
#![no_main]

mod startup;

use lcdkit_blue_pill::parallel_pins;
use lcdkit_firmware::demo;

#[cortex_m_rt::entry]
fn main() -> ! {
    let startup::Board { gpiob, delay, .. } = startup::start();
    let bus = parallel_pins!(gpiob).into_bus(gpiob.crh, delay);
    panic!("{}", demo::run(bus, &startup::KNOB, cortex_m::asm::wfi))
}
