//! The conditions and PINs on the way to a saved row, for someone who comes without keys.

use super::extension::{Barrier, Moment};
use super::{Navigator, Presence, SavedRow, SavedRows};
use crate::Millis;
use crate::console::Refusal;

/// The PINs that are offered, in the order that they are asked for. The last serves for any more.
pub(crate) type Pins<'a> = &'a [u32];

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Access {
    /// To see the row.
    Read,
    /// To press it.
    Write,
}

impl<S, A> SavedRows<S, A> {
    /// Goes the way to the last row as a user would.
    pub(crate) fn admit(
        &self,
        access: Access,
        mut pins: Pins<'_>,
        state: &mut S,
        menu: &Navigator<S, A>,
        now: Millis,
    ) -> Result<(), Refusal> {
        let tour = self.tour.as_ref().ok_or(Refusal::NoSuchKey)?;
        for depth in 0..=tour.path.depth {
            let entry = tour
                .way(state)
                .nth(depth.into())
                .ok_or(Refusal::NoSuchKey)?;
            let is_pressed = depth < tour.path.depth || access == Access::Write;
            let needed = if is_pressed {
                Presence::Usable
            } else {
                Presence::Disabled
            };
            if entry.presence(state) < needed {
                return Err(Refusal::Unavailable);
            }
            if is_pressed {
                let (gates, half_laps) = (entry.item.kind.extension(), menu.half_laps);
                gates.note_time(state, entry.element, Moment { now, half_laps });
                gates
                    .admit(state, entry.element, &mut pins)
                    .map_err(|barrier| match barrier {
                        Barrier::Pin => Refusal::NeedsPin,
                        Barrier::WrongPin => Refusal::WrongPin(entry.item.id(), entry.element),
                        Barrier::LockedOut => Refusal::LockedOut,
                    })?;
            }
        }
        Ok(())
    }
}

impl<S, A> SavedRow<S, A> {
    pub(crate) fn is_secret(&self) -> bool {
        self.item.kind.extension().is_secret(None)
    }
}

impl<S, A> Navigator<S, A> {
    /// Whether an editor is open that shows a secret, or a digit of a PIN.
    pub(crate) fn shows_a_secret(&self) -> bool {
        [&self.row, &self.prompt].into_iter().any(|session| {
            session
                .item
                .is_some_and(|item| item.kind.extension().is_secret(Some(&session.edit)))
        })
    }
}
