//! The module itself, from its registers out to its pins.

mod chip;
mod operation;
mod panel;
mod port;
mod registers;

pub use operation::{Executed, Operation};
pub use panel::Panel;
pub use registers::{ModeBit, Modes, Registers};
