//! An item that is saved, as the settings and the console see it.

use super::{Datum, Limits, Room, Stored, Verdict};
use crate::Element;

/// How many [former keys](crate::menu::Item::formerly) an item can have.
pub(crate) const FORMER_KEYS: usize = 4;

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

/// Makes a setting's value from what was stored under its former key, unless none can be made.
pub type Migration = for<'a> fn(Datum<'a>) -> Option<Datum<'a>>;

/// Runs a migration. It is a pointer, so that only a program that migrates links every type.
type Convert = for<'a> fn(Migration, Stored<'_>, &'a mut [u8]) -> Option<Stored<'a>>;

/// What a setting is stored under. It is public only because a hidden method names it.
#[derive(Clone, Copy, Debug)]
pub struct Name {
    pub(crate) key: &'static str,
    pub(crate) hash: KeyHash,
    pub(crate) former: [Option<(KeyHash, Migration)>; FORMER_KEYS],
    pub(crate) convert: Option<Convert>,
    pub(crate) has_too_many_former: bool,
}

/// The methods are those of [`Storable`](super::Storable), for the value that is stored.
pub trait Setting<S> {
    fn name(&self) -> &Name;
    fn value<'a>(&self, state: &'a S, element: Element) -> Option<Stored<'a>>;
    fn restore(&self, state: &mut S, element: Element, stored: Stored<'_>);
    /// It leaves the state as it was.
    fn judge(&self, state: &mut S, element: Element, stored: Stored<'_>, limits: Limits)
    -> Verdict;
    fn reaches(&self, state: &S, element: Element) -> Option<bool>;
    fn room(&self) -> Room;

    /// The value as the item shows it.
    #[cfg(feature = "bare-console")]
    fn shown(&self) -> &dyn super::Storable<S>;
}
