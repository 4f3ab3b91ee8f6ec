//! Text in several languages, chosen at run time.

/// The ASCII unit separator, which [`tr!`](crate::tr) puts between translations.
const SEPARATOR: u8 = 0x1F;

/// One text in several languages, in the order of their [`Language::new`] numbers.
///
/// The result is a plain `&'static str`, so it goes wherever a label, a unit or a name does, and
/// costs one byte more than its translations. A translation that is empty or missing falls back
/// to the first.
///
/// ```
/// use lcdkit_text_ui::{Language, tr};
///
/// const FAN: &str = tr!("Fan", "Lüfter", "Обдув");
/// assert_eq!(Language::new(1).pick(FAN), "Lüfter");
/// assert_eq!(Language::new(1).pick(tr!("Start", "", "Пуск")), "Start");
/// ```
#[macro_export]
macro_rules! tr {
    ($first:literal $(, $other:literal)* $(,)?) => {
        ::core::concat!($first $(, "\u{1F}", $other)*)
    };
}

/// Which translation of a [`tr!`](crate::tr) is shown, and how numbers and dates are written.
///
/// ```
/// use lcdkit_text_ui::{DateFormat, Language, tr};
///
/// const GERMAN: Language = Language::new(1).decimal_comma().date_format(DateFormat::DayFirst);
/// assert_eq!(GERMAN.pick(tr!("Yes", "Ja")), "Ja");
/// assert_eq!(Language::default().pick(tr!("Yes", "Ja")), "Yes");
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
// The alignment is part of the released API.
#[repr(align(4))]
pub struct Language {
    index: u8,
    decimal_comma: bool,
    cyrillic_capitals: bool,
    pub(crate) date_format: DateFormat,
}

/// How a [`Date`](crate::Date) is written.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum DateFormat {
    /// `2031-12-24`
    #[default]
    YearFirst,
    /// `24.12.2031`
    DayFirst,
    /// `12/24/2031`
    MonthFirst,
}

impl Language {
    /// The language at this place in every [`tr!`](crate::tr), from 0.
    pub const fn new(index: u8) -> Self {
        Self {
            index,
            decimal_comma: false,
            cyrillic_capitals: false,
            date_format: DateFormat::YearFirst,
        }
    }

    /// Writes `2,5` for `2.5`.
    #[must_use]
    pub const fn decimal_comma(mut self) -> Self {
        self.decimal_comma = true;
        self
    }

    /// Writes Cyrillic in capitals. A02 has only those, and on A00 they need far fewer CGRAM
    /// slots, since a third of them look like Latin letters.
    #[must_use]
    pub const fn cyrillic_capitals(mut self) -> Self {
        self.cyrillic_capitals = true;
        self
    }

    /// Sets how dates are written and edited.
    #[must_use]
    pub const fn date_format(mut self, format: DateFormat) -> Self {
        self.date_format = format;
        self
    }

    /// This language's part of `text`. Widgets and menus do this for you.
    pub fn pick(self, text: &str) -> &str {
        let (mut rest, mut first) = (text, None);
        for index in 0..=self.index {
            let end = rest
                .bytes()
                .position(|byte| byte == SEPARATOR)
                .unwrap_or(rest.len());
            let translation = rest.get(..end).unwrap_or_default();
            if index == self.index && !translation.is_empty() {
                return translation;
            }
            first = first.or(Some(translation));
            rest = rest.get(end.wrapping_add(1)..).unwrap_or_default();
        }
        first.unwrap_or_default()
    }

    pub(crate) const fn index(self) -> u8 {
        self.index
    }

    pub(crate) fn letter(self, character: char) -> char {
        // `char::to_uppercase` would link the tables of every script.
        let distance = match character {
            _ if !self.cyrillic_capitals => return character,
            'а'..='я' => 0x20,
            'ѐ'..='џ' => 0x50,
            _ => u32::from(character == 'ґ'),
        };
        char::from_u32(u32::from(character).wrapping_sub(distance)).unwrap_or(character)
    }

    pub(crate) const fn decimal_mark(self) -> char {
        if self.decimal_comma { ',' } else { '.' }
    }
}
