//! A record's entries, changed in place. Asked in the order in which they stand, each takes a step.

use core::ops::Range;

use super::entry::{Entry, HEAD, Marks, Slot, VERSION};
use super::{Flaw, Stored};

/// The parts of a record's buffer, in their order. A slot has an entry in one of the first two.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd)]
pub(crate) enum Section {
    /// What the state does not hold: other firmware's, and values that wait for a limit or a row.
    Waiting,
    Own,
    /// What the state holds in place of a value that waits, to tell if anyone changes it. It is not stored.
    StandIns,
}

/// Where each section ends.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Ends([usize; 3]);

impl Ends {
    /// Of a record that has just been read.
    pub(crate) const fn of(length: usize) -> Self {
        Self([1, length, length])
    }

    pub(crate) const fn stored(&self) -> usize {
        self.0[Section::Own as usize]
    }

    pub(crate) const fn has_stand_ins(&self) -> bool {
        self.0[Section::StandIns as usize] > self.stored()
    }

    pub(crate) const fn has_waiting(&self) -> bool {
        self.0[Section::Waiting as usize] > 1
    }
}

/// The buffer has no room for an entry.
pub(crate) struct Full;

pub(crate) struct Ledger<'a> {
    bytes: &'a mut [u8],
    ends: &'a mut [usize; 3],
    /// After the last own entry that was found: where a search starts, and a new one goes.
    cursor: usize,
    /// A bit for each slot's hash, so that one without an entry needs no search.
    hashes: [u32; 32],
}

impl<'a> Ledger<'a> {
    /// Drops an entry that is cut short, and the earlier of two for one slot.
    pub(crate) fn open(bytes: &'a mut [u8], Ends(ends): &'a mut Ends) -> Self {
        let mut ledger = Self {
            cursor: ends[0],
            bytes,
            ends,
            hashes: [0; 32],
        };
        if ledger.ends[1] == 0 || ledger.bytes.first() != Some(&VERSION) {
            ledger.clear();
        }
        let mut at = 1;
        while let Some(entry) = ledger.entry_at(at, Section::Own) {
            at = entry.end();
            let slot = ledger.slot(entry);
            let earlier = ledger
                .note(slot)
                .then(|| ledger.search(slot, 1..entry.start));
            if let Some(earlier) = earlier.flatten() {
                ledger.remove(earlier);
                at = at.wrapping_sub(earlier.size());
            }
        }
        if at < ledger.ends[1] {
            (ledger.ends[1], ledger.ends[2]) = (at, at);
        }
        ledger
    }

    pub(crate) fn clear(&mut self) {
        (*self.ends, self.cursor) = ([1; 3], 1);
        if let Some(version) = self.bytes.first_mut() {
            *version = VERSION;
        }
    }

    pub(crate) const fn clear_stand_ins(&mut self) {
        self.ends[2] = self.ends[1];
    }

    /// The entry that starts at `at`, unless that is beyond the end of `section`.
    pub(crate) fn entry_at(&self, at: usize, section: Section) -> Option<Entry> {
        Entry::at(self.bytes.get(..self.ends[section as usize])?, at)
    }

    pub(crate) const fn is_waiting(&self, entry: Entry) -> bool {
        entry.start < self.ends[0]
    }

    pub(crate) fn slot(&self, entry: Entry) -> Slot {
        entry.slot(self.bytes)
    }

    pub(crate) fn has(&self, entry: Entry, marks: Marks) -> bool {
        let head = self.bytes.get(entry.start.wrapping_add(HEAD));
        head.is_some_and(|head| head & marks.0 != 0)
    }

    pub(crate) fn holds(&self, entry: Entry, value: Stored<'_>) -> bool {
        self.value(entry) == Ok(value)
    }

    pub(crate) fn value(&self, entry: Entry) -> Result<Stored<'_>, Flaw> {
        entry.value(self.bytes)
    }

    /// The entry that waits for `slot`, or else its own.
    pub(crate) fn find(&mut self, slot: Slot) -> Option<Entry> {
        self.note(slot).then_some(())?;
        let ahead = self.search(slot, self.cursor..self.ends[1]);
        let entry = ahead.or_else(|| self.search(slot, 1..self.cursor))?;
        if !self.is_waiting(entry) {
            self.cursor = entry.end();
        }
        Some(entry)
    }

    pub(crate) fn stand_in(&self, slot: Slot) -> Option<Entry> {
        self.search(slot, self.ends[1]..self.ends[2])
    }

    fn search(&self, slot: Slot, Range { mut start, end }: Range<usize>) -> Option<Entry> {
        loop {
            let entry = Entry::at(self.bytes.get(..end)?, start)?;
            if self.slot(entry) == slot {
                return Some(entry);
            }
            start = entry.end();
        }
    }

    /// Says whether its bit was set already.
    fn note(&mut self, slot: Slot) -> bool {
        let hash = slot.hash();
        let (word, bit) = (&mut self.hashes[hash as usize / 32 % 32], 1 << (hash % 32));
        core::mem::replace(word, *word | bit) & bit != 0
    }

    pub(crate) fn mark(&mut self, entry: Entry, marks: Marks) {
        if let Some(head) = self.bytes.get_mut(entry.start.wrapping_add(HEAD)) {
            *head = *head & !Marks::BOTH.0 | marks.0;
        }
    }

    pub(crate) fn insert(
        &mut self,
        section: Section,
        slot: Slot,
        value: Stored<'_>,
        marks: Marks,
    ) -> Result<Entry, Full> {
        let (start, mut end) = (self.ends[2], self.ends[2]);
        let encoded = slot.encode(value, marks, &mut |part| {
            for byte in part {
                if let Some(place) = self.bytes.get_mut(end) {
                    *place = *byte;
                }
                end = end.wrapping_add(1);
            }
        });
        encoded.filter(|()| end <= self.bytes.len()).ok_or(Full)?;
        self.ends[2] = end;
        self.note(slot);
        self.shift(Entry::at(self.bytes, start).ok_or(Full)?, section)
            .ok_or(Full)
    }

    pub(crate) fn remove(&mut self, entry: Entry) {
        if let Some(last) = self.shift(entry, Section::StandIns) {
            self.ends[2] = last.start;
        }
    }

    /// Moves `entry` to the cursor in the own section, or to the end of another.
    pub(crate) fn shift(&mut self, entry: Entry, section: Section) -> Option<Entry> {
        let size = entry.size();
        let to = match section {
            Section::Own => self.cursor,
            _ => self.ends[section as usize],
        };
        let (span, first, start) = if to > entry.start {
            (entry.start..to, size, to.wrapping_sub(size))
        } else {
            (to..entry.end(), entry.start.wrapping_sub(to), to)
        };
        // A rotation, without the kilobyte that `rotate_left` links.
        let span = self.bytes.get_mut(span)?;
        span.get_mut(..first)?.reverse();
        span.get_mut(first..)?.reverse();
        span.reverse();

        let [waiting, own, _] = &mut *self.ends;
        for (end, last) in [
            (waiting, Section::Waiting),
            (&mut self.cursor, Section::Own),
            (own, Section::Own),
        ] {
            if *end > entry.start {
                *end = end.wrapping_sub(size);
            }
            if section <= last {
                *end = end.wrapping_add(size);
            }
        }
        Entry::at(self.bytes, start)
    }
}
