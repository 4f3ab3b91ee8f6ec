//! How menus look.

use crate::widgets::{ScrollArrows, Scrollbar, Viewport, Widget};
use crate::{Area, Cell, Frame, Print};

/// The marks and the few words that menus bring themselves. Words may be a [`tr!`](crate::tr).
///
/// ```
/// use lcdkit_text_ui::menu::{Menu, Navigator, Style};
/// use lcdkit_text_ui::{Cell, FrameBuffer, Geometry, Millis, tr, widgets::icons};
///
/// static STYLE: Style = Style::new()
///     .focus_mark(Cell::Glyph(icons::PLAY))
///     .title_fill(Cell::Char('='))
///     .toggle(&icons::CHECK, &icons::CROSS)
///     .answers(tr!("Yes", "Ja"), tr!("No", "Nein"))
///     .scrollbar();
/// static MAIN: Menu<()> = Menu::new("Pump", &[]);
///
/// let mut frame = FrameBuffer::new(Geometry::LCD_16X4);
/// Navigator::new(&MAIN).style(&STYLE).draw(&(), Millis::new(0), &mut frame);
/// assert!(frame.to_string().starts_with("|===== Pump =====|"));
/// ```
pub struct Style {
    pub(crate) focus: Cell,
    pub(crate) submenu: Cell,
    pub(crate) back: Cell,
    pub(crate) chosen: Cell,
    pub(crate) title_fill: Cell,
    pub(crate) on: &'static (dyn Print + Sync),
    pub(crate) off: &'static (dyn Print + Sync),
    pub(crate) yes: &'static str,
    pub(crate) no: &'static str,
    pub(crate) wrong_pin: &'static str,
    pub(crate) locked: &'static str,
    pub(crate) scroll_marks: fn(Viewport, Area, &mut Frame),
}

declaration!([] Style []);

impl Style {
    /// English, with marks from the ROM and arrows that show where there is more.
    pub const fn new() -> Self {
        Self {
            focus: Cell::Char('>'),
            submenu: Cell::Char('→'),
            back: Cell::Char('←'),
            chosen: Cell::Char('*'),
            title_fill: Cell::Char('-'),
            on: &"On",
            off: &"Off",
            yes: "Yes",
            no: "No",
            wrong_pin: "Wrong PIN",
            locked: "Locked",
            scroll_marks: |view, area, frame| ScrollArrows::new(view).draw(area, frame),
        }
    }

    /// What stands before the focused row, in place of `>`.
    #[must_use]
    pub const fn focus_mark(mut self, mark: Cell) -> Self {
        self.focus = mark;
        self
    }

    /// What ends a row that leads to another page, in place of `→`.
    #[must_use]
    pub const fn submenu_mark(mut self, mark: Cell) -> Self {
        self.submenu = mark;
        self
    }

    /// What ends a row that leads back, in place of `←`.
    #[must_use]
    pub const fn back_mark(mut self, mark: Cell) -> Self {
        self.back = mark;
        self
    }

    /// What ends the present entry of a list, in place of `*`.
    #[must_use]
    pub const fn chosen_mark(mut self, mark: Cell) -> Self {
        self.chosen = mark;
        self
    }

    /// What stands either side of a title, in place of `-`.
    #[must_use]
    pub const fn title_fill(mut self, fill: Cell) -> Self {
        self.title_fill = fill;
        self
    }

    /// What a toggle shows, words or icons, in place of `On` and `Off`.
    #[must_use]
    pub const fn toggle(
        mut self,
        on: &'static (dyn Print + Sync),
        off: &'static (dyn Print + Sync),
    ) -> Self {
        (self.on, self.off) = (on, off);
        self
    }

    /// The answers to a question, in place of `Yes` and `No`.
    #[must_use]
    pub const fn answers(mut self, yes: &'static str, no: &'static str) -> Self {
        (self.yes, self.no) = (yes, no);
        self
    }

    /// What is said in place of `Wrong PIN`.
    #[must_use]
    pub const fn wrong_pin(mut self, text: &'static str) -> Self {
        self.wrong_pin = text;
        self
    }

    /// What is said during a [lock-out](crate::menu::PinLock::lock_out), in place of `Locked`.
    #[must_use]
    pub const fn locked(mut self, text: &'static str) -> Self {
        self.locked = text;
        self
    }

    /// A [`Scrollbar`] in place of the arrows.
    #[must_use]
    pub const fn scrollbar(self) -> Self {
        self.scroll_marks(|view, area, frame| Scrollbar::new(view).draw(area, frame))
    }

    /// What draws the last column of a list that is longer than its rows, in place of the arrows.
    #[must_use]
    pub const fn scroll_marks(mut self, draw: fn(Viewport, Area, &mut Frame)) -> Self {
        self.scroll_marks = draw;
        self
    }
}

impl Default for Style {
    fn default() -> Self {
        Self::new()
    }
}
