//! The part of a menu that changes.

use super::path::{Level, Path};
use super::rows::Rows;
use super::{AnyItem, Edit, Event, Input, Layout, Menu, Outcome, Page, Style};
use crate::input::Accelerator;
use crate::{Area, Frame, Key, Language, Millis};

/// Where the user is in a [`Menu`], and the edit that is under way. Menus can be eight deep.
///
/// A product that is all menu calls [`handle`](Self::handle) and [`draw`](Self::draw) and nothing
/// else. One with a home page also asks [`is_open`](Self::is_open):
///
/// ```
/// use lcdkit_text_ui::menu::{Event, Item, Menu, Navigator};
/// use lcdkit_text_ui::Millis;
///
/// static MAIN: Menu<()> = Menu::new("Pump", &[&Item::back("Leave")]);
///
/// let mut menu = Navigator::new(&MAIN).idle_timeout(30_000);
/// assert!(!menu.is_open());
/// menu.open(Millis::new(0));
/// assert_eq!(menu.tick(&mut (), Millis::new(29_999)), None);
/// assert_eq!(menu.tick(&mut (), Millis::new(30_000)), Some(Event::Closed));
/// assert!(!menu.is_open());
/// ```
pub struct Navigator<S: 'static, A: 'static = ()> {
    pub(super) root: &'static Menu<S, A>,
    pub(super) style: &'static Style,
    pub(super) language: Language,
    idle_timeout: u32,
    wrap: bool,
    open: bool,
    /// The focus has been drawn where it is, so the user is acting on what they saw.
    seen: bool,
    /// The edit was begun by the application, and not from a row.
    prompted: bool,
    path: Path,
    editing: Option<&'static AnyItem<S, A>>,
    edit: Edit,
    accelerator: Accelerator,
    last_input: Millis,
}

impl<S, A> Navigator<S, A> {
    /// At the top of `root`, and closed.
    pub const fn new(root: &'static Menu<S, A>) -> Self {
        Self {
            root,
            style: &const { Style::new() },
            language: Language::new(0),
            idle_timeout: 0,
            wrap: false,
            open: false,
            seen: false,
            prompted: false,
            path: Path::TOP,
            editing: None,
            edit: Edit::new(Language::new(0)),
            accelerator: Accelerator::new(),
            last_input: Millis::new(0),
        }
    }

    /// Sets the marks and words.
    #[must_use]
    pub const fn style(mut self, style: &'static Style) -> Self {
        self.style = style;
        self
    }

    /// [`tick`](Self::tick) closes the menu after this long without a key. 0, as at first, is
    /// never.
    #[must_use]
    pub const fn idle_timeout(mut self, millis: u32) -> Self {
        self.idle_timeout = millis;
        self
    }

    /// The focus goes on from the last item to the first, and the reverse.
    #[must_use]
    pub const fn wrap(mut self) -> Self {
        self.wrap = true;
        self
    }

    /// Switches the marks and words, at any time.
    pub const fn set_style(&mut self, style: &'static Style) {
        self.style = style;
    }

    /// Switches the language, at any time.
    pub const fn set_language(&mut self, language: Language) {
        self.language = language;
    }

    /// The language.
    pub const fn language(&self) -> Language {
        self.language
    }

    /// Whether the menu or a [prompt](Self::prompt) should be on show, and get the keys.
    pub const fn is_open(&self) -> bool {
        self.open || self.editing.is_some()
    }

    /// Whether an editor or a dialog is open, so that the state may hold a preview.
    pub const fn is_editing(&self) -> bool {
        self.editing.is_some()
    }

    /// Whether a [prompt](Self::prompt) is waiting for its answer.
    pub const fn is_prompting(&self) -> bool {
        self.prompted && self.is_editing()
    }

    /// Opens the menu, and starts the idle time afresh.
    pub const fn open(&mut self, now: Millis) {
        (self.open, self.last_input) = (true, now);
    }

    /// Goes back to the top and closes. Returns [`Event::Cancelled`] if that ended an edit.
    pub fn close(&mut self, state: &mut S) -> Option<Event<A>> {
        (self.path.level, self.path.depth) = (Level::TOP, 0);
        (self.open, self.seen) = (false, false);
        self.cancel(state)
    }

    /// Presses an item that need not be in any menu: a message, a question, or the editor of a
    /// value. Any other edit or prompt is cancelled, and [`Event::Cancelled`] returned for it.
    ///
    /// The prompt covers the menu or the home page until it is answered, and does not time out.
    /// A submenu cannot be prompted.
    ///
    /// ```
    /// use lcdkit_text_ui::menu::{AnyItem, Item, Menu, Navigator};
    /// use lcdkit_text_ui::{Key, Millis};
    ///
    /// static MAIN: Menu<()> = Menu::new("Pump", &[]);
    /// static DRY: &AnyItem<()> = &Item::message("Alarm", "The tank is dry.");
    ///
    /// let (mut menu, now) = (Navigator::new(&MAIN), Millis::new(0));
    /// menu.prompt(DRY, &mut (), now);
    /// assert!(menu.is_open());
    /// menu.handle(Key::Enter, &mut (), now);
    /// assert!(!menu.is_open());
    /// ```
    pub fn prompt(
        &mut self,
        item: &'static AnyItem<S, A>,
        state: &mut S,
        now: Millis,
    ) -> Option<Event<A>> {
        let cancelled = self.cancel(state);
        (self.prompted, self.last_input) = (true, now);
        self.send(item, Input::Press, state).or(cancelled)
    }

    /// Reacts to one key. A closed menu opens and then takes the key.
    pub fn handle(&mut self, key: Key, state: &mut S, now: Millis) -> Option<Event<A>> {
        let steps = self.accelerator.steps(key, now);
        let seen = core::mem::take(&mut self.seen);
        self.last_input = now;
        let intact = self.is_intact(state);
        if let Some(item) = self.editing {
            if key == Key::Back || !intact {
                return self.cancel(state);
            }
            return self.send(item, Input::Key(key, steps), state);
        }
        (self.open, self.prompted) = (true, false);
        let menu = self.settle(state);
        let level = &mut self.path.level;
        match key {
            Key::Back | Key::Left => return self.leave(state),
            // What was on show has just gone. Its neighbour must not fire in its place.
            Key::Enter | Key::Right if seen && !intact => {}
            Key::Enter | Key::Right => {
                let item = menu
                    .item(level.focus)
                    .filter(|item| item.is_enabled(state))?;
                if key == Key::Enter || item.kind.submenu().is_some() {
                    return self.send(item, Input::Press, state);
                }
            }
            _ => {
                let direction = key.list_step();
                if !level.advance(direction, menu, state) && self.wrap {
                    while level.advance(direction.wrapping_neg(), menu, state) {}
                }
            }
        }
        None
    }

    /// Lets time pass: closes an idle menu, and cancels the edit of an item that has become
    /// hidden or disabled. An idle edit is cancelled by one call, and the menu closed by the next.
    pub fn tick(&mut self, state: &mut S, now: Millis) -> Option<Event<A>> {
        let idle = self.idle_timeout != 0 && now.since(self.last_input) >= self.idle_timeout;
        if self.open && idle && !self.is_prompting() {
            self.cancel(state).or_else(|| {
                self.close(state);
                Some(Event::Closed)
            })
        } else if self.is_intact(state) {
            None
        } else {
            self.cancel(state)
        }
    }

    /// Draws on the whole frame, whether open or not.
    pub fn draw(&mut self, state: &S, now: Millis, frame: &mut Frame) {
        self.draw_in(state, now, Area::of(frame), frame);
    }

    /// Draws in `area`, which leaves the rest of the frame for such things as a status row.
    pub fn draw_in(&mut self, state: &S, now: Millis, area: Area, frame: &mut Frame) {
        let elapsed = now.since(self.last_input);
        let mut page = Page::new(frame, area, self.style, self.language, elapsed);
        let menu = match self.editing {
            None => self.settle(state),
            Some(item) if item.kind.layout(Some(&self.edit)) == Layout::Page => {
                return page.editor(item, state, &mut self.edit);
            }
            Some(item) if self.prompted => return page.lone_row(item, state, &self.edit),
            // The row stays, even if hidden by now, until `handle` or `tick` can cancel the edit.
            Some(_) => self.path.follow(self.root, None),
        };
        self.seen = true;
        let edit = self.editing.map(|_| &self.edit);
        let rows = Rows {
            menu,
            state,
            edit,
            show_focus: edit.is_some(),
        };
        rows.draw(&mut self.path.level, &mut page);
    }

    /// Whether what the user is working on can still be reached and used.
    fn is_intact(&self, state: &S) -> bool {
        let mut path = self.path;
        let item = path.follow(self.root, Some(state)).item(path.level.focus);
        self.is_prompting()
            || (path.depth == self.path.depth && item.is_some_and(|item| item.is_enabled(state)))
    }

    #[inline(never)]
    fn settle(&mut self, state: &S) -> &'static Menu<S, A> {
        let menu = self.path.follow(self.root, Some(state));
        self.path.level.settle(menu, state);
        menu
    }

    fn leave(&mut self, state: &mut S) -> Option<Event<A>> {
        if self.path.ascend() {
            return None;
        }
        self.close(state);
        Some(Event::Closed)
    }

    #[inline(never)]
    fn cancel(&mut self, state: &mut S) -> Option<Event<A>> {
        let item = self.editing.take()?;
        item.kind.handle(Input::Cancel, state, &mut self.edit);
        Some(Event::Cancelled(item.id()))
    }

    #[inline(never)]
    fn send(
        &mut self,
        item: &'static AnyItem<S, A>,
        input: Input,
        state: &mut S,
    ) -> Option<Event<A>> {
        if matches!(input, Input::Press) {
            self.edit = Edit::new(self.language);
        }
        let outcome = item.kind.handle(input, state, &mut self.edit);
        self.editing = outcome.goes_on().then_some(item);
        match outcome {
            Outcome::Previewed => Some(Event::Previewed(item.id())),
            Outcome::Denied => Some(Event::Denied(item.id())),
            Outcome::Committed => Some(Event::Committed(item.id())),
            Outcome::Cancelled => Some(Event::Cancelled(item.id())),
            Outcome::Action(action) => Some(Event::Action(action)),
            Outcome::Back => self.leave(state),
            Outcome::Open if !self.prompted => {
                self.path.descend();
                None
            }
            Outcome::Done if self.prompted => Some(Event::Dismissed(item.id())),
            Outcome::Open | Outcome::Editing | Outcome::Done => None,
        }
    }
}

impl<S, A> core::fmt::Debug for Navigator<S, A> {
    fn fmt(&self, f: &mut core::fmt::Formatter<'_>) -> core::fmt::Result {
        f.debug_struct("Navigator")
            .field("open", &self.open)
            .field("path", &self.path)
            .field("editing", &self.editing)
            .finish_non_exhaustive()
    }
}
