//! Dots to draw on, shown from CGRAM.

use embedded_graphics::pixelcolor::BinaryColor;
use embedded_graphics::prelude::{DrawTarget, OriginDimensions, Pixel, Point, Size};

use crate::widgets::Widget;
use crate::{Area, Bitmap, Frame, Glyph};

/// A `DrawTarget` of `COLUMNS` by `ROWS` cells, each 5x8 dots, and the widget that shows it.
///
/// Each different cell that is neither blank nor full takes a slot, so any picture fits in eight
/// cells, and a sparse one in more. The gaps between cells have no dots.
///
/// ```
/// use lcdkit_text_ui::graphics::Canvas;
/// use lcdkit_text_ui::graphics::embedded_graphics::{pixelcolor::BinaryColor, prelude::*};
/// use lcdkit_text_ui::graphics::embedded_graphics::primitives::{Circle, PrimitiveStyle};
/// use lcdkit_text_ui::{Area, FrameBuffer, Geometry, widgets::Widget};
///
/// let mut canvas = Canvas::<3, 2>::new();
/// let outline = PrimitiveStyle::with_stroke(BinaryColor::On, 1);
/// let Ok(()) = Circle::new(Point::zero(), 15).into_styled(outline).draw(&mut canvas);
///
/// let mut frame = FrameBuffer::new(Geometry::LCD_8X2);
/// canvas.draw(Area::new(1, 0, 3, 2), &mut frame);
/// assert_eq!(frame.to_string(), "| ***    |\n| ***    |\n");
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Canvas<const COLUMNS: usize = 4, const ROWS: usize = 2>([[Bitmap; COLUMNS]; ROWS]);

impl<const COLUMNS: usize, const ROWS: usize> Canvas<COLUMNS, ROWS> {
    /// A blank canvas.
    pub const fn new() -> Self {
        Self([[Bitmap::BLANK; COLUMNS]; ROWS])
    }

    fn set(&mut self, point: Point, color: BinaryColor) -> Option<()> {
        let (x, y) = (
            usize::try_from(point.x).ok()?,
            usize::try_from(point.y).ok()?,
        );
        let (width, height) = (usize::from(Bitmap::WIDTH), usize::from(Bitmap::HEIGHT));
        let cell = self.0.get_mut(y / height)?.get_mut(x / width)?;
        *cell = cell.with_dot((x % width) as u8, (y % height) as u8, color.is_on());
        Some(())
    }
}

impl<const COLUMNS: usize, const ROWS: usize> Default for Canvas<COLUMNS, ROWS> {
    fn default() -> Self {
        Self::new()
    }
}

impl<const COLUMNS: usize, const ROWS: usize> OriginDimensions for Canvas<COLUMNS, ROWS> {
    fn size(&self) -> Size {
        let dots = |cells: usize, each: u8| (cells as u32).saturating_mul(each.into());
        Size::new(dots(COLUMNS, Bitmap::WIDTH), dots(ROWS, Bitmap::HEIGHT))
    }
}

impl<const COLUMNS: usize, const ROWS: usize> DrawTarget for Canvas<COLUMNS, ROWS> {
    type Color = BinaryColor;
    type Error = core::convert::Infallible;

    fn draw_iter<I>(&mut self, pixels: I) -> Result<(), Self::Error>
    where
        I: IntoIterator<Item = Pixel<BinaryColor>>,
    {
        for Pixel(point, color) in pixels {
            self.set(point, color);
        }
        Ok(())
    }
}

impl<const COLUMNS: usize, const ROWS: usize> Widget for Canvas<COLUMNS, ROWS> {
    fn draw(&self, area: Area, frame: &mut Frame) {
        area.paint(frame, |column, row| {
            let cell = self
                .0
                .get(usize::from(row))
                .and_then(|row| row.get(usize::from(column)));
            Glyph::new(cell.copied().unwrap_or_default(), '*')
        });
    }
}
