//! What the options that suit every kind of item add to it.
//!
//! Each such option wraps the item's kind, so that a program links only the options that it uses.
//! The types are public only because [`Kind`](super::Kind) names them. Nobody outside can.

use core::num::NonZeroU8;

use super::{Presence, Timeout};
use crate::{Element, Line, Millis};

/// What an element is known by as it moves in its list, once it has been looked at.
pub(super) type Tag = Option<NonZeroU8>;

/// Whether an element is still in its list.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Fate {
    Present,
    Removed,
}

/// A reading of the wrapping clock that can be told from the same reading 49 days later.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Moment {
    pub(super) now: Millis,
    /// How often the clock's top bit has changed.
    pub(super) half_laps: u8,
}

impl Moment {
    /// The milliseconds since `earlier`, or `u32::MAX` if the clock may have gone round since.
    pub(super) const fn since(self, earlier: Self) -> u32 {
        match self.half_laps.wrapping_sub(earlier.half_laps) {
            0 | 1 => self.now.since(earlier.now),
            _ => u32::MAX,
        }
    }
}

/// What a gate has against someone who comes without keys.
#[cfg(feature = "bare-console")]
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Barrier {
    Pin,
    WrongPin,
    LockedOut,
}

/// A wrapper overrides what it adds, and the rest goes to the kind inside.
pub trait Extension<S, A> {
    fn inner(&self) -> &dyn Extension<S, A>;

    fn print_label(&self, label: &str, state: &S, line: &mut Line<'_>) {
        self.inner().print_label(label, state, line);
    }

    fn presence(&self, state: &S, element: Element) -> Presence {
        self.inner().presence(state, element)
    }

    /// How the item is repeated, if it is.
    fn repetition<'a>(&'a self) -> Option<&'a dyn Repetition<S>>
    where
        A: 'a,
    {
        self.inner().repetition()
    }

    /// The list within that list's elements, if the item is repeated twice.
    #[cfg(feature = "dynamic")]
    fn inner_repetition<'a>(&'a self) -> Option<&'a dyn Repetition<S>>
    where
        A: 'a,
    {
        self.inner().inner_repetition()
    }

    /// Comes before each input.
    fn note_time(&self, state: &mut S, element: Element, moment: Moment) {
        self.inner().note_time(state, element, moment);
    }

    fn timeout(&self) -> Option<Timeout> {
        self.inner().timeout()
    }

    /// Whether it adds elements to a list.
    #[cfg(feature = "settings")]
    fn adds_elements(&self) -> bool {
        self.inner().adds_elements()
    }

    /// Passes its gates, with as many of `pins` as that takes.
    #[cfg(feature = "bare-console")]
    fn admit(&self, state: &mut S, element: Element, pins: &mut &[u32]) -> Result<(), Barrier> {
        self.inner().admit(state, element, pins)
    }

    /// Whether its value is a secret, or else whether `edit` shows one.
    #[cfg(feature = "bare-console")]
    fn is_secret(&self, edit: Option<&super::Edit>) -> bool {
        self.inner().is_secret(edit)
    }
}

/// What a repeated item has rows for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ListKind {
    Array,
    Entries,
    /// Only its length is known.
    Counted,
}

/// The list that a repeated item has a row for each element of.
pub trait Repetition<S> {
    fn kind(&self) -> ListKind;

    /// Its length, in a menu that is about `outer`.
    fn rows(&self, state: &S, outer: Element) -> u8;

    /// Follows `element` to where it is now, and tags it if that is yet to be done.
    fn track(&self, state: &S, element: &mut Element, tag: &mut Tag) -> Fate;
}

/// An item without any of those options.
pub(super) struct Plain;

impl<S, A> Extension<S, A> for Plain {
    fn inner(&self) -> &dyn Extension<S, A> {
        self
    }

    fn print_label(&self, label: &str, _: &S, line: &mut Line<'_>) {
        line.text(label);
    }

    fn presence(&self, _: &S, _: Element) -> Presence {
        Presence::Usable
    }

    fn repetition<'a>(&'a self) -> Option<&'a dyn Repetition<S>>
    where
        A: 'a,
    {
        None
    }

    #[cfg(feature = "dynamic")]
    fn inner_repetition<'a>(&'a self) -> Option<&'a dyn Repetition<S>>
    where
        A: 'a,
    {
        None
    }

    fn note_time(&self, _: &mut S, _: Element, _: Moment) {}

    fn timeout(&self) -> Option<Timeout> {
        None
    }

    #[cfg(feature = "settings")]
    fn adds_elements(&self) -> bool {
        false
    }

    #[cfg(feature = "bare-console")]
    fn admit(&self, _: &mut S, _: Element, _: &mut &[u32]) -> Result<(), Barrier> {
        Ok(())
    }

    #[cfg(feature = "bare-console")]
    fn is_secret(&self, _: Option<&super::Edit>) -> bool {
        false
    }
}

/// Methods of `Kind<S, A>` that go to `self.inner` unchanged.
macro_rules! forward {
    ($($method:ident)+) => { $($crate::menu::extension::forward!(@ $method);)+ };
    (@ print) => {
        fn print(&self, state: &S, edit: Option<&$crate::menu::Edit>, style: &$crate::menu::Style, line: &mut $crate::Line<'_>) {
            self.inner.print(state, edit, style, line);
        }
    };
    (@ handle) => {
        fn handle(&self, input: $crate::menu::Input, state: &mut S, edit: &mut $crate::menu::Edit) -> $crate::menu::Outcome<A> {
            self.inner.handle(input, state, edit)
        }
    };
    (@ follow) => {
        fn follow(&self, state: &S, edit: &mut $crate::menu::Edit) {
            self.inner.follow(state, edit);
        }
    };
    (@ nature) => {
        fn nature(&self, edit: Option<&$crate::menu::Edit>) -> $crate::menu::Nature {
            self.inner.nature(edit)
        }
    };
    (@ layout) => {
        fn layout(&self, edit: Option<&$crate::menu::Edit>) -> $crate::menu::Layout {
            self.inner.layout(edit)
        }
    };
    (@ draw_page) => {
        fn draw_page(&self, state: &S, edit: &mut $crate::menu::Edit, page: &mut $crate::menu::Page<'_>) {
            self.inner.draw_page(state, edit, page);
        }
    };
    (@ setting) => {
        #[cfg(feature = "settings")]
        fn setting(&self) -> Option<$crate::settings::Setting<'_, S>> {
            self.inner.setting()
        }
    };
    (@ extension) => {
        fn extension(&self) -> &dyn $crate::menu::extension::Extension<S, A> {
            self.inner.extension()
        }
    };
    (@ submenu) => {
        fn submenu(&self) -> Option<&'static $crate::menu::Menu<S, A>> {
            self.inner.submenu()
        }
    };
}
pub(super) use forward;
