//! What will not fit on a module.

mod fit;
mod misfit;

pub use fit::check_page;
pub use misfit::{Misfit, Problem};
