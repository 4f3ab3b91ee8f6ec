//! Pins, backpacks and bus timing for HD44780-family character LCDs.

#![no_std]
#![forbid(unsafe_code)]

mod timing;

pub use timing::{Nanos, Timing};
