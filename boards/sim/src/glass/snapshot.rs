//! The glass at one instant.

use std::fmt;

use super::reading;
use crate::{Controller, ModeBit, Module, Panel, Picture, Registers, Rom};

/// Dot rows in a cell of the 5x10 font, with the cursor's.
pub(super) const TALL: usize = 11;
const SHORT: usize = 8;
const FULL_ROW: u8 = 0x1F;

/// One character position.
///
/// In its dot rows the top comes first and bit 4 is the leftmost dot. There are eight, or eleven
/// with the 5x10 font on a one-line glass.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Cell {
    code: Option<u8>,
    slot: Option<u8>,
    pattern: [u8; TALL],
    dots: [u8; TALL],
    height: usize,
    cursor: bool,
}

impl Cell {
    const BLANK: Self = Self {
        code: None,
        slot: None,
        pattern: [0; TALL],
        dots: [0; TALL],
        height: SHORT,
        cursor: false,
    };

    fn new(registers: &Registers, rom: Rom, address: u8, blink_phase: bool) -> Self {
        let modes = registers.modes();
        let tall = modes.has(ModeBit::TallFont) && !modes.has(ModeBit::TwoLines);
        let height = if tall { TALL } else { SHORT };
        let Some(code) = registers.ddram(address).filter(|_| registers.shows_text()) else {
            return Self {
                height,
                ..Self::BLANK
            };
        };
        let (slot, stride) = if tall {
            (code >> 1 & 3, 16)
        } else {
            (code & 7, 8)
        };
        let slot = (code < 0x10).then_some(slot);
        let source = match slot {
            Some(slot) => &registers.cgram()[usize::from(slot) * stride..],
            None => &rom.dots(code)[..],
        };
        let pattern = std::array::from_fn(|row| {
            if row < height {
                source[row] & FULL_ROW
            } else {
                0
            }
        });

        // The cursor follows the counter even while that points into CGRAM.
        let here = registers.address() == address;
        let (underline, blink) = (
            here && modes.has(ModeBit::Cursor),
            here && modes.has(ModeBit::Blink),
        );
        let mut dots: [u8; TALL] = pattern;
        if underline {
            dots[height - 1] = FULL_ROW;
        }
        if blink && blink_phase {
            dots[..height].fill(FULL_ROW);
        }
        Self {
            code: Some(code),
            slot,
            pattern,
            dots,
            height,
            cursor: underline || blink,
        }
    }

    /// The character code on show; none if the display is off or this line is not driven.
    pub const fn code(&self) -> Option<u8> {
        self.code
    }

    /// The CGRAM slot on show, if it is a custom glyph.
    pub const fn slot(&self) -> Option<u8> {
        self.slot
    }

    /// The character's dot rows, without the cursor.
    pub fn pattern(&self) -> &[u8] {
        &self.pattern[..self.height]
    }

    /// The dot rows that are on at this instant, cursor and blink included.
    pub fn dots(&self) -> &[u8] {
        &self.dots[..self.height]
    }

    /// Whether the underline or the blinking cursor is here.
    pub const fn has_cursor(&self) -> bool {
        self.cursor
    }
}

/// A snapshot of what the module shows, worked out from its RAM and modes alone.
///
/// It prints as one `|row|` a line. Two snapshots are equal when they look the same, dot for dot
/// and in their backlight and contrast, whichever codes and CGRAM slots made the dots.
///
/// Its rows are read through the simulator's own ROM tables.
///
/// # Reading codes as text
///
/// A ROM has one code for characters that look alike, so [`rows`](Self::rows) reads as a person
/// would, from the neighbours:
///
/// - In a word with a letter that is only Cyrillic, `T e p a` and their like are Cyrillic. A word
///   made of look-alikes alone follows the nearest telling word of its row, or else the screen,
///   unless it is a unit after a number.
/// - A00's 0xDF is a sound mark after a kana and `°` elsewhere. Its `β` is `ß` in a Latin word.
/// - A custom glyph is the character that [`name_glyphs`](Self::name_glyphs) gives it, or else its
///   slot in a circle, `⓪` to `⑦`. A ROM symbol that Unicode lacks is `�`.
///
/// [`shows`](Self::shows) and [`assert_rows`](Self::assert_rows) accept either look-alike, so a
/// test never depends on those guesses.
#[derive(Clone, Debug)]
pub struct Glass {
    pub(super) module: Module,
    cells: Vec<Cell>,
    names: Vec<Option<char>>,
    backlit: bool,
    backlight_color: Option<[u8; 3]>,
    pub(super) drive_millivolts: Option<u32>,
}

impl Glass {
    pub(crate) fn new(panel: &Panel, backlit: bool, blink_phase: bool) -> Self {
        let (module, first) = (panel.module(), panel.registers(Controller::First));
        let module = module.with_rom(
            first
                .and_then(Registers::chosen_rom)
                .unwrap_or(module.rom()),
        );
        let geometry = module.geometry();
        let cell = |column, row| {
            let place = geometry.place(column, row);
            let registers = panel.registers(place.controller)?;
            let driven = registers.address_shown(place.line, place.position);
            let address = driven.or(registers.address_shown(0, place.position))?;
            let mut cell = Cell::new(registers, module.rom(), address, blink_phase);
            if driven.is_none() {
                // The second line's top three rows hang on the commons of a 5x10 character's tail.
                let tail = |rows: [u8; TALL]| {
                    std::array::from_fn(|row| *rows.get(row + SHORT).unwrap_or(&0))
                };
                cell = Cell {
                    pattern: tail(cell.pattern),
                    dots: tail(cell.dots),
                    ..Cell::BLANK
                };
            } else if geometry.needs_two_lines() {
                cell.height = SHORT;
            }
            Some(cell)
        };
        let cells = (0..geometry.rows() * geometry.columns())
            .map(|index| {
                cell(index % geometry.columns(), index / geometry.columns()).unwrap_or(Cell::BLANK)
            })
            .collect();
        Self {
            module,
            cells,
            names: Vec::new(),
            backlit,
            backlight_color: panel.backlight_color().filter(|_| backlit),
            drive_millivolts: first.and_then(Registers::drive_millivolts),
        }
    }

    /// The module that shows this.
    pub const fn module(&self) -> Module {
        self.module
    }

    /// A cell, counted from the top left.
    pub fn cell(&self, column: usize, row: usize) -> Option<&Cell> {
        self.cell_rows().nth(row)?.get(column)
    }

    /// The cells, a row at a time.
    pub fn cell_rows(&self) -> impl ExactSizeIterator<Item = &[Cell]> {
        self.cells.chunks(self.module.geometry().columns())
    }

    /// The column and row of a visible cursor.
    pub fn cursor(&self) -> Option<(usize, usize)> {
        let columns = self.module.geometry().columns();
        self.cells
            .iter()
            .position(Cell::has_cursor)
            .map(|index| (index % columns, index / columns))
    }

    /// Whether the backlight is on.
    pub const fn is_backlit(&self) -> bool {
        self.backlit
    }

    /// The levels of red, green and blue, while a backlight of three colours is on.
    pub const fn backlight_color(&self) -> Option<[u8; 3]> {
        self.backlight_color
    }

    /// Reads each custom 5x8 glyph as the character that `name` finds for its dot rows.
    #[must_use]
    pub fn name_glyphs(mut self, mut name: impl FnMut([u8; 8]) -> Option<char>) -> Self {
        let named = |cell: &Cell| name(cell.slot.and(cell.pattern().try_into().ok())?);
        self.names = self.cells.iter().map(named).collect();
        self
    }

    fn characters(&self) -> Vec<char> {
        const SLOTS: [char; 8] = ['⓪', '①', '②', '③', '④', '⑤', '⑥', '⑦'];
        let character = |(index, cell): (usize, &Cell)| match (cell.slot, cell.code) {
            (Some(slot), _) => self
                .names
                .get(index)
                .copied()
                .flatten()
                .unwrap_or(SLOTS[usize::from(slot)]),
            (None, Some(code)) => self
                .module
                .rom()
                .character(code)
                .unwrap_or(char::REPLACEMENT_CHARACTER),
            (None, None) => ' ',
        };
        self.cells.iter().enumerate().map(character).collect()
    }

    /// The text, one `char` a cell.
    pub fn rows(&self) -> Vec<String> {
        reading::read(&self.characters(), self.module.geometry().columns())
    }

    /// Whether the glass shows these rows, taking look-alikes as equal.
    ///
    /// Trailing spaces and trailing blank rows may be left out.
    pub fn shows(&self, expected: &[&str]) -> bool {
        let rows = self.rows();
        let shape = |row: &str| {
            row.trim_end_matches(' ')
                .chars()
                .map(reading::shape)
                .collect::<String>()
        };
        let wanted = |index| expected.get(index).copied().unwrap_or("");
        expected.len() <= rows.len()
            && rows
                .iter()
                .enumerate()
                .all(|(index, row)| shape(row) == shape(wanted(index)))
    }

    /// Checks that the glass [`shows`](Self::shows) these rows.
    ///
    /// # Panics
    /// With both screens, if it does not.
    #[track_caller]
    pub fn assert_rows(&self, expected: &[&str]) {
        let columns = self.module.geometry().columns();
        let wanted = || {
            expected
                .iter()
                .map(|row| format!("\n|{row:columns$}|"))
                .collect::<String>()
        };
        assert!(
            self.shows(expected),
            "the glass shows\n{self}\nbut should show{}",
            wanted()
        );
    }

    /// A picture of the module, to draw or to save.
    pub const fn picture(&self) -> Picture<'_> {
        Picture::new(self)
    }
}

impl PartialEq for Glass {
    fn eq(&self, other: &Self) -> bool {
        self.backlit == other.backlit
            && self.backlight_color == other.backlight_color
            && self.drive_millivolts == other.drive_millivolts
            && self.module.geometry() == other.module.geometry()
            && self
                .cells
                .iter()
                .map(Cell::dots)
                .eq(other.cells.iter().map(Cell::dots))
    }
}

impl Eq for Glass {}

impl fmt::Display for Glass {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "|{}|", self.rows().join("|\n|"))
    }
}
