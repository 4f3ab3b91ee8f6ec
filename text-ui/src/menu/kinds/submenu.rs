//! A row that leads to another menu.

use crate::menu::declaration::*;

/// The kind of [`Item::submenu`].
pub struct Submenu<S: 'static, A: 'static>(&'static Menu<S, A>);

declaration!(Submenu<S, A>);

impl<S, A> Item<S, Submenu<S, A>> {
    /// Opens another menu.
    pub const fn submenu(label: &'static str, menu: &'static Menu<S, A>) -> Self {
        Self::new(label, Submenu(menu))
    }
}

impl<S, A> Kind<S, A> for Submenu<S, A> {
    fn print(&self, _: &S, _: Option<&Edit>, style: &Style, line: &mut Line<'_>) {
        line.cell(&style.submenu);
    }

    fn handle(&self, _: Input, _: &mut S, _: &mut Edit) -> Outcome<A> {
        Outcome::Open
    }

    fn submenu(&self) -> Option<&'static Menu<S, A>> {
        Some(self.0)
    }
}
