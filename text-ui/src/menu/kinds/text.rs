//! Text, entered a letter at a time from a wheel.

use super::scalar::Range;
use crate::menu::{Edit, Field, Input, Item, Kind, Layout, Outcome, Page, Style};
use crate::print::Utf8;
use crate::{Cell, Glyph, Key, Line, TextField, bitmap, print_with};

const ALPHABET: &str = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789 -_.";
const END_MARK: Glyph = Glyph::new(bitmap!["....# ....# ..#.# .#..# ##### .#... ..#.."], '$');
const ERASE_MARK: Glyph = Glyph::new(bitmap!["..... ..### .#### ##### .#### ..### ....."], '<');

/// The wheel runs from `ERASE` through `END` and on through the alphabet. A character that is not
/// on it stays as long as the wheel is not turned.
const ERASE: u32 = 0;
const END: u32 = 1;
const FIRST_LETTER: u32 = 2;
const UNTURNED: u32 = u32::MAX;

/// The kind of [`Item::text`].
// In its `Edit`, `draft` is the place of the wheel and `place` the cursor's offset in bytes.
pub struct TextEditor<S, const N: usize> {
    field: Field<S, TextField<N>>,
    alphabet: &'static str,
}

declaration!([S, const N: usize] TextEditor [S, N]);

impl<S, const N: usize> Item<S, TextEditor<S, N>> {
    /// Text, edited on a page. Turning picks the letter under the cursor and Enter goes on to the
    /// next. Two more signs are on the wheel: one erases a letter, and `↵` ends the text there
    /// and commits it.
    ///
    /// ```
    /// # use lcdkit_text_ui::{TextField, field, menu::{Item, Menu}};
    /// # struct Radio { name: TextField<12>, key: TextField<8> }
    /// static MAIN: Menu<Radio> = Menu::new("Radio", &[
    ///     &Item::text("Name", field!(Radio.name)),
    ///     &Item::text("Key", field!(Radio.key)).alphabet("0123456789ABCDEF"),
    /// ]);
    /// ```
    pub const fn text(label: &'static str, field: Field<S, TextField<N>>) -> Self {
        Self::new(
            label,
            TextEditor {
                field,
                alphabet: ALPHABET,
            },
        )
    }

    /// The letters on the wheel, which may be a [`tr!`](crate::tr). Unless set they are A to Z in
    /// both cases, the digits, space and `-_.`.
    #[must_use]
    pub const fn alphabet(mut self, letters: &'static str) -> Self {
        self.kind.alphabet = letters;
        self
    }
}

/// A text, cut at the cursor.
struct Cut<'a> {
    before: &'a str,
    under: &'a str,
    after: &'a str,
}

impl<'a> Cut<'a> {
    #[inline(never)]
    fn new(text: &'a str, offset: usize) -> Self {
        let (before, rest) = split(text, offset);
        let length = (1..rest.len()).find(|at| rest.is_char_boundary(*at));
        let (under, after) = split(rest, length.unwrap_or(rest.len()));
        Self {
            before,
            under,
            after,
        }
    }

    /// The offset of the letter before the cursor.
    fn previous(&self) -> Option<usize> {
        (0..self.before.len()).rfind(|at| self.before.is_char_boundary(*at))
    }
}

/// All of `text` is the first part if it cannot be split there.
#[inline(never)]
fn split(text: &str, offset: usize) -> (&str, &str) {
    text.get(..offset)
        .zip(text.get(offset..))
        .unwrap_or((text, ""))
}

/// The letters of an alphabet, each with its place on the wheel.
fn letters(alphabet: &str) -> impl Iterator<Item = (u32, &str)> {
    let mut offset = 0;
    (FIRST_LETTER..UNTURNED).map_while(move |place| {
        let letter = Cut::new(alphabet, offset).under;
        offset = offset.wrapping_add(letter.len());
        (!letter.is_empty()).then_some((place, letter))
    })
}

/// The letter at `place` on the wheel, else the one that is `under` the cursor.
#[inline(never)]
fn letter_at<'a>(alphabet: &'a str, place: u32, under: &'a str) -> &'a str {
    letters(alphabet)
        .find(|(at, _)| *at == place)
        .map_or(under, |(_, letter)| letter)
}

/// Turns the wheel, past any letter that has more than `room` bytes.
fn turn(alphabet: &str, mut place: u32, direction: i8, steps: u8, room: usize) -> u32 {
    let max = letters(alphabet).last().map_or(END, |(place, _)| place);
    loop {
        place = Range {
            min: 0,
            max,
            step: 1,
        }
        .advance(place, direction, steps, true);
        if direction == 0 || letter_at(alphabet, place, "").len() <= room {
            return place;
        }
    }
}

fn move_cursor(text: &str, offset: usize, alphabet: &str, edit: &mut Edit) {
    let under = Cut::new(text, offset).under;
    let on_wheel = letters(alphabet).find(|(_, letter)| *letter == under);
    edit.place = offset as u16;
    edit.draft = on_wheel.map_or(
        if under.is_empty() { END } else { UNTURNED },
        |(place, _)| place,
    );
}

impl<S, A, const N: usize> Kind<S, A> for TextEditor<S, N> {
    fn print(&self, state: &S, _: Option<&Edit>, _: &Style, line: &mut Line<'_>) {
        line.put(self.field.get(state));
    }

    fn handle(&self, input: Input, state: &mut S, edit: &mut Edit) -> Outcome<A> {
        let alphabet = edit.language().pick(self.alphabet);
        let field = self.field.get_mut(state);
        let cut = Cut::new(field.draft.as_str(), edit.place.into());
        let (here, letter) = (cut.before.len(), letter_at(alphabet, edit.draft, cut.under));
        let (pieces, cursor) = match input {
            Input::Press => ([field.as_str(), "", ""], 0),
            Input::Cancel => return Outcome::Cancelled,
            Input::Key(Key::Enter, _) if edit.draft == END => {
                let text = Utf8::join([cut.before, "", ""]).unwrap_or_default();
                field.commit(text);
                return Outcome::Committed;
            }
            Input::Key(Key::Enter, _) if edit.draft == ERASE && cut.under.is_empty() => {
                let last = cut.previous().unwrap_or(0);
                ([Cut::new(cut.before, last).before, "", ""], last)
            }
            Input::Key(Key::Enter, _) if edit.draft == ERASE => ([cut.before, "", cut.after], here),
            Input::Key(Key::Enter | Key::Right, _) => (
                [cut.before, letter, cut.after],
                here.wrapping_add(letter.len()),
            ),
            Input::Key(Key::Left, _) => match cut.previous() {
                Some(previous) => ([cut.before, letter, cut.after], previous),
                None => return Outcome::Cancelled,
            },
            Input::Key(key, steps) => {
                let room = N.saturating_sub(here).saturating_sub(cut.after.len());
                edit.draft = turn(alphabet, edit.draft, key.value_step(), steps, room);
                return Outcome::Editing;
            }
        };
        if let Some(draft) = Utf8::join(pieces) {
            field.draft = draft;
            move_cursor(field.draft.as_str(), cursor, alphabet, edit);
        }
        Outcome::Editing
    }

    fn layout(&self, _: Option<&Edit>) -> Layout {
        Layout::Page
    }

    fn draw_page(&self, state: &S, edit: &mut Edit, page: &mut Page<'_>) {
        let cut = Cut::new(self.field.get(state).draft.as_str(), edit.place.into());
        let letter = letter_at(edit.language().pick(self.alphabet), edit.draft, cut.under);
        let body = page.heading();
        let room = N.saturating_add(1).min(body.width().into()) as i32;
        let text = print_with(|line| {
            let end = line.position.wrapping_add(room);
            line.text(cut.before);
            line.put_marked(print_with(|line| match edit.draft {
                END => line.put(Cell::Glyph(END_MARK)),
                ERASE => line.put(Cell::Glyph(ERASE_MARK)),
                _ => line.text(letter),
            }));
            line.text(if edit.draft == END { "" } else { cut.after });
            // Always as wide, so that it does not wander as it grows.
            line.position = line.position.max(end);
        });
        page.field(&text, body);
    }
}
