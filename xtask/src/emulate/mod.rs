//! `cargo xtask emulate`.

mod checks;

use std::path::PathBuf;

use anyhow::Result;
use clap::{Args, ValueEnum};

pub(crate) use self::checks::check_all;
use crate::board::{Board, Options, name};
use crate::emulator::{build_emulator, wired};
use crate::process::Run;
use crate::program::{Choice, Program};

#[derive(Clone, Copy, Debug, Default, ValueEnum)]
enum Corner {
    Typical,
    Slow,
    #[default]
    Wide,
}

#[derive(Debug, Args)]
pub(crate) struct Emulate {
    board: Board,
    #[command(flatten)]
    program: Choice,
    #[command(flatten)]
    options: Options,
    /// What to do with the encoder: cw (or down), ccw (or up), enter, back (a long press).
    /// `cw*3` repeats one
    #[arg(long, default_value = "", hide_default_value = true)]
    keys: String,
    /// Milliseconds to run on after the last key
    #[arg(long, value_name = "MS", default_value_t = 0)]
    wait: u32,
    /// The simulated module's execution times. The firmware always allows for the widest
    #[arg(long, value_enum, default_value_t)]
    corner: Corner,
    /// The backpack's I2C address [default: 0x27]
    #[arg(long)]
    address: Option<String>,
    /// Trouble with the backpack: sda-low (it holds SDA at reset), sda-low-later or late-plug
    #[arg(long)]
    fault: Option<String>,
    /// Keep the settings in this flash image; a file that is missing is blank flash
    #[arg(long, value_name = "FILE")]
    flash: Option<PathBuf>,
    /// Get past waits on peripherals that are not emulated, and name each
    #[arg(long)]
    assume_ready: bool,
    /// Write a picture of the glass
    #[arg(long, value_name = "FILE")]
    png: Option<PathBuf>,
    /// Write the module's pins, and a backpack's SDA and SCL, as a waveform
    #[arg(long, value_name = "FILE")]
    vcd: Option<PathBuf>,
}

impl Emulate {
    pub(crate) fn run(self) -> Result<()> {
        let program = Program::new(self.program, Some(self.board), self.options)?;
        let elf = program.build()?;
        let mut command = wired(program.hardware_for(&elf)?, &elf)?;
        build_emulator()?;
        command.args(["--keys", &self.keys, "--wait", &self.wait.to_string()]);
        command.args(["--corner", &name(&self.corner)]);
        command.args(self.assume_ready.then_some("--assume-ready"));
        for (option, value) in [("--address", self.address), ("--fault", self.fault)] {
            command.args(value.map(|value| format!("{option}={value}")));
        }
        for (option, file) in [
            ("--flash", self.flash),
            ("--png", self.png),
            ("--vcd", self.vcd),
        ] {
            if let Some(file) = file {
                command.arg(option).arg(file);
            }
        }
        command.hand_over()
    }
}
