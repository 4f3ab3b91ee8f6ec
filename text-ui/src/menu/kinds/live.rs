//! A value that is only shown.

use crate::menu::declaration::*;

/// The kind of [`Item::live`].
pub struct Live<S>(fn(&S, &mut Line<'_>));

declaration!(Live<S>);

impl<S> Item<S, Live<S>> {
    /// A read-only value that `print` gives afresh for each redraw. In a repeated row, the line has
    /// the [element](Line::element).
    ///
    /// ```
    /// # use lcdkit_text_ui::{Decimal, menu::{Item, Menu}};
    /// # struct Supply { millivolts: u16 }
    /// static MAIN: Menu<Supply> = Menu::new("Supply", &[
    ///     &Item::live("Output", |supply: &Supply, line| {
    ///         line.put(Decimal::new(supply.millivolts).decimals(3).unit("V"));
    ///     }),
    /// ]);
    /// ```
    pub const fn live(label: &'static str, print: fn(&S, &mut Line<'_>)) -> Self {
        Self::new(label, Live(print))
    }
}

impl<S, A> Kind<S, A> for Live<S> {
    fn print(&self, state: &S, _: Option<&Edit>, _: &Style, line: &mut Line<'_>) {
        self.0(state, line);
    }

    fn handle(&self, _: Input, _: &mut S, _: &mut Edit) -> Outcome<A> {
        Outcome::Done
    }

    fn nature(&self, _: Option<&Edit>) -> Nature {
        Nature::Command
    }
}
