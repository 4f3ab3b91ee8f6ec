//! The `lcdkit` program.

use std::process::ExitCode;

use clap::Parser;

use crate::check::Check;
use crate::output::exit_code;

/// Tries character LCD interfaces without hardware, and checks captures of real ones
#[derive(Debug, Parser)]
#[command(
    name = "lcdkit",
    version,
    after_help = "Exit status: 0 clean, 1 a datasheet rule was broken, 2 unusable input."
)]
enum Command {
    /// Replay a logic-analyser capture: the final screen, and each broken datasheet rule
    Check(Check),
}

/// The `lcdkit` program's `main`. It is not part of the library's interface.
#[doc(hidden)]
pub fn program() -> ExitCode {
    exit_code(match Command::parse() {
        Command::Check(check) => check.run(),
    })
}
