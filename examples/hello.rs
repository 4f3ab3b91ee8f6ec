//! Two lines of text from the direct driver, on six GPIO pins.
//!
//! `cargo run --example hello` prints what the simulated glass shows.

use embedded_hal::delay::DelayNs;
use embedded_hal::digital::OutputPin;
use lcdkit_controller::bus::Parallel;
use lcdkit_controller::{Error, Lcd, Module};
use lcdkit_sim::{Line, Sim};

/// The firmware. On a board, the pins and the delay come from its HAL.
fn hello<P: OutputPin>(
    rs: P,
    e: P,
    data: [P; 4],
    delay: impl DelayNs,
) -> Result<(), Error<P::Error>> {
    let mut lcd = Lcd::new(Parallel::new(rs, e, data, delay), Module::AGM1602W)?;
    lcd.print("Hello, world!")?;
    lcd.set_position((0, 1))?;
    lcd.print("It is 21°C")
}

fn simulate() -> Result<Sim, Error<lcdkit_sim::Error>> {
    let sim = Sim::new(lcdkit_sim::Module::AGM1602W);
    let data = Line::DATA4.map(|line| sim.pin(line));
    hello(sim.pin(Line::Rs), sim.pin(Line::E), data, sim.delay())?;
    Ok(sim)
}

fn main() -> Result<(), Error<lcdkit_sim::Error>> {
    println!("{}", simulate()?.glass());
    Ok(())
}

#[test]
fn both_lines_reach_the_glass() {
    let sim = simulate().unwrap();
    sim.glass().assert_rows(&["Hello, world!", "It is 21°C"]);
    sim.assert_no_violations();
}
