//! From what a cell means to how a module can show it.

use crate::rom::{self, Lookup};
use crate::text::plain_form;
use crate::{Cell, Frame, Glyph, Rom, Script};

/// How `°` is shown where the ROM has only a large ring for it.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum Degree {
    /// By a small ring, which takes a slot.
    #[default]
    Small,
    Large,
}

/// What a module can show: its ROM, and the scripts that fill the gaps from CGRAM.
///
/// ```
/// use lcdkit_controller::{Charset, Rendering, Rom, Script};
///
/// let full = Charset::new(Rom::A00, Script::ALL);
/// assert_eq!(full.render('ö'), Rendering::Rom(0xEF));
/// assert!(matches!(full.render('é'), Rendering::Glyph(_)));
///
/// let bare = Charset::new(Rom::A00, &[]);
/// assert_eq!(bare.render('é'), Rendering::Substitute(b'e'));
/// assert_eq!(bare.render('中'), Rendering::Substitute(b'?'));
/// ```
#[derive(Clone, Copy, Debug)]
pub struct Charset {
    rom: Lookup,
    scripts: &'static [Script],
}

/// How a cell is shown.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum Rendering {
    /// By this ROM code.
    Rom(u8),
    /// From a CGRAM slot, if one is free.
    Glyph(Glyph),
    /// Not at all: this ROM code stands in for it.
    Substitute(u8),
}

impl Charset {
    /// The ROM is asked first, then each script in turn. The marks that lcdkit itself draws, such
    /// as arrows and `…`, need no script.
    #[inline]
    pub const fn new(rom: Rom, scripts: &'static [Script]) -> Self {
        Self {
            rom: rom.lookup(),
            scripts,
        }
    }

    /// How `cell` is shown.
    #[inline]
    pub fn render(&self, cell: impl Into<Cell>) -> Rendering {
        self.render_with(cell.into(), Degree::Small)
    }

    #[inline]
    pub(crate) fn render_with(&self, cell: Cell, degree: Degree) -> Rendering {
        match cell {
            Cell::Char(character) => self.render_char(character, degree),
            Cell::Glyph(glyph) => Rendering::Glyph(glyph),
            Cell::Code(code @ rom::FIRST_ROM_CODE..) => Rendering::Rom(code),
            Cell::Code(_) => Rendering::Rom(b' '),
        }
    }

    /// Whether `cell` shows as `?` though it is no question mark.
    pub fn loses(&self, cell: impl Into<Cell>) -> bool {
        let cell = cell.into();
        let mut forms = core::iter::successors(Some(cell.to_char()), |form| plain_form(*form));
        self.render(cell) == Rendering::Substitute(b'?') && forms.all(|form| form != '?')
    }

    /// The ROM code that stands in for `glyph` when no slot is free.
    pub fn substitute(&self, glyph: Glyph) -> u8 {
        rom::nearest_code(self.rom, glyph.substitute())
    }

    /// How many CGRAM slots `frame` needs. Most modules have eight.
    ///
    /// The count leaves out the frame's [`dropped_glyphs`](Frame::dropped_glyphs), and a degree
    /// sign that can do without a slot.
    pub fn glyphs_needed(&self, frame: &Frame) -> usize {
        let bitmaps = || {
            frame
                .cells()
                .filter_map(|(_, cell)| match self.render_with(cell, Degree::Large) {
                    Rendering::Glyph(glyph) => Some(glyph.bitmap()),
                    _ => None,
                })
        };
        let numbered = bitmaps().zip(0..usize::MAX);
        numbered
            .filter(|(bitmap, before)| bitmaps().take(*before).all(|seen| seen != *bitmap))
            .fold(0, |count, _| count.saturating_add(1))
    }

    /// The ROM code of a printable ASCII character, which needs none of the other checks.
    #[inline]
    pub(crate) fn ascii_code(&self, character: char) -> Option<u8> {
        (self.rom)(character).filter(|code| *code >= rom::FIRST_ROM_CODE)
    }

    /// Whether the ROM or a script has this very character.
    pub(crate) fn has(&self, character: char) -> bool {
        rom::code(self.rom, character).is_some() || self.glyph(character).is_some()
    }

    fn glyph(&self, character: char) -> Option<Glyph> {
        let mut scripts = self.scripts.iter();
        loop {
            let script = scripts.next();
            let glyph = script.unwrap_or(&Script::MARKS).glyph(character);
            if glyph.is_some() || script.is_none() {
                return glyph;
            }
        }
    }

    fn render_char(&self, character: char, degree: Degree) -> Rendering {
        let mut form = character;
        loop {
            match rom::code(self.rom, form) {
                Some(code) if form != character => return Rendering::Substitute(code),
                ring if form == '°' && degree == Degree::Small && ring == (self.rom)('○') => {}
                Some(code) => return Rendering::Rom(code),
                None => {}
            }
            if let Some(glyph) = self.glyph(form) {
                return Rendering::Glyph(glyph);
            }
            match plain_form(form) {
                Some(plainer) => form = plainer,
                None => return Rendering::Substitute(b'?'),
            }
        }
    }
}
