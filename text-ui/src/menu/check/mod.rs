//! What will not fit on a module, and mistakes in a declaration.

mod declaration;
mod fit;
pub(crate) mod misfit;
pub(crate) mod place;

pub use fit::check_page;
pub use misfit::{Misfit, Problem};
