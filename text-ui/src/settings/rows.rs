//! The rows that are saved.

use super::entry::Slot;
use crate::Element;
use crate::features::DYNAMIC;
use crate::menu::declaration::{Cause, Limits, Setting, Stored, Verdict};
use crate::menu::walk;
use crate::menu::walk::Walk;

/// Settings that bound each other in a chain take a pass for each link.
const MOST_PASSES: usize = 64;

pub(crate) struct SavedRow<S: 'static> {
    pub(crate) setting: &'static dyn Setting<S>,
    pub(crate) element: Element,
}

impl<S> SavedRow<S> {
    pub(crate) fn of<A>(entry: walk::Entry<S, A>) -> Option<Self> {
        let (setting, element) = (entry.item.setting()?, entry.element);
        Some(Self { setting, element })
    }

    pub(crate) fn slot(&self) -> Slot {
        let (key, element) = (self.setting.name().hash, self.element);
        Slot { key, element }
    }

    pub(crate) fn value<'a>(&self, state: &'a S) -> Option<Stored<'a>> {
        self.setting.value(state, self.element)
    }

    pub(crate) fn judge(&self, state: &mut S, value: Stored<'_>, limits: Limits) -> Verdict {
        self.setting.judge(state, self.element, value, limits)
    }

    /// Holds what the state has to `limits`. A text fits its field, and has no others.
    pub(crate) fn judge_own(&self, state: &mut S, limits: Limits) -> Verdict {
        let number = self.value(state).and_then(Stored::detached);
        number.map_or(Ok(()), |number| self.judge(state, number, limits))
    }

    /// Says whether the state has `value` now and had not before. A setter that rounds never gets there.
    pub(super) fn restore(&self, state: &mut S, value: Stored<'_>) -> bool {
        self.value(state) != Some(value) && {
            self.setting.restore(state, self.element, value);
            self.value(state) == Some(value)
        }
    }
}

/// What is stored for a value that the declaration refuses: the nearest, if there is one.
pub(crate) fn beyond_range<S>(row: &SavedRow<S>, state: &mut S) -> Option<Option<Stored<'static>>> {
    let objection = row.judge_own(state, Limits::Declared).err()?;
    matches!(objection.cause, Cause::Flaw(_)).then_some(objection.nearest)
}

impl<S, A> Walk<S, A> {
    /// The next saved row that `state` has a field for.
    pub(crate) fn next_saved(&mut self, state: &S) -> Option<SavedRow<S>> {
        loop {
            let row = SavedRow::of(self.next(state)?);
            let is_there = |row: &SavedRow<S>| {
                !DYNAMIC || row.setting.reaches(state, row.element) != Some(false)
            };
            if let Some(row) = row.filter(is_there) {
                return Some(row);
            }
        }
    }
}

/// Repeats `pass` until it has changed nothing.
pub(super) fn until_still(mut pass: impl FnMut() -> bool) {
    for _ in 0..MOST_PASSES {
        if !pass() {
            break;
        }
    }
}
