//! A product that a check has made, and what its owner would do to it.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use anyhow::{Result, ensure};

use crate::board::{Firmware, name};
use crate::process::{Run, cargo, cargo_here, read, target_dir};

/// `cargo xtask`. The running program's own file will not do: `cargo test` replaces it.
pub(crate) fn xtask() -> Command {
    let mut command = cargo();
    command.arg("xtask");
    // The products then share what the board crates have built.
    command.env("CARGO_TARGET_DIR", target_dir(""));
    command
}

pub(crate) struct Product {
    pub(crate) folder: PathBuf,
    pub(crate) hardware: Firmware,
}

impl Product {
    pub(crate) fn new(folder: &Path, hardware: Firmware, options: &[&str]) -> Result<Self> {
        Self::written_by(xtask(), folder, hardware, options)
    }

    /// `xtask` may be that of a release.
    pub(crate) fn written_by(
        mut xtask: Command,
        folder: &Path,
        hardware: Firmware,
        options: &[&str],
    ) -> Result<Self> {
        xtask.arg("new").arg(folder).args(options);
        xtask.args(["--board", &name(&hardware.board)]);
        xtask.args(["--wiring", &name(&hardware.wiring)]);
        xtask.args(hardware.chip.feature().map(|chip| format!("--chip={chip}")));
        xtask.run()?;
        let folder = folder.into();
        Ok(Self { folder, hardware })
    }

    /// The host's cargo in the folder `part`.
    pub(crate) fn cargo(&self, part: &str, arguments: &[&str]) -> Command {
        host_cargo(&self.folder.join(part), arguments)
    }

    pub(crate) fn xtask(&self, subcommand: &str) -> Command {
        let mut command = xtask();
        command.arg(subcommand);
        let takes_a_board = !matches!(subcommand, "size" | "translate" | "web");
        command.args(takes_a_board.then(|| name(&self.hardware.board)));
        command.arg("--project").arg(&self.folder);
        command
    }

    pub(crate) fn edit(&self, file: &str, old: &str, new: &str) -> Result<()> {
        let source = read(self.folder.join(file))?;
        ensure!(source.contains(old), "{file} lacks `{old}`");
        self.write(file, &source.replace(old, new))
    }

    pub(super) fn write(&self, file: &str, content: &str) -> Result<()> {
        Ok(fs::write(self.folder.join(file), content)?)
    }

    pub(super) fn switch_on(&self, feature: &str) -> Result<()> {
        let line = format!("\"{feature}\",");
        self.edit("Cargo.toml", &format!("# {line}"), &line)
    }

    /// One run makes the `edit`, and the next must show `text` after `keys`.
    pub(crate) fn check_saving(&self, edit: &str, keys: &str, text: &str) -> Result<()> {
        let run = |keys| {
            let mut emulate = self.xtask("emulate");
            emulate.arg("--flash").arg(self.folder.join("flash.bin"));
            emulate.args(["--keys", keys]);
            emulate
        };
        run(edit).stdout_text()?;
        require_output(&mut run(keys), 0, &[text])
    }
}

pub(super) fn host_cargo(folder: &Path, arguments: &[&str]) -> Command {
    let mut command = cargo_here();
    command.current_dir(folder).args(arguments);
    command
        .env("CARGO_TARGET_DIR", target_dir("stranger"))
        .env("CARGO_PROFILE_DEV_DEBUG", "false");
    command
}

/// `command` must end with `status`, and print each of `texts` on one stream or the other.
pub(super) fn require_output(command: &mut Command, status: i32, texts: &[&str]) -> Result<()> {
    let output = command.output()?;
    let printed = String::from_utf8_lossy(&[output.stdout, output.stderr].concat()).into_owned();
    ensure!(
        output.status.code() == Some(status) && texts.iter().all(|text| printed.contains(text)),
        "`{}` should end with {status} and print {texts:?}, but gave {}:\n{printed}",
        command.line(),
        output.status
    );
    Ok(())
}
