//! Pins, backpacks and bus timing for HD44780-family character LCDs.
//!
//! This is the lowest layer of lcdkit. It moves bytes to and from a module within the datasheet's
//! times, and knows no instruction. Make one of these and hand it to `lcdkit-controller`:
//!
//! | Wiring | Type |
//! |---|---|
//! | 4 or 8 data pins, R/W grounded or wired | [`Parallel`] |
//! | PCF8574, PCF8574A or MCP23008 | [`I2cBackpack`] |
//! | 74HC595 | [`SpiBackpack`] |
//! | MCP23017 shield | [`RgbShield`] |
//! | A controller that is itself on I2C | [`NativeI2c`] |
//!
//! Each is a [`Bus`] over blocking embedded-hal parts and an [`AsyncBus`] over async ones, with
//! the same signals on the wire. Implement [`Transport`] and either for a wiring of your own.
//!
//! The `defmt` feature derives `defmt::Format` for errors and plain data.

#![no_std]
#![forbid(unsafe_code)]

mod access;
mod backlight;
mod backpack;
mod error;
mod native;
mod parallel;
mod stack;
mod timing;
mod transport;

pub use access::{Access, Enable, Pacing, Register};
pub use backlight::{Backlight, Color, Polarity};
pub use backpack::{
    BitRate, CommonBackpack, ExpanderChip, I2cBackpack, PinMap, Recognised, RgbShield, Signal,
    SpiBackpack, find_address, find_address_async, recognise, recognise_async, shield_buttons,
    shield_buttons_async,
};
pub use error::Error;
pub use native::{NativeI2c, RgbBacklight};
pub use parallel::{
    BacklightPin, DataPins, DualEnable, NoPin, OpenDrain, Parallel, Parallel4, Parallel8,
    ParallelParts, ReadableDataPins,
};
pub use timing::{Nanos, Timing};
pub use transport::{AsyncBus, Bus, Transport, Width, Wiring};
