//! Writes firmware to a board with probe-rs or espflash.

use std::io::ErrorKind;
use std::path::Path;
use std::process::Command;

use anyhow::{Context, Result, bail, ensure};
use clap::Args;

use crate::board::{Board, Chip, Firmware, Options};
use crate::process::Run;

#[derive(Debug, Args)]
pub(crate) struct Flash {
    board: Board,
    #[command(flatten)]
    options: Options,
    /// The debug probe, as `probe-rs list` names it (blue-pill, nrf52)
    #[arg(long, value_name = "VID:PID[:SERIAL]")]
    probe: Option<String>,
    /// The serial port (esp32-c3)
    #[arg(long)]
    port: Option<String>,
    /// Build, then print the commands instead of running them
    #[arg(long)]
    dry_run: bool,
}

/// The program that writes to the chip, and how it reaches it.
#[derive(Debug)]
enum Flasher {
    ProbeRs {
        chip: &'static str,
        probe: Option<String>,
    },
    Espflash {
        port: Option<String>,
    },
}

impl Flash {
    pub(crate) fn run(self) -> Result<()> {
        let firmware = Firmware::new(self.board, self.options)?;
        let flasher = Flasher::new(firmware.chip, self.probe, self.port)?;
        // Before the build, so that nobody waits a minute to hear that a cable is out.
        if !self.dry_run {
            flasher.require_board()?;
        }
        for mut command in flasher.commands(&firmware.build()?) {
            println!("{}", command.line());
            if !self.dry_run {
                command.run().context(flasher.remedy())?;
            }
        }
        Ok(())
    }
}

impl Flasher {
    fn new(chip: Chip, probe: Option<String>, port: Option<String>) -> Result<Self> {
        let chip = match chip {
            Chip::Stm32f103 => "STM32F103C8",
            Chip::Nrf52840 => "nRF52840_xxAA",
            Chip::Nrf52832 => "nRF52832_xxAA",
            Chip::Esp32c3 => {
                ensure!(
                    probe.is_none(),
                    "the ESP32-C3 is flashed over a serial port: use --port"
                );
                return Ok(Self::Espflash { port });
            }
        };
        ensure!(
            port.is_none(),
            "the {chip} is flashed through a debug probe: use --probe"
        );
        Ok(Self::ProbeRs { chip, probe })
    }

    fn program(&self) -> Command {
        match self {
            Self::ProbeRs { .. } => Command::new("probe-rs"),
            Self::Espflash { .. } => {
                let mut command = Command::new("espflash");
                command.env("ESPFLASH_SKIP_UPDATE_CHECK", "true");
                command
            }
        }
    }

    fn commands(&self, elf: &Path) -> Vec<Command> {
        match self {
            Self::ProbeRs { chip, probe } => {
                let [mut download, reset] = ["download", "reset"].map(|subcommand| {
                    let mut command = self.program();
                    command.args([subcommand, "--chip", chip]);
                    command.args(probe.iter().flat_map(|probe| ["--probe", probe]));
                    command
                });
                download.arg("--verify").arg(elf);
                vec![download, reset]
            }
            Self::Espflash { port } => {
                let mut command = self.program();
                command.args(["flash", "--chip", "esp32c3"]);
                command
                    .args(port.iter().flat_map(|port| ["--port", port]))
                    .arg(elf);
                vec![command]
            }
        }
    }

    /// Fails with the remedy if the program is not installed or lists nothing to flash.
    fn require_board(&self) -> Result<()> {
        let (package, list, absent) = match self {
            Self::ProbeRs { .. } => (
                "probe-rs-tools",
                "list",
                "no debug probe found: plug in the ST-Link or the DK (on Linux, install \
                 probe-rs's udev rules too)",
            ),
            Self::Espflash { .. } => (
                "espflash",
                "list-ports",
                "no ESP32-C3 found: plug it in with a USB data cable, or name its port with --port",
            ),
        };
        let mut command = self.program();
        let listing = match command.arg(list).output() {
            Err(error) if error.kind() == ErrorKind::NotFound => bail!(
                "{} is not installed: run `cargo install --locked {package}`",
                command.get_program().to_string_lossy()
            ),
            output => output.with_context(|| format!("cannot run `{}`", command.line()))?,
        };
        if let Self::Espflash { port: Some(port) } = self {
            // Windows's COM names are not paths.
            ensure!(
                cfg!(windows) || Path::new(port).exists(),
                "there is no port {port}: plug the board in, or pick one from `espflash list-ports`"
            );
            return Ok(());
        }
        ensure!(
            !lists_nothing(&String::from_utf8_lossy(&listing.stdout)),
            absent
        );
        Ok(())
    }

    fn remedy(&self) -> &'static str {
        match self {
            Self::ProbeRs { .. } => {
                "the chip was not flashed: check its power, SWDIO, SWCLK and GND, and --probe"
            }
            Self::Espflash { .. } => {
                "the chip was not flashed: check --port, then hold BOOT, tap RESET and try again"
            }
        }
    }
}

/// Both programs exit with 0 when they find nothing, and say "No ... found".
fn lists_nothing(listing: &str) -> bool {
    listing
        .lines()
        .any(|line| line.starts_with("No ") && line.contains("found"))
}

#[cfg(test)]
mod tests {
    use super::*;

    fn lines(chip: Chip, probe: Option<&str>, port: Option<&str>) -> Result<Vec<String>> {
        let flasher = Flasher::new(chip, probe.map(Into::into), port.map(Into::into))?;
        Ok(flasher
            .commands(Path::new("a.elf"))
            .iter()
            .map(Run::line)
            .collect())
    }

    #[test]
    fn probe_rs_downloads_then_resets_through_the_same_probe() {
        assert_eq!(
            lines(Chip::Nrf52832, Some("1366:1015"), None).unwrap(),
            [
                "probe-rs download --chip nRF52832_xxAA --probe 1366:1015 --verify a.elf",
                "probe-rs reset --chip nRF52832_xxAA --probe 1366:1015",
            ]
        );
    }

    #[test]
    fn espflash_gets_the_port() {
        assert_eq!(
            lines(Chip::Esp32c3, None, Some("COM3")).unwrap(),
            ["espflash flash --chip esp32c3 --port COM3 a.elf"]
        );
    }

    #[test]
    fn the_other_programs_option_is_refused() {
        assert!(lines(Chip::Esp32c3, Some("1366:1015"), None).is_err());
        assert!(lines(Chip::Stm32f103, None, Some("COM3")).is_err());
    }

    #[test]
    fn an_empty_listing_is_told_from_a_full_one() {
        assert!(lists_nothing("No debug probes were found.\n"));
        assert!(lists_nothing("No known serial ports found.\n"));
        assert!(!lists_nothing(
            "The following debug probes were found:\n[0]: STLink V2\n"
        ));
    }
}
