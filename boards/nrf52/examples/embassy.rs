//! The demo on Embassy, with a PCF8574 backpack. While DMA sends to it, other tasks can run.

#![no_std]
#![no_main]

#[path = "../src/bin/startup/mod.rs"]
mod startup;

use embassy_executor::Spawner;
use embassy_nrf::{bind_interrupts, peripherals, twim};
use embassy_time::{Duration, Timer};
use embedded_hal_async::delay::DelayNs;
use lcdkit_firmware::demo;
use lcdkit_nrf52::{backpack_pins, encoder_pins};

bind_interrupts!(struct Interrupts {
    TWISPI0 => twim::InterruptHandler<peripherals::TWISPI0>;
});

/// `embassy_time::Delay` counts from the start of the current tick, so it can be one short.
struct AtLeast;

impl DelayNs for AtLeast {
    async fn delay_ns(&mut self, ns: u32) {
        Timer::after(Duration::from_nanos(ns.into()) + Duration::from_ticks(1)).await;
    }
}

#[embassy_executor::main]
async fn main(_spawner: Spawner) {
    let peripherals = startup::init();
    let i2c = backpack_pins!(peripherals).into_i2c(peripherals.TWISPI0, Interrupts);
    let bus = demo::backpack_async(i2c, AtLeast).await;
    let knob = startup::start_knob(encoder_pins!(peripherals), peripherals.TIMER1);
    panic!(
        "{}",
        demo::run_async(bus, knob, async || Timer::after_millis(1).await).await
    )
}
