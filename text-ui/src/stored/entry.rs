//! One value in a record. The manual's page on the stored format has each byte.

use core::num::NonZeroUsize;

use super::{Flaw, Stored, Type};
use crate::Element;

pub(crate) const VERSION: u8 = 1;

// An entry is a key, a head, an index for each list that it is in, a length, and that many bytes.
pub(crate) const HEAD: usize = 4;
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
    /// On an entry that has just been made from a former key.
    pub(crate) const MIGRATED: Self = Self::SECOND;
}

/// A setting's key as it is stored: its FNV-1a of 32 bits.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct KeyHash(pub(crate) u32);

impl KeyHash {
    pub(crate) const EMPTY: Self = Self(0x811C_9DC5);

    pub(crate) const fn with(mut self, mut bytes: &[u8]) -> Self {
        while let [byte, rest @ ..] = bytes {
            (self.0, bytes) = ((self.0 ^ *byte as u32).wrapping_mul(0x0100_0193), rest);
        }
        self
    }
}

/// What a value is stored under.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) struct Slot {
    pub(crate) key: KeyHash,
    pub(crate) element: Element,
}

impl Slot {
    /// The bytes of an entry that has `value` bytes.
    pub(crate) fn size(self, value: usize) -> usize {
        (HEAD + 2)
            .wrapping_add(self.element.indices().len())
            .saturating_add(value)
    }

    /// A number that differs from one slot to the next in a list.
    pub(crate) fn hash(self) -> u32 {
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

/// Where an entry lies in a record. It fits two registers, since it is passed about so much.
#[derive(Clone, Copy)]
pub(crate) struct Entry {
    pub(crate) start: usize,
    size: NonZeroUsize,
}

/// An entry's key, head and indices, and the bytes of its value.
type Pieces<'a> = (&'a [u8; HEAD], u8, &'a [u8], &'a [u8]);

fn split(bytes: &[u8]) -> Option<Pieces<'_>> {
    let (key, rest) = bytes.split_first_chunk()?;
    let (&head, rest) = rest.split_first()?;
    let (indices, rest) = rest.split_at_checked((head >> DEPTH_SHIFT & 3).into())?;
    let (&length, rest) = rest.split_first()?;
    Some((key, head, indices, rest.get(..length.into())?))
}

impl Entry {
    pub(crate) fn at(bytes: &[u8], start: usize) -> Option<Self> {
        let (_, _, indices, value) = split(bytes.get(start..)?)?;
        let size = NonZeroUsize::new(
            (HEAD + 2)
                .wrapping_add(indices.len())
                .wrapping_add(value.len()),
        )?;
        Some(Self { start, size })
    }

    pub(crate) const fn size(self) -> usize {
        self.size.get()
    }

    pub(crate) const fn end(self) -> usize {
        self.start.wrapping_add(self.size.get())
    }

    pub(super) fn slot(self, bytes: &[u8]) -> Slot {
        let (key, _, indices, _) =
            bytes
                .get(self.start..)
                .and_then(split)
                .unwrap_or((&[0; HEAD], 0, &[], &[]));
        let element = indices
            .iter()
            .fold(Element::NONE, |outer, index| outer.nested((*index).into()));
        let key = KeyHash(u32::from_le_bytes(*key));
        Slot { key, element }
    }

    pub(crate) fn value(self, bytes: &[u8]) -> Result<Stored<'_>, Flaw> {
        let (_, head, _, value) = bytes
            .get(self.start..)
            .and_then(split)
            .ok_or(Flaw::Damaged)?;
        match (Type(head & TYPE_BITS), value) {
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
            _ => Entry::at(bytes, start).map_or(bytes.len(), Entry::end),
        };
        let part = bytes.get(core::mem::replace(&mut start, end)..end);
        part.filter(|part| !part.is_empty())
    })
}
