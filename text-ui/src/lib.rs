//! Widgets, menus and input for character LCDs, without a heap.

#![no_std]
#![forbid(unsafe_code)]

mod app;
pub mod input;

pub use lcdkit_controller as controller;
pub use lcdkit_controller::{
    Bitmap, Cell, Frame, FrameBuffer, Geometry, Glyph, Millis, Module, Position, bitmap,
};

pub use app::App;
pub use input::Key;
