//! The rows of some menus that are saved.

use super::edit::Stage;
use super::session::Layer;
use super::tour::Tour;
use super::{AnyItem, Event, Input, Menu, Navigator};
use crate::Element;
use crate::settings::{Datum, Setting};

pub(crate) struct SavedRow<S: 'static, A: 'static> {
    #[cfg_attr(not(feature = "bare-console"), expect(dead_code))]
    pub(crate) item: &'static AnyItem<S, A>,
    pub(crate) setting: Setting<'static, S>,
    pub(crate) element: Element,
}

impl<S, A> SavedRow<S, A> {
    pub(crate) fn read<'a>(&self, state: &'a S) -> Option<Datum<'a>> {
        self.setting.stored().read(state, self.element)
    }
}

/// Visits each, in one menu after the other. The state may change between two.
pub(crate) struct SavedRows<S: 'static, A: 'static> {
    pub(super) tour: Option<Tour<S, A>>,
    menus_left: &'static [&'static Menu<S, A>],
}

impl<S, A> SavedRows<S, A> {
    pub(crate) const fn new(menus: &'static [&'static Menu<S, A>]) -> Self {
        Self {
            tour: None,
            menus_left: menus,
        }
    }

    pub(crate) fn next(&mut self, state: &S) -> Option<SavedRow<S, A>> {
        loop {
            let Some(entry) = self.tour.as_mut().and_then(|tour| tour.next(state)) else {
                let menu;
                (menu, self.menus_left) = self.menus_left.split_first()?;
                self.tour = Some(Tour::new(menu));
                continue;
            };
            if let Some(setting) = entry.item.kind.setting() {
                return Some(SavedRow {
                    item: entry.item,
                    setting,
                    element: entry.element,
                });
            }
        }
    }

    /// Whether the lists of another state have the last row too.
    pub(crate) fn is_in(&self, state: &S) -> bool {
        self.tour
            .as_ref()
            .is_some_and(|tour| tour.way(state).nth(tour.path.depth.into()).is_some())
    }
}

impl<S, A> Navigator<S, A> {
    /// Cancels each edit that has a preview, since taking that back later could undo or outrun a write.
    pub(crate) fn cancel_previews(&mut self, state: &mut S) -> [Option<(Event<A>, Element)>; 2] {
        self.follow(state);
        [Layer::Prompt, Layer::Row].map(|layer| {
            (self.session(layer).edit.stage == Stage::Previewing).then_some(())?;
            let event = self.cancel(layer, state)?;
            self.sight.surprise();
            Some((event, self.event_element()))
        })
    }

    /// A copy of `state` as it would be if each edit were cancelled.
    pub(crate) fn without_previews(&mut self, state: &S, clone: fn(&S) -> S) -> S {
        self.follow(state);
        let mut copy = clone(state);
        for session in [&self.prompt, &self.row] {
            if let (Some(item), Stage::Previewing) = (session.item, session.edit.stage) {
                item.kind
                    .handle(Input::Cancel, &mut copy, &mut { session.edit });
            }
        }
        copy
    }
}
