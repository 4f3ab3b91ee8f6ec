use lcdkit_text_ui::controller::CursorStyle;
use lcdkit_text_ui::graphics::embedded_graphics::mock_display::MockDisplay;
use lcdkit_text_ui::graphics::embedded_graphics::mono_font::ascii::FONT_5X8;
use lcdkit_text_ui::graphics::embedded_graphics::{pixelcolor::BinaryColor, prelude::*};
use lcdkit_text_ui::graphics::{Canvas, FrameImage};
use lcdkit_text_ui::widgets::{Widget, icons};
use lcdkit_text_ui::{Area, Cell, FrameBuffer, Geometry, Glyph, bitmap};

#[test]
fn a_dot_lands_in_its_cell_and_those_outside_are_ignored() {
    let mut canvas = Canvas::<2, 2>::new();
    let points = [(6, 9), (-1, 0), (10, 0), (0, 16), (i32::MAX, i32::MIN)];
    let Ok(()) = canvas.draw_iter(points.map(|point| Pixel(point.into(), BinaryColor::On)));
    let mut frame = FrameBuffer::new(Geometry::new(3, 2).unwrap());
    canvas.draw(Area::of(&frame), &mut frame);
    crate::assert_rows(&frame, &["   ", " * "]);
    assert_eq!(
        frame.get((1, 1)),
        Some(Cell::Glyph(Glyph::new(bitmap!["..... .#..."], '*')))
    );
    assert_eq!(canvas.size(), Size::new(10, 16));
}

#[test]
fn a_pixel_display_shows_letters_glyphs_symbols_and_the_cursor() {
    let mut frame = FrameBuffer::new(Geometry::new(4, 1).unwrap());
    frame.print((0, 0), "L →█");
    frame.set((1, 0), icons::PLAY);
    frame.set_cursor((0, 0), CursorStyle::Underline);
    let mut display = MockDisplay::new();
    display.set_allow_overdraw(true);
    let Ok(()) =
        FrameImage::new(&frame, &FONT_5X8, BinaryColor::On, BinaryColor::Off).draw(&mut display);
    display.assert_pattern(&[
        "......#........#####",
        "#.....##....#..#####",
        "#.....###....#.#####",
        "#.....##############",
        "#.....###....#.#####",
        "#.....##....#..#####",
        "####..#........#####",
        "#####..........#####",
    ]);
}
