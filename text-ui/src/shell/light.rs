//! A backlight that times out.

use crate::Millis;
use crate::bus::Backlight;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Light {
    /// Since this time, or else from the next tick.
    On(Option<Millis>),
    Off,
    /// It is on again, and keys that came with the waking one are dropped until the next tick.
    Waking,
}

impl Light {
    /// Says whether the key is to be taken, and not just to wake it.
    pub(super) const fn take_key(&mut self, now: Millis) -> bool {
        let is_on = matches!(self, Self::On(_));
        *self = if is_on {
            Self::On(Some(now))
        } else {
            Self::Waking
        };
        is_on
    }

    pub(super) fn tick(&mut self, timeout: Option<u32>, now: Millis) {
        *self = match (*self, timeout) {
            (Self::On(Some(since)), Some(timeout)) if now.since(since) < timeout => *self,
            (Self::On(Some(_)) | Self::Off, Some(_)) => Self::Off,
            _ => Self::On(Some(now)),
        };
    }

    pub(super) const fn backlight(self) -> Backlight {
        match self {
            Self::Off => Backlight::Off,
            _ => Backlight::On,
        }
    }
}
