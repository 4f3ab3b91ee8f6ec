//! The template, on each board and on none.

use std::fs;
use std::path::Path;

use anyhow::{Context, Result, ensure};

use super::product::{Product, host_cargo, require_output, xtask};
use crate::board::{Board, Firmware};
use crate::cross::{CORTEX_M0, Cross};
use crate::process::{DENY_WARNINGS, Run, read};
use crate::scratch::Scratch;

const NEW_LABEL: &str = "Kälte";

pub(super) fn check_all(scratch: &Scratch) -> Result<()> {
    for (number, hardware) in Board::ALL.into_iter().flat_map(Firmware::all).enumerate() {
        let folder = scratch.path().join(format!("{number}/fridge"));
        check(&Product::new(&folder, hardware, &["--module=agm1602w"])?)?;
    }

    let hardware = Firmware::new(Board::BluePill, Default::default())?;
    let git = format!("--git={}", scratch.snapshot()?);
    // A name that sorts after lcdkit's, which rustfmt must not mind.
    let folder = scratch.path().join("Wine Cooler");
    let product = Product::new(&folder, hardware, &["--module=agm1602w", "--rom=a02", &git])?;
    check(&product)?;
    check_refusals(&product)?;
    check_without_a_board(&scratch.path().join("panel"))
}

fn check(product: &Product) -> Result<()> {
    for part in ["", "firmware"] {
        product.cargo(part, &["fmt", "--check"]).run()?;
    }
    product.cargo("", &["test", "--quiet"]).run()?;
    let mut clippy = product.cargo("", &["clippy", "--quiet", "--all-targets"]);
    clippy.args(DENY_WARNINGS).run()?;

    product.edit("src/lib.rs", "\"Target\"", &format!("\"{NEW_LABEL}\""))?;
    let top_row = format!("|>{NEW_LABEL}      4°C |");
    let on_desk = product.cargo("", &["run", "--quiet", "--"]);
    for mut command in [on_desk, product.xtask("emulate")] {
        require_output(command.args(["--keys", "enter"]), 0, &[&top_row])?;
    }

    let elf = product.xtask("build").stdout_text()?;
    ensure!(elf.trim().ends_with("-firmware"), "{elf} is no product's");
    let mut flash = product.xtask("flash");
    let part = product.hardware.chip.part();
    require_output(flash.arg("--dry-run"), 0, &[elf.trim(), part])?;
    product.check_saving("enter down enter", "", "°C  Off")?;

    let (cross, firmware) = (
        product.hardware.board.cross()?,
        product.folder.join("firmware"),
    );
    let mut plain = cross.plain_cargo(&firmware);
    plain.args(["build", "--release"]).run()?;
    let mut clippy = cross.cargo(firmware, "clippy");
    clippy.args(["--quiet", "--release", "--all-targets"]);
    clippy.args(DENY_WARNINGS).run()
}

/// Real files of the kinds that `flash` and `emulate` must refuse.
fn check_refusals(product: &Product) -> Result<()> {
    let elf = product.xtask("build").stdout_text()?;
    for other in ["nrf52", "esp32-c3"] {
        let mut flash = xtask();
        flash.args(["flash", other, "--dry-run", "--elf", elf.trim()]);
        require_output(&mut flash, 2, &["another chip"])?;
    }
    product.edit("firmware/build.rs", "cargo::rustc-link-arg=-T", "")?;
    require_output(&mut product.xtask("emulate"), 2, &["no code in it"])
}

/// Its tests pass, and the code on its page builds for a chip that none of the boards has.
fn check_without_a_board(folder: &Path) -> Result<()> {
    const HEAD: &str = "[package]\nname = \"firmware\"\nedition = \"2024\"\n[workspace]\n";
    xtask().arg("new").arg(folder).run()?;
    host_cargo(folder, &["test", "--quiet"]).run()?;

    let page = read(folder.join("PORTING.md"))?;
    let block = |language: &str| {
        let rest = page.split_once(&format!("```{language}\n"));
        let block = rest.and_then(|(_, rest)| rest.split("```").next());
        block.with_context(|| format!("PORTING.md has no {language}"))
    };
    let firmware = folder.join("firmware");
    fs::create_dir_all(firmware.join("src"))?;
    fs::write(firmware.join("Cargo.toml"), [HEAD, block("toml")?].concat())?;
    fs::write(firmware.join("src/lib.rs"), block("rust")?)?;
    fs::copy(folder.join("Cargo.lock"), firmware.join("Cargo.lock"))?;
    let mut clippy = Cross::find(CORTEX_M0)?.cargo(firmware, "clippy");
    clippy.arg("--quiet").args(DENY_WARNINGS).run()
}
