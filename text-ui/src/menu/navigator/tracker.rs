//! Keeps a prompt with its element, which no menu around it does.

use crate::Element;
use crate::features::Dynamic;
use crate::menu::declaration::{AnyItem, Fate, ListKind, Repetition, Tag};

/// Whether the user has been shown a prompt.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Turn {
    Waiting,
    OnShow,
}

/// What a prompt's element is known by, and the element that it lies in.
#[derive(Clone, Copy)]
pub(super) struct Tracker {
    own: Tag,
    outer: Tag,
}

impl Tracker {
    pub(super) const NEW: Self = Self {
        own: None,
        outer: None,
    };

    /// Follows `element` to where it is now, or marks it as removed.
    pub(super) fn track<S, A>(
        &mut self,
        item: &AnyItem<S, A>,
        turn: Turn,
        state: &S,
        element: &mut Element,
    ) -> Fate {
        let step = |list: &dyn Repetition<S>, element: &mut Element, tag: &mut Tag| {
            // Nothing has been seen or begun that a shift could spoil, and an alarm must not vanish.
            if turn == Turn::Waiting && list.kind() == ListKind::Counted {
                *tag = None;
            }
            if !element.is_removed() && list.track(state, element, tag) == Fate::Removed {
                *element = element.removed_from(element.outer());
            }
        };
        let mut lists = item.lists();
        match (lists.next(), lists.next()) {
            (Some(outer_list), Some(list)) => {
                let mut outer = element.outer();
                step(outer_list, &mut outer, &mut self.outer);
                *element = if outer.is_removed() || element.is_removed() {
                    element.removed_from(outer)
                } else {
                    outer.nested(element.index())
                };
                step(list, element, &mut self.own);
            }
            (Some(list), None) => step(list, element, &mut self.own),
            (None, _) => return Fate::Present,
        }
        Fate::of(!element.is_removed())
    }
}

/// A prompt that is not on show, or a copy of the one that is.
pub(super) struct Waiting<S: 'static, A: 'static> {
    pub(super) item: &'static AnyItem<S, A>,
    pub(super) element: Element,
    pub(super) tracker: Dynamic<Tracker>,
}

declaration!(Waiting<S, A>);

impl<S, A> Waiting<S, A> {
    /// Follows its element to where that is now.
    pub(super) fn track(&mut self, state: &S) -> Fate {
        self.tracker.get_mut().map_or(Fate::Present, |tracker| {
            tracker.track(self.item, Turn::Waiting, state, &mut self.element)
        })
    }

    pub(super) fn is_same(&self, other: &Self) -> bool {
        let has_its_id = self.item.id().is_some() && other.item.id() == self.item.id();
        self.element == other.element && (has_its_id || core::ptr::addr_eq(self.item, other.item))
    }
}
