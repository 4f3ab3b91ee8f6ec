//! Japanese kana, as far as the A00 ROM can show them.

const VOICED: char = '゛';
const SEMI_VOICED: char = '゜';
/// Unicode has the two syllabaries in the same order, this far apart.
const HIRAGANA_TO_KATAKANA: u32 = 0x60;

pub(super) fn to_katakana(character: char) -> Option<char> {
    match character {
        'ぁ'..='ゖ' => char::from_u32(u32::from(character) + HIRAGANA_TO_KATAKANA),
        _ => None,
    }
}

/// A voiced kana as its plain kana and its mark. Any other character has no second part.
pub(super) fn split(character: char) -> (char, Option<char>) {
    // Each voiced kana follows its plain one in Unicode, and a semi-voiced one follows that.
    let katakana = to_katakana(character).unwrap_or(character);
    let number = u32::from(katakana);
    let steps_back = match katakana {
        // The combining marks have a cell of their own too.
        '\u{3099}' => return (VOICED, None),
        '\u{309A}' => return (SEMI_VOICED, None),
        'カ'..='ヂ' => (number - u32::from('カ')) % 2,
        'ツ'..='ド' => (number - u32::from('ツ')) % 2,
        'ハ'..='ポ' => (number - u32::from('ハ')) % 3,
        'ヴ' => u32::from('ヴ') - u32::from('ウ'),
        _ => 0,
    };
    let mark = match steps_back {
        0 => None,
        2 => Some(SEMI_VOICED),
        _ => Some(VOICED),
    };
    let plain = char::from_u32(u32::from(character).wrapping_sub(steps_back));
    (plain.unwrap_or(character), mark)
}
