//! Menus, and what all their items have in common.

use super::Kind;

/// A title and up to 255 items, for an application whose state is `S` and whose actions are `A`.
///
/// Each item is written with a leading `&`, which lets it take only the flash that its kind needs.
/// See the [module](super) for an example.
pub struct Menu<S: 'static, A: 'static = ()> {
    title: &'static str,
    items: &'static [&'static AnyItem<S, A>],
}

declaration!(Menu<S, A>);

impl<S, A> Menu<S, A> {
    /// A menu. With an empty title it has no title row.
    pub const fn new(title: &'static str, items: &'static [&'static AnyItem<S, A>]) -> Self {
        Self { title, items }
    }

    /// The title, in all its languages.
    pub const fn title(&self) -> &'static str {
        self.title
    }

    /// The items, hidden ones included.
    pub const fn items(&self) -> &'static [&'static AnyItem<S, A>] {
        self.items
    }

    pub(super) fn item(&self, index: u8) -> Option<&'static AnyItem<S, A>> {
        self.items.get(usize::from(index)).copied()
    }

    /// The places of the items that can be reached.
    pub(super) fn indices(&self) -> core::ops::Range<u8> {
        0..u8::try_from(self.items.len()).unwrap_or(u8::MAX)
    }

    #[inline(never)]
    pub(super) fn shows(&self, index: u8, state: &S) -> bool {
        index != u8::MAX && self.item(index).is_some_and(|item| item.is_visible(state))
    }
}

/// A number for an item that stays the same when labels, languages and the order of items change.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct ItemId(u16);

impl ItemId {
    /// The id with this number.
    pub const fn new(number: u16) -> Self {
        Self(number)
    }

    /// The number.
    pub const fn get(self) -> u16 {
        self.0
    }
}

/// One row of a [`Menu`]: a label, its conditions, and a [`Kind`] that gives it behaviour.
///
/// Each kind has its own constructor and its own options, and an option that does not suit the
/// kind does not compile:
///
/// ```compile_fail,E0599
/// # use lcdkit_text_ui::{field, menu::{Item, Menu}};
/// # struct Oven { fan: bool }
/// static MAIN: Menu<Oven> = Menu::new("", &[&Item::toggle("Fan", field!(Oven.fan)).step(5)]);
/// ```
pub struct Item<S, K: ?Sized> {
    pub(super) header: Header<S>,
    pub(super) kind: K,
}

/// An item of any kind. A reference to any [`Item`] turns into one by itself.
pub type AnyItem<S, A = ()> = Item<S, dyn Kind<S, A>>;

pub(super) struct Header<S> {
    label: &'static str,
    visible: Option<fn(&S) -> bool>,
    enabled: Option<fn(&S) -> bool>,
    id: Option<ItemId>,
}

declaration!(Header<S>);

impl<S, K> Item<S, K> {
    /// An item of your own [`Kind`].
    pub const fn new(label: &'static str, kind: K) -> Self {
        let header = Header {
            label,
            visible: None,
            enabled: None,
            id: None,
        };
        Self { header, kind }
    }

    /// Hides it while `condition` is false. If the user is on it or inside it at that moment, an
    /// edit is cancelled and the focus moves to its neighbour.
    #[must_use]
    pub const fn visible_if(mut self, condition: fn(&S) -> bool) -> Self {
        self.header.visible = Some(condition);
        self
    }

    /// While `condition` is false it shows in parentheses and cannot be used.
    #[must_use]
    pub const fn enabled_if(mut self, condition: fn(&S) -> bool) -> Self {
        self.header.enabled = Some(condition);
        self
    }

    /// Gives it the id that its [`Event`](super::Event)s carry.
    #[must_use]
    pub const fn with_id(mut self, id: ItemId) -> Self {
        self.header.id = Some(id);
        self
    }
}

impl<S, K: ?Sized> Item<S, K> {
    /// The label, in all its languages.
    pub const fn label(&self) -> &'static str {
        self.header.label
    }

    /// The id, if it was given one.
    pub const fn id(&self) -> Option<ItemId> {
        self.header.id
    }

    /// Its behaviour.
    pub const fn kind(&self) -> &K {
        &self.kind
    }

    /// Whether it is shown in this state.
    pub fn is_visible(&self, state: &S) -> bool {
        self.header.visible.is_none_or(|visible| visible(state))
    }

    /// Whether it is both shown and usable in this state.
    #[inline(never)]
    pub fn is_enabled(&self, state: &S) -> bool {
        self.is_visible(state) && self.header.enabled.is_none_or(|enabled| enabled(state))
    }
}

impl<S, K: ?Sized> core::fmt::Debug for Item<S, K> {
    fn fmt(&self, f: &mut core::fmt::Formatter<'_>) -> core::fmt::Result {
        let mut item = f.debug_struct("Item");
        item.field("label", &self.label()).finish_non_exhaustive()
    }
}
