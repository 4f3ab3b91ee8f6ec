//! `cargo xtask size`.

mod budgets;
mod report;

use std::path::PathBuf;

use anyhow::{Context, Result};
use clap::Args;

pub(crate) use self::budgets::{DIRECTORY, check_budgets};
use self::report::Report;
use crate::board::{Chip, Options};
use crate::elf;
use crate::emulator::{build_emulator, wired};
use crate::program::{Choice, Program};

pub(crate) const TOP: usize = 8;

#[derive(Debug, Args)]
pub(crate) struct Size {
    /// A product from `cargo xtask new`, in place of lcdkit's own budgets
    #[arg(long, value_name = "DIR")]
    project: Option<PathBuf>,
    /// The keys to measure its stack with, as for `emulate`
    #[arg(long, requires = "project", default_value = "enter enter cw enter")]
    keys: String,
    /// Another chip than its own
    #[arg(long, requires = "project")]
    chip: Option<Chip>,
    /// How many parts and functions to list
    #[arg(long, value_name = "N", default_value_t = TOP)]
    top: usize,
}

impl Size {
    pub(crate) fn run(self) -> Result<()> {
        let (project, chip) = (self.project, self.chip);
        let options = Options {
            chip,
            ..Options::default()
        };
        if project.is_none() {
            return check_budgets(self.top);
        }
        let program = Program::new(Choice { project, elf: None }, None, options)?;
        measure_product(&program, &self.keys, self.top)
    }
}

fn measure_product(program: &Program, keys: &str, top: usize) -> Result<()> {
    /// The deepest stack may be that of a save.
    const UNTIL_SAVED: [&str; 2] = ["--wait", "4000"];

    let project = program.project().context("it is no product")?;
    let file = program.build()?;
    let hardware = program.hardware_for(&file)?;
    let name = file.file_stem().unwrap_or_default().to_string_lossy();
    let footprint = project.footprint(program.hardware, &name)?;
    let totals = footprint.totals(elf::room(&file, hardware.chip)?);
    print!("{name} on the {}\n{totals}", hardware.chip.part());

    let stack = build_emulator().and_then(|()| {
        let mut emulator = wired(hardware, &file)?;
        emulator.args(["--assume-ready", "--keys", keys]);
        Report::of(emulator.args(UNTIL_SAVED))?.figure("stack")
    });
    if let Ok(bytes) = stack {
        println!("stack      {bytes:>7} bytes at the deepest, emulated with the keys \"{keys}\"");
    }
    print!("{}", footprint.largest(top));
    stack.map(drop).context("the stack was not measured")
}
