//! Finds the project's crates, so that no check can forget a new one.

use std::fs;
use std::path::Path;

use anyhow::{Context, Result};

use crate::board::Board;
use crate::process::{read, root};

/// A folder with a package in it.
#[derive(Debug)]
pub(crate) struct Crate {
    /// From the top of the checkout, with forward slashes.
    pub(crate) directory: String,
    manifest: String,
}

impl Crate {
    pub(crate) fn all() -> Result<Vec<Self>> {
        let mut found = Vec::new();
        search("", &mut found)?;
        found.sort_by(|a, b| a.directory.cmp(&b.directory));
        Ok(found)
    }

    pub(crate) fn publishable() -> Result<Vec<Self>> {
        let mut all = Self::all()?;
        all.retain(|found| !found.has_line("publish = false"));
        Ok(all)
    }

    pub(crate) fn name(&self) -> Result<&str> {
        setting(&self.manifest, "name").with_context(|| format!("{} has no name", self.directory))
    }

    /// Its own minimum Rust version, unless it takes the root workspace's.
    pub(crate) fn rust_version(&self) -> Option<&str> {
        setting(&self.manifest, "rust-version")
    }

    pub(crate) fn in_root_workspace(&self) -> bool {
        !self.has_line("[workspace]")
    }

    pub(crate) fn board(&self) -> Option<Board> {
        Board::ALL
            .into_iter()
            .find(|board| board.directory() == self.directory)
    }

    fn has_line(&self, wanted: &str) -> bool {
        self.manifest.lines().any(|line| line.trim() == wanted)
    }
}

/// The first `key = "value"` in a manifest.
pub(crate) fn setting<'a>(manifest: &'a str, key: &str) -> Option<&'a str> {
    let value = |line: &'a str| {
        line.strip_prefix(key)?
            .strip_prefix(" = \"")?
            .split('"')
            .next()
    };
    manifest.lines().find_map(value)
}

fn search(parent: &str, found: &mut Vec<Crate>) -> Result<()> {
    for entry in fs::read_dir(root().join(parent))? {
        let entry = entry?;
        let name = entry.file_name().to_string_lossy().into_owned();
        if name.starts_with('.') || is_build_output(&entry.path()) || !entry.file_type()?.is_dir() {
            continue;
        }
        let directory = format!("{parent}{name}");
        search(&format!("{directory}/"), found)?;
        let manifest = entry.path().join("Cargo.toml");
        if manifest.exists() {
            found.push(Crate {
                directory,
                manifest: read(manifest)?,
            });
        }
    }
    Ok(())
}

fn is_build_output(directory: &Path) -> bool {
    directory.ends_with("target") || directory.join("CACHEDIR.TAG").exists()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_boards_are_published_and_the_tools_are_not() {
        let crates = Crate::publishable().unwrap();
        assert_eq!(
            crates.iter().filter_map(Crate::board).collect::<Vec<_>>(),
            Board::ALL
        );
        assert!(
            crates
                .iter()
                .any(|found| found.name().unwrap() == "lcdkit-bus")
        );
        // The emulator links Unicorn, which is under the GPL.
        assert!(
            crates
                .iter()
                .all(|found| !found.directory.starts_with("xtask"))
        );
    }
}
