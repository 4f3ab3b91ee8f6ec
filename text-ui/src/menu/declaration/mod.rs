//! What a menu is declared with, and what its kinds and options are written against.

mod datum;
mod edit;
mod event;
mod facet;
mod field;
mod item;
mod kind;
pub(crate) mod notation;
mod page;
mod pin_lock;
pub mod reach;
mod repetition;
mod setting;
mod storable;
mod style;
mod timeout;

pub use crate::stored::Flaw;
pub(crate) use crate::stored::{Plain, Stored, Type};
pub(crate) use crate::{Element, Line};
pub use datum::*;
pub use edit::*;
pub use event::*;
pub use facet::*;
pub use field::*;
pub use item::*;
pub use kind::*;
pub use page::*;
pub use pin_lock::*;
pub use repetition::*;
pub use setting::*;
pub use storable::*;
pub use style::*;
pub use timeout::*;
