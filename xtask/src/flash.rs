//! Writes firmware to a board with probe-rs or espflash.

use std::io::ErrorKind;
use std::path::Path;
use std::process::Command;

use anyhow::{Context, Result, bail, ensure};
use clap::Args;

use crate::board::{Board, Chip, Options};
use crate::process::Run;
use crate::program::{Choice, Program};
use crate::project::Project;

#[derive(Debug, Args)]
pub(crate) struct Flash {
    board: Board,
    #[command(flatten)]
    program: Choice,
    #[command(flatten)]
    options: Options,
    #[command(flatten)]
    link: Link,
    /// Build, then print the commands instead of running them
    #[arg(long)]
    dry_run: bool,
}

/// How the board is reached.
#[derive(Clone, Debug, Default, Args)]
struct Link {
    /// The debug probe, as `probe-rs list` names it (blue-pill, nrf52)
    #[arg(long, value_name = "VID:PID[:SERIAL]")]
    probe: Option<String>,
    /// The serial port (esp32-c3)
    #[arg(long)]
    port: Option<String>,
    /// Hold the chip in reset while the probe attaches, for one that sleeps. NRST must be wired
    #[arg(long)]
    connect_under_reset: bool,
}

/// The program that writes to the chip, and how it reaches it.
#[derive(Debug)]
enum Flasher {
    ProbeRs {
        chip: Chip,
        /// The options that pick the probe and say how it attaches.
        attach: Vec<String>,
    },
    Espflash {
        port: Option<String>,
    },
}

impl Flash {
    pub(crate) fn run(self) -> Result<()> {
        let program = Program::new(self.program, Some(self.board), self.options)?;
        program.require_options_to_hold()?;
        let flasher = |chip| Flasher::new(chip, self.link.clone());
        let expected = flasher(program.hardware.chip)?;
        // Before the build, so that nobody waits a minute to hear that a cable is out.
        if !self.dry_run {
            expected.require_board()?;
        }
        let elf = program.build()?;
        let flasher = flasher(program.hardware_for(&elf)?.chip)?;
        // espflash looks for espflash.toml, which names the partition table, only where it runs.
        let folder = program.project().map(Project::folder);
        let folder = folder.filter(|_| matches!(flasher, Flasher::Espflash { .. }));
        if let Some(folder) = folder {
            println!("{}", Command::new("cd").arg(folder).line());
        }
        for mut command in flasher.commands(&elf) {
            if let Some(folder) = folder {
                command.current_dir(folder);
            }
            println!("{}", command.line());
            if !self.dry_run {
                command.run().context(flasher.remedy())?;
            }
        }
        Ok(())
    }
}

impl Flasher {
    fn new(chip: Chip, link: Link) -> Result<Self> {
        if chip == Chip::Esp32c3 {
            ensure!(
                link.probe.is_none() && !link.connect_under_reset,
                "the ESP32-C3 is flashed over a serial port, without a probe: use --port"
            );
            return Ok(Self::Espflash { port: link.port });
        }
        ensure!(
            link.port.is_none(),
            "the {} is flashed through a debug probe: use --probe",
            chip.part()
        );
        let mut attach = Vec::new();
        if let Some(probe) = link.probe {
            attach.extend(["--probe".into(), probe]);
        }
        if link.connect_under_reset {
            attach.push("--connect-under-reset".into());
        }
        Ok(Self::ProbeRs { chip, attach })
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
            Self::ProbeRs { chip, attach } => {
                let [mut download, reset] = ["download", "reset"].map(|subcommand| {
                    let mut command = self.program();
                    command
                        .args([subcommand, "--chip", chip.part()])
                        .args(attach);
                    command
                });
                download.arg("--verify").arg(elf);
                vec![download, reset]
            }
            Self::Espflash { port } => {
                let mut command = self.program();
                command.args(["flash", "--chip", Chip::Esp32c3.part()]);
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
            Self::ProbeRs {
                chip: Chip::Stm32f103c8 | Chip::Stm32f103cb,
                ..
            } => {
                "the chip was not flashed: check its power, SWDIO, SWCLK and GND, and --probe. One \
                 that is asleep can refuse: wire the probe's NRST to pin R, and add \
                 --connect-under-reset"
            }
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
        let link = Link {
            probe: probe.map(Into::into),
            port: port.map(Into::into),
            ..Link::default()
        };
        Ok(Flasher::new(chip, link)?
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
    fn connecting_under_reset_is_passed_on_and_named_in_the_error() {
        let link = || Link {
            connect_under_reset: true,
            ..Link::default()
        };
        let flasher = Flasher::new(Chip::Stm32f103c8, link()).unwrap();
        assert_eq!(
            flasher.commands(Path::new("a.elf"))[0].line(),
            "probe-rs download --chip STM32F103C8 --connect-under-reset --verify a.elf"
        );
        assert!(flasher.remedy().contains("--connect-under-reset"));
        assert!(Flasher::new(Chip::Esp32c3, link()).is_err());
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
        assert!(lines(Chip::Stm32f103c8, None, Some("COM3")).is_err());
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
