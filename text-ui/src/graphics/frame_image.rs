//! A frame on a pixel display.

use embedded_graphics::mono_font::{MonoFont, MonoTextStyleBuilder};
use embedded_graphics::prelude::{
    Dimensions, DrawTarget, Drawable, Pixel, PixelColor, Point, Size,
};
use embedded_graphics::primitives::Rectangle;
use embedded_graphics::text::{Baseline, renderer::TextRenderer};
use lcdkit_controller::{CursorStyle, Script};

use crate::{Bitmap, Cell, Frame, Position};

/// A [`Frame`] as a `Drawable`, so that the same interface runs on an OLED or a TFT.
///
/// Characters come from the font. Glyphs, and characters that the font lacks but a script has,
/// are stretched to the font's size. The cursor is an underline. Every pixel of the bounding box
/// is drawn, so there is no need to clear.
///
/// Letters are drawn by embedded-graphics, so `draw` links no panic path only while that crate
/// is built without overflow checks, as in a release build.
///
/// ```
/// use lcdkit_text_ui::graphics::FrameImage;
/// use lcdkit_text_ui::graphics::embedded_graphics::{
///     mock_display::MockDisplay, mono_font::ascii::FONT_6X10, pixelcolor::BinaryColor, prelude::*,
/// };
/// use lcdkit_text_ui::{FrameBuffer, Geometry};
///
/// let mut frame = FrameBuffer::new(Geometry::LCD_8X2);
/// frame.print((0, 0), "Hello");
///
/// let mut oled = MockDisplay::new();
/// let Ok(()) = FrameImage::new(&frame, &FONT_6X10, BinaryColor::On, BinaryColor::Off)
///     .at(Point::new(2, 2))
///     .draw(&mut oled);
/// assert_eq!(oled.affected_area().size, Size::new(48, 20));
/// ```
#[derive(Clone, Copy, Debug)]
#[must_use = "an image does nothing until it is drawn"]
pub struct FrameImage<'a, C> {
    frame: &'a Frame,
    font: &'a MonoFont<'a>,
    scripts: &'a [Script],
    top_left: Point,
    ink: C,
    paper: C,
}

impl<'a, C: PixelColor> FrameImage<'a, C> {
    /// `frame` at the top left of the display, with the symbols that menus use.
    pub const fn new(frame: &'a Frame, font: &'a MonoFont<'a>, ink: C, paper: C) -> Self {
        Self {
            frame,
            font,
            scripts: &[Script::SYMBOLS],
            top_left: Point::zero(),
            ink,
            paper,
        }
    }

    /// Moves its top left corner.
    pub const fn at(mut self, top_left: Point) -> Self {
        self.top_left = top_left;
        self
    }

    /// Sets where the characters that the font lacks come from.
    pub const fn scripts(mut self, scripts: &'a [Script]) -> Self {
        self.scripts = scripts;
        self
    }

    /// The size of `columns` by `rows` cells.
    fn extent(&self, columns: u8, rows: u8) -> Size {
        let Size { width, height } = self.font.character_size;
        Size::new(
            width.saturating_mul(columns.into()),
            height.saturating_mul(rows.into()),
        )
    }

    /// The dots for a cell that the font cannot show.
    fn bitmap(&self, cell: Cell) -> Option<Bitmap> {
        let index = |character| self.font.glyph_mapping.index(character);
        match cell {
            Cell::Glyph(glyph) => Some(glyph.bitmap()),
            Cell::Char('█') => Some(Bitmap::FULL),
            // A font gives its replacement for what it lacks, and none has this non-character.
            Cell::Char(character) if index(character) == index('\u{FFFF}') => {
                let glyph = self
                    .scripts
                    .iter()
                    .find_map(|script| script.glyph(character));
                glyph.map(|glyph| glyph.bitmap())
            }
            _ => None,
        }
    }

    /// The pixels of one cell in the rows from `top` down.
    fn stretched(&self, dots: Bitmap, corner: Point, top: u32) -> impl Iterator<Item = Pixel<C>> {
        let Size { width, height } = self.font.character_size;
        let nearest = |at: u32, dots: u8, pixels| {
            at.saturating_mul(dots.into())
                .checked_div(pixels)
                .unwrap_or(0) as u8
        };
        let pixel = move |x, y| {
            let set = dots.dot(
                nearest(x, Bitmap::WIDTH, width),
                nearest(y, Bitmap::HEIGHT, height),
            );
            Pixel(
                moved(corner, Size::new(x, y)),
                if set { self.ink } else { self.paper },
            )
        };
        (top..height).flat_map(move |y| (0..width).map(move |x| pixel(x, y)))
    }

    fn corner(&self, position: Position) -> Point {
        moved(self.top_left, self.extent(position.column, position.row))
    }
}

fn moved(point: Point, by: Size) -> Point {
    Point::new(
        point.x.saturating_add_unsigned(by.width),
        point.y.saturating_add_unsigned(by.height),
    )
}

impl<C: PixelColor> Dimensions for FrameImage<'_, C> {
    fn bounding_box(&self) -> Rectangle {
        Rectangle::new(
            self.top_left,
            self.extent(self.frame.columns(), self.frame.rows()),
        )
    }
}

impl<C: PixelColor> Drawable for FrameImage<'_, C> {
    type Color = C;
    type Output = ();

    fn draw<D: DrawTarget<Color = C>>(&self, target: &mut D) -> Result<(), D::Error> {
        let style = MonoTextStyleBuilder::new().font(self.font);
        let style = style
            .text_color(self.ink)
            .background_color(self.paper)
            .build();
        for (position, cell) in self.frame.cells() {
            let corner = self.corner(position);
            if let Some(dots) = self.bitmap(cell) {
                target.draw_iter(self.stretched(dots, corner, 0))?;
            } else {
                let mut bytes = [0; 4];
                let text = cell.to_char().encode_utf8(&mut bytes);
                style.draw_string(text, corner, Baseline::Top, target)?;
            }
        }
        let cursor = self.frame.cursor();
        if cursor.style != CursorStyle::Hidden {
            let bottom = self.font.character_size.height.saturating_sub(1);
            target.draw_iter(self.stretched(Bitmap::FULL, self.corner(cursor.position), bottom))?;
        }
        Ok(())
    }
}
