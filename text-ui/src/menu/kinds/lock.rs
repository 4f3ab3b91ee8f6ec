//! A PIN that stays accepted for a while, and stops guessing.

use super::Pin;
use super::guarded::{Gate, Guarded};
#[cfg(feature = "bare-console")]
use crate::menu::extension::Barrier;
use crate::menu::extension::Moment;
use crate::menu::{Edit, Field, Item, Nature, Outcome, Page};
use crate::{Element, Key, Millis, Part};

/// What a PIN remembers: that it was entered lately, or wrongly. Keep one in your state, and name
/// it in [`Item::with_lock`]. Items that name the same lock open together.
///
/// It takes the time from the menu, and so needs no call of its own. It is not saved, so a restart
/// ends a lock-out.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct PinLock {
    hold: u32,
    tries: u8,
    lock_out: u32,
    status: Status,
    wrong: u8,
    /// When the status began, and the time of the latest key.
    since: Moment,
    latest: Moment,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
enum Status {
    #[default]
    Asking,
    Accepted,
    LockedOut,
}

impl PinLock {
    /// A lock that asks each time, and allows any number of tries.
    pub const fn new() -> Self {
        let start = Moment {
            now: Millis::new(0),
            half_laps: 0,
        };
        Self {
            hold: 0,
            tries: 0,
            lock_out: 0,
            status: Status::Asking,
            wrong: 0,
            since: start,
            latest: start,
        }
    }

    /// The right PIN stays accepted for this long, up to 24 days.
    #[must_use]
    pub const fn hold(mut self, millis: u32) -> Self {
        self.hold = millis;
        self
    }

    /// After `tries` wrong PINs in a row, none is taken for this long, up to 24 days.
    #[must_use]
    pub const fn lock_out(mut self, tries: u8, millis: u32) -> Self {
        (self.tries, self.lock_out) = (tries, millis);
        self
    }

    /// Forgets that the PIN was accepted. A lock-out goes on.
    pub fn relock(&mut self) {
        if self.status == Status::Accepted {
            self.status = Status::Asking;
        }
    }

    fn remaining(&self) -> u32 {
        let length = if self.status == Status::Accepted {
            self.hold
        } else {
            self.lock_out
        };
        length.saturating_sub(self.latest.since(self.since))
    }

    fn count_wrong_pin(&mut self) {
        self.wrong = self.wrong.saturating_add(1);
        if self.tries > 0 && self.wrong >= self.tries {
            self.begin(Status::LockedOut);
        }
    }

    fn begin(&mut self, status: Status) {
        (self.status, self.since, self.wrong) = (status, self.latest, 0);
    }
}

/// The gate of [`Item::with_lock`].
pub struct LockedPin<S> {
    pin: Pin<S>,
    lock: Field<S, PinLock>,
}

declaration!(LockedPin<S>);

impl<S, K: Copy> Item<S, Guarded<Pin<S>, K>> {
    /// Lets `lock` remember the right PIN for a while, and count the wrong ones. Put this straight
    /// after [`pin`](Item::pin).
    ///
    /// ```
    /// # use lcdkit_text_ui::{field, menu::{Item, Menu, PinLock}};
    /// # static SERVICE: Menu<Boiler> = Menu::new("Service", &[]);
    /// struct Boiler { lock: PinLock }
    ///
    /// static MAIN: Menu<Boiler> = Menu::new("Boiler", &[
    ///     &Item::submenu("Service", &SERVICE).pin(4, |_| 1234).with_lock(field!(Boiler.lock)),
    /// ]);
    /// let boiler = Boiler { lock: PinLock::new().hold(5 * 60_000).lock_out(3, 60_000) };
    /// ```
    #[cfg(feature = "dynamic")]
    pub const fn with_lock(self, lock: Field<S, PinLock>) -> Item<S, Guarded<LockedPin<S>, K>> {
        self.with_kind(self.kind.inner).guarded(LockedPin {
            pin: self.kind.gate,
            lock,
        })
    }
}

/// In `Edit::place`: the page says that the lock is shut, and any key leaves it.
const REFUSED: u16 = u16::MAX;

impl<S> Gate<S> for LockedPin<S> {
    const NATURE: Nature = Nature::DigitEditor;

    fn open<A>(&self, state: &mut S, edit: &mut Edit) -> Outcome<A> {
        match self.lock.get_in(state, edit.element()).status {
            Status::Asking => Outcome::Editing,
            Status::Accepted => Outcome::Committed,
            Status::LockedOut => {
                (edit.place, edit.must_be_read) = (REFUSED, true);
                Outcome::Editing
            }
        }
    }

    fn handle<A>(&self, key: Key, state: &mut S, edit: &mut Edit) -> Outcome<A> {
        // A prompt with the same lock may have used up the tries meanwhile.
        if self.lock.get_in(state, edit.element()).status == Status::LockedOut {
            return Outcome::Cancelled;
        }
        let outcome = self.pin.handle(key, state, edit);
        let lock = self.lock.get_in_mut(state, edit.element());
        match outcome {
            Outcome::Committed => lock.begin(Status::Accepted),
            Outcome::Denied => lock.count_wrong_pin(),
            _ => {}
        }
        outcome
    }

    fn draw(&self, state: &S, edit: &Edit, page: &mut Page<'_>) {
        if edit.place != REFUSED {
            return self.pin.draw(state, edit, page);
        }
        let remaining = self.lock.get_in(state, edit.element()).remaining();
        let seconds = remaining.saturating_sub(page.elapsed()).div_ceil(1000);
        let body = page.heading();
        let time = Part::show(Part::MINUTES_SECONDS, seconds);
        page.field(&(page.style.locked, ' ', time), body);
    }

    fn note_time(&self, state: &mut S, element: Element, moment: Moment) {
        let lock = self.lock.get_in_mut(state, element);
        lock.latest = moment;
        if lock.remaining() == 0 {
            lock.status = Status::Asking;
        }
    }

    #[cfg(feature = "bare-console")]
    fn admit(&self, state: &mut S, element: Element, pins: &mut &[u32]) -> Result<(), Barrier> {
        match self.lock.get_in(state, element).status {
            Status::LockedOut => return Err(Barrier::LockedOut),
            Status::Accepted if pins.is_empty() => return Ok(()),
            Status::Accepted | Status::Asking => {}
        }
        let verdict = self.pin.admit(state, element, pins);
        let lock = self.lock.get_in_mut(state, element);
        match verdict {
            Ok(()) => lock.begin(Status::Accepted),
            Err(Barrier::WrongPin) => lock.count_wrong_pin(),
            Err(_) => {}
        }
        verdict
    }
}
