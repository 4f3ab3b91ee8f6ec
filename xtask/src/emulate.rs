//! Runs firmware on the emulator in `xtask/emulator`.

use std::path::{Path, PathBuf};
use std::process::Command;

use anyhow::{Context, Result, ensure};
use clap::{Args, ValueEnum};

use crate::board::{Board, Chip, Firmware, Module, Options, Wiring, name};
use crate::process::{Run, tool, tool_cargo};
use crate::size;
use crate::wiring::{self, Wire};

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
    options: Options,
    /// What to do with the encoder: cw (or down), ccw (or up), enter, back (a long press)
    #[arg(long, default_value = "", hide_default_value = true)]
    keys: String,
    /// Milliseconds to run on after the last key
    #[arg(long, value_name = "MS", default_value_t = 0)]
    wait: u32,
    /// The simulated module's execution times. The firmware always allows for the widest
    #[arg(long, value_enum, default_value_t)]
    corner: Corner,
    /// Write a picture of the glass
    #[arg(long, value_name = "FILE")]
    png: Option<PathBuf>,
    /// Write the module's pins as a waveform
    #[arg(long, value_name = "FILE")]
    vcd: Option<PathBuf>,
}

impl Emulate {
    pub(crate) fn run(self) -> Result<()> {
        let firmware = Firmware::new(self.board, self.options)?;
        build_emulator()?;
        let mut command = on_board(firmware)?;
        command.args(["--keys", &self.keys, "--wait", &self.wait.to_string()]);
        command.args(["--corner", &name(&self.corner)]);
        for (option, file) in [("--png", self.png), ("--vcd", self.vcd)] {
            if let Some(file) = file {
                command.arg(option).arg(file);
            }
        }
        command.hand_over()
    }
}

/// Builds the emulator in plain view, since the first time takes minutes.
pub(crate) fn build_emulator() -> Result<()> {
    tool_cargo("emulator", "build").run().context(
        "the emulator does not build. It needs a C compiler, cmake and libclang \
         (on Debian: `apt-get install build-essential cmake libclang-dev pkg-config`)",
    )
}

/// The emulator with `elf` on `chip`, and those of `wires` that go to one of its pins.
pub(crate) fn emulator<'a>(
    chip: Chip,
    elf: &Path,
    wires: impl Iterator<Item = &'a Wire>,
) -> Command {
    let mut command = tool("emulator", &["--quiet"]);
    command.arg(match chip {
        Chip::Stm32f103 => "stm32f103".into(),
        Chip::Esp32c3 => "esp32c3".into(),
        nrf52 => name(&nrf52),
    });
    command.arg(elf);
    command.args(wires.filter_map(|wire| Some(format!("--wire={}={}", wire.signal, wire.gpio()?))));
    command
}

/// Builds `firmware`, and wires the emulator as the board's page says.
pub(crate) fn on_board(firmware: Firmware) -> Result<Command> {
    let wires = wiring::of(firmware.board)?;
    let parallel = firmware.wiring == Wiring::Parallel;
    let used = wires.iter().filter(|wire| wire.is_used(parallel));
    let mut command = emulator(firmware.chip, &firmware.build()?, used);
    command.args(["--module", &name(&firmware.module)]);
    command.args(
        firmware
            .rom
            .iter()
            .flat_map(|rom| ["--rom".into(), name(rom)]),
    );
    Ok(command)
}

/// Keys, then text that the demo must show after them, and text that it must not.
const CHECKS: [(&str, &str, &str); 3] = [
    ("", "Ready", "Start"),
    ("cw enter", "Start", "Ready"),
    // Only a turn in the right direction, and a long press, end in this submenu.
    ("enter cw enter back cw enter", "Language", "Start"),
];

/// Runs every firmware, and every module on one board. A broken rule fails the emulator itself.
pub(crate) fn check_all() -> Result<()> {
    build_emulator()?;
    let mut all: Vec<_> = Board::ALL.into_iter().flat_map(Firmware::all).collect();
    let others = Module::value_variants()
        .iter()
        .filter(|&&module| module != all[0].module);
    all.extend(
        others
            .map(|&module| Firmware { module, ..all[0] })
            .collect::<Vec<_>>(),
    );
    for firmware in all {
        let mut screen = String::new();
        for (keys, expected, absent) in CHECKS {
            screen = on_board(firmware)?.args(["--keys", keys]).stdout_text()?;
            ensure!(
                screen.contains(expected) && !screen.contains(absent),
                "after \"{keys}\", {firmware} should show `{expected}` and not `{absent}`:\n{screen}"
            );
        }
        print!("{firmware}:\n{screen}");
    }

    // The check must be able to fail: timing for 5 V is too quick for a module at 3.3 V.
    let too_quick = size::program("hello")?
        .args(["--module", "ac204a-3v3"])
        .output()?;
    ensure!(
        too_quick.status.code() == Some(1),
        "the emulator missed a pulse that is too short"
    );
    println!("no rule was broken, and a deliberately short pulse is caught");
    Ok(())
}
