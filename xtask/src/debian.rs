//! Debian's Rust, which serves where rustup has no target.

use std::path::{Path, PathBuf};
use std::process::Command;
use std::{env, iter};

pub(crate) const PACKAGES: &str = "rustc-web cargo-web rust-web-src rust-web-clippy lld-22";
/// Where those packages are, if not in /usr.
const PREFIX_VARIABLE: &str = "LCDKIT_DEBIAN_PREFIX";

/// The packages, installed or unpacked under this prefix.
#[derive(Clone, Debug)]
pub(crate) struct Debian(pub(crate) PathBuf);

impl Debian {
    pub(crate) fn installed() -> Option<Self> {
        let debian = Self(env::var_os(PREFIX_VARIABLE).unwrap_or("/usr".into()).into());
        let programs = ["cargo", "rustc", "cargo-clippy"].map(|name| debian.program(name));
        let mut parts = programs
            .into_iter()
            .chain([debian.linker(), debian.library()]);
        parts.all(|path| path.exists()).then_some(debian)
    }

    pub(crate) fn program(&self, name: &str) -> PathBuf {
        self.0.join("bin").join(name)
    }

    pub(crate) fn linker(&self) -> PathBuf {
        self.program("ld.lld-22")
    }

    pub(crate) fn rustlib(&self) -> PathBuf {
        self.0.join("lib/rustlib")
    }

    /// The source of `core` and its kin.
    pub(crate) fn library(&self) -> PathBuf {
        self.rustlib().join("src/rust/library")
    }

    pub(crate) fn command(&self, name: &str) -> Command {
        // An unpacked toolchain brings shared libraries that the system does not know of.
        let libraries = format!(
            "{0}/lib:{0}/lib/{1}-linux-gnu:{0}/../lib/{1}-linux-gnu",
            self.0.display(),
            env::consts::ARCH
        );
        let mut command = Command::new(self.program(name));
        command.env("LD_LIBRARY_PATH", libraries);
        command
    }

    /// Its cargo, kept away from rustup's compiler and subcommands.
    pub(crate) fn cargo(&self) -> Command {
        // Cargo looks for `cargo-clippy` in its own home first, unless that is on the path.
        let home = env::var_os("CARGO_HOME").map(PathBuf::from);
        let home = home.or_else(|| Some(Path::new(&env::var_os("HOME")?).join(".cargo")));
        let inherited = env::var_os("PATH").unwrap_or_default();
        let path = iter::once(self.0.join("bin"))
            .chain(env::split_paths(&inherited))
            .chain(home.map(|home| home.join("bin")));

        let mut command = self.command("cargo");
        command
            .env("PATH", env::join_paths(path).unwrap_or(inherited.clone()))
            .env("CARGO", self.program("cargo"))
            .env("RUSTC", self.program("rustc"))
            .env("RUSTDOC", self.program("rustdoc"));
        command
    }
}
