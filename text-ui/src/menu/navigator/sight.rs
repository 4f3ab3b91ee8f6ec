//! What the user has seen of the menu.

/// Whether keys can be meant for what they would act on.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Sight {
    /// Nothing has ever been drawn, as in a test, so there is nothing to wait for.
    Headless,
    /// It has been drawn, or follows from that by the user's own keys.
    Known,
    /// It is news, and has yet to be drawn.
    Unseen,
}

impl Sight {
    /// Something has changed that the user could not have foreseen.
    pub(super) fn surprise(&mut self) {
        if *self != Self::Headless {
            *self = Self::Unseen;
        }
    }
}
