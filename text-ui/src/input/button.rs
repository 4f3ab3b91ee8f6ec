//! A contact that bounces.

use crate::{Key, Millis};

/// Unless a button is told another.
pub(super) const DEBOUNCE_MILLIS: u16 = 20;
/// A contact that has been closed for longer no longer keeps the others from counting.
const STUCK_MILLIS: u32 = 2_000;

/// A debounced push button.
///
/// ```
/// use lcdkit_text_ui::{Key, Millis, input::Button};
///
/// let mut button = Button::new(Key::Enter).long_press(Key::Back);
/// let held = (0..1000).filter_map(|ms| button.update(true, Millis::new(ms)));
/// assert!(held.eq([Key::Back]));
/// ```
#[derive(Clone, Debug)]
pub struct Button {
    key: Key,
    hold: Hold,
    debounce: u16,
    hold_time: u16,
    contact: bool,
    contact_since: Millis,
    phase: Phase,
    phase_since: Millis,
}

#[derive(Clone, Copy, Debug)]
enum Hold {
    Nothing,
    Repeat { period: u16 },
    Send(Key),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Phase {
    /// It may have been down from the start, and counts for nothing until a release is believed.
    Ignored,
    Released,
    Pressed,
    Held,
}

impl Button {
    /// A button that sends `key` once when it is pressed.
    pub const fn new(key: Key) -> Self {
        Self {
            key,
            hold: Hold::Nothing,
            debounce: DEBOUNCE_MILLIS,
            hold_time: 500,
            contact: false,
            contact_since: Millis::new(0),
            phase: Phase::Released,
            phase_since: Millis::new(0),
        }
    }

    /// Once held, it sends its key again every `millis`. 100 is quick enough for an
    /// [`Accelerator`](super::Accelerator). This replaces a long press.
    #[must_use]
    pub const fn repeat(mut self, millis: u16) -> Self {
        self.hold = Hold::Repeat { period: millis };
        self
    }

    /// Once held, it sends `key` in place of its own, which a short press then sends on release.
    /// This replaces repeating.
    #[must_use]
    pub const fn long_press(mut self, key: Key) -> Self {
        self.hold = Hold::Send(key);
        self
    }

    /// How long a press must last to count as held: 500 ms unless set.
    #[must_use]
    pub const fn hold_time(mut self, millis: u16) -> Self {
        self.hold_time = millis;
        self
    }

    /// How long the contact must keep still to be believed: 20 ms unless set.
    #[must_use]
    pub const fn debounce(mut self, millis: u16) -> Self {
        self.debounce = millis;
        self
    }

    /// A press that is under way at the start sends nothing, as when the button has switched the
    /// product on. A press counts once the contact has been open for the debounce time.
    #[must_use]
    pub const fn ignore_held_at_start(mut self) -> Self {
        self.await_release();
        self
    }

    /// The contact is taken as closed, so that the first sample to find it open starts the debounce.
    pub(super) const fn await_release(&mut self) {
        (self.phase, self.contact) = (Phase::Ignored, true);
    }

    pub(super) const fn may_be_stuck(&self, now: Millis) -> bool {
        self.contact && now.since(self.contact_since) > STUCK_MILLIS
    }

    /// Takes one sample. Call it at least every 20 ms or so, whether or not the level changed.
    pub fn update(&mut self, pressed: bool, now: Millis) -> Option<Key> {
        if pressed != self.contact {
            (self.contact, self.contact_since) = (pressed, now);
        }
        if now.since(self.contact_since) < u32::from(self.debounce) {
            return None;
        }
        let lasted = |millis| now.since(self.phase_since) >= u32::from(millis);
        let (phase, key) = match (self.phase, self.hold, pressed) {
            (Phase::Pressed, Hold::Send(_), false) => (Phase::Released, Some(self.key)),
            (_, _, false) => (Phase::Released, None),
            (Phase::Ignored, ..) => return None,
            (Phase::Released, Hold::Send(_), _) => (Phase::Pressed, None),
            (Phase::Released, ..) => (Phase::Pressed, Some(self.key)),
            (Phase::Pressed, ..) if !lasted(self.hold_time) => return None,
            (Phase::Pressed, Hold::Send(long), _) => (Phase::Held, Some(long)),
            (Phase::Pressed, Hold::Repeat { .. }, _) => (Phase::Held, Some(self.key)),
            (_, Hold::Repeat { period }, _) if lasted(period) => (Phase::Held, Some(self.key)),
            _ => return None,
        };
        (self.phase, self.phase_since) = (phase, now);
        key
    }

    /// Whether it is down, after debouncing.
    pub const fn is_pressed(&self) -> bool {
        matches!(self.phase, Phase::Pressed | Phase::Held)
    }

    /// Whether a finger is on it, from the first touch until the release is believed.
    pub(super) const fn is_touched(&self) -> bool {
        self.contact || self.is_pressed()
    }
}
