//! Bridges to embedded-graphics, in both directions. Needs the `embedded-graphics` feature.

mod canvas;
mod frame_image;

pub use canvas::Canvas;
pub use frame_image::FrameImage;

/// The version of embedded-graphics whose traits these types implement.
pub use embedded_graphics;
