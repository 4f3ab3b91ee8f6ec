//! Keys in rows and columns.

use super::Button;
use crate::{Key, Millis};

const fn key(key: Key) -> Button {
    Button::new(key)
}

/// With scans further apart than this, a long press could pass for a short one.
const LONGEST_GAP: u32 = 250;

/// The time for which an ignored key must be open, and at the start any key.
const DEBOUNCE: u32 = super::button::DEBOUNCE_MILLIS as u32;

const ZERO: Button = key(Key::Digit0).long_press(Key::Minus);

#[rustfmt::skip]
static THREE_BY_FOUR: [Button; 12] = [
    key(Key::Digit1), key(Key::Digit2), key(Key::Digit3),
    key(Key::Digit4), key(Key::Digit5), key(Key::Digit6),
    key(Key::Digit7), key(Key::Digit8), key(Key::Digit9),
    key(Key::Back),   ZERO,             key(Key::Enter),
];

#[rustfmt::skip]
static FOUR_BY_FOUR: [Button; 16] = [
    key(Key::Digit1), key(Key::Digit2), key(Key::Digit3), key(Key::Up).repeat(100),
    key(Key::Digit4), key(Key::Digit5), key(Key::Digit6), key(Key::Down).repeat(100),
    key(Key::Digit7), key(Key::Digit8), key(Key::Digit9), key(Key::Left),
    key(Key::Back),   ZERO,             key(Key::Enter),  key(Key::Right),
];

static SHIELD: [Button; 5] = [
    key(Key::Enter).long_press(Key::Back),
    key(Key::Right),
    key(Key::Down).repeat(100),
    key(Key::Up).repeat(100),
    key(Key::Left),
];

/// A matrix keypad of up to 32 keys, debounced. lcdkit-firmware's `Matrix` scans one.
///
/// It follows one key at a time, so the false key that three others make in a matrix without
/// diodes is never sent. A key that is down at the start is ignored until it has been open for 20 ms. So
/// is one that has been down for 2 s when another is pressed, since it may be stuck.
///
/// ```
/// use lcdkit_text_ui::{Key, Millis, input::Keypad};
///
/// let mut keypad = Keypad::three_by_four();
/// let closed = |ms| if ms < 30 { 0 } else { 1 << 4 };
/// let keys = (0..100).filter_map(|ms| keypad.update(closed(ms), Millis::new(ms)));
/// assert!(keys.eq([Key::Digit5]));
/// ```
#[derive(Clone, Debug)]
pub struct Keypad {
    buttons: &'static [Button],
    finger: Option<Finger>,
    /// A bit for each key that may be stuck. At the start that is all of them.
    ignored: u32,
    /// Those of them that are down, and since when that has been so.
    still_down: Option<(u32, Millis)>,
}

/// The key that is being followed.
#[derive(Clone, Debug)]
struct Finger {
    contact: u32,
    button: Button,
    /// The time of the last scan, if that found the key down.
    down_at: Option<Millis>,
}

impl Keypad {
    /// A keypad whose keys are `buttons`, row by row from the top left.
    pub const fn new(buttons: &'static [Button]) -> Self {
        Self {
            buttons,
            finger: None,
            ignored: u32::MAX,
            still_down: None,
        }
    }

    /// A telephone's. `*` is Back, `#` is Enter, and a long 0 is [`Key::Minus`].
    pub const fn three_by_four() -> Self {
        Self::new(&THREE_BY_FOUR)
    }

    /// The same, with A to D as Up, Down, Left and Right.
    pub const fn four_by_four() -> Self {
        Self::new(&FOUR_BY_FOUR)
    }

    /// The five buttons of an RGB shield, as [`shield_buttons`](crate::bus::shield_buttons) reads
    /// them. Select is Enter, and a long press of it is Back.
    pub const fn shield() -> Self {
        Self::new(&SHIELD)
    }

    /// Takes one scan, as [`Button::update`] does. `closed` has a bit for each key that is down,
    /// from bit 0 for the first.
    ///
    /// Skip a scan that failed. A press that ends in a gap of over 250 ms between scans sends
    /// nothing more, as its length is not known.
    pub fn update(&mut self, closed: u32, now: Millis) -> Option<Key> {
        let closed = self.heeded(closed, now);
        if let Some(Finger {
            contact, button, ..
        }) = &self.finger
        {
            if button.may_be_stuck(now) && closed & contact != 0 && closed != *contact {
                (self.ignored, self.finger) = (self.ignored | contact, None);
                return None;
            }
        } else if closed.is_power_of_two() {
            self.finger = Some(Finger {
                contact: closed,
                button: self.buttons.get(closed.trailing_zeros() as usize)?.clone(),
                down_at: None,
            });
        }
        let mut finger = self.finger.take()?;
        let is_down = closed & finger.contact != 0;
        if !is_down
            && finger
                .down_at
                .is_some_and(|then| now.since(then) > LONGEST_GAP)
        {
            return None;
        }
        finger.down_at = is_down.then_some(now);
        let key = finger.button.update(is_down, now);
        self.finger = finger.button.is_touched().then_some(finger);
        key
    }

    /// The keys of `closed` that are not ignored.
    fn heeded(&mut self, closed: u32, now: Millis) -> u32 {
        let down = closed & self.ignored;
        match self.still_down {
            Some((before, since)) if before == down && now.since(since) < DEBOUNCE => {}
            Some((before, _)) if before == down => self.ignored = down,
            _ => self.still_down = Some((down, now)),
        }
        closed & !self.ignored
    }
}
