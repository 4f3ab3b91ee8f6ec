//! What a frame holds.

use crate::{Bitmap, Glyph, Position};

/// What one cell means. Only the driver turns that into a ROM code or a CGRAM slot.
///
/// ```
/// use lcdkit_controller::Cell;
///
/// assert_eq!(Cell::from('é').to_char(), 'é');
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum Cell {
    /// A Unicode character. A control character shows as a blank.
    Char(char),
    /// A picture.
    Glyph(Glyph),
    /// Whatever the ROM has at this code. A code that belongs to CGRAM shows as a blank: on
    /// every [`Chip`](crate::Chip) so far, those below 0x10.
    Code(u8),
}

impl Cell {
    /// An empty cell.
    pub const BLANK: Self = Self::Char(' ');

    /// The nearest text: the character, a glyph's substitute, or U+FFFD for a code.
    pub const fn to_char(self) -> char {
        match self {
            Self::Char(character) => character,
            Self::Glyph(glyph) => glyph.substitute(),
            Self::Code(_) => char::REPLACEMENT_CHARACTER,
        }
    }
}

impl Default for Cell {
    fn default() -> Self {
        Self::BLANK
    }
}

impl From<char> for Cell {
    fn from(character: char) -> Self {
        Self::Char(character)
    }
}

impl From<Glyph> for Cell {
    fn from(glyph: Glyph) -> Self {
        Self::Glyph(glyph)
    }
}

impl From<Bitmap> for Cell {
    fn from(bitmap: Bitmap) -> Self {
        Self::Glyph(bitmap.into())
    }
}

/// How the module marks the cell at its address counter.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub enum CursorStyle {
    /// Not at all.
    #[default]
    Hidden,
    /// With a blinking block.
    Blink,
    /// With a line in the bottom row of dots.
    Underline,
    /// With both.
    UnderlineAndBlink,
}

/// The module's own cursor, as a frame asks for it.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub struct Cursor {
    /// The cell that is marked.
    pub position: Position,
    /// The mark.
    pub style: CursorStyle,
}
