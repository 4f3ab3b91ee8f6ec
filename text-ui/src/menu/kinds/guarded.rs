//! An item with a gate in front of it.

#[cfg(feature = "bare-console")]
use crate::menu::extension::Barrier;
use crate::menu::extension::{Extension, Moment, Plain, forward};
use crate::menu::{Edit, Input, Item, Kind, Layout, Nature, Outcome, Page, Style};
use crate::{Element, Key, Line};

/// The kind of an item `K` that has a [`Question`](super::Question) or a [`Pin`](super::Pin) in
/// front of it.
#[derive(Clone, Copy, Debug)]
pub struct Guarded<G, K> {
    pub(super) gate: G,
    pub(super) inner: K,
}

impl<S, K: Copy> Item<S, K> {
    pub(super) const fn guarded<G>(self, gate: G) -> Item<S, Guarded<G, K>> {
        self.with_kind(Guarded {
            gate,
            inner: self.kind,
        })
    }
}

/// The edit as the kind behind a gate sees it, once the gate is passed.
fn behind_gate(edit: Option<&Edit>) -> Option<Edit> {
    let mut edit = *edit?;
    edit.gates_passed = edit.gates_passed.checked_sub(1)?;
    Some(edit)
}

/// Runs `act` with the edit as the kind behind a gate sees it.
fn pass<R>(edit: &mut Edit, act: impl FnOnce(&mut Edit) -> R) -> R {
    edit.gates_passed = edit.gates_passed.wrapping_sub(1);
    let result = act(edit);
    edit.gates_passed = edit.gates_passed.wrapping_add(1);
    result
}

impl<S, A, G: Gate<S>, K: Kind<S, A>> Kind<S, A> for Guarded<G, K> {
    fn print(&self, state: &S, edit: Option<&Edit>, style: &Style, line: &mut Line<'_>) {
        self.inner
            .print(state, behind_gate(edit).as_ref(), style, line);
    }

    fn handle(&self, mut input: Input, state: &mut S, edit: &mut Edit) -> Outcome<A> {
        if edit.gates_passed == 0 {
            let outcome = match input {
                Input::Press => {
                    // It is already set if that happened at a gate before this one.
                    let was_overwritten = edit.is_overwritten;
                    self.follow(state, edit);
                    edit.is_overwritten = was_overwritten;
                    self.gate.open(state, edit)
                }
                Input::Key(key, _) => self.gate.handle(key, state, edit),
                Input::Cancel => Outcome::Cancelled,
            };
            if !matches!(outcome, Outcome::Committed) {
                return outcome;
            }
            input = Input::Press;
            (edit.draft, edit.saved, edit.place) = (0, 0, 0);
            edit.gates_passed = 1;
        }
        pass(edit, |edit| self.inner.handle(input, state, edit))
    }

    fn follow(&self, state: &S, edit: &mut Edit) {
        if edit.gates_passed > 0 {
            return pass(edit, |edit| self.inner.follow(state, edit));
        }
        // The gate has the draft for now, so only the news of a write is kept.
        let mut probe = *edit;
        self.inner.follow(state, &mut probe);
        (edit.known, edit.is_overwritten) = (probe.known, probe.is_overwritten);
    }

    fn nature(&self, edit: Option<&Edit>) -> Nature {
        match behind_gate(edit) {
            Some(behind) => self.inner.nature(Some(&behind)),
            None if edit.is_some() => G::NATURE,
            None => Nature::Editor,
        }
    }

    fn layout(&self, edit: Option<&Edit>) -> Layout {
        match behind_gate(edit) {
            None if edit.is_some() => Layout::Page,
            behind => self.inner.layout(behind.as_ref()),
        }
    }

    fn draw_page(&self, state: &S, edit: &mut Edit, page: &mut Page<'_>) {
        if edit.gates_passed == 0 {
            self.gate.draw(state, edit, page);
        } else {
            pass(edit, |edit| self.inner.draw_page(state, edit, page));
        }
    }

    forward!(submenu setting);

    fn extension(&self) -> &dyn Extension<S, A> {
        if cfg!(any(feature = "dynamic", feature = "bare-console")) {
            self
        } else {
            &Plain
        }
    }
}

impl<S, A, G: Gate<S>, K: Kind<S, A>> Extension<S, A> for Guarded<G, K> {
    fn inner(&self) -> &dyn Extension<S, A> {
        self.inner.extension()
    }

    fn note_time(&self, state: &mut S, element: Element, moment: Moment) {
        self.gate.note_time(state, element, moment);
        self.inner.extension().note_time(state, element, moment);
    }

    #[cfg(feature = "bare-console")]
    fn admit(&self, state: &mut S, element: Element, pins: &mut &[u32]) -> Result<(), Barrier> {
        self.gate.admit(state, element, pins)?;
        self.inner.extension().admit(state, element, pins)
    }

    #[cfg(feature = "bare-console")]
    fn is_secret(&self, edit: Option<&Edit>) -> bool {
        match (edit, behind_gate(edit)) {
            // A PIN's page shows only the digit that has been turned to.
            (Some(edit), None) => G::NATURE == Nature::DigitEditor && edit.draft != 0,
            (_, behind) => self.inner.extension().is_secret(behind.as_ref()),
        }
    }
}

/// From `open` or `handle`, [`Outcome::Committed`] lets the user pass.
pub(super) trait Gate<S>: Sync {
    const NATURE: Nature;

    fn open<A>(&self, state: &mut S, edit: &mut Edit) -> Outcome<A>;
    fn handle<A>(&self, key: Key, state: &mut S, edit: &mut Edit) -> Outcome<A>;
    fn draw(&self, state: &S, edit: &Edit, page: &mut Page<'_>);
    fn note_time(&self, _: &mut S, _: Element, _: Moment) {}

    /// A line that has been typed is its own answer to a question.
    #[cfg(feature = "bare-console")]
    fn admit(&self, _: &mut S, _: Element, _: &mut &[u32]) -> Result<(), Barrier> {
        Ok(())
    }
}
