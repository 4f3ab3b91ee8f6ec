//! What a menu tells the application.

use super::ItemId;

/// What a key or the passing of time led to. Items are named by their
/// [`id`](crate::menu::Item::with_id), if they have one, and
/// [`Navigator::event_element`](crate::menu::Navigator::event_element) tells which of a repeated item's
/// rows it was.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum Event<A = ()> {
    /// An action item was fired.
    Action(A),
    /// An edit was accepted and its field holds the value: save now. It comes once for each edit, even
    /// one that left the value as it was.
    Committed(Option<ItemId>),
    /// An edit with live preview wrote a value that may yet be taken back: apply it, but do not
    /// save.
    Previewed(Option<ItemId>),
    /// An edit or a question was abandoned. Whatever the editor wrote is taken back.
    Cancelled(Option<ItemId>),
    /// A wrong PIN was entered.
    Denied(Option<ItemId>),
    /// A prompted message was acknowledged.
    Dismissed(Option<ItemId>),
    /// The user left the top menu, or it timed out.
    Closed,
    /// An edit, a prompt or a submenu was ended by a [`Timeout`](crate::menu::Timeout). A preview is taken
    /// back. If it was the top menu, that is now closed.
    TimedOut(Option<ItemId>),
    /// The submenu of this item was entered. Only a [`Trail`](crate::menu::Trail) sends it.
    Entered(Option<ItemId>),
    /// The submenu of this item was left, in any way. Only a [`Trail`](crate::menu::Trail) sends it.
    Left(Option<ItemId>),
}
