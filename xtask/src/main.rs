//! Builds, flashes, emulates and measures lcdkit.

mod desktop;
#[allow(dead_code)]
mod process;

use std::ffi::OsString;
use std::process::ExitCode;

use anyhow::Result;
use clap::{Args, Parser};

use crate::process::{Failed, Run, cargo, tool};

/// Builds, flashes, emulates and measures lcdkit.
#[derive(Debug, Parser)]
#[command(bin_name = "cargo xtask")]
enum Task {
    /// Run the demo in this terminal
    Demo(Forwarded),
    /// Send lines through the whole stack and print what the glass shows
    Show(Forwarded),
    /// Replay a logic-analyser capture against the datasheet's rules
    Check(Forwarded),
    /// Measure bus time beside other drivers
    Bench(Forwarded),
    /// Draw the pictures in docs/ again
    Gallery(Forwarded),
}

/// Arguments that belong to another program, `--help` included.
#[derive(Debug, Args)]
#[command(disable_help_flag = true)]
struct Forwarded {
    #[arg(trailing_var_arg = true, allow_hyphen_values = true)]
    arguments: Vec<OsString>,
}

fn run(task: Task) -> Result<()> {
    match task {
        // Taken from the raw command line, because the parser drops a leading `--`.
        Task::Demo(_) | Task::Show(_) | Task::Check(_) => desktop::lcdkit()
            .args(std::env::args_os().skip(1))
            .hand_over(),
        Task::Bench(rest) => tool("bench", &["--release"]).args(rest.arguments).run(),
        Task::Gallery(rest) => cargo()
            .args([
                "run",
                "--package",
                "lcdkit-demo",
                "--example",
                "gallery",
                "--",
            ])
            .args(rest.arguments)
            .run(),
    }
}

fn main() -> ExitCode {
    let Err(error) = run(Task::parse()) else {
        return ExitCode::SUCCESS;
    };
    eprintln!("error: {error:#}");
    ExitCode::from(error.downcast_ref().map_or(2, Failed::status))
}
