//! Proves at link time that the libraries cannot panic.

use std::collections::BTreeSet;
use std::fs;

use anyhow::{Context, Result, ensure};

use crate::cross::{CORTEX_M3, Cross};
use crate::process::{Run, read, root};

/// Only the program's panic handler calls this, and nothing defines it.
const SYMBOL: &str = "panic_path_is_linked";
pub(crate) const DIRECTORY: &str = "xtask/no-panic";

pub(crate) fn run() -> Result<()> {
    names_every_function()?;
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

/// A function that the program never names is not proved, so each in `api/` has to appear in it.
/// This goes by name alone, and leaves the methods of traits to the program's author.
fn names_every_function() -> Result<()> {
    let mut source = String::new();
    for file in fs::read_dir(root().join(DIRECTORY).join("src"))? {
        source += &read(file?.path())?;
    }
    let named: BTreeSet<_> = source
        .split(|c: char| !c.is_alphanumeric() && c != '_')
        .collect();
    for library in ["bus", "controller", "text-ui"] {
        let listing = read(root().join(format!("api/lcdkit-{library}.txt")))?;
        let mut missing = functions(&listing);
        missing.retain(|name| !named.contains(name));
        ensure!(
            missing.is_empty(),
            "{DIRECTORY} does not use {missing:?} of lcdkit-{library}"
        );
    }
    Ok(())
}

/// The blocking functions of a listing that belong to no trait.
fn functions(listing: &str) -> BTreeSet<&str> {
    let mut is_in_trait = false;
    let mut found = BTreeSet::new();
    for line in listing.lines() {
        if !line.starts_with("pub fn ") && !line.starts_with("pub const fn ") {
            let is_member = ["pub type ", "pub const ", "pub async "]
                .iter()
                .any(|start| line.starts_with(start));
            let opens_trait = line.starts_with("pub trait ")
                || (line.starts_with("impl") && line.contains(" for "));
            is_in_trait = opens_trait || (is_in_trait && is_member);
        } else if !is_in_trait {
            found.insert(function_name(line));
        }
    }
    found
}

/// The last segment of a signature's path. Generics may hold paths of their own.
fn function_name(signature: &str) -> &str {
    let (mut depth, mut start) = (0, 0);
    for (at, c) in signature.char_indices().take_while(|(_, c)| *c != '(') {
        match c {
            '<' => depth += 1,
            '>' => depth -= 1,
            ':' if depth == 0 => start = at + 1,
            _ => {}
        }
    }
    let rest = &signature[start..];
    &rest[..rest.find(['<', '(']).unwrap_or(rest.len())]
}

#[cfg(test)]
mod tests {
    #[test]
    fn functions_are_found_by_name_and_trait_methods_are_not() {
        let listing = "impl<B: a::Bus> a::Lcd<B>\n\
            pub fn a::Lcd<B>::draw<T: core::Copy>(&mut self) -> a::Done\n\
            pub const fn a::Lcd<B>::rows(&self) -> u8\n\
            pub async fn a::Lcd<B>::wait(&self)\n\
            impl core::Add for a::Nanos\n\
            pub type a::Nanos::Output = a::Nanos\n\
            pub fn a::Nanos::add(self, Self) -> Self";
        assert!(super::functions(listing).into_iter().eq(["draw", "rows"]));
    }
}
