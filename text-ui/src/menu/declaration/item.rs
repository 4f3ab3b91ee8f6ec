//! Menus, and what all their items have in common.

use super::{Facet, Fact, Field, Gravity, Kind, PinLock, Reaches, Repetition, Setting, Timeout};
use crate::features::{DYNAMIC, Dynamic, Hosted};
use crate::{Element, Line};

/// Prints text that depends on the state, and perhaps on an element of it.
pub type Printer<S> = fn(&S, Element, &mut Line<'_>);

/// A title and up to 255 items, for an application whose state is `S` and whose actions are `A`.
///
/// Each item is written with a leading `&`, which lets it take only the flash that its kind needs.
/// See the [module](crate::menu) for an example.
pub struct Menu<S: 'static, A: 'static = ()> {
    title: &'static str,
    title_printer: Dynamic<Option<Printer<S>>>,
    items: &'static [&'static AnyItem<S, A>],
}

declaration!(Menu<S, A>);

impl<S, A> Menu<S, A> {
    /// A menu. With an empty title it has no title row.
    pub const fn new(title: &'static str, items: &'static [&'static AnyItem<S, A>]) -> Self {
        Self {
            title,
            title_printer: Dynamic::new(None),
            items,
        }
    }

    /// Prints the title from the state. The constant one is then only the menu's name in reports.
    #[must_use]
    #[cfg(feature = "dynamic")]
    pub const fn titled(mut self, title: Printer<S>) -> Self {
        self.title_printer = Dynamic::new(Some(title));
        self
    }

    /// The title, in all its languages.
    pub const fn title(&self) -> &'static str {
        self.title
    }

    /// The items, hidden ones included.
    pub const fn items(&self) -> &'static [&'static AnyItem<S, A>] {
        self.items
    }

    /// The items past the 255th cannot be reached.
    pub(crate) fn item(&self, index: u8) -> Option<&'static AnyItem<S, A>> {
        self.items
            .get(usize::from(index))
            .filter(|_| index != u8::MAX)
            .copied()
    }

    pub(crate) const fn has_title(&self) -> bool {
        !self.title.is_empty() || matches!(self.title_printer.get(), Some(Some(_)))
    }

    pub(crate) fn print_title(&self, state: &S, line: &mut Line<'_>) {
        match self.title_printer.get() {
            Some(Some(print)) => print(state, line.element(), line),
            _ => line.text(self.title),
        }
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
    pub(crate) header: Header<S>,
    pub(crate) kind: K,
}

/// An item of any kind. A reference to any [`Item`] turns into one by itself.
pub type AnyItem<S, A = ()> = Item<S, dyn Kind<S, A>>;

pub(crate) struct Header<S> {
    label: &'static str,
    visible: Option<fn(&S) -> bool>,
    enabled: Option<fn(&S) -> bool>,
    /// As bytes, which leaves one for the gravity.
    id: Option<[u8; 2]>,
    pub(super) gravity: Gravity,
    /// Of its field, if that is in a list.
    reaches: Dynamic<Option<Reaches<S>>>,
    /// How many lists it must be in.
    depth: Hosted<u8>,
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
            gravity: Gravity::NONE,
            reaches: Dynamic::new(None),
            depth: Hosted::new(0),
        };
        Self { header, kind }
    }

    /// It has a row only where the state has `field`.
    pub(crate) const fn needing<T>(mut self, field: Field<S, T>) -> Self {
        let Some(lists) = field.lists() else {
            return self;
        };
        if self.header.reaches.or(None).is_none() {
            self.header.reaches = Dynamic::new(Some(lists.reaches));
        }
        self.within(lists.depth.or(0))
    }

    /// It is about an element of `list`.
    pub(crate) const fn about<T>(self, list: Field<S, T>) -> Self {
        self.within(match list.lists() {
            Some(lists) => lists.depth.or(0).saturating_add(1),
            None => 1,
        })
    }

    const fn within(mut self, depth: u8) -> Self {
        if depth > self.header.depth.or(0) {
            self.header.depth = Hosted::new(depth);
        }
        self
    }

    /// The same label and conditions with another kind.
    pub(crate) const fn with_kind<L>(&self, kind: L) -> Item<S, L> {
        Item {
            header: self.header,
            kind,
        }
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

    /// Gives it the id that its [`Event`](crate::menu::Event)s carry.
    #[must_use]
    pub const fn with_id(mut self, id: ItemId) -> Self {
        self.header.id = Some(id.0.to_ne_bytes());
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
        match self.header.id {
            Some(bytes) => Some(ItemId(u16::from_ne_bytes(bytes))),
            None => None,
        }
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
    pub fn is_enabled(&self, state: &S) -> bool {
        self.is_visible(state) && self.header.enabled.is_none_or(|enabled| enabled(state))
    }
}

impl<S, A> AnyItem<S, A> {
    // Finding the kind behind the header takes a dozen instructions, so it is done in one place.
    #[inline(never)]
    pub(crate) fn behaviour(&self) -> &dyn Kind<S, A> {
        &self.kind
    }

    /// Whether `state` has its field for `element`, if that is in a list and it can be told.
    pub(crate) fn has_field(&self, state: &S, element: Element) -> Option<bool> {
        self.header.reaches.or(None)?(state, element)
    }

    /// If not, its kind would panic.
    pub(crate) fn reaches(&self, state: &S, element: Element) -> bool {
        self.has_field(state, element) != Some(false)
    }

    /// How many lists it must be in. On a bare chip that is not known.
    pub(crate) fn depth(&self) -> usize {
        self.header.depth.or(0).into()
    }

    /// As [`Kind::survey`]. On a bare chip it tells nothing.
    #[cfg_attr(target_os = "none", allow(unused_variables))]
    pub(crate) fn survey(&self, at: Option<(&S, Element)>, note: &mut dyn FnMut(Fact<'_>)) {
        #[cfg(not(target_os = "none"))]
        self.kind.survey(at, note);
    }

    pub(crate) fn locks(&self) -> impl Iterator<Item = &Field<S, PinLock>> {
        self.dynamic(|facet| match facet {
            Facet::Pin(_, lock) => lock,
            _ => None,
        })
    }

    pub(crate) fn is_secret(&self) -> bool {
        self.facets().any(|facet| matches!(facet, Facet::Secret))
    }

    pub(crate) const fn gravity(&self) -> Gravity {
        self.header.gravity
    }

    pub(crate) fn read(&self, state: &S, element: Element) -> i32 {
        let reading = self.first_dynamic(|facet| match facet {
            Facet::Reading(read) => Some(read(state, element)),
            _ => None,
        });
        reading.unwrap_or(0)
    }

    /// What its options add, the outermost first.
    pub(crate) fn facets(&self) -> impl Iterator<Item = Facet<'_, S>> {
        (0..u8::MAX).map_while(|index| self.behaviour().facet(index))
    }

    /// Those that `pick` takes, of the facets that come with the feature `dynamic`.
    pub(crate) fn dynamic<'a, T>(
        &'a self,
        pick: impl FnMut(Facet<'a, S>) -> Option<T>,
    ) -> impl Iterator<Item = T> {
        let facets =
            (0..if DYNAMIC { u8::MAX } else { 0 }).map_while(|index| self.behaviour().facet(index));
        facets.filter_map(pick)
    }

    fn first_dynamic<'a, T>(&'a self, pick: impl FnMut(Facet<'a, S>) -> Option<T>) -> Option<T> {
        if DYNAMIC {
            self.facets().find_map(pick)
        } else {
            None
        }
    }

    pub(crate) fn print_label(&self, state: &S, line: &mut Line<'_>) {
        let printer = self.first_dynamic(|facet| match facet {
            Facet::Label(print) => Some(print),
            _ => None,
        });
        match printer {
            Some(print) => print(state, line.element(), line),
            None => line.text(self.label()),
        }
    }

    /// The lists that it is repeated for, the outermost first.
    pub(crate) fn lists(&self) -> impl Iterator<Item = &dyn Repetition<S>> {
        self.dynamic(Facet::list)
    }

    pub(crate) fn outer_list(&self) -> Option<&dyn Repetition<S>> {
        self.first_dynamic(Facet::list)
    }

    pub(crate) fn own_timeout(&self) -> Option<Timeout> {
        self.first_dynamic(|facet| match facet {
            Facet::Timeout(timeout) => Some(timeout),
            _ => None,
        })
    }

    pub(crate) fn setting(&self) -> Option<&dyn Setting<S>> {
        self.facets().find_map(|facet| match facet {
            Facet::Saved(setting) => Some(setting),
            _ => None,
        })
    }
}

impl<S, K: ?Sized> core::fmt::Debug for Item<S, K> {
    fn fmt(&self, f: &mut core::fmt::Formatter<'_>) -> core::fmt::Result {
        let mut item = f.debug_struct("Item");
        item.field("label", &self.label()).finish_non_exhaustive()
    }
}
