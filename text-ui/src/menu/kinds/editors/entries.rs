//! A page with a row for each place of a scalar.

use super::scalar::Scalar;
use crate::menu::declaration::*;
use crate::widgets::Viewport;
use crate::{Key, print_with};

/// The methods of `Kind<S, A>` for the scalar at this path.
macro_rules! entries_methods {
    (self $(. $scalar:tt)?) => {
        fn print(&self, state: &S, _: Option<&Edit>, _: &Style, line: &mut Line<'_>) {
            scalar::print(&(*self) $(. $scalar)?, state, None, line);
        }

        fn handle(&self, input: Input, state: &mut S, edit: &mut Edit) -> Outcome<A> {
            scalar::handle(&(*self) $(. $scalar)?, entries::as_in_a_menu(input), state, edit)
        }

        fn follow(&self, state: &S, edit: &mut Edit) {
            scalar::follow(&(*self) $(. $scalar)?, state, edit);
        }

        fn nature(&self, _: Option<&Edit>) -> Nature {
            Nature::Choice
        }

        fn layout(&self, _: Option<&Edit>) -> Layout {
            Layout::Page
        }

        fn draw_page(&self, state: &S, edit: &mut Edit, page: &mut Page<'_>) {
            entries::draw(&(*self) $(. $scalar)?, state, edit, page);
        }
    };
}
pub(crate) use entries_methods as methods;

/// A page of entries looks like a submenu, so Left leaves it and Right chooses.
pub(crate) fn as_in_a_menu(input: Input) -> Input {
    match input {
        Input::Key(Key::Left, _) => Input::Cancel,
        Input::Key(Key::Right, steps) => Input::Key(Key::Enter, steps),
        other => other,
    }
}

pub(crate) fn draw<S>(entries: &dyn Scalar<S>, state: &S, edit: &mut Edit, page: &mut Page<'_>) {
    let range = entries.range(state, edit.element());
    let focus = range.limit(edit.draft);
    let body = page.label_as_title();
    // An empty list has one row too, which shows that it is empty.
    let view = Viewport::new((range.max as usize).wrapping_add(1), body.height());
    let view = view.scroll_to(edit.place.into()).follow(focus as usize);
    edit.place = view.first() as u16;
    let rows = page.scroll_marks(view, body);
    for row in 0..rows.height() {
        let place = u32::from(edit.place) + u32::from(row);
        if place > range.max {
            break;
        }
        let name = print_with(|line| entries.print_place(state, place, line));
        let mark = (place == edit.saved && place >= range.min).then_some(page.style.chosen);
        let focus = if place == focus {
            RowFocus::Here
        } else {
            RowFocus::Elsewhere
        };
        page.row(&name, &mark, 1, focus, rows.row(row));
    }
}
