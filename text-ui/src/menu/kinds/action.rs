//! A row that tells the application to do something.

use crate::menu::declaration::*;

/// The kind of [`Item::action`].
#[derive(Clone, Copy, Debug)]
pub struct Action<A>(A);

impl<S, A: Copy> Item<S, Action<A>> {
    /// Sends [`Event::Action`](crate::menu::Event::Action).
    pub const fn action(label: &'static str, action: A) -> Self {
        Self::new(label, Action(action))
    }
}

impl<S, A: Copy + Sync> Kind<S, A> for Action<A> {
    fn print(&self, _: &S, _: Option<&Edit>, _: &Style, _: &mut Line<'_>) {}

    fn handle(&self, _: Input, _: &mut S, _: &mut Edit) -> Outcome<A> {
        Outcome::Action(self.0)
    }

    fn nature(&self, _: Option<&Edit>) -> Nature {
        Nature::Command
    }
}
