//! `list`, `get` and `set`.

use super::access::{Access, Passage, Visitor};
use super::command::{Refusal, Target};
use super::reply::Reply;
use crate::menu::declaration::{AnyItem, Datum, Event, Facet};
use crate::menu::navigator::Navigator;
use crate::menu::walk::{Entry, Walk};
use crate::settings::Settings;
use crate::settings::rows::SavedRow;
use crate::{Element, print_with};

/// All that a command works on.
pub(super) struct Visit<'a, S: 'static, A: 'static> {
    pub(super) visitor: Visitor<'a, S, A>,
    pub(super) state: &'a mut S,
    pub(super) menu: &'a mut Navigator<S, A>,
    /// The edits that had to make way.
    pub(super) cancelled: [Option<(Event<A>, Element)>; 2],
}

/// A saved row, with its item.
pub(super) struct Found<S: 'static, A: 'static> {
    pub(super) item: &'static AnyItem<S, A>,
    pub(super) row: SavedRow<S>,
}

/// Each saved row once, however many ways lead to it.
pub(super) struct Distinct<'a, S: 'static, A: 'static> {
    settings: &'a Settings<S, A>,
    walk: Walk<S, A>,
    count: usize,
}

impl<'a, S, A> Distinct<'a, S, A> {
    pub(super) const fn of(settings: &'a Settings<S, A>) -> Self {
        Self {
            settings,
            walk: settings.walk(),
            count: 0,
        }
    }

    pub(super) fn next(&mut self, state: &S) -> Option<Found<S, A>> {
        loop {
            let (row, mut again) = (self.walk.next_saved(state)?, self.settings.walk());
            let mut earlier = core::iter::from_fn(|| again.next_saved(state)).take(self.count);
            self.count = self.count.wrapping_add(1);
            if earlier.all(|earlier| earlier.slot() != row.slot()) {
                let item = self.walk.way().last()?.entry.item;
                return Some(Found { item, row });
            }
        }
    }
}

impl<S, A> Visit<'_, S, A> {
    pub(super) fn admit(
        &mut self,
        row: &SavedRow<S>,
        access: Access,
        trial: Option<&S>,
    ) -> Result<Passage, Refusal> {
        let is_row = |entry, _: &S| SavedRow::of(entry).is_some_and(|it| it.slot() == row.slot());
        self.visitor.admit(&is_row, access, self.state, trial)
    }

    /// Goes to the `delete` of each element that is lost if the list of an `add` gets this `length`.
    pub(super) fn admit_deletes(
        &mut self,
        add: &Found<S, A>,
        length: u8,
        access: Access,
    ) -> Result<(), Refusal> {
        for facet in add.item.facets() {
            let Facet::Adds(list) = facet else { continue };
            let (outer, address) = (add.row.element, list.address(self.state, add.row.element));
            for index in length..list.rows(self.state, outer) {
                let deletes_it = |entry: Entry<S, A>, state: &S| {
                    let is_of_list = |facet| matches!(facet, Facet::Deletes(it) if it.address(state, outer) == address);
                    entry.element == outer.nested(index.into())
                        && entry.item.facets().any(is_of_list)
                };
                self.visitor.admit(&deletes_it, access, self.state, None)?;
            }
        }
        Ok(())
    }

    fn find(&self, target: Target<'_>) -> Result<Found<S, A>, Refusal> {
        let with_key = |matches: fn(&str, &str) -> bool| {
            let mut walk = self.visitor.settings.walk();
            let mut rows = core::iter::from_fn(|| walk.next_saved(self.state));
            let row = rows.find(|row| {
                row.element == target.element && matches(row.setting.name().key, target.key)
            })?;
            let item = walk.way().last()?.entry.item;
            Some(Found { item, row })
        };
        let in_any_case = || with_key(str::eq_ignore_ascii_case).filter(|_| target.is_in_capitals);
        with_key(str::eq)
            .or_else(in_any_case)
            .ok_or(Refusal::NoSuchKey)
    }

    pub(super) fn list(&mut self, reply: &mut Reply<'_>) -> Result<(), Refusal> {
        self.visitor.vet(self.state)?;
        let mut rows = Distinct::of(self.visitor.settings);
        while let Some(found) = rows.next(self.state) {
            let refusal = match found.item.is_secret() {
                true => Some(Refusal::Secret),
                false => self.admit(&found.row, Access::Read, None).err(),
            };
            self.print(&found.row, refusal, reply);
        }
        Ok(())
    }

    pub(super) fn get(&mut self, target: Target<'_>, reply: &mut Reply<'_>) -> Result<(), Refusal> {
        let found = self.find(target)?;
        self.admit(&found.row, Access::Read, None)?;
        if found.item.is_secret() {
            return Err(Refusal::Secret);
        }
        self.print(&found.row, None, reply);
        Ok(())
    }

    fn print(&self, row: &SavedRow<S>, refusal: Option<Refusal>, reply: &mut Reply<'_>) {
        reply.text(row.setting.name().key);
        for index in row.element.indices() {
            reply.put(&('[', u32::from(*index), ']'), row.element);
        }
        if let Some(refusal) = refusal {
            reply.put(&(" (", refusal.text(), ')'), row.element);
        } else {
            reply.text(" = ");
            let value = print_with(|line| {
                row.setting
                    .shown()
                    .print_value(self.state, row.element, line)
            });
            reply.put(&value, row.element);
        }
        reply.end_line();
    }

    pub(super) fn set(
        &mut self,
        target: Target<'_>,
        text: &str,
    ) -> Result<(Event<A>, Element), Refusal> {
        let found = self.find(target)?;
        let mut wanted = self.judge(&found, text)?;
        self.cancelled = self.menu.cancel_previews(self.state);
        if self.cancelled.iter().any(Option::is_some) {
            // The preview may have been what allowed it.
            wanted = self.judge(&found, text)?;
        }
        // As when an editor is opened and accepted, nothing is rounded.
        let (kind, element) = (found.row.setting.shown(), found.row.element);
        if kind.read(self.state, element) != Some(wanted) {
            kind.write(self.state, element, wanted);
        }
        Ok((Event::Committed(found.item.id()), element))
    }

    /// The value in `text`, if a user could make it now.
    fn judge<'t>(&mut self, found: &Found<S, A>, text: &'t str) -> Result<Datum<'t>, Refusal> {
        let passage = self.admit(&found.row, Access::Write, None)?;
        if found.item.is_secret() && !passage.is_on_the_panel && !passage.is_guarded {
            return Err(Refusal::Secret);
        }
        let (kind, element) = (found.row.setting.shown(), found.row.element);
        let wanted = kind
            .parse_value(self.state, element, text)
            .ok_or(Refusal::BadValue)?;
        if let Datum::Length(length) = wanted {
            match self.admit_deletes(found, length, Access::Write) {
                Err(Refusal::NoSuchKey) => return Err(Refusal::OutOfRange),
                outcome => outcome?,
            }
        }
        let is_allowed = kind.nearest(self.state, element, wanted) == Ok(wanted);
        is_allowed.then_some(wanted).ok_or(Refusal::OutOfRange)
    }
}
