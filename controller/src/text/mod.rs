//! From a string to the cells that it fills.

mod decomposition;
mod kana;
mod locale;
mod plain;
mod tables;

#[doc(hidden)]
pub use {
    locale::{DatePart, Lens, Locale, SEPARATOR, TWIN, piece},
    plain::plain_form,
};

pub(crate) const FULL_BLOCK: char = '█';

/// The characters of `text`, one for each cell.
///
/// - A letter and a combining accent become the composed letter. That covers Latin, Greek and
///   Cyrillic; an accent that makes no letter is left out.
/// - A sign that stands for several characters, such as `℃` or `ﬁ`, becomes those, unless a
///   built-in ROM or script has it.
/// - A voiced kana becomes two cells, as the ROM has it: the plain kana, then the mark.
/// - Characters without width, such as a soft hyphen or a variation selector, are left out.
///
/// ```
/// use lcdkit_controller::text;
///
/// assert!(text::cells("e\u{301}").eq(['é']));
/// assert!(text::cells("5℃").eq(['5', '°', 'C']));
/// assert!(text::cells("ガス").eq(['カ', '゛', 'ス']));
/// ```
pub fn cells(text: &str) -> Cells<'_> {
    Cells {
        rest: text.chars(),
        expansion: "".chars(),
        voicing: None,
    }
}

/// How many cells `text` fills.
///
/// ```
/// assert_eq!(lcdkit_controller::text::width("Größe"), 5);
/// ```
pub fn width(text: &str) -> usize {
    cells(text).fold(0, |width, _| width.saturating_add(1))
}

/// The iterator that [`cells`] returns.
#[derive(Clone, Debug)]
pub struct Cells<'a> {
    rest: core::str::Chars<'a>,
    /// What is left of a sign that is being spelled out.
    expansion: core::str::Chars<'static>,
    voicing: Option<char>,
}

impl<'a> Cells<'a> {
    /// The text that has not been begun. The rest of a sign or of a voiced kana may still be to come.
    pub fn as_str(&self) -> &'a str {
        self.rest.as_str()
    }
}

impl Iterator for Cells<'_> {
    type Item = char;

    fn next(&mut self) -> Option<char> {
        if cfg!(feature = "kana") && self.voicing.is_some() {
            return self.voicing.take();
        }
        if cfg!(feature = "accents") && !self.expansion.as_str().is_empty() {
            return next_char(&mut self.expansion);
        }
        // Most text is ASCII with no accent after it, which needs no decoding.
        let text = self.rest.as_str();
        if let [ascii @ ..0x80] | [ascii @ ..0x80, ..0x80, ..] = *text.as_bytes() {
            self.rest = text.get(1..)?.chars();
            return Some(ascii.into());
        }
        let mut letter = None;
        loop {
            let mut ahead = self.rest.clone();
            match (letter, next_char(&mut ahead)) {
                (_, Some(mark)) if has_no_width(mark) => {
                    if cfg!(feature = "accents") {
                        letter =
                            letter.map(|base| decomposition::compose(base, mark).unwrap_or(base));
                    }
                }
                (None, Some(first)) => letter = Some(first),
                _ => break,
            }
            self.rest = ahead;
        }
        let letter = letter?;
        if cfg!(feature = "accents") && !letter.is_ascii() {
            if let Some(expansion) = decomposition::expansion(letter) {
                self.expansion = expansion.chars();
                return next_char(&mut self.expansion);
            }
        }
        if !cfg!(feature = "kana") {
            return Some(letter);
        }
        let (letter, voicing) = kana::split(letter);
        self.voicing = voicing;
        Some(letter)
    }
}

impl core::iter::FusedIterator for Cells<'_> {}

/// Keeps the UTF-8 decoder, which would be inlined at each use, to one copy.
fn next_char(text: &mut core::str::Chars<'_>) -> Option<char> {
    text.next()
}

fn has_no_width(character: char) -> bool {
    // The direction marks that formatters put around numbers and names, and the rarer accents.
    let is_rare_mark = cfg!(feature = "accents")
        && matches!(
            character,
            '\u{61C}'
                | '\u{1AB0}'..='\u{1AFF}'
                | '\u{1DC0}'..='\u{1DFF}'
                | '\u{202A}'..='\u{202E}'
                | '\u{2061}'..='\u{2069}'
                | '\u{20D0}'..='\u{20FF}'
                | '\u{FE20}'..='\u{FE2F}'
        );
    is_rare_mark
        || matches!(
            character,
            '\u{AD}'
                | '\u{300}'..='\u{36F}'
                | '\u{200B}'..='\u{200F}'
                | '\u{2060}'
                | '\u{FE00}'..='\u{FE0F}'
                | '\u{FEFF}'
        )
}
