//! Prints one line for each public item in a file of rustdoc's JSON.

use anyhow::{Context, Result};

/// Auto traits that are unstable, so no user can rely on them, and that vary with the compiler.
const UNSTABLE: [&str; 3] = ["Freeze", "UnsafeUnpin", "StructuralPartialEq"];

fn main() -> Result<()> {
    let json = std::env::args()
        .nth(1)
        .context("usage: lcdkit-api-listing FILE.json")?;
    let api = public_api::Builder::from_rustdoc_json(&json)
        .omit_blanket_impls(true)
        .build()
        .with_context(|| {
            format!("cannot read {json}: use Rust 1.95 or 1.96, or update public-api in xtask/api")
        })?;
    for line in api.items().map(ToString::to_string) {
        if !UNSTABLE
            .iter()
            .any(|name| line.contains(&format!("core::marker::{name} for ")))
        {
            println!("{line}");
        }
    }
    Ok(())
}
