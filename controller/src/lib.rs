//! A self-healing, Unicode-aware driver for HD44780-family character LCDs.

#![no_std]
#![forbid(unsafe_code)]

mod charset;
mod chip;
mod error;
mod frame;
mod geometry;
mod glyph;
mod module;
mod packed;
pub mod pages;
mod position;
mod rom;
mod script;
pub mod text;
mod time;

pub use lcdkit_bus as bus;

pub use charset::{Charset, Rendering};
pub use chip::{Chip, Corner, Execution};
pub use error::ConfigError;
pub use frame::{Cell, Cursor, CursorStyle, Frame, FrameBuffer, FrameWriter};
pub use geometry::Geometry;
pub use glyph::{Bitmap, Glyph};
pub use module::{Font, Module};
pub use position::Position;
pub use rom::Rom;
pub use script::{Letter, Script};
pub use time::Millis;
