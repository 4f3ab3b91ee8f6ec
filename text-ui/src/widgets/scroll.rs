//! Which part of a list is in view, and marks that show it.

use super::Widget;
use super::bars::{dot_rows, scale};
use crate::{Area, Bitmap, Frame, Glyph};

/// The rows of a list that are in view.
///
/// ```
/// use lcdkit_text_ui::widgets::Viewport;
///
/// let view = Viewport::new(10, 4).follow(6);
/// assert_eq!(view.first(), 3);
/// assert_eq!(view.follow(4), view);
/// assert_eq!(view.scroll_to(99).first(), 6);
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Viewport {
    total: usize,
    shown: usize,
    first: usize,
}

impl Viewport {
    /// The top of a list of `total` rows, with room for `rows` of them.
    pub const fn new(total: usize, rows: u8) -> Self {
        Self {
            total,
            shown: rows as usize,
            first: 0,
        }
    }

    /// Starts at row `first`, or as near as leaves no blank row at the bottom.
    #[must_use]
    pub fn scroll_to(mut self, first: usize) -> Self {
        self.first = first.min(self.hidden());
        self
    }

    /// Scrolls just far enough to have `row` in view.
    #[must_use]
    pub fn follow(self, row: usize) -> Self {
        let least = row.saturating_sub(self.shown.saturating_sub(1));
        self.scroll_to(self.first.max(least).min(row))
    }

    /// The first row in view.
    pub const fn first(self) -> usize {
        self.first
    }

    /// Whether rows have left at the top.
    pub const fn has_more_above(self) -> bool {
        self.first != 0
    }

    /// Whether rows are still to come at the bottom.
    pub const fn has_more_below(self) -> bool {
        self.first < self.hidden()
    }

    pub(crate) const fn hidden(self) -> usize {
        self.total.saturating_sub(self.shown)
    }
}

/// `↑` at the top if there is more above, and `↓` at the bottom if there is more below. In a
/// single row `↓` wins. It takes two slots on A00, and none on the other ROMs.
///
/// ```
/// use lcdkit_text_ui::widgets::{ScrollArrows, Viewport, Widget};
/// use lcdkit_text_ui::{Area, FrameBuffer, Geometry};
///
/// let mut frame = FrameBuffer::new(Geometry::LCD_8X2);
/// let view = Viewport::new(5, 2).scroll_to(1);
/// ScrollArrows::new(view).draw(Area::of(&frame).column(7), &mut frame);
/// assert_eq!(frame.to_string(), "|       ↑|\n|       ↓|\n");
/// ```
#[derive(Clone, Copy, Debug)]
#[must_use = "a widget does nothing until it is drawn"]
pub struct ScrollArrows(Viewport);

impl ScrollArrows {
    /// The arrows for `view`.
    pub const fn new(view: Viewport) -> Self {
        Self(view)
    }
}

impl Widget for ScrollArrows {
    fn draw(&self, area: Area, frame: &mut Frame) {
        area.clear(frame);
        if self.0.has_more_above() {
            area.set(frame, (0, 0), '↑');
        }
        if self.0.has_more_below() {
            area.set(frame, (0, area.height().wrapping_sub(1)), '↓');
        }
    }
}

/// A vertical track with a thumb that is placed to the dot. It takes up to four slots. The thumb
/// touches an end only when the view does.
///
/// ```
/// use lcdkit_text_ui::widgets::{Scrollbar, Viewport, Widget};
/// use lcdkit_text_ui::{Area, FrameBuffer, Geometry};
///
/// let mut frame = FrameBuffer::new(Geometry::LCD_8X2);
/// Scrollbar::new(Viewport::new(4, 2)).draw(Area::of(&frame).column(7), &mut frame);
/// assert_eq!(frame.to_string(), "|       #|\n|       :|\n");
/// ```
#[derive(Clone, Copy, Debug)]
#[must_use = "a widget does nothing until it is drawn"]
pub struct Scrollbar(Viewport);

impl Scrollbar {
    /// The scrollbar for `view`.
    pub const fn new(view: Viewport) -> Self {
        Self(view)
    }
}

impl Widget for Scrollbar {
    fn draw(&self, area: Area, frame: &mut Frame) {
        const SHORTEST_THUMB: u32 = 3;
        const DOTTED: u8 = 0b0101_0101;
        let count = |rows| u32::try_from(rows).unwrap_or(u32::MAX);
        let view = self.0;
        let track = u32::from(area.height()) * u32::from(Bitmap::HEIGHT);
        let length = match view.hidden() {
            0 => track,
            _ => scale(count(view.shown), count(view.total), track).max(SHORTEST_THUMB),
        };
        let start = scale(
            count(view.first),
            count(view.hidden()),
            track.saturating_sub(length),
        )
        .max(view.has_more_above().into());
        area.paint(frame, |_, row| {
            let thumb = dot_rows(start.wrapping_add(length), row) & !dot_rows(start, row);
            let dots = Bitmap::from_columns([0, 0, thumb, thumb | DOTTED, thumb]);
            Glyph::new(dots, if thumb == 0 { ':' } else { '#' })
        });
    }
}
