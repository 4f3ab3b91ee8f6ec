//! What the lcdkit board crates share. It needs only embedded-hal, so it serves a board of your
//! own as well.
//!
//! - [`Knob`] turns an encoder and its button into keys, from a timer interrupt.
//! - [`CounterDelay`] makes a free-running timer into a delay that is never short.
//! - `demo`, with the feature of that name, is the main loop that every board runs. It is no part
//!   of the public API.

#![no_std]
#![forbid(unsafe_code)]

mod delay;
#[cfg(feature = "demo")]
#[doc(hidden)]
pub mod demo;
mod knob;

pub use delay::{Counter, CounterDelay};
pub use knob::Knob;
pub use lcdkit_text_ui::input::Detent;
