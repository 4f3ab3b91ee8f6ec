//! Bigger steps for a knob that is spun or a key that is held.

use crate::{Key, Millis};

/// Keys this close together belong to one run.
const QUICK_MILLIS: u32 = 120;

/// Says how many steps a key is worth, from how quickly the keys before it came.
///
/// In a run of the same key, each within 120 ms of the last, the first eight are worth 1, the
/// next sixteen 5, the next sixteen 20, and the rest 100. A pause or a reversal starts afresh.
/// A [`Navigator`](crate::menu::Navigator) has one built in, which a number uses if told to
/// [`accelerate`](crate::menu::Item::accelerate).
///
/// ```
/// use lcdkit_text_ui::{Key, Millis, input::Accelerator};
///
/// let mut accelerator = Accelerator::new();
/// let spin = (0..10).map(|click| accelerator.steps(Key::Clockwise, Millis::new(click * 30)));
/// assert_eq!(spin.sum::<u8>(), 8 + 2 * 5);
/// assert_eq!(accelerator.steps(Key::CounterClockwise, Millis::new(300)), 1);
/// ```
#[derive(Clone, Debug, Default)]
pub struct Accelerator {
    key: Option<Key>,
    at: Millis,
    run: u8,
}

impl Accelerator {
    /// One that is at rest.
    pub const fn new() -> Self {
        Self {
            key: None,
            at: Millis::new(0),
            run: 0,
        }
    }

    /// How many steps `key` is worth.
    pub fn steps(&mut self, key: Key, now: Millis) -> u8 {
        let goes_on = self.key == Some(key) && now.since(self.at) <= QUICK_MILLIS;
        self.run = if goes_on {
            self.run.saturating_add(1)
        } else {
            0
        };
        (self.key, self.at) = (Some(key), now);
        match self.run {
            ..8 => 1,
            8..24 => 5,
            24..40 => 20,
            40.. => 100,
        }
    }
}
