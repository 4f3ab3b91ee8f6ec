//! A sign of life.

use super::Widget;
use crate::{Area, Frame, Glyph, Line, Print, bitmap};

const TURNING: &[Glyph] = &[
    Glyph::new(bitmap!["..... ..#.. ..#.. ..#.. ..#.. ..#.."], '|'),
    Glyph::new(bitmap!["..... ....# ...#. ..#.. .#... #...."], '/'),
    Glyph::new(bitmap!["..... ..... ..... ##### ..... ....."], '-'),
    Glyph::new(bitmap!["..... #.... .#... ..#.. ...#. ....#"], '\\'),
];

/// One cell that turns. It takes one slot, and can also be [printed](Print) as part of a row.
///
/// ```
/// use lcdkit_text_ui::widgets::{Label, Spinner, Widget};
/// use lcdkit_text_ui::{Area, FrameBuffer, Geometry};
///
/// let mut frame = FrameBuffer::new(Geometry::LCD_8X1);
/// Label::new(("Busy ", Spinner::new(250))).draw(Area::of(&frame), &mut frame);
/// assert_eq!(frame.to_string(), "|Busy /  |\n");
/// ```
#[derive(Clone, Copy, Debug)]
#[must_use = "a widget does nothing until it is drawn"]
pub struct Spinner<'a> {
    elapsed: u32,
    step: u16,
    pictures: &'a [Glyph],
}

impl<'a> Spinner<'a> {
    /// The spinner after `elapsed` milliseconds.
    pub const fn new(elapsed: u32) -> Self {
        Self {
            elapsed,
            step: 250,
            pictures: TURNING,
        }
    }

    /// Shows these in turn.
    pub const fn pictures(mut self, pictures: &'a [Glyph]) -> Self {
        self.pictures = pictures;
        self
    }

    /// How long each picture stays: 250 ms unless set.
    pub const fn step(mut self, millis: u16) -> Self {
        self.step = millis;
        self
    }

    fn picture(&self) -> Option<Glyph> {
        let steps = self.elapsed.checked_div(self.step.into()).unwrap_or(0) as usize;
        self.pictures
            .get(steps.checked_rem(self.pictures.len())?)
            .copied()
    }
}

impl Print for Spinner<'_> {
    fn print(&self, line: &mut Line<'_>) {
        line.put(self.picture());
    }
}

impl Widget for Spinner<'_> {
    fn draw(&self, area: Area, frame: &mut Frame) {
        area.clear(frame);
        if let Some(picture) = self.picture() {
            area.set(frame, (0, 0), picture);
        }
    }
}
