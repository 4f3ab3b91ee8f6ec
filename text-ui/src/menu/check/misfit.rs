//! What a check has found, and how that is worded.

use crate::menu::walk::LEVELS;
use crate::{Element, Script};

/// 40x4, the largest glass.
pub const CELLS: usize = 160;
/// How many glyphs a module holds.
pub const CGRAM_SLOTS: usize = 8;

/// Something that [`check_fit`](crate::menu::Navigator::check_fit) or one of its kin found. Printed with `{:#}`, it also says
/// which script or feature a missing glyph needs.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Misfit {
    /// The title of the menu in the language that was checked, the name of a page, or `prompt`.
    pub menu: &'static str,
    /// The label of the focused item, or `None` if it concerns the menu itself.
    pub item: Option<&'static str>,
    /// The element that it was found with.
    pub element: Element,
    /// What is wrong.
    pub problem: Problem,
}

/// The ways in which a menu can fail to fit, or be wrongly declared.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Problem {
    /// A title, a label beside its value, or a line of an editor is cut off or has to scroll.
    TooWide,
    /// A screen needs this many glyphs, so some will show as their substitutes.
    TooManyGlyphs(usize),
    /// The submenu is a ninth level and will not open, or the list is within two others.
    TooDeep,
    /// Items past the 255th will not show.
    TooManyItems,
    /// Neither the ROM nor a script has this character or a plainer one, so it shows as `?`.
    NoGlyph(char),
    /// Its field has a `[_]`, or it deletes or moves an element, and no `each` or `times` says which.
    NotInAList,
    /// The list of its `each` or `times` has this element, but the list in its field does not. The row is hidden.
    NoSuchElement,
    /// Its range has the greater end first.
    ReversedRange,
    /// Its step is 0.
    ZeroStep,
    /// It is a choice of nothing.
    NoOptions,
    /// Its PIN is to have this many digits, and can have only from one to nine.
    PinDigits(u8),
    /// A shell's queue needs this many places, for all its alarms to stand at once.
    TooManyAlarms(usize),
}

// These two are not derived, so that their bounds stay as released whatever fields they gain.
#[cfg(feature = "defmt")]
impl defmt::Format for Misfit
where
    Option<&'static str>: defmt::Format,
    Problem: defmt::Format,
{
    fn format(&self, f: defmt::Formatter<'_>) {
        let Self {
            menu,
            item,
            element,
            problem,
        } = self;
        defmt::write!(
            f,
            "Misfit {{ menu: {}, item: {}, element: {}, problem: {} }}",
            menu,
            item,
            element,
            problem
        );
    }
}

#[cfg(feature = "defmt")]
impl defmt::Format for Problem {
    fn format(&self, f: defmt::Formatter<'_>) {
        match self {
            Self::TooWide => defmt::write!(f, "TooWide"),
            Self::TooManyGlyphs(count) => defmt::write!(f, "TooManyGlyphs({})", count),
            Self::TooDeep => defmt::write!(f, "TooDeep"),
            Self::TooManyItems => defmt::write!(f, "TooManyItems"),
            Self::NoGlyph(character) => defmt::write!(f, "NoGlyph({})", character),
            Self::NotInAList => defmt::write!(f, "NotInAList"),
            Self::NoSuchElement => defmt::write!(f, "NoSuchElement"),
            Self::ReversedRange => defmt::write!(f, "ReversedRange"),
            Self::ZeroStep => defmt::write!(f, "ZeroStep"),
            Self::NoOptions => defmt::write!(f, "NoOptions"),
            Self::PinDigits(count) => defmt::write!(f, "PinDigits({})", count),
            Self::TooManyAlarms(count) => defmt::write!(f, "TooManyAlarms({})", count),
        }
    }
}

impl core::fmt::Display for Misfit {
    fn fmt(&self, f: &mut core::fmt::Formatter<'_>) -> core::fmt::Result {
        f.write_str(self.menu)?;
        if let Some(item) = self.item {
            write!(f, " / {item}")?;
        }
        for (level, index) in self.element.indices().iter().enumerate() {
            write!(f, "{}[{index}]", if level == 0 { " " } else { "" })?;
        }
        match self.problem {
            Problem::TooWide => f.write_str(": too wide"),
            Problem::TooManyGlyphs(count) => write!(f, ": needs {count} glyphs, of {CGRAM_SLOTS}"),
            Problem::TooDeep => write!(f, ": more than {LEVELS} menus deep"),
            Problem::TooManyItems => f.write_str(": more than 255 items"),
            Problem::NoGlyph(character) if f.alternate() => {
                write!(f, ": no glyph for {character}; {}", remedy(character))
            }
            Problem::NoGlyph(character) => write!(f, ": no glyph for {character}"),
            Problem::NotInAList => f.write_str(
                ": it is about an element; put `.each(list)` on it, or on a submenu above it",
            ),
            Problem::NoSuchElement => {
                f.write_str(": its field's list is shorter than the list of its `each` or `times`")
            }
            Problem::ReversedRange => f.write_str(": write the lesser end of its range first"),
            Problem::ZeroStep => f.write_str(": its step must be 1 or more"),
            Problem::NoOptions => f.write_str(": it has no options"),
            Problem::PinDigits(digits) => {
                write!(f, ": a PIN has from 1 to 9 digits, and not {digits}")
            }
            Problem::TooManyAlarms(count) => write!(
                f,
                ": {count} can stand at once; write `Shell::<_, {count}>::with_alarms`"
            ),
        }
    }
}

/// What a product has to add for a character that it cannot show.
fn remedy(character: char) -> &'static str {
    let scripts = [
        (Script::SYMBOLS, "add Script::SYMBOLS to the scripts"),
        (
            Script::WESTERN_EUROPEAN,
            "add Script::WESTERN_EUROPEAN to the scripts",
        ),
        (
            Script::CENTRAL_EUROPEAN,
            "add Script::CENTRAL_EUROPEAN to the scripts",
        ),
        (Script::CYRILLIC, "add Script::CYRILLIC to the scripts"),
        (Script::GREEK, "add Script::GREEK to the scripts"),
    ];
    let mut scripts = scripts.into_iter();
    match scripts.find(|(script, _)| script.glyph(character).is_some()) {
        Some((_, remedy)) => remedy,
        None if matches!(character, '\u{3001}'..='\u{30FF}' | '\u{FF61}'..='\u{FF9F}') => {
            "Japanese needs the feature `kana` and the A00 ROM"
        }
        None if cfg!(feature = "accents") => "draw it in a Script::new of your own",
        None => "the feature `accents` may have a plainer one, or draw it in a Script::new",
    }
}
