//! Dot patterns for the ROMs' characters.

use super::snapshot::TALL;

pub(super) type Pattern = [u8; TALL];

pub(super) const UNNAMED: Pattern = [0x1F, 0x15, 0x1B, 0x15, 0x1B, 0x15, 0x1F, 0, 0, 0, 0];

/// Entries of `name=rows`, two hex digits a row from the top. A name is a character, a
/// `ROM:code`, a mark, or `small-X` for the five rows of a letter that stands under a mark.
const DRAWINGS: &str = include_str!("font.txt");

/// A mark, the letters that carry it, and those letters without it.
const MARKED: [(&str, &str, &str); 7] = [
    ("grave", "ÀÈÌÒÙàèìòù", "AEIOUaeiou"),
    ("acute", "ÁÉÍÓÚÝáéíóúý", "AEIOUYaeiouy"),
    ("circumflex", "ÂÊÎÔÛâêîôû", "AEIOUaeiou"),
    ("tilde", "ÃÑÕãñõ", "ANOano"),
    ("diaeresis", "ÄËÏÖÜЁäëïöüÿё", "AEIOUEaeiouye"),
    ("ring", "Åå", "Aa"),
    ("breve", "Йй", "ии"),
];

pub(super) fn find(name: &str) -> Option<Pattern> {
    let mut entries = DRAWINGS.split_ascii_whitespace();
    let digits = entries.find_map(|entry| entry.strip_prefix(name)?.strip_prefix('='))?;
    let row = |row: usize| u8::from_str_radix(digits.get(2 * row..2 * row + 2)?, 16).ok();
    Some(std::array::from_fn(|index| row(index).unwrap_or(0)))
}

pub(super) fn draw(character: char) -> Option<Pattern> {
    if character == ' ' {
        return Some([0; TALL]);
    }
    find(character.encode_utf8(&mut [0; 4])).or_else(|| {
        let (mark, base) = MARKED.iter().find_map(|(mark, marked, bases)| {
            Some((
                mark,
                marked
                    .chars()
                    .zip(bases.chars())
                    .find(|pair| pair.0 == character)?
                    .1,
            ))
        })?;
        let mut pattern = find(&format!("small-{base}")).or_else(|| draw(base))?;
        pattern[..2].copy_from_slice(&find(mark)?[..2]);
        Some(pattern)
    })
}
