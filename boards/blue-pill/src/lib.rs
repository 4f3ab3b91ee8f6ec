//! Pin maps for an HD44780-family character LCD on the Blue Pill (STM32F103C8), or with the
//! feature `stm32f103cb` on its twin with 128 KiB of flash.
//!
//! | Take | With | To get |
//! |---|---|---|
//! | [`ParallelPins`] | [`parallel_pins!`] | a bus for lcdkit-controller, with a [`delay()`] |
//! | [`BackpackPins`] | [`backpack_pins!`] | a [`RecoveringI2c`] for an [`I2cBackpack`](lcdkit_bus::I2cBackpack) |
//! | [`EncoderPins`] | [`encoder_pins!`] | keys from a [`Knob`] |
//!
//! The `startup` feature adds the module of that name, with the rest that a program needs.
//! The `settings` feature adds `settings_store`, the flash that a `Saver` keeps settings in.
//! The demo is the example of each, and this is its parallel wiring in full:
//!
//! ```ignore
#![doc = include_str!("bin/parallel.rs")]
//! ```

#![no_std]

mod backpack;
mod data_lines;
mod delay;
mod encoder;
#[cfg(feature = "settings")]
mod flash;
mod parallel;
pub mod pins;
mod recovering_i2c;
#[cfg(feature = "settings")]
mod settings;
#[cfg(feature = "small-memcpy")]
mod small_memcpy;
#[cfg(feature = "startup")]
pub mod startup;

pub use lcdkit_firmware::Detent;
pub use stm32f1xx_hal as hal;

pub use backpack::BackpackPins;
pub use data_lines::DataLines;
pub use delay::{Delay, Ticks, delay};
pub use encoder::{EncoderPins, Knob};
#[cfg(feature = "settings")]
pub use flash::Flash;
pub use parallel::{ParallelBus, ParallelPins};
pub use recovering_i2c::RecoveringI2c;
#[cfg(feature = "settings")]
pub use settings::settings_store;
