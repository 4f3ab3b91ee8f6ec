//! What lets an item be saved.

use super::datum::Utf8;
use super::record::KeyHash;
use super::{Datum, Flaw, Text};
use crate::Element;

/// A [`Kind`](crate::menu::Kind) whose value can be [saved](crate::menu::Item::saved). Every built-in
/// kind that has a value implements it, and so can yours.
///
/// ```
/// use lcdkit_text_ui::Element;
/// use lcdkit_text_ui::settings::{Datum, Flaw, Storable};
///
/// struct Modem { baud: u32 }
/// struct Baud;
///
/// impl Storable<Modem> for Baud {
///     fn read<'a>(&self, modem: &'a Modem, _: Element) -> Option<Datum<'a>> {
///         Some(Datum::Number(modem.baud.into()))
///     }
///
///     fn nearest<'a>(&self, _: &Modem, _: Element, wanted: Datum<'a>) -> Result<Datum<'a>, Flaw> {
///         match wanted {
///             Datum::Number(1_200 | 9_600 | 38_400) => Ok(wanted),
///             Datum::Number(_) => Err(Flaw::OutOfRange),
///             _ => Err(Flaw::Retyped),
///         }
///     }
///
///     fn write(&self, modem: &mut Modem, _: Element, datum: Datum<'_>) {
///         if let Datum::Number(baud) = datum {
///             modem.baud = baud as u32;
///         }
///     }
/// }
/// # assert_eq!(Baud.nearest(&Modem { baud: 0 }, Element::NONE, Datum::Number(7)), Err(Flaw::OutOfRange));
/// ```
#[diagnostic::on_unimplemented(
    message = "this item has no value that can be saved",
    note = "put `saved` straight after the kind's options, and before `confirm`, `pin`, `labelled` or `each`",
    note = "a choice's type needs `impl Code`, and a kind of your own `impl Storable`",
    note = "a list's length is saved by its `Item::add`, and its elements by the items that edit them"
)]
pub trait Storable<S>: Sync {
    /// The value, unless the field holds one that cannot be stored.
    fn read<'a>(&self, state: &'a S, element: Element) -> Option<Datum<'a>>;

    /// `wanted`, if the item could make it in this state, or else the nearest that it could.
    ///
    /// # Errors
    ///
    /// If it is of another type, or nothing is near it.
    fn nearest<'a>(
        &self,
        state: &S,
        element: Element,
        wanted: Datum<'a>,
    ) -> Result<Datum<'a>, Flaw>;

    /// Writes what [`read`](Self::read) or [`nearest`](Self::nearest) has given.
    fn write(&self, state: &mut S, element: Element, datum: Datum<'_>);

    /// Whether the item could have made `datum` in another state that has the same limits.
    #[doc(hidden)]
    fn tolerates(&self, _: &S, _: Element, _: Datum<'_>) -> bool {
        false
    }

    /// Whether its limits follow the state, or it is the length of a list.
    #[doc(hidden)]
    fn goes_first(&self) -> bool {
        false
    }

    /// `None` if it never takes a text.
    #[doc(hidden)]
    fn text(&self, _: &S, _: Element) -> Option<Text> {
        Some(Text::with_capacity(0))
    }

    /// Prints the value for the console. Unless this is replaced, a number has no decimals, a choice is
    /// its code, and a float is `?`.
    #[cfg(feature = "bare-console")]
    fn print_value(&self, state: &S, element: Element, line: &mut crate::Line<'_>) {
        crate::console::notation::print(self.read(state, element), line);
    }

    /// Reads what [`print_value`](Self::print_value) prints.
    #[cfg(feature = "bare-console")]
    fn parse_value<'a>(&self, state: &S, element: Element, text: &'a str) -> Option<Datum<'a>> {
        crate::console::notation::parse(self.read(state, element)?, text)
    }
}

/// Makes a setting's value from what was stored under its former key, unless none can be made.
pub type Migration = for<'a> fn(Datum<'a>) -> Option<Datum<'a>>;

/// What a setting is stored under.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Name {
    pub(crate) key: &'static str,
    pub(crate) hash: KeyHash,
    /// A migration may take a text, whatever the item takes.
    pub(crate) former: Option<(KeyHash, Migration, Utf8)>,
}

/// An item that is saved. It is public only because a hidden method names it.
pub struct Setting<'a, S> {
    pub(crate) name: &'a Name,
    pub(crate) kind: &'a dyn Storable<S>,
    /// What is stored, if that is not what the item shows.
    pub(crate) field: Option<&'a dyn Storable<S>>,
}

/// How hard a load tries.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Aim {
    Exact,
    /// Failing that it goes as near as it may, which can make room for another.
    Nearest,
}

impl<S> Setting<'_, S> {
    fn field(&self) -> Option<&dyn Storable<S>> {
        self.field.filter(|_| cfg!(feature = "dynamic"))
    }

    pub(crate) fn stored(&self) -> &dyn Storable<S> {
        self.field().unwrap_or(self.kind)
    }

    /// Moves to `wanted` by a step that the menu could take, or gives `None` if there is none.
    pub(super) fn approach(
        &self,
        state: &mut S,
        element: Element,
        wanted: Datum<'_>,
        aim: Aim,
    ) -> Option<()> {
        let shown = self.shown_for(state, element, wanted)?;
        let nearest = self.kind.nearest(state, element, shown).ok()?;
        if nearest == shown || self.kind.tolerates(state, element, shown) {
            self.stored().write(state, element, wanted);
        } else if aim == Aim::Nearest && self.kind.read(state, element) != Some(nearest) {
            self.kind.write(state, element, nearest);
        } else {
            return None;
        }
        Some(())
    }

    /// What the item would show if `stored` were stored.
    fn shown_for<'a>(
        &self,
        state: &mut S,
        element: Element,
        stored: Datum<'a>,
    ) -> Option<Datum<'a>> {
        let Some(field) = self.field() else {
            return Some(stored);
        };
        field.nearest(state, element, stored).ok()?;
        let old = field.read(state, element)?.detached()?;
        field.write(state, element, stored);
        let shown = self.kind.read(state, element).and_then(Datum::detached);
        field.write(state, element, old);
        shown
    }
}

impl<S> core::fmt::Debug for Setting<'_, S> {
    fn fmt(&self, f: &mut core::fmt::Formatter<'_>) -> core::fmt::Result {
        f.debug_tuple("Setting").field(&self.name.key).finish()
    }
}
