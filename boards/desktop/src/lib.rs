//! Runs lcdkit applications in a terminal and checks logic-analyser captures.

mod check;
mod options;
mod output;
mod program;

pub use program::program;
