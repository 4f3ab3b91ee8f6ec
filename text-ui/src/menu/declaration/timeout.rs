//! What happens when the user does nothing.

/// How long an [item](crate::menu::Item::timeout) or [the whole menu](crate::menu::Navigator::timeout) waits for a key.
/// It then ends with [`TimedOut`](crate::menu::Event::TimedOut).
///
/// The innermost applies: the edited item's, then that of the nearest submenu around it, then the
/// navigator's. A prompt has only its own.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Timeout {
    /// 0 is never.
    pub(crate) millis: u32,
    pub(crate) ending: Ending,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub(crate) enum Ending {
    /// With the events of Back.
    AsBack,
    DropPreview,
    KeepPreview,
}

impl Timeout {
    /// It waits for ever.
    pub const NEVER: Self = Self::after(0);

    /// After this long without a key. 0 is never.
    pub const fn after(millis: u32) -> Self {
        Self {
            millis,
            ending: Ending::DropPreview,
        }
    }

    /// An edit that has previewed a value ends with the field as it is, and [`Committed`](crate::menu::Event::Committed).
    #[must_use]
    pub const fn keep_preview(mut self) -> Self {
        self.ending = Ending::KeepPreview;
        self
    }
}
