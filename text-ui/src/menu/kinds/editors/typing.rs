//! Digits typed into a number. They come in from the right, as on a till.

use super::range::Range;
use crate::Key;
use crate::features::KEYPAD;
use crate::menu::declaration::*;

/// In `Edit::place`, which a number has no other use for.
const NEGATIVE: u16 = 1;

/// Takes `input` if it has to do with typing, and says so. `zero` is the place of the number 0.
///
/// Nothing is previewed on the way. Enter on a value that the item cannot have shows the nearest
/// one, and waits for another Enter.
pub(crate) fn take(input: Input, range: Range, zero: u32, edit: &mut Edit) -> bool {
    let (true, Input::Key(key, _)) = (KEYPAD, input) else {
        return false;
    };
    let was_typing = edit.typed > 0;
    edit.typed = 0;
    if !was_typing {
        edit.place = if range.max <= zero { NEGATIVE } else { 0 };
    }
    let so_far = if was_typing {
        edit.draft.abs_diff(zero)
    } else {
        0
    };
    let magnitude = match (key, key.digit()) {
        (_, Some(digit)) => {
            let widest = range.min.abs_diff(zero).max(range.max.abs_diff(zero));
            // A digit too many starts again, which is how a keypad without Left corrects.
            let is_full = so_far.checked_ilog10() >= widest.checked_ilog10();
            let before = if is_full { 0 } else { so_far };
            before.saturating_mul(10).saturating_add(digit.into())
        }
        (Key::Minus, _) if range.min < zero => {
            edit.place ^= NEGATIVE;
            so_far
        }
        (Key::Minus, _) => {
            edit.typed = was_typing.into();
            return true;
        }
        (Key::Left, _) if was_typing => so_far / 10,
        (Key::Enter, _) if was_typing => {
            let typed = edit.draft;
            edit.draft = range.nearest(typed);
            edit.must_be_read = edit.draft != typed;
            return edit.must_be_read;
        }
        _ if was_typing && key.value_step() != 0 => {
            // A turn from between two steps leads onto the next of them.
            edit.draft = range.step_behind(edit.draft, key.value_step());
            return false;
        }
        _ => return false,
    };
    edit.draft = match edit.place {
        NEGATIVE => zero.saturating_sub(magnitude),
        _ => zero.saturating_add(magnitude),
    };
    edit.typed = 1;
    edit.is_changed = true;
    true
}
