//! Which program `build`, `flash` and `emulate` work on.

use std::path::{Path, PathBuf};

use anyhow::{Context, Result, ensure};
use clap::Args;

use crate::board::{Board, Chip, Firmware, Options, name};
use crate::elf;
use crate::project::Project;

/// The demo, unless one of these is given.
#[derive(Debug, Default, Args)]
pub(crate) struct Choice {
    /// A product from `cargo xtask new`, in place of the demo
    #[arg(long, value_name = "DIR")]
    pub(crate) project: Option<PathBuf>,
    /// A firmware that is already built, in place of the demo
    #[arg(long, value_name = "FILE", conflicts_with = "project")]
    pub(crate) elf: Option<PathBuf>,
}

#[derive(Debug)]
enum Source {
    Demo,
    Project(Project),
    Elf(PathBuf),
}

/// A program, and the hardware that it is to meet.
#[derive(Debug)]
pub(crate) struct Program {
    source: Source,
    options: Options,
    pub(crate) hardware: Firmware,
}

impl Program {
    /// What `board` and `options` leave open comes from the project, if there is one.
    pub(crate) fn new(choice: Choice, board: Option<Board>, options: Options) -> Result<Self> {
        let source = match (choice.project, choice.elf) {
            (Some(directory), _) => Source::Project(Project::open(&directory)?),
            (None, Some(file)) => Source::Elf(file),
            (None, None) => Source::Demo,
        };
        let (own_board, own_options) = match &source {
            Source::Project(project) => (project.board, project.options),
            _ => Default::default(),
        };
        let board = board.or(own_board).context("name the BOARD")?;
        if let Some(own) = own_board {
            ensure!(own == board, "the product is for {own}, not for {board}");
        }
        let hardware = Firmware::new(board, options.or(own_options))?;
        let program = Self {
            source,
            options,
            hardware,
        };
        if let Source::Elf(file) = &program.source {
            program.chip_for(file)?;
        }
        Ok(program)
    }

    /// Fails if an option asks for a change to a program that xtask cannot change.
    pub(crate) fn require_options_to_hold(&self) -> Result<()> {
        let asked = Options {
            chip: None,
            ..self.options
        };
        let own = match &self.source {
            Source::Demo => return Ok(()),
            Source::Project(project) => project.options,
            Source::Elf(_) => Options::default(),
        };
        ensure!(
            asked.or(own) == own,
            "--wiring, --module and --rom change only the demo. A product names its own in its source"
        );
        Ok(())
    }

    pub(crate) fn project(&self) -> Option<&Project> {
        match &self.source {
            Source::Project(project) => Some(project),
            _ => None,
        }
    }

    /// Builds it if need be, and returns the path of its ELF file.
    pub(crate) fn build(&self) -> Result<PathBuf> {
        let file = match &self.source {
            Source::Demo => self.hardware.build()?,
            Source::Project(project) => project.build(self.hardware)?,
            Source::Elf(file) => file.clone(),
        };
        elf::check_code(&file, self.hardware.chip)?;
        Ok(file)
    }

    /// The hardware with the chip that `file` is to run on.
    pub(crate) fn hardware_for(&self, file: &Path) -> Result<Firmware> {
        Ok(Firmware {
            chip: self.chip_for(file)?,
            ..self.hardware
        })
    }

    /// A product that has a memory.x of its own is believed, and gets the chip that has that memory.
    fn chip_for(&self, file: &Path) -> Result<Chip> {
        let named = self.hardware.chip;
        let chip = elf::first_suiting(file, &[&[named], self.hardware.board.chips()].concat())?;
        let is_believed = self.project().is_some() && self.options.chip.is_none();
        if chip != named && !is_believed {
            let remedy = format!("try --chip {}", name(&chip));
            return elf::first_suiting(file, &[named]).context(remedy);
        }
        Ok(chip)
    }
}
