//! Messages, questions and PINs.

use super::scalar::Range;
use crate::menu::page::Focus;
use crate::menu::rows::Enclosed;
use crate::menu::{Edit, Input, Item, Kind, Layout, Menu, Outcome, Page, Style};
use crate::widgets::{Paragraph, Viewport, Widget};
use crate::{Key, Line, print_with};

/// The kind of [`Item::message`].
#[derive(Clone, Copy, Debug)]
pub struct Message(&'static str);

impl<S> Item<S, Message> {
    /// A page of wrapped text, which scrolls if it is long. Enter closes it.
    pub const fn message(label: &'static str, text: &'static str) -> Self {
        Self::new(label, Message(text))
    }
}

impl<S, A> Kind<S, A> for Message {
    fn print(&self, _: &S, _: Option<&Edit>, style: &Style, line: &mut Line<'_>) {
        line.cell(&style.submenu);
    }

    fn handle(&self, input: Input, _: &mut S, edit: &mut Edit) -> Outcome<A> {
        match input {
            Input::Press => {}
            Input::Cancel | Input::Key(Key::Enter | Key::Left, _) => return Outcome::Done,
            Input::Key(key, _) => {
                edit.place = edit.place.saturating_add_signed(key.list_step().into())
            }
        }
        Outcome::Editing
    }

    fn layout(&self, _: Option<&Edit>) -> Layout {
        Layout::Page
    }

    fn draw_page(&self, _: &S, edit: &mut Edit, page: &mut Page<'_>) {
        let body = page.title(page.label);
        let text = Paragraph::new(self.0).language(page.language());
        let mut lines = text.line_count(body.width());
        if lines > body.height().into() {
            lines = text.line_count(body.width().saturating_sub(1));
        }
        let view = Viewport::new(lines, body.height()).scroll_to(edit.place.into());
        edit.place = view.first() as u16;
        let rest = page.scroll_marks(view, body);
        text.scroll(view.first()).draw(rest, page.frame());
    }
}

/// The kind of an item `K` that has a [`Question`] or a [`Pin`] in front of it.
#[derive(Clone, Copy, Debug)]
pub struct Guarded<G, K> {
    gate: G,
    inner: K,
}

impl<S, K: Copy> Item<S, K> {
    /// Asks `question` first, with No as the answer on offer. Put this after the kind's options.
    ///
    /// ```
    /// # use lcdkit_text_ui::menu::{Item, Menu};
    /// # #[derive(Clone, Copy)] enum Action { Erase }
    /// static MAIN: Menu<(), Action> = Menu::new("Card", &[
    ///     &Item::action("Erase", Action::Erase).confirm("Erase all files?"),
    /// ]);
    /// ```
    pub const fn confirm(self, question: &'static str) -> Item<S, Guarded<Question, K>> {
        Item {
            header: self.header,
            kind: Guarded {
                gate: Question(question),
                inner: self.kind,
            },
        }
    }

    /// Asks for a PIN of one to nine `digits` first, each time. `secret` gives it as a number, so
    /// `0042` is 42. Put this after the kind's options.
    ///
    /// It keeps the curious out of a service menu. To stop guessing, count
    /// [`Event::Denied`](crate::menu::Event::Denied) and [disable](Self::enabled_if) the item.
    ///
    /// ```
    /// # use lcdkit_text_ui::menu::{Item, Menu};
    /// # struct Boiler { pin: u16 }
    /// # static SERVICE: Menu<Boiler> = Menu::new("Service", &[]);
    /// static MAIN: Menu<Boiler> = Menu::new("Boiler", &[
    ///     &Item::submenu("Service", &SERVICE).pin(4, |boiler| boiler.pin.into()),
    /// ]);
    /// ```
    pub const fn pin(self, digits: u8, secret: fn(&S) -> u32) -> Item<S, Guarded<Pin<S>, K>> {
        let digits = match digits {
            0 => 1,
            1..=9 => digits,
            _ => 9,
        };
        Item {
            header: self.header,
            kind: Guarded {
                gate: Pin { digits, secret },
                inner: self.kind,
            },
        }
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
                Input::Press => Outcome::Editing,
                Input::Key(key, _) => self.gate.handle(key, state, edit),
                Input::Cancel => Outcome::Cancelled,
            };
            if !matches!(outcome, Outcome::Committed) {
                return outcome;
            }
            (input, *edit) = (Input::Press, Edit::new(edit.language()));
            edit.gates_passed = 1;
        }
        pass(edit, |edit| self.inner.handle(input, state, edit))
    }

    fn layout(&self, edit: Option<&Edit>) -> Layout {
        match behind_gate(edit) {
            None if edit.is_some() => Layout::Page,
            behind => self.inner.layout(behind.as_ref()),
        }
    }

    fn draw_page(&self, state: &S, edit: &mut Edit, page: &mut Page<'_>) {
        if edit.gates_passed == 0 {
            self.gate.draw(edit, page);
        } else {
            pass(edit, |edit| self.inner.draw_page(state, edit, page));
        }
    }

    fn submenu(&self) -> Option<&'static Menu<S, A>> {
        self.inner.submenu()
    }
}

trait Gate<S>: Sync {
    /// [`Outcome::Committed`] lets the user pass.
    fn handle<A>(&self, key: Key, state: &S, edit: &mut Edit) -> Outcome<A>;
    fn draw(&self, edit: &Edit, page: &mut Page<'_>);
}

/// The gate of [`Item::confirm`].
#[derive(Clone, Copy, Debug)]
pub struct Question(&'static str);

impl<S> Gate<S> for Question {
    fn handle<A>(&self, key: Key, _: &S, edit: &mut Edit) -> Outcome<A> {
        let yes = edit.draft != 0;
        edit.draft = u32::from(match key {
            Key::Enter if yes => return Outcome::Committed,
            Key::Enter => return Outcome::Cancelled,
            Key::Up | Key::Down => !yes,
            _ => key.value_step() > 0,
        });
        Outcome::Editing
    }

    #[inline(never)]
    fn draw(&self, edit: &Edit, page: &mut Page<'_>) {
        let (style, yes) = (page.style, edit.draft != 0);
        let answer = |text, chosen| Enclosed(Some(if chosen { b"[]" } else { b"  " }), text);
        let (above, bottom) = page.area().split_bottom(1);
        if above.is_empty() {
            let offered = answer(if yes { &style.yes } else { &style.no }, true);
            return page.row(&self.0, &offered, 0, Focus::Here, bottom);
        }
        let question = Paragraph::new(self.0).center().language(page.language());
        match u8::try_from(question.line_count(above.width())) {
            Ok(lines @ 2..) if lines <= above.height() => {
                question.draw(above.center(u8::MAX, lines), page.frame());
            }
            _ => page.field(&self.0, above),
        }
        let (left, right) = bottom.split_left(bottom.width() / 2);
        page.field(&answer(&style.no, !yes), left);
        page.field(&answer(&style.yes, yes), right);
    }
}

/// The gate of [`Item::pin`].
// In its `Edit`, `draft` is the digit on show and `saved` the number before it. A `place` past
// the last digit means that the PIN was wrong.
pub struct Pin<S> {
    digits: u8,
    secret: fn(&S) -> u32,
}

declaration!(Pin<S>);

impl<S> Gate<S> for Pin<S> {
    #[inline(never)]
    fn handle<A>(&self, key: Key, state: &S, edit: &mut Edit) -> Outcome<A> {
        const DIGIT: Range = Range {
            min: 0,
            max: 9,
            step: 1,
        };
        let digits = u16::from(self.digits);
        match key {
            _ if edit.place >= digits => return Outcome::Cancelled,
            Key::Left if edit.place == 0 => return Outcome::Cancelled,
            Key::Left => {
                (edit.saved, edit.draft) = (edit.saved / 10, 0);
                edit.place = edit.place.wrapping_sub(1);
            }
            Key::Enter | Key::Right => {
                edit.saved = edit.saved.wrapping_mul(10).wrapping_add(edit.draft);
                (edit.place, edit.draft) = (edit.place.wrapping_add(1), 0);
                if edit.place == digits {
                    let right = edit.saved == (self.secret)(state);
                    return if right {
                        Outcome::Committed
                    } else {
                        Outcome::Denied
                    };
                }
            }
            _ => edit.draft = DIGIT.advance(edit.draft, key.value_step(), 1, true),
        }
        Outcome::Editing
    }

    #[inline(never)]
    fn draw(&self, edit: &Edit, page: &mut Page<'_>) {
        let (body, wrong) = (page.heading(), page.style.wrong_pin);
        if edit.place >= self.digits.into() {
            return page.field(&wrong, body);
        }
        let digits = print_with(|line| {
            line.text("PIN ");
            for place in 0..u16::from(self.digits) {
                match place.cmp(&edit.place) {
                    core::cmp::Ordering::Less => line.character('*'),
                    core::cmp::Ordering::Equal => line.put_marked(edit.draft.min(9)),
                    core::cmp::Ordering::Greater => line.character('-'),
                }
            }
        });
        page.field(&digits, body);
    }
}
