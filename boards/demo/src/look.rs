//! Languages, and the style that suits each on a given ROM.

use lcdkit_text_ui::controller::Letter;
use lcdkit_text_ui::menu::Style;
use lcdkit_text_ui::settings::Code;
use lcdkit_text_ui::widgets::icons;
use lcdkit_text_ui::{Cell, DateFormat, Glyph, Language, Rom, Script, bitmap, tr};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Tongue {
    English = 0,
    German = 1,
    Russian = 2,
}

impl Code for Tongue {
    fn code(self) -> u32 {
        self as u32
    }
}

/// Whether the ROM has Russian in both cases.
#[derive(Clone, Copy, Debug)]
pub(crate) enum RomLetters {
    Cyrillic,
    Other,
}

impl RomLetters {
    #[inline]
    pub(crate) fn of(rom: Rom) -> Self {
        if rom.code('я').is_some() {
            Self::Cyrillic
        } else {
            Self::Other
        }
    }
}

/// The three letters of the Western European script that the German text needs.
pub(crate) const UMLAUTS: Script = Script::new(&Letter::pick(['ä', 'ö', 'ü']).unwrap());

const RULE: Glyph = Glyph::new(bitmap!["..... ..... ##### ..... #####"], '=');

const WORDS: Style = Style::new()
    .toggle(&tr!("On", "Ein", "Вкл"), &tr!("Off", "Aus", "Выкл"))
    .answers(tr!("Yes", "Ja", "Да"), tr!("No", "Nein", "Нет"))
    .wrong_pin(tr!("Wrong PIN", "PIN falsch", "Неверный PIN"));

pub(crate) static RICH: Style = WORDS
    .focus_mark(Cell::Glyph(icons::PLAY))
    .chosen_mark(Cell::Glyph(icons::CHECK))
    .title_fill(Cell::Glyph(RULE))
    .scrollbar();

/// Takes no CGRAM slot.
static PLAIN: Style = WORDS
    .title_fill(Cell::Char('='))
    .scroll_marks(|view, area, frame| {
        let bottom = area.height().saturating_sub(1);
        let thumb = match (view.has_more_above(), view.has_more_below()) {
            (false, _) => 0,
            (true, true) => bottom / 2,
            (true, false) => bottom,
        };
        area.fill(frame, ':');
        area.set(frame, (0, thumb), '|');
    });

pub(crate) fn choose(tongue: Tongue, letters: RomLetters) -> (Language, &'static Style) {
    let continental = |index| {
        Language::new(index)
            .decimal_comma()
            .date_format(DateFormat::DayFirst)
    };
    match (tongue, letters) {
        (Tongue::English, _) => (Language::new(0), &RICH),
        (Tongue::German, _) => (continental(1), &RICH),
        (Tongue::Russian, RomLetters::Cyrillic) => (continental(2), &RICH),
        (Tongue::Russian, RomLetters::Other) => (continental(2).cyrillic_capitals(), &PLAIN),
    }
}
