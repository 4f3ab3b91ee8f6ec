//! What the application learns about its settings.

use crate::Element;
use crate::menu::declaration::Flaw;

/// What has happened to the settings.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum Notice {
    /// During a load: this setting keeps its default.
    Defaulted {
        /// Its key.
        key: &'static str,
        /// Its element, if it is in a list.
        element: Element,
        /// Why.
        flaw: Flaw,
    },
    /// During a load: this setting has been made from its [former](crate::menu::Item::formerly) key.
    Migrated {
        /// Its present key.
        key: &'static str,
        /// Its element, if it is in a list.
        element: Element,
    },
    /// During a load: this list had more elements than it has room for now, and has lost the last.
    Shortened {
        /// The key of its length.
        key: &'static str,
        /// The element that it is in, if it is a list within a list.
        element: Element,
    },
    /// The load is over. Apply the settings now, since it fires no edit events.
    Loaded(Source),
    /// A change is safe in flash.
    Saved,
    /// The flash could not be read or written. What it held is kept, and it will be tried again.
    FlashFailed,
    /// The settings do not fit the record's buffer or the flash, and are not saved. During a load:
    /// another firmware's record is longer than the buffer, and the settings at its end are missing.
    TooLong,
    /// This setting is beyond a limit that follows the state, so it has the nearest that is allowed. Its
    /// own value stays stored, and waits.
    Limited {
        /// Its key.
        key: &'static str,
        /// Its element, if it is in a list.
        element: Element,
    },
    /// A value that has waited for a limit, or for its row of a `times` list, is in the state now.
    Arrived {
        /// Its key.
        key: &'static str,
        /// Its element, if it is in a list.
        element: Element,
    },
    /// The application has put this setting beyond its constant range or its options. It is saved as the
    /// nearest, or comes back as its default if nothing is near.
    BeyondRange {
        /// Its key.
        key: &'static str,
        /// Its element, if it is in a list.
        element: Element,
    },
}

/// Where the settings came from.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum Source {
    /// Nothing has been saved yet, so they are the defaults.
    Blank,
    /// The last save.
    Newest,
    /// An earlier save: a later one was cut short, or has been damaged.
    Older,
    /// Every save is damaged, so they are the defaults.
    Lost,
    /// Another unit, whose `dump` has been pasted into the console.
    Pasted,
}
