//! The built-in kinds of item. They are made by [`Item`](super::Item)'s constructors, and seldom
//! named.

mod choice;
mod dialog;
mod number;
mod parts;
mod scalar;
mod simple;
mod text;

pub use choice::{Choice, ChoiceList, List};
pub use dialog::{Guarded, Message, Pin, Question};
pub use number::{Number, Slider};
pub use parts::{DateEditor, Ipv4Editor, TimeEditor};
pub use simple::{Action, Back, Live, Submenu, Toggle};
pub use text::TextEditor;
