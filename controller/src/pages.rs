//! Pictures for bringing up a module. Each fills a frame of any size.

use crate::rom::FIRST_ROM_CODE;
use crate::{Bitmap, Cell, Frame, Glyph, Position, bitmap};

/// `A0:` before the codes of each row.
const LABEL_CELLS: u8 = 3;

/// Draws one page of the ROM, so that an owner can see which mask a module has. Each row starts
/// with its first code in hex. Past the last page the frame is blank.
///
/// ```
/// use lcdkit_controller::{Cell, FrameBuffer, Geometry, pages};
///
/// let mut frame = FrameBuffer::new(Geometry::LCD_20X4);
/// assert_eq!(pages::rom_page_count(&frame), 4);
/// pages::rom(&mut frame, 2);
/// assert!(frame.to_string().starts_with("|90:"));
/// assert_eq!(frame.get((3, 1)), Some(Cell::Code(0xA0)));
/// ```
pub fn rom(frame: &mut Frame, page: u8) {
    frame.clear();
    let per_row = codes_per_row(frame);
    for row in 0..frame.rows() {
        let rows_before = u32::from(page) * u32::from(frame.rows()) + u32::from(row);
        let first = rows_before * u32::from(per_row) + u32::from(FIRST_ROM_CODE);
        let Ok(first) = u8::try_from(first) else {
            return;
        };
        for (column, character) in (0..LABEL_CELLS).zip([hex(first >> 4), hex(first), ':']) {
            frame.set((column, row), character);
        }
        for offset in 0..per_row {
            let position = Position::new(offset.saturating_add(LABEL_CELLS), row);
            frame.set(position, Cell::Code(first.saturating_add(offset)));
        }
    }
}

/// How many pages [`rom`] has on a frame of this size.
pub fn rom_page_count(frame: &Frame) -> u8 {
    let per_page = codes_per_row(frame).saturating_mul(frame.rows());
    let full_pages = (u8::MAX - FIRST_ROM_CODE).checked_div(per_page);
    full_pages.map_or(0, |pages| pages.saturating_add(1))
}

/// A power of two, so that the rows start at round codes.
fn codes_per_row(frame: &Frame) -> u8 {
    match frame.columns().saturating_sub(LABEL_CELLS) {
        16.. => 16,
        8.. => 8,
        4.. => 4,
        _ => 1,
    }
}

fn hex(digit: u8) -> char {
    char::from(match digit & 0xF {
        low @ ..10 => b'0' + low,
        high => b'A' - 10 + high,
    })
}

/// Draws the test picture. Each row has its number, from 1, at the left and a full block at the
/// right. Between them are two chequered glyphs, `U*`, and the alphabet.
///
/// A wrong geometry puts the numbers out of order or the blocks off the edge. `U` and `*` are
/// 0x55 and 0x2A, so a stuck data line spoils one of them. The chequers prove CGRAM.
///
/// ```
/// use lcdkit_controller::{FrameBuffer, Geometry, pages};
///
/// let mut frame = FrameBuffer::new(Geometry::LCD_16X2);
/// pages::test_picture(&mut frame);
/// assert_eq!(frame.to_string(), "|1##U*ABCDEFGHIJ█|\n|2##U*KLMNOPQRST█|\n");
/// ```
pub fn test_picture(frame: &mut Frame) {
    const CHEQUER: Bitmap = bitmap!["#.#.# .#.#. #.#.# .#.#. #.#.# .#.#. #.#.# .#.#."];
    frame.clear();
    let mut letter = b'z';
    for row in 0..frame.rows() {
        for column in 0..frame.columns() {
            let cell = match column {
                0 => hex(row.saturating_add(1)).into(),
                _ if column.saturating_add(1) == frame.columns() => Bitmap::FULL.into(),
                1 => Glyph::new(CHEQUER, '#').into(),
                2 => Glyph::new(CHEQUER.inverted(), '#').into(),
                3 => 'U'.into(),
                4 => '*'.into(),
                _ => {
                    letter = match letter {
                        b'Z' => b'a',
                        b'z' => b'A',
                        _ => letter.wrapping_add(1),
                    };
                    Cell::Char(letter.into())
                }
            };
            frame.set((column, row), cell);
        }
    }
}
