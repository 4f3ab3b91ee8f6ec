//! The one editor behind numbers, sliders, choices and lists.

use crate::menu::{Edit, Input, Outcome};
use crate::{Key, Line};

/// A value that is a place in a range. Only this is compiled for each type of field.
pub(super) trait Scalar<S> {
    fn get(&self, state: &S) -> u32;
    fn set(&self, state: &mut S, place: u32);
    fn range(&self, state: &S) -> Range;
    fn print_place(&self, state: &S, place: u32, line: &mut Line<'_>);
}

/// `min` is above `max` if there is nothing to choose.
#[derive(Clone, Copy)]
pub(super) struct Range {
    pub(super) min: u32,
    pub(super) max: u32,
    pub(super) step: u32,
}

#[derive(Clone, Copy)]
#[repr(align(4))]
pub(super) struct Feel {
    pub(super) wrap: bool,
    pub(super) accelerate: bool,
    pub(super) preview: bool,
    /// Down is the next entry, and not a smaller value.
    pub(super) list_order: bool,
}

impl Feel {
    pub(super) const PLAIN: Self = Self {
        wrap: false,
        accelerate: false,
        preview: false,
        list_order: false,
    };
}

impl Range {
    pub(super) fn of_count(count: usize) -> Self {
        Self {
            min: u32::from(count == 0),
            max: count.saturating_sub(1) as u32,
            step: 1,
        }
    }

    pub(super) fn limit(self, value: u32) -> u32 {
        value.max(self.min).min(self.max)
    }

    /// `steps` are cut down so that no key crosses more than a sixteenth of the range.
    pub(super) fn advance(self, value: u32, direction: i8, steps: u8, wrap: bool) -> u32 {
        let (value, step) = (self.limit(value), self.step.max(1));
        let all_steps = self.max.saturating_sub(self.min) / step;
        let steps = u32::from(steps).min(all_steps / 16).max(1);
        let distance = step.wrapping_mul(steps);
        match direction {
            0 => value,
            1.. if wrap && self.max.wrapping_sub(value) < step => self.min,
            1.. => self.limit(value.saturating_add(distance)),
            _ if wrap && value.wrapping_sub(self.min) < step => {
                self.min.wrapping_add(all_steps.wrapping_mul(step))
            }
            _ => self.limit(value.saturating_sub(distance)),
        }
    }
}

#[inline(never)]
pub(super) fn print<S>(
    scalar: &dyn Scalar<S>,
    state: &S,
    edit: Option<&Edit>,
    line: &mut Line<'_>,
) {
    let place = match edit {
        Some(edit) => scalar.range(state).limit(edit.draft),
        None => scalar.get(state),
    };
    scalar.print_place(state, place, line);
}

#[inline(never)]
pub(super) fn handle<S, A>(
    scalar: &dyn Scalar<S>,
    feel: Feel,
    input: Input,
    state: &mut S,
    edit: &mut Edit,
) -> Outcome<A> {
    let range = scalar.range(state);
    let (place, outcome) = match input {
        Input::Press => {
            edit.saved = scalar.get(state);
            edit.draft = edit.saved;
            return Outcome::Editing;
        }
        Input::Cancel if feel.preview => (edit.saved, Outcome::Cancelled),
        Input::Cancel => return Outcome::Cancelled,
        Input::Key(..) if range.min > range.max => return Outcome::Cancelled,
        Input::Key(Key::Enter, _) => (range.limit(edit.draft), Outcome::Committed),
        Input::Key(key, steps) => {
            let direction = match key {
                Key::Up | Key::Down if feel.list_order => key.list_step(),
                _ => key.value_step(),
            };
            let steps = if feel.accelerate { steps } else { 1 };
            edit.draft = range.advance(edit.draft, direction, steps, feel.wrap);
            if !feel.preview {
                return Outcome::Editing;
            }
            (edit.draft, Outcome::Previewed)
        }
    };
    scalar.set(state, place);
    outcome
}
