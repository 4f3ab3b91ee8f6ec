//! `dump` and `paste`: the settings of one unit, given to another.

use super::access::Access;
use super::clipboard::Dump;
use super::command::Refusal;
use super::reply::Reply;
use super::visit::{Distinct, Found, Visit};
use crate::menu::declaration::{Limits, Objection};
use crate::settings::load::Scope;
use crate::stored::{Ends, Ledger, Marks, Type, VERSION, parts};

// What was so in the first unit, and is therefore no reason for the other to refuse a value.
const BEYOND_A_LIMIT: Marks = Marks::FIRST;
const UNAVAILABLE: Marks = Marks::SECOND;

pub(super) fn dump<S, A>(
    visit: &mut Visit<'_, S, A>,
    pins: &[u32],
    reply: &mut Reply<'_>,
) -> Result<(), Refusal> {
    visit.visitor.vet(visit.state)?;
    let settings = visit.visitor.settings;
    let mut copy = settings.without_previews(visit.state, visit.menu);
    // Nothing is printed unless all can be.
    encode(visit, &mut copy, &mut |_| {})?;
    let mut dump = Dump::begin(reply);
    encode(visit, &mut copy, &mut |bytes| dump.write(bytes))?;
    dump.end(pins);
    Ok(())
}

fn encode<S, A>(
    visit: &mut Visit<'_, S, A>,
    copy: &mut S,
    write: &mut dyn FnMut(&[u8]),
) -> Result<(), Refusal> {
    write(&[VERSION]);
    let mut rows = Distinct::of(visit.visitor.settings);
    while let Some(found) = rows.next(copy) {
        let (Some(mut marks), row) = (admit(visit, &found, copy)?, found.row) else {
            continue;
        };
        row.hold_to_range(copy);
        // With nothing near, as for NaN, the other unit keeps its own.
        if matches!(
            row.judge_own(copy, Limits::Declared),
            Err(Objection::Flaw(_))
        ) {
            continue;
        }
        if row.judge_own(copy, Limits::Present).is_err() {
            marks.0 |= BEYOND_A_LIMIT.0;
        }
        if let Some(value) = row.value(copy) {
            row.slot()
                .encode(value, marks, write)
                .ok_or(Refusal::OutOfRange)?;
        }
    }
    Ok(())
}

/// Passes the PINs before a row. `None` if it belongs to this unit alone: a secret, or one that is read-only.
fn admit<S, A>(
    visit: &mut Visit<'_, S, A>,
    found: &Found<S, A>,
    copy: &S,
) -> Result<Option<Marks>, Refusal> {
    if found.item.is_secret() {
        return Ok(None);
    }
    match visit.admit(&found.row, Access::Write, Some(copy)) {
        Err(Refusal::Unavailable) => {
            let passage = visit.admit(&found.row, Access::Copy, Some(copy))?;
            Ok(passage.is_on_the_panel.then_some(UNAVAILABLE))
        }
        outcome => outcome.map(|_| Some(Marks::NONE)),
    }
}

/// Tries `record` on a copy of the state, and only if that takes all of it on the state itself.
pub(super) fn paste<S, A>(visit: &mut Visit<'_, S, A>, record: &mut [u8]) -> Result<(), Refusal> {
    visit.visitor.vet(visit.state)?;
    let settings = visit.visitor.settings;
    let mut trial = settings.without_previews(visit.state, visit.menu);
    let entries = parts(record).skip(1);
    let mut untaken = entries.fold(0usize, |count, _| count.wrapping_add(1));
    let mut ends = Ends::of(record.len());
    let mut ledger = Ledger::open(record, &mut ends);
    settings.write_all(Scope::All, Limits::Declared, &mut trial, &mut ledger);

    let mut rows = Distinct::of(settings);
    while let Some(found) = rows.next(&trial) {
        let Some(entry) = ledger.find(found.row.slot()) else {
            continue;
        };
        let marks = admit(visit, &found, &trial)?;
        if marks.is_none_or(|marks| marks == UNAVAILABLE && !ledger.has(entry, UNAVAILABLE)) {
            return Err(Refusal::Unavailable);
        }
        let is_within = ledger.has(entry, BEYOND_A_LIMIT)
            || found.row.judge_own(&mut trial, Limits::Present).is_ok();
        if !is_within || ledger.value(entry).ok() != found.row.value(&trial) {
            return Err(Refusal::OutOfRange);
        }
        untaken = untaken.wrapping_sub(1);
    }
    if untaken != 0 {
        return Err(Refusal::NoSuchKey);
    }
    admit_deletes(visit, &mut ledger)?;
    visit.cancelled = visit.menu.cancel_previews(visit.state);
    settings.write_all(Scope::All, Limits::Declared, visit.state, &mut ledger);
    Ok(())
}

/// A list that gets shorter needs the PINs of its `delete`, if it has one.
fn admit_deletes<S, A>(
    visit: &mut Visit<'_, S, A>,
    ledger: &mut Ledger<'_>,
) -> Result<(), Refusal> {
    let mut rows = Distinct::of(visit.visitor.settings);
    while let Some(found) = rows.next(visit.state) {
        let value = ledger
            .find(found.row.slot())
            .and_then(|entry| ledger.value(entry).ok());
        if let Some(length) = value.and_then(|value| value.number_of(Type::LENGTH).ok()) {
            match visit.admit_deletes(&found, length, Access::Copy) {
                Err(Refusal::NoSuchKey) => {}
                outcome => outcome?,
            }
        }
    }
    Ok(())
}
