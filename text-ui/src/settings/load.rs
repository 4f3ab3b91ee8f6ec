//! From a record to the state: write every value, and then hold each to the limits that follow the state.

use super::entry::{Entry, Marks, Slot};
use super::ledger::{Ledger, Section};
use super::notice::Notice;
use super::record::Record;
use super::rows::{SavedRow, until_still};
use super::{Report, Settings};
use crate::menu::declaration::{Cause, Flaw, Limits, Migration, Objection, Stored, Type};

/// On an entry that has just been made from a former key.
const MIGRATED: Marks = Marks::SECOND;

/// Which of a record's values the state is to take.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Scope {
    All,
    Waiting,
}

impl<S, A> Settings<S, A> {
    /// Gives `state`, which holds the defaults, the values in `record`. `report` hears of each that is
    /// missing, that the declaration refuses, or that has to wait for a limit.
    ///
    /// `record` is left as a save of what was loaded would leave it, without what `report` has changed.
    /// It fires no events, and takes a copy of the state on the stack.
    pub fn load(&self, state: &mut S, record: &mut Record, mut report: impl FnMut(&mut S, Notice)) {
        self.take(Scope::All, state, record, &mut report);
    }

    // Inlined in a main loop, its copies would stay on the stack for ever.
    #[inline(never)]
    pub(super) fn take(
        &self,
        scope: Scope,
        state: &mut S,
        record: &mut Record,
        report: Report<'_, S>,
    ) {
        let mut ledger = record.open();
        self.write_all(scope, Limits::Declared, state, &mut ledger);
        self.write_all(scope, Limits::Present, state, &mut ledger);

        let (mut taken, mut walk, mut has_migrated) = ((self.clone)(state), self.walk(), false);
        while let Some(row) = walk.next_saved(&taken) {
            if let Some(notice) = settle(&row, scope, &mut taken, &mut ledger, &mut has_migrated) {
                report(state, notice);
            }
        }
        // The save makes them again, of what the state has now.
        ledger.clear_stand_ins();
        // If they do not fit, the next save says so.
        let _ = self.write(scope, &mut taken, &mut ledger);
        record.has_migrated |= has_migrated;
    }

    pub(crate) fn write_all(
        &self,
        scope: Scope,
        limits: Limits,
        state: &mut S,
        ledger: &mut Ledger<'_>,
    ) {
        // A list gets its length in one pass, and its elements in the next.
        until_still(|| {
            let (mut walk, mut has_changed) = (self.walk(), false);
            while let Some(row) = walk.next_saved(state) {
                has_changed |= write(&row, scope, limits, state, ledger) == Some(true);
            }
            has_changed
        });
    }
}

/// Gives the row its stored value, or the nearest within `limits`. Says whether that has changed it.
fn write<S>(
    row: &SavedRow<S>,
    scope: Scope,
    limits: Limits,
    state: &mut S,
    ledger: &mut Ledger<'_>,
) -> Option<bool> {
    let entry = ledger.find(row.slot()).or_else(|| migrate(row, ledger));
    if scope == Scope::Waiting && !ledger.is_waiting(entry?) {
        return None;
    }
    if let Some(wanted) = entry.and_then(|entry| ledger.value(entry).ok()) {
        match row.judge(state, wanted, limits) {
            Ok(()) => return Some(row.restore(state, wanted)),
            Err(Objection {
                cause: Cause::Flaw(_),
                ..
            }) => {}
            Err(objection) => return Some(row.restore(state, objection.nearest?)),
        }
    }
    // The default is held to the limits too. It is kept among the stand-ins, to wait as any value.
    (limits == Limits::Present).then_some(())?;
    let kept = ledger.stand_in(row.slot());
    let default = kept
        .and_then(|kept| ledger.value(kept).ok())
        .or(row.value(state))?
        .detached()?;
    let nearest = match row.judge(state, default, limits) {
        Err(objection) if objection.cause == Cause::Limit => objection.nearest?,
        _ => default,
    };
    if nearest != default && kept.is_none() {
        ledger
            .insert(Section::StandIns, row.slot(), default, Marks::NONE)
            .ok();
    }
    Some(row.restore(state, nearest))
}

/// Makes an entry for the row from that of the former key that was stored last.
#[inline(never)]
pub(super) fn migrate<S>(row: &SavedRow<S>, ledger: &mut Ledger<'_>) -> Option<Entry> {
    let (name, element) = (row.setting.name(), row.element);
    let (convert, mut last) = (name.convert?, None::<(Entry, Migration)>);
    for &(key, migration) in name.former.iter().flatten() {
        let found = ledger.find(Slot { key, element });
        if let Some(entry) = found.filter(|it| last.is_none_or(|(last, _)| last.start < it.start)) {
            last = Some((entry, migration));
        }
    }
    let ((old, migration), mut room) = (last?, [0; u8::MAX as usize]);
    let new = ledger
        .value(old)
        .ok()
        .and_then(|old| convert(migration, old, &mut room));
    // Of no type, which reads as damaged.
    let new = new.unwrap_or(Stored::new(Type(0), 0));
    ledger
        .insert(Section::Waiting, row.slot(), new, MIGRATED)
        .ok()
        .or_else(|| {
            ledger.remove(old);
            ledger
                .insert(Section::Waiting, row.slot(), new, MIGRATED)
                .ok()
        })
}

/// Has the row's entry wait if the state could not take it, and tells what the application should know.
fn settle<S>(
    row: &SavedRow<S>,
    scope: Scope,
    state: &mut S,
    ledger: &mut Ledger<'_>,
    has_migrated: &mut bool,
) -> Option<Notice> {
    let (key, element, slot) = (row.setting.name().key, row.element, row.slot());
    let entry = ledger.find(slot);
    if scope == Scope::Waiting && !ledger.is_waiting(entry?) {
        return None;
    }
    let value = entry.map_or(Err(Flaw::Missing), |entry| ledger.value(entry));
    let cause = match value {
        Ok(value) => row
            .judge(state, value, Limits::Present)
            .err()
            .map(|it| it.cause),
        Err(flaw) => Some(Cause::Flaw(flaw)),
    };
    let is_taken = value.ok() == row.value(state);
    let stand_in = ledger
        .stand_in(slot)
        .and_then(|it| ledger.value(it).ok()?.detached());
    let has_moved = stand_in.is_none() || stand_in != row.value(state);
    let (section, notice) = match cause {
        Some(Cause::Flaw(flaw)) => {
            if let Some(entry) = entry {
                ledger.remove(entry);
            }
            if let Some(default) = stand_in.filter(|_| has_moved) {
                ledger
                    .insert(Section::Waiting, slot, default, Marks::NONE)
                    .ok();
            }
            return Some(Notice::Defaulted { key, element, flaw });
        }
        Some(Cause::Limit) if !is_taken => (
            Section::Waiting,
            has_moved.then_some(Notice::Limited { key, element }),
        ),
        Some(Cause::Room) => (Section::Own, Some(Notice::Shortened { key, element })),
        _ => (
            Section::Own,
            (scope == Scope::Waiting).then_some(Notice::Arrived { key, element }),
        ),
    };
    let entry = entry?;
    let is_migrated = entry.has(MIGRATED) && ledger.is_waiting(entry);
    *has_migrated |= is_migrated;
    if ledger.is_waiting(entry) != (section == Section::Waiting) {
        ledger.shift(entry, section);
    }
    notice.or(is_migrated.then_some(Notice::Migrated { key, element }))
}
