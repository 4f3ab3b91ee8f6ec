//! Modules behind a port expander.
//!
//! All of an expander's outputs change at once. So a change of RS or R/W takes a byte of its own
//! before E rises, and nothing else changes in the byte in which E falls.

mod board;
mod i2c;
mod i2c_transfer;
mod pin_map;
mod port;
mod rate;
mod recognition;
mod scan;
mod shield;
mod spi;

pub use i2c::{CommonBackpack, I2cBackpack};
pub use pin_map::{PinMap, Signal};
pub(crate) use port::{BYTE_BITS, FRAMING_BITS};
pub use rate::BitRate;
pub use recognition::{ExpanderChip, Recognised, recognise, recognise_async};
pub(crate) use scan::is_silence;
pub use scan::{find_address, find_address_async};
pub use shield::{RgbShield, shield_buttons, shield_buttons_async};
pub use spi::SpiBackpack;
