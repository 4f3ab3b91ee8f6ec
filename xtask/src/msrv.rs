//! Builds the published crates with the oldest Rust that they claim to support.

use std::fs;
use std::path::PathBuf;
use std::process::{Command, Stdio};

use anyhow::{Context, Result, ensure};

use crate::board::Board;
use crate::crates::{Crate, setting};
use crate::cross::{Cross, has_prebuilt_core};
use crate::debian::Debian;
use crate::download;
use crate::process::{Run, read, root, target_dir};

pub(crate) fn check() -> Result<()> {
    let version = &oldest_version()?;
    let old = OldRust::find(version)?;

    let mut command = old.cargo();
    command
        .current_dir(root())
        .args(["check", "--locked", "--all-features"]);
    for library in Crate::publishable()?
        .iter()
        .filter(|found| found.in_root_workspace())
    {
        command.args(["--package", library.name()?]);
    }
    command.run()?;
    println!("the root workspace's crates build with Rust {version}");

    for found in Crate::publishable()? {
        let Some(board) = found.board() else { continue };
        if found.rust_version() == Some(version.as_str()) {
            let mut command = old.cargo_for(board)?;
            command.args(["--locked", "--features", "demo"]).run()?;
            println!("{board} builds with Rust {version}");
        } else {
            println!("not checked: {board}, whose HAL needs a newer Rust");
        }
    }
    Ok(())
}

/// `cargo xtask old-rust`, which is the user's request for the download.
pub(crate) fn fetch() -> Result<()> {
    let version = &oldest_version()?;
    if OldRust::installed(version).is_none() {
        unpack_debian(version).with_context(|| install_by_rustup(version))?;
    }
    println!("Rust {version} is there");
    Ok(())
}

fn oldest_version() -> Result<String> {
    let manifest = read(root().join("Cargo.toml"))?;
    let version = setting(&manifest, "rust-version").context("the root has no rust-version")?;
    Ok(version.into())
}

fn install_by_rustup(version: &str) -> String {
    format!(
        "no Rust {version}, which `rustup toolchain install {version} --profile minimal` would \
         install, and none from Debian"
    )
}

enum OldRust {
    Rustup(String),
    Debian(Debian),
}

impl OldRust {
    fn installed(version: &str) -> Option<Self> {
        let listed = Command::new("rustup")
            .args(["toolchain", "list"])
            .stdout_text();
        let listed = listed.unwrap_or_default();
        let mut toolchains = listed.lines().filter_map(|line| line.split(' ').next());
        if let Some(toolchain) = toolchains.find(|name| name.starts_with(version)) {
            return Some(Self::Rustup(toolchain.into()));
        }
        let folder = debian_folder(version);
        let is_whole = folder.join(UNPACKED).exists();
        is_whole.then(|| Self::Debian(Debian(folder.join("usr"))))
    }

    fn find(version: &str) -> Result<Self> {
        let old = match Self::installed(version) {
            Some(old) => old,
            None => download::ask("cargo xtask old-rust")
                .and_then(|()| unpack_debian(version))
                .map(Self::Debian)
                .with_context(|| install_by_rustup(version))?,
        };
        let reported = old.cargo().args(["--version"]).stdout_text()?;
        ensure!(
            reported.starts_with(&format!("cargo {version}.")),
            "wanted {version}, got {reported}"
        );
        Ok(old)
    }

    fn cargo(&self) -> Command {
        let mut command = match self {
            Self::Rustup(toolchain) => {
                let mut command = Command::new("rustup");
                command
                    .args(["run", toolchain, "cargo"])
                    .env_remove("RUSTC");
                command
            }
            Self::Debian(debian) => debian.cargo(),
        };
        command.env("CARGO_TARGET_DIR", target_dir("msrv").join("build"));
        command
    }

    /// `cargo check` of a board's crate, for its own target.
    fn cargo_for(&self, board: Board) -> Result<Command> {
        let mut command = match self {
            Self::Rustup(toolchain) => {
                let (mut rustc, target) = (Command::new("rustup"), board.target());
                rustc.args(["run", toolchain, "rustc"]);
                if !has_prebuilt_core(rustc, target) {
                    download::ask_and_run(download::rustup_target(target, Some(toolchain)))
                        .with_context(|| format!("Rust {toolchain} lacks {target}"))?;
                }
                let mut command = self.cargo();
                command
                    .current_dir(root().join(board.directory()))
                    .arg("check");
                command
            }
            Self::Debian(debian) => {
                Cross::debian(debian.clone(), board.target())?.cargo(board.directory(), "check")
            }
        };
        command.env("CARGO_TARGET_DIR", target_dir("msrv").join("firmware"));
        Ok(command)
    }
}

fn debian_folder(version: &str) -> PathBuf {
    target_dir("msrv").join(version)
}

/// An empty file that is written last.
const UNPACKED: &str = "unpacked";

/// Unpacks Debian's build of `version` beside the installed one, which it would otherwise replace.
fn unpack_debian(version: &str) -> Result<Debian> {
    let folder = debian_folder(version);
    let offers = Command::new("apt-cache")
        .args(["madison", "rustc-web"])
        .stderr(Stdio::null())
        .stdout_text()?;
    let mut releases = offers
        .lines()
        .filter_map(|line| Some(line.split('|').nth(1)?.trim()));
    let release = releases
        .find(|release| release.starts_with(version))
        .context("apt does not offer it")?;
    let standard_library = format!("libstd-rust-web-{version}");
    let rust = [
        "rustc-web",
        "cargo-web",
        "libstd-rust-web-dev",
        "rust-web-src",
        &standard_library,
    ];

    fs::create_dir_all(&folder)?;
    let mut download = Command::new("apt-get");
    download.current_dir(&folder).args(["download", "--quiet"]);
    download
        .args(rust.map(|package| format!("{package}={release}")))
        .args(SHARED_LIBRARIES)
        .run()?;
    for entry in fs::read_dir(&folder)? {
        let path = entry?.path();
        if path.extension().is_some_and(|extension| extension == "deb") {
            Command::new("dpkg")
                .arg("--extract")
                .arg(&path)
                .arg(&folder)
                .run()?;
            fs::remove_file(path)?;
        }
    }
    fs::write(folder.join(UNPACKED), "")?;
    Ok(Debian(folder.join("usr")))
}

/// What those packages link with, beyond what the current ones do.
const SHARED_LIBRARIES: [&str; 3] = ["libllvm19", "libhttp-parser2.9", "libpcre3"];
