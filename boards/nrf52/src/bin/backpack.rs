//! The demo, with the module behind a PCF8574 backpack.

#![no_std]
#![no_main]

mod startup;

use embassy_nrf::{bind_interrupts, peripherals, twim};
use lcdkit_firmware::demo;
use lcdkit_nrf52::{backpack_pins, delay, encoder_pins};

bind_interrupts!(struct Interrupts {
    TWISPI0 => twim::InterruptHandler<peripherals::TWISPI0>;
});

#[cortex_m_rt::entry]
fn main() -> ! {
    let peripherals = startup::init();
    let i2c = backpack_pins!(peripherals).into_i2c(peripherals.TWISPI0, Interrupts);
    let bus = demo::backpack(i2c, delay(peripherals.TIMER2));
    let knob = startup::start_knob(encoder_pins!(peripherals), peripherals.TIMER1);
    panic!("{}", demo::run(bus, knob, cortex_m::asm::wfi))
}
