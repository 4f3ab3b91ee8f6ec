//! A product is translated without touching its Rust.

use std::fs;
use std::path::Path;
use std::process::Command;

use anyhow::{Result, ensure};

use super::product::{Product, require_output, xtask};
use crate::board::{Board, Firmware};
use crate::process::{Run, read, root};
use crate::translate::DEMO;

const GERMAN: &str = "lang/de.po";

pub(super) fn check_all(folder: &Path) -> Result<()> {
    xtask()
        .args(["translate", "--check", "--project"])
        .arg(root().join(DEMO))
        .run()?;
    for board in Board::ALL {
        let hardware = Firmware::new(board, Default::default())?;
        let product = Product::new(&folder.join(format!("{board}/fridge")), hardware, &[])?;
        product.translate(&["--add", "de"]).run()?;
        product.fill_in(GERMAN, &[("Target", "Kühlen auf")])?;
        require_german(&product)?;
        product.check_saving("enter cw cw enter cw enter", "enter", "|>Kühlen auf")?;
        if board == Board::BluePill {
            check_gettext(&product)?;
            check_another_language(&product)?;
        }
    }
    Ok(())
}

impl Product {
    pub(crate) fn translate(&self, options: &[&str]) -> Command {
        let mut command = self.xtask("translate");
        command.args(options);
        command
    }

    /// Each pair is a text and its translation, as a catalogue spells them.
    pub(crate) fn fill_in(&self, file: &str, pairs: &[(&str, &str)]) -> Result<()> {
        pairs.iter().try_for_each(|(text, translation)| {
            let entry = |translation| format!("msgid \"{text}\"\nmsgstr \"{translation}\"");
            self.edit(file, &entry(""), &entry(translation))
        })
    }
}

fn require_german(product: &Product) -> Result<()> {
    let mut run = product.cargo(
        "",
        &[
            "run",
            "--quiet",
            "--",
            "--language",
            "de",
            "--keys",
            "enter",
        ],
    );
    require_output(&mut run, 0, &["|>Kühlen auf", "| Running"])
}

/// gettext accepts the catalogue, and what its tools make of that needs no update.
fn check_gettext(product: &Product) -> Result<()> {
    let path = product.folder.join(GERMAN);
    let gettext = |line: &str| {
        let mut words = line.split(' ');
        let mut command = Command::new(words.next().unwrap_or_default());
        command.current_dir(&product.folder).args(words).run()
    };
    gettext("msgfmt --check --output-file=de.mo lang/de.po")?;
    for line in [
        "msgmerge --quiet --output-file=lang/de.po lang/de.po lang/de.po",
        "msgcat --width=20 --sort-output --to-code=ISO-8859-1 --output-file=lang/de.po lang/de.po",
    ] {
        gettext(line)?;
        let before = fs::read(&path)?;
        product.translate(&[]).run()?;
        ensure!(
            fs::read(&path)? == before,
            "the catalogue was rewritten after `{line}`"
        );
        require_german(product)?;
    }
    Ok(())
}

/// It comes before German in every text, which is still the language on the board.
fn check_another_language(product: &Product) -> Result<()> {
    const CZECH: &str = "lang/cs.po";
    product.translate(&["--add", "cs"]).run()?;
    product.check_saving("", "enter", "|>Kühlen auf")?;

    product.fill_in(CZECH, &[("Target", "Cíl"), ("Running", r#"Běží \"{x}\\"#)])?;
    let mut run = product.cargo(
        "",
        &["run", "--quiet", "--", "--language=cs", "--keys=enter"],
    );
    require_output(&mut run, 0, &["|>Cíl", r#"| Běží "{x}\"#])?;
    product.cargo("", &["test", "--quiet"]).run()?;

    product.fill_in(
        CZECH,
        &[
            ("Leave", "Opustit tuto nabídku"),
            ("Set", "Nastaveno na"),
            ("Now", "字"),
        ],
    )?;
    let text = read(product.folder.join(CZECH))?;
    let line = text
        .lines()
        .position(|line| line.contains("Opustit"))
        .unwrap_or(0)
        + 1;
    let findings = [
        &format!(
            r#"lang/cs.po:{line}: "Opustit tuto nabídku", for "Leave", is too wide in Settings > Opustit tuto nabídku: it takes 20 cells, and has 16"#
        ),
        r#"for "Set", is too wide in the home page (Cold and off)"#,
        r#"for "Now", cannot be shown"#,
        r#""Language" is missing"#,
    ];
    require_output(&mut product.translate(&["--check"]), 1, &findings)?;
    require_output(
        &mut product.cargo("", &["test", "--quiet"]),
        101,
        &["Cs: Settings / Opustit"],
    )?;

    product.edit(CZECH, "\"Cíl\"", "\"Cíl")?;
    require_output(
        &mut product.translate(&[]),
        2,
        &["lang/cs.po:", "closing quote"],
    )?;
    require_output(
        &mut product.cargo("", &["check"]),
        101,
        &["lang/cs.po:", "closing quote"],
    )
}
