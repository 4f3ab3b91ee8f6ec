//! Starts the emulator in `xtask/emulator`.

use std::path::Path;
use std::process::Command;

use anyhow::{Context, Result};

use crate::board::{Chip, Firmware, Wiring, name};
use crate::process::{Run, tool, tool_cargo};
use crate::wiring::{self, Wire};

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
        Chip::Esp32c3 => "esp32c3".into(),
        other => name(&other),
    });
    command.arg(elf);
    command.args(wires.filter_map(|wire| Some(format!("--wire={}={}", wire.signal, wire.gpio()?))));
    command
}

/// Builds the demo as `firmware`, and puts it on its board.
pub(crate) fn on_board(firmware: Firmware) -> Result<Command> {
    wired(firmware, &firmware.build()?)
}

/// The emulator with `elf`, wired for `firmware` as the board's page says.
pub(crate) fn wired(firmware: Firmware, elf: &Path) -> Result<Command> {
    let wires = wiring::of(firmware.board)?;
    let parallel = firmware.wiring == Wiring::Parallel;
    let used = wires.iter().filter(|wire| wire.is_used(parallel));
    let mut command = emulator(firmware.chip, elf, used);
    command.args(["--module", &name(&firmware.module)]);
    command.args(
        firmware
            .rom
            .iter()
            .flat_map(|rom| ["--rom".into(), name(rom)]),
    );
    Ok(command)
}
