//! `cargo xtask new`: writes a product that stands on its own.

mod name;
mod origin;
mod template;

use std::fs::{self, File};
use std::io::{ErrorKind, Write};
use std::path::{Component, Path, PathBuf};

use anyhow::{Context, Result, bail, ensure};
use clap::Args;

use self::name::CrateName;
use self::origin::Origin;
pub(crate) use self::template::DIRECTORY as TEMPLATE;
use self::template::Product;
use crate::board::{Board, Firmware, Options, Wiring};
use crate::paths;

#[derive(Debug, Args)]
pub(crate) struct New {
    /// A folder that is empty or not yet there. Its name becomes the crate's
    #[arg(value_name = "DIR")]
    directory: PathBuf,
    /// The board that the firmware is for. Without one, a page tells how to write it for any HAL
    #[arg(long)]
    board: Option<Board>,
    #[command(flatten)]
    options: Options,
    /// Depend on lcdkit at this git URL, and not on this checkout
    #[arg(long, value_name = "URL")]
    git: Option<String>,
}

impl New {
    pub(crate) fn run(self) -> Result<()> {
        let shown = self.directory.display();
        let folder = resolve(&self.directory).with_context(|| format!("cannot use {shown}"))?;
        require_empty(&folder).with_context(|| format!("nothing was written to {shown}"))?;
        let product = Product {
            name: CrateName::of(&folder)?,
            hardware: self.hardware()?,
            options: self.options,
            origin: self
                .git
                .as_deref()
                .map_or(Ok(Origin::Checkout), Origin::git)?,
            folder,
        };
        for (path, content) in product.files()? {
            let path = product.folder.join(path);
            write_new(&path, &content)
                .with_context(|| format!("cannot write {}", path.display()))?;
        }
        let (kind, last_step) = match product.hardware {
            Some(hardware) => (
                hardware.to_string(),
                "cd firmware && cargo run --release    flashes it",
            ),
            None => (
                "no board".into(),
                "PORTING.md                            puts it on your HAL",
            ),
        };
        println!(
            "Wrote {} ({kind}) to {shown}. In that folder:\n  \
             cargo run                             shows it in the terminal\n  \
             cargo test                            tests it\n  \
             {last_step}",
            product.name
        );
        Ok(())
    }

    fn hardware(&self) -> Result<Option<Firmware>> {
        let Options { chip, wiring, .. } = self.options;
        ensure!(
            self.board.is_some() || (chip.is_none() && wiring != Some(Wiring::Embassy)),
            "--chip and --wiring embassy need a --board"
        );
        let on_board = |board| Firmware::new(board, self.options);
        self.board.map(on_board).transpose()
    }
}

/// The absolute path, free of links, of a folder that need not be there yet.
fn resolve(directory: &Path) -> Result<PathBuf> {
    let mut resolved = PathBuf::new();
    for part in std::path::absolute(directory)?.components() {
        match part {
            Component::ParentDir => drop(resolved.pop()),
            _ => resolved.push(part),
        }
        // A drive alone, without its root, stands for the folder that is current there.
        if resolved.has_root() {
            resolved = paths::canonical(&resolved).unwrap_or(resolved);
        }
    }
    Ok(resolved)
}

fn require_empty(folder: &Path) -> Result<()> {
    match fs::read_dir(folder) {
        Ok(mut entries) => ensure!(entries.next().is_none(), "it is not empty"),
        Err(error) if error.kind() == ErrorKind::NotFound => {}
        Err(_) if folder.is_file() => bail!("it is a file, not a folder"),
        Err(error) => return Err(error.into()),
    }
    Ok(())
}

fn write_new(path: &Path, content: &str) -> std::io::Result<()> {
    fs::create_dir_all(path.parent().unwrap_or(path))?;
    File::create_new(path)?.write_all(content.as_bytes())
}
