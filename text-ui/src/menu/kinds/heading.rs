//! Rows that only divide a menu.

use crate::menu::declaration::*;

/// The kind of [`Item::heading`].
#[derive(Clone, Copy, Debug)]
pub struct Heading(());

impl<S> Item<S, Heading> {
    /// A row that looks like a title, and that the focus skips.
    #[cfg(feature = "dynamic")]
    pub const fn heading(label: &'static str) -> Self {
        Self::new(label, Heading(()))
    }
}

impl<S, A> Kind<S, A> for Heading {
    fn print(&self, _: &S, _: Option<&Edit>, _: &Style, _: &mut Line<'_>) {}

    fn handle(&self, _: Input, _: &mut S, _: &mut Edit) -> Outcome<A> {
        Outcome::Done
    }

    fn nature(&self, _: Option<&Edit>) -> Nature {
        Nature::Command
    }

    fn facet(&self, index: u8) -> Option<Facet<'_, S>> {
        (index == 0).then_some(Facet::Presence(|_, _| Presence::Heading))
    }
}
