//! The stored format: a value, its entry in a record, and a record's entries. It knows nothing of menus.

mod entry;
mod ledger;
mod value;

pub(crate) use entry::*;
pub(crate) use ledger::*;
pub use value::*;
