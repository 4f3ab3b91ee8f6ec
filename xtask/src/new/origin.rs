//! Where a product gets lcdkit from.

use std::iter;
use std::path::{Component, Path, PathBuf};

use anyhow::{Context, Result, ensure};

use crate::paths;

#[derive(Debug)]
pub(super) enum Origin {
    Checkout,
    Git(String),
}

impl Origin {
    /// A URL, or the folder of a repository.
    pub(super) fn git(url: &str) -> Result<Self> {
        if url.contains("://") {
            return Ok(Self::Git(url.into()));
        }
        ensure!(
            Path::new(url).is_dir(),
            "cargo needs a URL that starts with https://, ssh:// or file://, and `{url}` does not"
        );
        let folder = paths::canonical(Path::new(url))?;
        Ok(Self::Git(paths::file_url(&text(&folder)?)))
    }

    /// How a manifest in the folder `from` names the crate in the folder `to`.
    pub(super) fn dependency(&self, from: &Path, to: &Path) -> Result<String> {
        Ok(match self {
            Self::Checkout => format!("path = {}", quoted(&text(&relative(from, to))?)),
            Self::Git(url) => format!("git = {}", quoted(url)),
        })
    }
}

fn text(path: &Path) -> Result<String> {
    let text = path.to_str();
    let text = text.with_context(|| format!("{} is not valid Unicode", path.display()))?;
    Ok(paths::with_slashes(text, std::path::MAIN_SEPARATOR))
}

/// JSON's strings are TOML's too.
fn quoted(text: &str) -> String {
    serde_json::Value::from(text).to_string()
}

/// Relative if the two share a folder, so that they can be moved together.
fn relative(from: &Path, to: &Path) -> PathBuf {
    let pairs = from.components().zip(to.components());
    let shared: Vec<_> = pairs.take_while(|(a, b)| a == b).collect();
    if !matches!(shared.last(), Some((Component::Normal(_), _))) {
        return to.into();
    }
    let up = from.components().count() - shared.len();
    iter::repeat_n(Component::ParentDir, up)
        .chain(to.components().skip(shared.len()))
        .collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_neighbour_gets_a_relative_path_and_a_stranger_a_whole_one() {
        let to = Path::new("/home/a \"b\"/lcdkit/bus");
        let from = |folder| Origin::Checkout.dependency(Path::new(folder), to).unwrap();
        assert_eq!(from("/home/a \"b\"/fridge"), r#"path = "../lcdkit/bus""#);
        assert_eq!(from("/srv/fridge"), r#"path = "/home/a \"b\"/lcdkit/bus""#);
    }

    #[test]
    fn a_url_that_cargo_cannot_take_is_refused() {
        assert!(Origin::git("git@example.invalid:team/lcdkit").is_err());
    }
}
