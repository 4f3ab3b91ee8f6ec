//! The `lcdkit` program.

use std::process::Command;

use crate::process::{cargo_here, root};

/// Builds and runs `lcdkit` in the caller's working directory.
pub(crate) fn lcdkit() -> Command {
    let mut command = cargo_here();
    command
        .args(["run", "--quiet", "--manifest-path"])
        .arg(root().join("Cargo.toml"))
        .args(["--package", "lcdkit-desktop", "--bin", "lcdkit", "--"]);
    command
}
