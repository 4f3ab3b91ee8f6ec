//! A product's firmware crate, outside the checkout.

use std::env;
use std::io::{self, IsTerminal};
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};

use anyhow::{Context, Result, anyhow, bail, ensure};
use clap::ValueEnum;
use serde_json::Value;

use crate::board::{Board, Chip, Firmware, Options};
use crate::footprint::{Footprint, Overflow};
use crate::paths;
use crate::process::{Run, cargo_here, read};
use crate::scratch::Scratch;

#[derive(Debug)]
pub(crate) struct Project {
    /// Where the firmware's Cargo.toml is.
    folder: PathBuf,
    /// What that says under `[package.metadata.lcdkit]`.
    pub(crate) board: Option<Board>,
    pub(crate) options: Options,
}

impl Project {
    /// Takes the product's folder, or the firmware's own.
    pub(crate) fn open(directory: &Path) -> Result<Self> {
        let folder = [directory.join("firmware"), directory.into()]
            .into_iter()
            .find(|folder| folder.join("Cargo.toml").is_file())
            .with_context(|| {
                format!(
                    "{} has no firmware/Cargo.toml: `cargo xtask new` writes a product that has",
                    directory.display()
                )
            })?;
        let folder = paths::canonical(&folder)?;
        let manifest = folder.join("Cargo.toml");
        let listing = cargo_here()
            .args(["metadata", "--no-deps", "--format-version=1"])
            .arg("--manifest-path")
            .arg(&manifest)
            .stdout_text();
        // Not the status of cargo, since this is unusable input.
        let listing = listing.map_err(|_| anyhow!("cargo cannot read {}", manifest.display()))?;
        let listing: Value = serde_json::from_str(&listing)?;
        let is_it = |package: &&Value| package["manifest_path"].as_str() == manifest.to_str();
        let mut packages = listing["packages"].as_array().into_iter().flatten();
        let package = packages.find(is_it).unwrap_or(&Value::Null);
        Self::described_by(folder, &package["metadata"]["lcdkit"])
            .with_context(|| format!("in [package.metadata.lcdkit] of {}", manifest.display()))
    }

    fn described_by(folder: PathBuf, table: &Value) -> Result<Self> {
        const KEYS: [&str; 5] = ["board", "wiring", "module", "rom", "chip"];
        for key in table.as_object().into_iter().flat_map(|table| table.keys()) {
            ensure!(
                KEYS.contains(&key.as_str()),
                "`{key}` is none of {}",
                KEYS.join(", ")
            );
        }
        Ok(Self {
            folder,
            board: choice(table, "board")?,
            options: Options {
                wiring: choice(table, "wiring")?,
                module: choice(table, "module")?,
                rom: choice(table, "rom")?,
                chip: choice(table, "chip")?,
            },
        })
    }

    pub(crate) fn folder(&self) -> &Path {
        &self.folder
    }

    /// Builds the ELF and returns its path. If it does not fit, the error has the report of its size.
    pub(crate) fn build(&self, hardware: Firmware) -> Result<PathBuf> {
        // By the user's own cargo, since Debian's cannot clone a git dependency.
        let mut fetch = cargo_here();
        fetch
            .current_dir(&self.folder)
            .args(["fetch", "--target", hardware.board.target()]);
        let folder = self.folder.display();
        fetch
            .run()
            .map_err(|_| anyhow!("cannot fetch what {folder} depends on"))?;

        let output = self.cargo(hardware, "build")?.output()?;
        let mut programs = Vec::new();
        for line in String::from_utf8_lossy(&output.stdout).lines() {
            let message: Value = serde_json::from_str(line).unwrap_or_default();
            programs.extend(message["executable"].as_str().map(PathBuf::from));
            let text = message["message"]["rendered"].as_str().unwrap_or_default();
            if let Some(overflow) = Overflow::named_in(text) {
                let name = message["target"]["name"].as_str().unwrap_or_default();
                let footprint = self.footprint(hardware, name)?;
                bail!("{}", footprint.too_large(&overflow, hardware.chip));
            }
            eprint!("{text}");
        }
        ensure!(output.status.success(), "{folder} does not build");
        match &programs[..] {
            [elf] => Ok(elf.clone()),
            [] => bail!("{folder} has no program"),
            _ => bail!("{folder} has several programs, so name one with --elf: {programs:?}"),
        }
    }

    /// Links the program `name` again for its map, which the linker writes even if it does not fit.
    pub(crate) fn footprint(&self, hardware: Firmware, name: &str) -> Result<Footprint> {
        let scratch = Scratch::new("map")?;
        let map = scratch.path().join("firmware.map");
        let mut cargo = self.cargo(hardware, "rustc")?;
        cargo.args(["--bin", name, "--"]);
        cargo.arg(format!("-Clink-arg=-Map={}", map.display()));
        let output = cargo.stderr(Stdio::piped()).output()?;
        let map = read(map).with_context(|| String::from_utf8_lossy(&output.stderr).into_owned());
        Ok(Footprint::of_map(&map?))
    }

    fn cargo(&self, hardware: Firmware, subcommand: &str) -> Result<Command> {
        let mut cargo = hardware.board.cross()?.cargo(&self.folder, subcommand);
        if env::var_os("CARGO_TARGET_DIR").is_none() {
            // The ELF file is then the one that `cargo run --release` flashes.
            cargo.env_remove("CARGO_TARGET_DIR");
        }
        if hardware.chip == Chip::Stm32f103cb && self.options.chip != Some(hardware.chip) {
            cargo.arg("--features=lcdkit-blue-pill/stm32f103cb");
        }
        let format = if io::stderr().is_terminal() {
            "--message-format=json-diagnostic-rendered-ansi"
        } else {
            "--message-format=json"
        };
        cargo.args(["--release", format]).stderr(Stdio::inherit());
        Ok(cargo)
    }
}

fn choice<T: ValueEnum>(table: &Value, key: &str) -> Result<Option<T>> {
    let value = &table[key];
    if value.is_null() {
        return Ok(None);
    }
    let known = value.as_str().and_then(|name| T::from_str(name, true).ok());
    known.map(Some).with_context(|| {
        let names = T::value_variants().iter().map(crate::board::name);
        let names: Vec<_> = names.collect();
        format!("{key} is {value}, and not one of {}", names.join(", "))
    })
}

#[cfg(test)]
mod tests {
    use serde_json::json;

    use super::*;
    use crate::board::Module;

    fn read(table: Value) -> Result<Project> {
        Project::described_by(PathBuf::new(), &table)
    }

    #[test]
    fn what_the_table_leaves_out_stays_open() {
        let project = read(json!({ "board": "nrf52", "module": "AC204A-3v3" })).unwrap();
        assert_eq!(project.board, Some(Board::Nrf52));
        assert_eq!(project.options.module, Some(Module("ac204a-3v3")));
        assert_eq!(project.options.wiring, None);
        assert_eq!(read(Value::Null).unwrap().board, None);
    }

    #[test]
    fn a_slip_is_named_with_the_choices() {
        let error = |table| read(table).unwrap_err().to_string();
        assert_eq!(
            error(json!({ "wiring": "i2c" })),
            "wiring is \"i2c\", and not one of parallel, backpack, embassy"
        );
        assert!(error(json!({ "modul": "ac204a" })).starts_with("`modul` is none of"));
    }
}
