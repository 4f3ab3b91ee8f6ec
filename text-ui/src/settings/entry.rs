//! One value in a record. The manual's page on the stored format has each byte.

use crate::Element;
use crate::menu::declaration::{Flaw, KeyHash, Stored, Type};

pub(crate) const VERSION: u8 = 1;

// An entry is a key, a head, an index for each list that it is in, a length, and that many bytes.
pub(super) const HEAD: usize = 4;
const TYPE_BITS: u8 = 0x0F;
const DEPTH_SHIFT: u8 = 4;

/// Two bits of the head that are clear in flash, for whoever works through a record.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Marks(pub(crate) u8);

impl Marks {
    pub(crate) const NONE: Self = Self(0);
    pub(crate) const FIRST: Self = Self(0x40);
    pub(crate) const SECOND: Self = Self(0x80);
    pub(crate) const BOTH: Self = Self(0xC0);
}

/// What a value is stored under.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) struct Slot {
    pub(crate) key: KeyHash,
    pub(crate) element: Element,
}

impl Slot {
    /// The bytes of an entry that has `value` bytes.
    pub(super) fn size(self, value: usize) -> usize {
        (HEAD + 2)
            .wrapping_add(self.element.indices().len())
            .saturating_add(value)
    }

    /// A number that differs from one slot to the next in a list.
    pub(super) fn hash(self) -> u32 {
        let place = self.element.at(0) * 31 + self.element.at(1);
        self.key.0.wrapping_add(place as u32)
    }

    /// Gives `write` the entry, unless its text is too long for one.
    pub(crate) fn encode(
        self,
        value: Stored<'_>,
        marks: Marks,
        write: &mut dyn FnMut(&[u8]),
    ) -> Option<()> {
        let digits = value.number.to_le_bytes();
        // As few as hold it with its sign.
        let magnitude = value.number ^ (value.number >> 63);
        let bits = i64::BITS.wrapping_sub(magnitude.leading_zeros());
        let bytes = match value.of {
            Type::TEXT => value.text,
            _ => digits.get(..=bits as usize / 8)?,
        };
        let (indices, length) = (self.element.indices(), u8::try_from(bytes.len()).ok()?);
        write(&self.key.0.to_le_bytes());
        write(&[value.of.0 | (indices.len() as u8) << DEPTH_SHIFT | marks.0]);
        write(indices);
        write(&[length]);
        write(bytes);
        Some(())
    }
}

#[derive(Clone, Copy)]
pub(crate) struct Entry {
    pub(crate) slot: Slot,
    head: u8,
    length: u8,
    pub(super) start: usize,
    pub(super) end: usize,
}

impl Entry {
    pub(super) fn at(bytes: &[u8], start: usize) -> Option<Self> {
        let (key, rest) = bytes.get(start..)?.split_first_chunk()?;
        let (&head, mut rest) = rest.split_first()?;
        let (key, mut element) = (KeyHash(u32::from_le_bytes(*key)), Element::NONE);
        for _ in 0..head >> DEPTH_SHIFT & 3 {
            let index;
            (index, rest) = rest.split_first()?;
            element = element.nested((*index).into());
        }
        let (&length, rest) = rest.split_first()?;
        Some(Self {
            slot: Slot { key, element },
            head,
            length,
            start,
            end: bytes.len().wrapping_sub(rest.get(length.into()..)?.len()),
        })
    }

    pub(crate) const fn has(&self, marks: Marks) -> bool {
        self.head & marks.0 != 0
    }

    pub(super) fn value<'a>(&self, bytes: &'a [u8]) -> Result<Stored<'a>, Flaw> {
        let bytes = bytes.get(self.end.wrapping_sub(self.length.into())..self.end);
        match (Type(self.head & TYPE_BITS), bytes.unwrap_or_default()) {
            (Type::TEXT, text) => Ok(Stored::text(text)),
            (of @ Type(1..=9), [lower @ .., highest]) if lower.len() < size_of::<i64>() => {
                let highest = i64::from(*highest as i8);
                let number = lower
                    .iter()
                    .rfold(highest, |sum, byte| sum << 8 | i64::from(*byte));
                Ok(Stored::new(of, number))
            }
            _ => Err(Flaw::Damaged),
        }
    }
}

/// The version, each entry, and whatever else there is.
pub(crate) fn parts(bytes: &[u8]) -> impl Iterator<Item = &[u8]> {
    let mut start = 0;
    core::iter::from_fn(move || {
        let end = match start {
            0 => 1,
            _ => Entry::at(bytes, start).map_or(bytes.len(), |entry| entry.end),
        };
        let part = bytes.get(core::mem::replace(&mut start, end)..end);
        part.filter(|part| !part.is_empty())
    })
}
