//! Glyphs for the characters that a ROM lacks.

mod cyrillic;
mod greek;
mod latin;
mod symbols;

use crate::packed::Packed;
use crate::{Bitmap, Glyph};

/// A set of glyphs that are loaded into CGRAM when text needs them.
///
/// Only the scripts that a [`Charset`](crate::Charset) names are linked.
///
/// ```
/// use lcdkit_controller::{Letter, Script, bitmap};
///
/// static AZERI: Script = Script::new(&[Letter::new(
///     'ə',
///     bitmap![".....", ".....", ".###.", "....#", "#####", "#...#", ".###."],
///     'e',
/// )]);
/// assert!(AZERI.glyph('ə').is_some());
/// ```
#[derive(Clone, Copy, Debug)]
pub struct Script(&'static [Letter]);

impl Script {
    /// The ASCII that some ROM lacks, and ° µ Ω ± € × ² ³ · … £ № « » ¼ ½ ¾ and arrows.
    pub const SYMBOLS: Self = Self(&symbols::LETTERS);
    /// French, German, Spanish, Portuguese, Italian, Dutch, Catalan and the Nordic languages.
    pub const WESTERN_EUROPEAN: Self = Self(&latin::WESTERN);
    /// What Polish, Czech, Slovak, Hungarian, Slovene, Croatian, Romanian, Turkish and the Baltic
    /// languages need beyond [`WESTERN_EUROPEAN`](Self::WESTERN_EUROPEAN).
    pub const CENTRAL_EUROPEAN: Self = Self(&latin::CENTRAL);
    /// Russian, Ukrainian, Belarusian and Bulgarian.
    pub const CYRILLIC: Self = Self(&cyrillic::LETTERS);
    /// Modern Greek.
    pub const GREEK: Self = Self(&greek::LETTERS);
    /// What the library itself draws, and so has whichever scripts were left out.
    pub(crate) const MARKS: Self = Self(&symbols::MARKS);
    /// Every built-in script.
    pub const ALL: &'static [Self] = &[
        Self::SYMBOLS,
        Self::WESTERN_EUROPEAN,
        Self::CENTRAL_EUROPEAN,
        Self::CYRILLIC,
        Self::GREEK,
    ];

    /// A script of your own, in any order.
    pub const fn new(letters: &'static [Letter]) -> Self {
        Self(letters)
    }

    /// Its letters.
    pub const fn letters(&self) -> &'static [Letter] {
        self.0
    }

    /// Its glyph for `character`.
    pub fn glyph(&self, character: char) -> Option<Glyph> {
        let wanted = Packed::from_char(character);
        let found = self.0.iter().find(|letter| letter.character == wanted);
        found.map(|letter| letter.glyph)
    }
}

/// One character of a [`Script`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Letter {
    character: Packed,
    glyph: Glyph,
}

impl Letter {
    /// `character` looks like `bitmap`, and like `substitute` when no CGRAM slot is free.
    pub const fn new(character: char, bitmap: Bitmap, substitute: char) -> Self {
        Self {
            character: Packed::from_char(character),
            glyph: Glyph::new(bitmap, substitute),
        }
    }

    /// The built-in letters for `characters`, or `None` if one has none. In a constant it links only those,
    /// and not their whole scripts.
    ///
    /// ```
    /// use lcdkit_controller::{Letter, Script};
    ///
    /// const GERMAN: Script = Script::new(&Letter::pick(['ä', 'ö', 'ü', '€']).unwrap());
    /// assert_eq!(GERMAN.glyph('ö'), Script::WESTERN_EUROPEAN.glyph('ö'));
    /// assert_eq!(Letter::pick(['ä', '字']), None);
    /// ```
    pub const fn pick<const N: usize>(characters: [char; N]) -> Option<[Self; N]> {
        let (mut letters, mut index) = ([symbols::MARKS[0]; N], 0);
        while index < N {
            let Some(letter) = Self::built_in(characters[index]) else {
                return None;
            };
            (letters[index], index) = (letter, index + 1);
        }
        Some(letters)
    }

    const fn built_in(character: char) -> Option<Self> {
        let mut scripts = Script::ALL;
        while let [Script(letters), later @ ..] = scripts {
            let mut letters = *letters;
            while let [letter, rest @ ..] = letters {
                if letter.character() == character {
                    return Some(*letter);
                }
                letters = rest;
            }
            scripts = later;
        }
        None
    }

    /// The character.
    pub const fn character(&self) -> char {
        self.character.to_char()
    }

    /// Its picture and its substitute.
    pub const fn glyph(&self) -> Glyph {
        self.glyph
    }
}

/// A built-in letter, with all its rows in one string. It runs only at compile time.
const fn drawn(character: char, substitute: char, rows: &str) -> Letter {
    Letter::new(character, dots(rows), substitute)
}

const fn dots(rows: &str) -> Bitmap {
    Bitmap::parse(rows).expect("eight rows of five dots")
}
