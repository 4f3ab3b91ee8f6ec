//! The language that a frame is written in.

/// The ASCII unit separator, which lcdkit-text-ui's `tr!` puts between translations.
pub const SEPARATOR: char = '\u{1F}';
/// After the last translation, lcdkit-translate starts so what tells a text from one that reads the same.
pub const TWIN: char = '\u{4}';

/// lcdkit-text-ui's `Language`, as a frame keeps it. It is no part of the public API.
#[doc(hidden)]
#[derive(Clone, Copy, Debug)]
// Aligned, so that it is copied as one word.
#[repr(align(4))]
pub struct Locale {
    pub index: u8,
    pub decimal_comma: bool,
    pub cyrillic_capitals: bool,
    pub first_part: DatePart,
    pub lens: Lens,
}

/// Is given a text and the translation that has been picked, and says what to draw.
type Look = for<'a> fn(&'a str, &'a str) -> &'a str;

/// Lets a computer see and replace each text as it is drawn, to learn how much room it has. A bare chip has none.
#[doc(hidden)]
// Derived, so that a constant `Language` can be a pattern. Its lens is then `None`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Lens([Option<Look>; LENSES]);

const LENSES: usize = cfg!(not(target_os = "none")) as usize;

impl Lens {
    pub const NONE: Self = Self([None; LENSES]);

    pub const fn new(look: Look) -> Self {
        Self([Some(look); LENSES])
    }
}

impl Default for Lens {
    fn default() -> Self {
        Self::NONE
    }
}

#[doc(hidden)]
#[derive(Clone, Copy, Debug)]
pub enum DatePart {
    Year,
    Day,
    Month,
}

impl Locale {
    pub(crate) const FIRST: Self = Self {
        index: 0,
        decimal_comma: false,
        cyrillic_capitals: false,
        first_part: DatePart::Year,
        lens: Lens::NONE,
    };

    #[inline]
    pub fn pick(self, text: &str) -> &str {
        let own = translation(self.index, text);
        match self.lens.0.first() {
            Some(Some(look)) => look(text, own),
            _ => own,
        }
    }

    #[inline]
    pub fn letter(self, character: char) -> char {
        // `char::to_uppercase` would link the tables of every script.
        let distance = match character {
            _ if !self.cyrillic_capitals => return character,
            'а'..='я' => 0x20,
            'ѐ'..='џ' => 0x50,
            _ => u32::from(character == 'ґ'),
        };
        char::from_u32(u32::from(character).wrapping_sub(distance)).unwrap_or(character)
    }
}

fn translation(wanted: u8, text: &str) -> &str {
    match piece(text, SEPARATOR as u8, wanted) {
        Some(own) if !own.is_empty() => own,
        _ => piece(text, SEPARATOR as u8, 0).unwrap_or_default(),
    }
}

/// `text.split(separator).nth(index)` for an ASCII separator, in far less code.
#[doc(hidden)]
pub fn piece(mut text: &str, separator: u8, mut index: u8) -> Option<&str> {
    loop {
        let end = text
            .bytes()
            .position(|byte| byte == separator)
            .unwrap_or(text.len());
        let Some(fewer) = index.checked_sub(1) else {
            return text.get(..end);
        };
        (text, index) = (text.get(end.wrapping_add(1)..)?, fewer);
    }
}
