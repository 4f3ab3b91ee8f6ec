//! Where things are, and how other programs are run.

use std::path::{Path, PathBuf};
use std::process::{Command, ExitStatus, Stdio};
use std::{env, fmt, fs};

use anyhow::{Context, Result};

pub(crate) const DENY_WARNINGS: [&str; 3] = ["--", "-D", "warnings"];

/// The top of the checkout.
pub(crate) fn root() -> &'static Path {
    Path::new(env!("CARGO_MANIFEST_DIR"))
        .parent()
        .expect("xtask lies below the root")
}

/// A folder below the root's target directory. The crates outside the root workspace build
/// there too, so that they share their dependencies and `cargo clean` finds them.
pub(crate) fn target_dir(name: &str) -> PathBuf {
    env::var_os("CARGO_TARGET_DIR")
        .and_then(|directory| std::path::absolute(directory).ok())
        .unwrap_or_else(|| root().join("target"))
        .join(name)
}

/// Reads a text file, and names it if that fails.
pub(crate) fn read(path: impl AsRef<Path>) -> Result<String> {
    let path = path.as_ref();
    fs::read_to_string(path).with_context(|| format!("cannot read {}", path.display()))
}

/// The cargo that started xtask, in the caller's working directory.
pub(crate) fn cargo_here() -> Command {
    Command::new(env::var_os("CARGO").unwrap_or_else(|| "cargo".into()))
}

/// The cargo that started xtask, at the top of the checkout.
pub(crate) fn cargo() -> Command {
    let mut command = cargo_here();
    command.current_dir(root());
    command
}

/// A cargo subcommand on the host-side crate `xtask/NAME`, in the caller's working directory.
pub(crate) fn tool_cargo(name: &str, subcommand: &str) -> Command {
    let mut command = cargo_here();
    command
        .args([subcommand, "--manifest-path"])
        .arg(root().join("xtask").join(name).join("Cargo.toml"))
        .env("CARGO_TARGET_DIR", target_dir("tools"));
    command
}

/// Builds and runs the program in `xtask/NAME`.
pub(crate) fn tool(name: &str, cargo_options: &[&str]) -> Command {
    let mut command = tool_cargo(name, "run");
    command.args(cargo_options).arg("--");
    command
}

/// Builds and runs `lcdkit` in the caller's working directory.
pub(crate) fn lcdkit() -> Command {
    let mut command = cargo_here();
    command
        .args(["run", "--quiet", "--manifest-path"])
        .arg(root().join("Cargo.toml"))
        .args(["--package", "lcdkit-desktop", "--bin", "lcdkit", "--"]);
    command
}

/// A program ran and reported failure. xtask exits with the same status.
#[derive(Debug)]
pub(crate) struct Failed {
    command: String,
    status: ExitStatus,
}

impl Failed {
    pub(crate) fn status(&self) -> u8 {
        let code = self.status.code().and_then(|code| code.try_into().ok());
        code.unwrap_or(u8::MAX)
    }
}

impl fmt::Display for Failed {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "`{}` ended with {}", self.command, self.status)
    }
}

impl std::error::Error for Failed {}

/// Runs a [`Command`] and turns its failure into an error that names it.
pub(crate) trait Run {
    /// The command as one would type it.
    fn line(&self) -> String;
    /// Runs it on xtask's own output streams.
    fn run(&mut self) -> Result<()>;
    /// Runs it and returns its standard output, which is shown only if it fails.
    fn stdout_text(&mut self) -> Result<String>;
    /// Lets it take xtask's place, so that signals and the exit status are its own.
    fn hand_over(&mut self) -> Result<()>;
}

impl Run for Command {
    fn line(&self) -> String {
        let program = Path::new(self.get_program());
        let words = program.file_name().into_iter().chain(self.get_args());
        let quoted = words.map(|word| match word.to_string_lossy() {
            word if word.is_empty() || word.contains(' ') => format!("'{word}'"),
            word => word.into_owned(),
        });
        quoted.collect::<Vec<_>>().join(" ")
    }

    fn run(&mut self) -> Result<()> {
        let status = self.status().with_context(|| cannot_start(self))?;
        require_success(self, status)
    }

    fn stdout_text(&mut self) -> Result<String> {
        let output = self.stderr(Stdio::inherit()).output();
        let output = output.with_context(|| cannot_start(self))?;
        let text = String::from_utf8_lossy(&output.stdout).into_owned();
        require_success(self, output.status).inspect_err(|_| print!("{text}"))?;
        Ok(text)
    }

    #[cfg(unix)]
    fn hand_over(&mut self) -> Result<()> {
        Err(std::os::unix::process::CommandExt::exec(self)).with_context(|| cannot_start(self))
    }

    #[cfg(not(unix))]
    fn hand_over(&mut self) -> Result<()> {
        let status = self.status().with_context(|| cannot_start(self))?;
        std::process::exit(status.code().unwrap_or(1))
    }
}

fn cannot_start(command: &Command) -> String {
    format!("cannot start {}", command.get_program().to_string_lossy())
}

/// An error unless `command` ended well.
fn require_success(command: &Command, status: ExitStatus) -> Result<()> {
    if status.success() {
        return Ok(());
    }
    let command = command.line();
    Err(Failed { command, status }.into())
}
