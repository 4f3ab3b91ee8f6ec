//! Compares each published library's public API with its listing in `api/`.

use std::collections::BTreeSet;
use std::fs;
use std::path::PathBuf;

use anyhow::{Result, ensure};

use crate::board::Firmware;
use crate::crates::Crate;
use crate::process::{Run, cargo, root, target_dir, tool};

const JSON: [&str; 4] = ["-Z", "unstable-options", "--output-format", "json"];

/// Rustdoc names a type by its private module where it has no other path. Those that have moved keep the
/// name that they were released under, so that the listings only grow.
const MOVED: [(&str, &str); 4] = [
    ("menu::check::misfit::Misfit", "menu::fit::Misfit"),
    (
        "menu::declaration::repetition::Repetition",
        "menu::extension::Repetition",
    ),
    (
        "menu::declaration::repetition::Tagged",
        "menu::kinds::repeated::Tagged",
    ),
    (
        "menu::options::saved::Backing",
        "menu::kinds::saved::Backing",
    ),
];

pub(crate) fn run(bless: bool) -> Result<()> {
    let folder = root().join("api");
    fs::create_dir_all(&folder)?;
    let mut changed = Vec::new();
    for library in Crate::publishable()? {
        let name = library.name()?;
        let actual = tool("api", &["--quiet"])
            .arg(rustdoc_json(&library)?)
            .stdout_text()?;
        let actual = MOVED
            .iter()
            .fold(actual, |text, (now, released)| text.replace(now, released));
        let path = folder.join(format!("{name}.txt"));
        let listed = fs::read_to_string(&path).unwrap_or_default();
        let difference = difference(&listed, &actual);
        println!(
            "{name}: {} items, {} differ",
            actual.lines().count(),
            difference.len()
        );
        if bless {
            fs::write(&path, actual)?;
        } else if !difference.is_empty() {
            println!("{}", difference.join("\n"));
            changed.push(name.to_owned());
        }
    }
    ensure!(
        changed.is_empty(),
        "the public API of {} differs from api/. A line with `-` breaks users; if the change is \
         meant, run `cargo xtask api --bless`",
        changed.join(", ")
    );
    Ok(())
}

fn rustdoc_json(library: &Crate) -> Result<PathBuf> {
    let name = library.name()?;
    let file = format!("doc/{}.json", name.replace('-', "_"));
    let (mut command, path) = if let Some(board) = library.board() {
        let firmware = Firmware::with_every_feature(board)?;
        (firmware.cargo("rustdoc")?, board.cross()?.output(&file))
    } else {
        // Apart from the usual target directory, where RUSTC_BOOTSTRAP would cause rebuilds.
        let mut command = cargo();
        command.args(["rustdoc", "--all-features", "--package", name]);
        command.env("CARGO_TARGET_DIR", target_dir("api"));
        (command, target_dir("api").join(file))
    };
    command
        .args(["--quiet", "--lib"])
        .args(JSON)
        .env("RUSTC_BOOTSTRAP", "1")
        .run()?;
    Ok(path)
}

/// The lines that went, then the lines that came.
fn difference(listed: &str, actual: &str) -> Vec<String> {
    let [listed, actual] = [listed, actual].map(|text| text.lines().collect::<BTreeSet<_>>());
    let removed = listed.difference(&actual).map(|line| format!("- {line}"));
    removed
        .chain(actual.difference(&listed).map(|line| format!("+ {line}")))
        .collect()
}

#[cfg(test)]
mod tests {
    use super::difference;

    #[test]
    fn a_changed_item_goes_and_comes() {
        assert_eq!(
            difference("fn a()\nfn b()\n", "fn a()\nfn b(u8)\n"),
            ["- fn b()", "+ fn b(u8)"]
        );
    }

    #[test]
    fn order_and_line_endings_do_not_count() {
        assert!(difference("fn a()\r\nfn b()\r\n", "fn b()\nfn a()\n").is_empty());
    }
}
