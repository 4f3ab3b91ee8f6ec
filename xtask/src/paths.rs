//! Paths as other programs can take them.

use std::io;
use std::path::{Path, PathBuf};

/// The absolute path, free of links, and without the prefix that Windows gives it.
pub(crate) fn canonical(path: &Path) -> io::Result<PathBuf> {
    let path = path.canonicalize()?;
    Ok(path
        .to_str()
        .map_or(path.clone(), |text| plain(text).into()))
}

/// Without `\\?\`, which cargo, git and the flashing programs do not all understand.
fn plain(path: &str) -> String {
    match path.strip_prefix(r"\\?\") {
        Some(rest) if rest.starts_with(r"UNC\") => rest.replacen("UNC", r"\", 1),
        Some(rest) if has_drive(rest) => rest.into(),
        _ => path.into(),
    }
}

fn has_drive(path: &str) -> bool {
    matches!(path.as_bytes(), [letter, b':', ..] if letter.is_ascii_alphabetic())
}

/// As a manifest has it, on a system whose paths have this `separator`.
pub(crate) fn with_slashes(path: &str, separator: char) -> String {
    plain(path).replace(separator, "/")
}

/// The URL of an absolute path that has slashes.
pub(crate) fn file_url(path: &str) -> String {
    let path = path
        .replace('%', "%25")
        .replace('#', "%23")
        .replace('?', "%3F");
    match path.strip_prefix("//") {
        Some(on_a_server) => format!("file://{on_a_server}"),
        None if has_drive(&path) => format!("file:///{path}"),
        None => format!("file://{path}"),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_path_reaches_a_manifest_as_cargo_can_read_it() {
        for (path, separator, written, url) in [
            (r"\\?\C:\a b\kit", '\\', "C:/a b/kit", "file:///C:/a b/kit"),
            (r"d:\kit", '\\', "d:/kit", "file:///d:/kit"),
            (r"\\?\UNC\nas\kit", '\\', "//nas/kit", "file://nas/kit"),
            (r"/a\b/#1", '/', r"/a\b/#1", r"file:///a\b/%231"),
        ] {
            assert_eq!(with_slashes(path, separator), written);
            assert_eq!(file_url(written), url);
        }
    }

    #[test]
    fn a_volume_without_a_letter_keeps_its_prefix() {
        assert_eq!(plain(r"\\?\Volume{1}\kit"), r"\\?\Volume{1}\kit");
    }
}
