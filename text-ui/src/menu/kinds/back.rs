//! A row that leads back.

use crate::menu::declaration::*;

/// The kind of [`Item::back`].
#[derive(Clone, Copy, Debug)]
pub struct Back(());

impl<S> Item<S, Back> {
    /// Leaves the menu, as [`Key::Back`](crate::Key::Back) does.
    pub const fn back(label: &'static str) -> Self {
        Self::new(label, Back(()))
    }
}

impl<S, A> Kind<S, A> for Back {
    fn print(&self, _: &S, _: Option<&Edit>, style: &Style, line: &mut Line<'_>) {
        line.cell(&style.back);
    }

    fn handle(&self, _: Input, _: &mut S, _: &mut Edit) -> Outcome<A> {
        Outcome::Back
    }

    fn nature(&self, _: Option<&Edit>) -> Nature {
        Nature::Command
    }
}
