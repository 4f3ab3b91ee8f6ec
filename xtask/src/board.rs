//! The boards, and the firmware that can be built for them.

use std::fmt;
use std::path::PathBuf;
use std::process::Command;
use std::sync::LazyLock;

use anyhow::{Result, ensure};
use clap::builder::PossibleValue;
use clap::{Args, ValueEnum};

use crate::cross::{CORTEX_M0, CORTEX_M3, CORTEX_M4F, Cross, RISCV_IMC};
use crate::process::Run;

/// The crates that must build for any microcontroller, even one without atomics.
const PORTABLE: [&str; 5] = [
    "lcdkit-bus",
    "lcdkit-controller",
    "lcdkit-text-ui",
    "lcdkit-demo",
    "lcdkit-firmware",
];

#[derive(Clone, Copy, Debug, PartialEq, Eq, ValueEnum)]
pub(crate) enum Board {
    BluePill,
    #[value(name = "esp32-c3")]
    Esp32C3,
    Nrf52,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, ValueEnum)]
pub(crate) enum Chip {
    Stm32f103c8,
    Stm32f103cb,
    #[value(skip)]
    Esp32c3,
    Nrf52840,
    Nrf52832,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, ValueEnum)]
pub(crate) enum Wiring {
    /// Four data lines on GPIO
    #[default]
    Parallel,
    /// A PCF8574 backpack on I2C
    Backpack,
    /// The backpack, driven by an Embassy task (nrf52 only)
    Embassy,
}

/// A module that the boards' wirings can drive, by its name.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Module(pub(crate) &'static str);

impl ValueEnum for Module {
    fn value_variants<'a>() -> &'a [Self] {
        macro_rules! entry {
            ($name:literal $constant:ident Pins) => {
                Some(Module($name))
            };
            ($name:literal $constant:ident I2c) => {
                None
            };
        }
        static ALL: LazyLock<Vec<Module>> =
            LazyLock::new(|| module_names!(entry).into_iter().flatten().collect());
        &ALL
    }

    fn to_possible_value(&self) -> Option<PossibleValue> {
        Some(self.0.into())
    }
}

impl Default for Module {
    fn default() -> Self {
        Self::value_variants()[0]
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, ValueEnum)]
pub(crate) enum Rom {
    A00,
    A02,
    Cyrillic,
}

/// A value as it is spelled on the command line.
pub(crate) fn name(value: &impl ValueEnum) -> String {
    value
        .to_possible_value()
        .map_or_else(String::new, |value| value.get_name().into())
}

impl Chip {
    /// The feature of the board's crate that picks it, if it needs one.
    pub(crate) fn feature(self) -> Option<String> {
        (!matches!(self, Self::Stm32f103c8 | Self::Esp32c3)).then(|| name(&self))
    }

    /// Its name as probe-rs or espflash spells it.
    pub(crate) fn part(self) -> &'static str {
        match self {
            Self::Stm32f103c8 => "STM32F103C8",
            Self::Stm32f103cb => "STM32F103CB",
            Self::Esp32c3 => "esp32c3",
            Self::Nrf52840 => "nRF52840_xxAA",
            Self::Nrf52832 => "nRF52832_xxAA",
        }
    }
}

impl Board {
    pub(crate) const ALL: [Self; 3] = [Self::BluePill, Self::Esp32C3, Self::Nrf52];

    pub(crate) fn directory(self) -> String {
        format!("boards/{self}")
    }

    /// The default comes first.
    pub(crate) fn chips(self) -> &'static [Chip] {
        match self {
            Self::BluePill => &[Chip::Stm32f103c8, Chip::Stm32f103cb],
            Self::Esp32C3 => &[Chip::Esp32c3],
            Self::Nrf52 => &[Chip::Nrf52840, Chip::Nrf52832],
        }
    }

    pub(crate) fn wirings(self) -> &'static [Wiring] {
        match self {
            Self::Nrf52 => &[Wiring::Parallel, Wiring::Backpack, Wiring::Embassy],
            _ => &[Wiring::Parallel, Wiring::Backpack],
        }
    }

    pub(crate) fn target(self) -> &'static str {
        match self {
            Self::BluePill => CORTEX_M3,
            Self::Esp32C3 => RISCV_IMC,
            Self::Nrf52 => CORTEX_M4F,
        }
    }

    pub(crate) fn cross(self) -> Result<Cross> {
        Cross::find(self.target())
    }
}

impl fmt::Display for Board {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&name(self))
    }
}

/// The choices that change a board's ELF.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Args)]
pub(crate) struct Options {
    /// How the module is connected [default: parallel]
    #[arg(long)]
    pub(crate) wiring: Option<Wiring>,
    /// The module that is connected [default: agm2004a]
    #[arg(long)]
    pub(crate) module: Option<Module>,
    /// Its character ROM, if not the usual one
    #[arg(long)]
    pub(crate) rom: Option<Rom>,
    /// The board's chip [default: stm32f103c8, nrf52840]
    #[arg(long)]
    pub(crate) chip: Option<Chip>,
}

impl Options {
    /// These choices, and `others` where these make none.
    pub(crate) fn or(self, others: Self) -> Self {
        Self {
            wiring: self.wiring.or(others.wiring),
            module: self.module.or(others.module),
            rom: self.rom.or(others.rom),
            chip: self.chip.or(others.chip),
        }
    }
}

/// The hardware that a firmware is for, and the demo as built for it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Firmware {
    pub(crate) board: Board,
    pub(crate) chip: Chip,
    pub(crate) wiring: Wiring,
    pub(crate) module: Module,
    pub(crate) rom: Option<Rom>,
}

impl Firmware {
    pub(crate) fn new(board: Board, options: Options) -> Result<Self> {
        let Options {
            wiring,
            module,
            rom,
            chip,
        } = options;
        let (wiring, module) = (wiring.unwrap_or_default(), module.unwrap_or_default());
        let chip = chip.unwrap_or(board.chips()[0]);
        ensure!(
            board.chips().contains(&chip),
            "{board} has no chip {}",
            name(&chip)
        );
        ensure!(
            board.wirings().contains(&wiring),
            "--wiring embassy is for nrf52, not for {board}"
        );
        Ok(Self {
            board,
            chip,
            wiring,
            module,
            rom,
        })
    }

    /// The firmware for which the board's crate has all of its API.
    pub(crate) fn with_every_feature(board: Board) -> Result<Self> {
        let wiring = board.wirings().last().copied();
        Self::new(
            board,
            Options {
                wiring,
                ..Options::default()
            },
        )
    }

    /// Each wiring of `board` for the default module, and one on its other chip, which differs only in
    /// its memory.
    pub(crate) fn all(board: Board) -> impl Iterator<Item = Self> {
        let (chips, wirings) = (board.chips(), board.wirings());
        let usual = wirings.iter().map(|&wiring| (chips[0], wiring));
        let other = chips[1..].iter().copied().zip(wirings.last().copied());
        usual.chain(other).map(move |(chip, wiring)| Self {
            board,
            chip,
            wiring,
            module: Module::default(),
            rom: None,
        })
    }

    /// A cargo subcommand on the board's crate, with this firmware's features and settings.
    pub(crate) fn cargo(self, subcommand: &str) -> Result<Command> {
        let mut command = self
            .board
            .cross()?
            .cargo(self.board.directory(), subcommand);
        let program = if self.wiring == Wiring::Embassy {
            "embassy"
        } else {
            "demo"
        };
        command.args(["--release", "--features", program]);
        if let Some(feature) = self.chip.feature() {
            command.args(["--no-default-features", "--features", &feature]);
        }
        command.env("LCDKIT_MODULE", name(&self.module));
        match self.rom {
            Some(rom) => command.env("LCDKIT_ROM", name(&rom)),
            None => command.env_remove("LCDKIT_ROM"),
        };
        Ok(command)
    }

    /// The options that pick this program among the crate's targets.
    pub(crate) fn selection(self) -> [String; 2] {
        let kind = if self.wiring == Wiring::Embassy {
            "--example"
        } else {
            "--bin"
        };
        [kind.into(), name(&self.wiring)]
    }

    /// Builds the ELF and returns its path.
    pub(crate) fn build(self) -> Result<PathBuf> {
        self.cargo("build")?.args(self.selection()).run()?;
        let folder = if self.wiring == Wiring::Embassy {
            "release/examples"
        } else {
            "release"
        };
        Ok(self.board.cross()?.output(folder).join(name(&self.wiring)))
    }
}

impl fmt::Display for Firmware {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.chip.feature().unwrap_or(self.board.to_string()))?;
        write!(f, ", {}, {}", name(&self.wiring), name(&self.module))
    }
}

/// Builds every firmware of every board, and the libraries for the smallest Cortex-M.
pub(crate) fn build_all() -> Result<()> {
    for firmware in Board::ALL.into_iter().flat_map(Firmware::all) {
        firmware.build()?;
        println!("built {firmware}");
    }
    Cross::find(CORTEX_M0)?
        .cargo(".", "build")
        .args(["--release", "--all-features"])
        .args(PORTABLE.iter().flat_map(|package| ["--package", package]))
        .run()?;
    println!("built the libraries for {CORTEX_M0}");
    Ok(())
}
