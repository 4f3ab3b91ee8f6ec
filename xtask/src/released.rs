//! Holds the code to each release: its API is still there, and its samples and products pass unchanged.

use std::collections::BTreeSet;
use std::fs;
use std::path::Path;
use std::process::Command;

use anyhow::{Context, Result, ensure};

use crate::board::{Board, Firmware};
use crate::process::{Run, cargo_here, read, root, target_dir};
use crate::products::Product;
use crate::scratch::{Scratch, copy_checkout};

struct Release {
    commit: &'static str,
    /// What is put back as it was: the examples, the pages whose samples they run, and what those use.
    samples: &'static [&'static str],
    /// What `cargo test` is to run of those.
    tests: &'static [&'static str],
}

const RELEASES: [Release; 2] = [
    Release {
        commit: "b2fb94f",
        samples: &["examples", "docs", "README.md", "boards/demo/tests/guide"],
        tests: &["-plcdkit-examples", "-plcdkit-demo --test=guide"],
    },
    Release {
        commit: "b265073",
        samples: &["examples", "docs", "README.md", "xtask"],
        tests: &["-plcdkit-examples"],
    },
];

pub(crate) fn check() -> Result<()> {
    for release in RELEASES {
        release.check_api()?;
        let scratch = Scratch::new("released")?;
        let copy = scratch.path().join("lcdkit");
        copy_checkout(&copy)?;
        for part in release.samples {
            release.restore(part, &copy)?;
        }
        for selection in release.tests {
            let mut test = cargo_in(&copy);
            test.args(["test", "--quiet"]).args(selection.split(' '));
            test.run()?;
        }
        if release.samples.contains(&"xtask") {
            check_products(&copy, scratch.path())?;
        }
        println!("what was written for {} still holds", release.commit);
    }
    Ok(())
}

fn cargo_in(copy: &Path) -> Command {
    let mut command = cargo_here();
    command
        .current_dir(copy)
        .env("CARGO_TARGET_DIR", target_dir("released"));
    command
}

/// What the release's own `new` writes must pass its tests and run, on today's crates.
fn check_products(copy: &Path, folder: &Path) -> Result<()> {
    for board in Board::ALL {
        let (mut xtask, hardware) = (cargo_in(copy), Firmware::with_every_feature(board)?);
        xtask.arg("xtask");
        let folder = folder.join(format!("{board}/fridge"));
        let product = Product::written_by(xtask, &folder, hardware, &[])?;
        product.cargo("", &["test", "--quiet"]).run()?;
        product.check_saving("enter down enter", "", "°C  Off")?;
    }
    Ok(())
}

impl Release {
    fn check_api(&self) -> Result<()> {
        for listing in self.files("api")? {
            let now = read(root().join(&listing))?;
            let now: BTreeSet<_> = now.lines().collect();
            let then = self.show(&listing)?;
            let lost: Vec<_> = then.lines().filter(|line| !now.contains(line)).collect();
            ensure!(lost.is_empty(), "{listing} has lost\n{}", lost.join("\n"));
        }
        Ok(())
    }

    fn show(&self, file: &str) -> Result<String> {
        git(&["show", &format!("{}:{file}", self.commit)])
    }

    /// Puts the release's `part` in the place of today's. Pictures are left out.
    fn restore(&self, part: &str, copy: &Path) -> Result<()> {
        if copy.join(part).is_dir() {
            fs::remove_dir_all(copy.join(part))?;
        }
        for file in self
            .files(part)?
            .iter()
            .filter(|file| !file.ends_with(".png"))
        {
            let path = copy.join(file);
            fs::create_dir_all(path.parent().unwrap_or(copy))?;
            fs::write(path, self.show(file)?)?;
        }
        Ok(())
    }

    fn files(&self, part: &str) -> Result<Vec<String>> {
        let commit = self.commit;
        let names = git(&["ls-tree", "-r", "--name-only", commit, part])
            .with_context(|| format!("this check needs the git history back to {commit}"))?;
        ensure!(!names.is_empty(), "{commit} has no {part}");
        Ok(names.lines().map(Into::into).collect())
    }
}

fn git(arguments: &[&str]) -> Result<String> {
    Command::new("git")
        .current_dir(root())
        .args(arguments)
        .stdout_text()
}
