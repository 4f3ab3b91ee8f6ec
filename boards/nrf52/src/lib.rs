//! Pin maps for an HD44780-family character LCD on the nRF52840 DK and the nRF52 DK.
//!
//! | Take | With | To get |
//! |---|---|---|
//! | [`ParallelPins`] | [`parallel_pins!`] | a bus for lcdkit-controller, with a [`delay()`] |
//! | [`BackpackPins`] | [`backpack_pins!`] | the I2C bus for an [`I2cBackpack`](lcdkit_bus::I2cBackpack) |
//! | [`EncoderPins`] | [`encoder_pins!`] | keys from a [`Knob`] |
//!
//! The demo is the example of each, and this is its parallel wiring in full:
//!
//! ```ignore
#![doc = include_str!("bin/parallel.rs")]
//! ```

#![no_std]

mod backpack;
mod delay;
mod encoder;
mod parallel;
pub mod pins;

pub use embassy_nrf as hal;
pub use lcdkit_firmware::Detent;

pub use backpack::BackpackPins;
pub use delay::{Delay, Ticks, delay};
pub use encoder::{EncoderPins, Knob};
pub use parallel::{ParallelBus, ParallelPins};
