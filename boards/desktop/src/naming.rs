//! Characters for custom glyphs, found from their dots alone.

use lcdkit_controller::{Bitmap, Script};

/// The built-in letter, the block of a bar graph, or the plain stroke that has these dots.
pub(crate) fn known(dots: [u8; 8]) -> Option<char> {
    let bitmap = Bitmap::from_rows(dots);
    let mut letters = Script::ALL.iter().flat_map(Script::letters);
    let letter = letters.find(|letter| letter.glyph().bitmap() == bitmap);
    letter
        .map(|letter| letter.character())
        .or_else(|| bar(dots))
        .or_else(|| stroke(dots))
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

/// The lines that rules, scrollbars and big digits are made of.
fn stroke(dots: [u8; 8]) -> Option<char> {
    let only = |rows: &[u8]| dots.iter().all(|row| *row == 0 || rows.contains(row));
    let strokes = dots
        .split(|&row| row == 0)
        .filter(|run| !run.is_empty())
        .count();
    let spans_the_cell = dots[..2] != [0; 2] && dots[6..] != [0; 2];
    if only(&[0x1F]) {
        Some(match (strokes, dots[0]) {
            (1, 0) => '━',
            (1, _) => '▀',
            _ => '═',
        })
    } else if only(&[0x02, 0x07]) && spans_the_cell {
        Some(if dots.contains(&0x07) { '┃' } else { '┊' })
    } else {
        None
    }
}

/// [`known`], or else a shaded cell. Unlike a slot number, that does not depend on history.
pub(crate) fn known_or_shade(dots: [u8; 8]) -> Option<char> {
    known(dots).or(Some('▒'))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn plain_shapes_are_named_and_others_shaded() {
        for (dots, name) in [
            ([0x1C; 8], '▋'),
            ([0, 0, 0, 0, 0, 0x1F, 0x1F, 0x1F], '▃'),
            ([0x1F, 0x1F, 0, 0, 0, 0, 0, 0], '▀'),
            ([0, 0, 0x1F, 0, 0x1F, 0, 0, 0], '═'),
            ([7, 7, 7, 0, 2, 0, 2, 0], '┃'),
            ([2, 0, 2, 0, 2, 0, 2, 0], '┊'),
            ([0x15; 8], '▒'),
        ] {
            assert_eq!(known_or_shade(dots), Some(name));
        }
    }
}
