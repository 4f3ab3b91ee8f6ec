//! Choosing between characters that share a shape. `Glass` documents the rules.

/// Shapes that may be either script, as a Latin or Greek letter and its Cyrillic twin.
const SHARED: &str = "AАBВCСEЕHНKКMМOОPРTТXХaаcсeеoоpрxхyуËЁëёÏЇïїΓГΦФΠП";
/// Letters that suggest a Latin word, but that a plainly Cyrillic word may borrow.
const BORROWED: &str = "IІiіJЈjјSЅsѕbЬ";
/// Other characters that some ROM shows with one code, the usual reading first in each group.
const ALIKE: &[&str] = &[
    "°ﾟ゜○",
    "ßβ",
    "µμ",
    "·･・•∙",
    "£Ⱡ",
    "~˜",
    "ΦØ",
    "ΩΩ",
    "Σ∑",
    "θΘϴ",
    "█■",
    "↵↲⏎",
    "▶►⏵",
    "◀◄⏴",
    "▲⏶",
    "▼⏷",
    "♥♡❤",
    "♬♫",
    "●⏺",
    "‖⏸",
    "ÐĐ",
    "'’",
    "-‐‑‒–—−",
    "”“",
    " \u{A0}\u{3000}",
    "¥￥",
    "кκ",
    "AΑ",
    "BΒ",
    "EΕ",
    "HΗ",
    "IΙ",
    "KΚ",
    "MΜ",
    "NΝ",
    "OΟ",
    "PΡ",
    "TΤ",
    "XΧ",
    "YΥ",
    "ZΖ",
    "oο",
];

fn pairs(table: &'static str) -> impl Iterator<Item = (char, char)> {
    table
        .chars()
        .step_by(2)
        .zip(table.chars().skip(1).step_by(2))
}

fn to_cyrillic(letter: char) -> char {
    let twin = pairs(SHARED)
        .chain(pairs(BORROWED))
        .find(|pair| pair.0 == letter);
    twin.map_or(letter, |pair| pair.1)
}

fn from_cyrillic(letter: char) -> char {
    let twin = pairs(SHARED)
        .chain(pairs(BORROWED))
        .find(|pair| pair.1 == letter);
    twin.map_or(letter, |pair| pair.0)
}

/// The same character for all that look alike.
pub(super) fn shape(character: char) -> char {
    if character.is_ascii() {
        return character;
    }
    let character = from_cyrillic(character);
    let group = ALIKE.iter().find(|group| group.contains(character));
    group
        .and_then(|group| group.chars().next())
        .unwrap_or(character)
}

#[derive(Clone, Copy, PartialEq)]
enum Script {
    Latin,
    Cyrillic,
}

fn is_latin(letter: char) -> bool {
    letter.is_alphabetic() && letter < '\u{250}' && letter != 'µ'
}

fn is_kana(character: char) -> bool {
    ('ｦ'..='ﾝ').contains(&character)
}

/// The script of a word, if any of its letters tells.
fn script(word: &[char]) -> Option<Script> {
    // `Γ` and `П` have no Latin twin, and a ROM has too little Greek to spell with.
    let cyrillic = |&c: &char| {
        ('Ѐ'..='ӿ').contains(&c) && !SHARED.contains(c) || word.len() > 1 && "ΓГПФ".contains(c)
    };
    if word.iter().any(cyrillic) {
        Some(Script::Cyrillic)
    } else if matches!(word, ['i' | 'I']) {
        // It is a whole word in Ukrainian too.
        None
    } else {
        word.iter()
            .any(|&c| is_latin(c) && !SHARED.contains(c))
            .then_some(Script::Latin)
    }
}

fn read_symbols(row: &[char]) -> Vec<char> {
    let read = |(column, &character): (usize, &char)| {
        let before = column.checked_sub(1).map_or(' ', |column| row[column]);
        let after = row.get(column + 1).copied().unwrap_or(' ');
        match character {
            'ﾟ' if !is_kana(before) => '°',
            '･' if !is_kana(before) && !is_kana(after) => '·',
            '○' if before.is_ascii_digit() || matches!(after, 'C' | 'F') => '°',
            'β' if is_latin(before) => 'ß',
            'μ' | 'Ⱡ' | '˜' => shape(character),
            _ => character,
        }
    };
    row.iter().enumerate().map(read).collect()
}

struct Word {
    row: usize,
    columns: std::ops::Range<usize>,
    script: Option<Script>,
}

fn words(rows: &[Vec<char>]) -> Vec<Word> {
    let mut words = Vec::new();
    for (row, characters) in rows.iter().enumerate() {
        let mut start = 0;
        for run in characters.chunk_by(|a, b| a.is_alphabetic() == b.is_alphabetic()) {
            if run[0].is_alphabetic() {
                words.push(Word {
                    row,
                    columns: start..start + run.len(),
                    script: script(run),
                });
            }
            start += run.len();
        }
    }
    words
}

/// The script that its surroundings suggest for a word of look-alikes.
fn guess(word: &Word, row: &[char], words: &[Word]) -> Option<Script> {
    let before = row[..word.columns.start].last();
    if before.is_some_and(|&c| c.is_ascii_digit() || c == '°') {
        return None;
    }
    let telling = || words.iter().filter(|other| other.script.is_some());
    let in_row = telling().filter(|other| other.row == word.row);
    match in_row.min_by_key(|other| other.columns.start.abs_diff(word.columns.start)) {
        Some(nearest) => nearest.script,
        None if telling().any(|other| other.script == Some(Script::Latin)) => None,
        None => telling().next()?.script,
    }
}

pub(super) fn read(characters: &[char], columns: usize) -> Vec<String> {
    let mut rows: Vec<_> = characters.chunks(columns).map(read_symbols).collect();
    let words = words(&rows);
    for word in &words {
        let script = word.script.or_else(|| guess(word, &rows[word.row], &words));
        for letter in &mut rows[word.row][word.columns.clone()] {
            *letter = match (script, *letter) {
                (Some(Script::Cyrillic), letter) => to_cyrillic(letter),
                (Some(Script::Latin), 'Φ') if word.script.is_some() => 'Ø',
                (Some(Script::Latin), letter @ ('Ё' | 'ё')) => from_cyrillic(letter),
                (_, letter) => letter,
            };
        }
    }
    rows.iter().map(String::from_iter).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn neighbours_decide_between_look_alikes() {
        for (codes, expected) in [
            ("Gröβe 25ﾟC", "Größe 25°C"),
            ("ﾊﾟﾝ β=2", "ﾊﾟﾝ β=2"),
            ("Teмпepaтypa 25○C", "Температура 25°C"),
            ("TOK нaгpeвa", "ТОК нагрева"),
            ("ΓOД CTOП", "ГОД СТОП"),
            ("Wi-Fi ceть", "Wi-Fi сеть"),
            ("Noёl a Φrsted", "Noël a Ørsted"),
            ("xлiб i ciль", "хліб і сіль"),
            ("TEXT", "TEXT"),
        ] {
            let characters: Vec<_> = codes.chars().collect();
            assert_eq!(read(&characters, characters.len()), [expected]);
            assert!(
                codes.chars().map(shape).eq(expected.chars().map(shape)),
                "{expected}"
            );
        }
    }
}
