//! A virtual HD44780-family module that checks the datasheet's rules.
//!
//! It sees only pin levels and virtual time, so it tests any driver, and it shares no code or
//! table with lcdkit's own.
//!
//! - [`Sim`] hands out embedded-hal pins, buses and delays, and injects [`Fault`]s.
//! - [`Panel`] is the module alone, for when you have levels and times already.
//! - [`Glass`] is what it shows, as text, dots or a [`Picture`].
//! - [`Rule`] lists what it checks. Like the chip, it loses an access made while it is busy.
//!
//! ```
//! use embedded_hal::{delay::DelayNs, digital::OutputPin};
//! use lcdkit_sim::{Line, Module, Rule, Sim};
//!
//! let sim = Sim::new(Module::AGM1602W);
//! let (mut rs, mut e, mut delay) = (sim.pin(Line::Rs), sim.pin(Line::E), sim.delay());
//! let mut data = Line::DATA8.map(|line| sim.pin(line));
//!
//! delay.delay_ms(50);
//! for (is_data, byte) in [(false, 0x38), (false, 0x0C), (true, b'H'), (true, b'i')] {
//!     rs.set_state(is_data.into())?;
//!     for (bit, pin) in data.iter_mut().enumerate() {
//!         pin.set_state((byte >> bit & 1 == 1).into())?;
//!     }
//!     e.set_high()?;
//!     e.set_low()?;
//!     delay.delay_us(100);
//! }
//!
//! sim.glass().assert_rows(&["Hi", ""]);
//! let first = sim.violations()[0];
//! assert_eq!((first.rule(), first.measured(), first.limit()), (Rule::EnableHigh, 50, 150));
//! # Ok::<(), lcdkit_sim::Error>(())
//! ```

#![forbid(unsafe_code)]

mod board;
mod config;
mod counters;
mod fault;
mod flash;
mod flash_file;
mod geometry;
mod glass;
mod i2c_trace;
mod module;
mod nanoseconds;
mod pins;
mod rules;
mod spec;
mod trace;

pub use board::{Delay, Error, I2c, LedDriver, Line, OpenDrainPin, PinMap, PushPullPin, Sim, Spi};
/// The version that [`Picture`] draws with.
pub use embedded_graphics;

#[doc(hidden)]
pub use board::RegisterLayout;
pub use config::{Config, LateFunctionSet, Start, WarmState};
pub use counters::Counters;
pub use fault::{AimedFault, Fault, FaultId, Trigger};
pub use flash::{Flash, FlashError, Tear};
pub use flash_file::FlashFile;
pub use geometry::Geometry;
pub use glass::{Cell, Glass, Picture, Rom};
#[doc(hidden)]
pub use i2c_trace::Symbol;
pub use module::{Executed, ModeBit, Modes, Operation, Panel, Registers};
pub use nanoseconds::Nanoseconds;
pub use pins::{Controller, Pins};
pub use rules::{Rule, Tally, Violation};
pub use spec::{Corner, Module};
pub use trace::Trace;
