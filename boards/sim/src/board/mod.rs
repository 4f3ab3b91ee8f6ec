//! The host's side: a clock, and embedded-hal parts wired to the module.

mod delay;
mod error;
mod expander;
mod gpio;
mod i2c;
mod led_driver;
mod mcp;
mod pin_map;
mod sim;
mod spi;
mod state;

pub use delay::Delay;
pub use error::Error;
pub use gpio::{Line, OpenDrainPin, PushPullPin};
pub use i2c::I2c;
pub use led_driver::LedDriver;
pub use mcp::RegisterLayout;
pub use pin_map::PinMap;
pub use sim::Sim;
pub use spi::Spi;
