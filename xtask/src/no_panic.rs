//! Proves at link time that the libraries cannot panic.

use anyhow::{Context, Result, ensure};

use crate::cross::{CORTEX_M3, Cross};
use crate::process::Run;

/// Only the program's panic handler calls this, and nothing defines it.
const SYMBOL: &str = "panic_path_is_linked";
pub(crate) const DIRECTORY: &str = "xtask/no-panic";

pub(crate) fn run() -> Result<()> {
    let cross = Cross::find(CORTEX_M3)?;
    let build = || {
        let mut command = cross.cargo(DIRECTORY, "build");
        command.arg("--release");
        command
    };
    build()
        .run()
        .context("the program that may link no panic path does not build")?;

    // A proof that would also pass with a panic in the program proves nothing.
    let canary = build().args(["--features", "canary"]).output()?;
    let message = String::from_utf8_lossy(&canary.stderr);
    ensure!(
        !canary.status.success(),
        "the canary's deliberate panic went unnoticed"
    );
    ensure!(
        message
            .lines()
            .any(|line| line.contains("undefined symbol") && line.contains(SYMBOL)),
        "the canary failed, but not for want of `{SYMBOL}`:\n{message}"
    );
    println!("no panic path is linked, and a deliberate one is caught");
    Ok(())
}
