//! Characters for custom glyphs, found from their dots alone.

use lcdkit_controller::{Bitmap, Script};

/// The built-in letter, or the block of a plain bar graph, that has these dots.
pub(crate) fn known(dots: [u8; 8]) -> Option<char> {
    let bitmap = Bitmap::from_rows(dots);
    let mut letters = Script::ALL.iter().flat_map(Script::letters);
    let letter = letters.find(|letter| letter.glyph().bitmap() == bitmap);
    letter
        .map(|letter| letter.character())
        .or_else(|| bar(dots))
}

fn bar(dots: [u8; 8]) -> Option<char> {
    let across = (1..5)
        .zip(['▎', '▍', '▋', '▊'])
        .map(|(width, block)| ([0x1F << (5 - width) & 0x1F; 8], block));
    let rising =
        |height: usize| std::array::from_fn(|row| if row + height >= 8 { 0x1F } else { 0 });
    let up = (0..).map(rising).zip(" ▁▂▃▄▅▆▇█".chars());
    across
        .chain(up)
        .find(|(rows, _)| *rows == dots)
        .map(|(_, block)| block)
}

/// [`known`], or else a shaded cell. Unlike a slot number, that does not depend on history.
pub(crate) fn known_or_shade(dots: [u8; 8]) -> Option<char> {
    known(dots).or(Some('▒'))
}
