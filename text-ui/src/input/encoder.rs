//! A quadrature encoder.

use crate::Key;

/// How much of the four-state cycle lies between two clicks of an encoder.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub enum Detent {
    /// All of it: as many clicks as pulses. It rests with both lines high, as open contacts with
    /// pull-ups do; invert both lines of one that rests low.
    #[default]
    Full,
    /// Half: twice as many clicks as pulses. It rests with both lines alike.
    Half,
    /// A quarter: every edge counts. Bounce then gives steps back and forth, which cancel.
    Quarter,
}

/// Turns the levels of an encoder's two lines into [`Key::Clockwise`] and
/// [`Key::CounterClockwise`].
///
/// A key is sent only on arrival at the next detent, so bounce, and a turn that is begun and
/// taken back, send nothing. Clockwise is A changing before B; swap them to reverse it.
///
/// ```
/// use lcdkit_text_ui::Key;
/// use lcdkit_text_ui::input::{Detent, Encoder};
///
/// let mut encoder = Encoder::new(Detent::Full);
/// let levels = [(true, true), (false, true), (false, false), (true, false), (true, true)];
/// let keys = levels.into_iter().filter_map(|(a, b)| encoder.update(a, b));
/// assert!(keys.eq([Key::Clockwise]));
/// ```
#[derive(Clone, Debug, Default)]
pub struct Encoder {
    detent: Detent,
    phase: Option<u8>,
    /// Quarter cycles since the last detent, clockwise.
    travel: i8,
}

impl Encoder {
    /// An encoder whose position is taken from the first sample.
    pub const fn new(detent: Detent) -> Self {
        Self {
            detent,
            phase: None,
            travel: 0,
        }
    }

    /// Takes one sample, `true` for high. Call it once at the start, and then on each edge of
    /// either line or about every millisecond.
    pub fn update(&mut self, a: bool, b: bool) -> Option<Key> {
        let phase: u8 = match (a, b) {
            (true, true) => 0,
            (false, true) => 1,
            (false, false) => 2,
            (true, false) => 3,
        };
        let before = self.phase.replace(phase)?;
        let moved = match phase.wrapping_sub(before) & 3 {
            0 => 0,
            1 => 1,
            3 => -1,
            // A state was missed. A knob that fast has not turned round.
            _ => self.travel.signum().wrapping_mul(2),
        };
        self.travel = self.travel.saturating_add(moved);
        let (between_detents, enough) = match self.detent {
            Detent::Full => (3, 2),
            Detent::Half => (1, 1),
            Detent::Quarter => (0, 1),
        };
        if phase & between_detents != 0 {
            return None;
        }
        match core::mem::take(&mut self.travel) {
            travel if travel.unsigned_abs() < enough => None,
            1.. => Some(Key::Clockwise),
            _ => Some(Key::CounterClockwise),
        }
    }
}
