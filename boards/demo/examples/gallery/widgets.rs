//! The widgets on their own.

use lcdkit_text_ui::graphics::Canvas;
use lcdkit_text_ui::graphics::embedded_graphics::primitives::{Circle, Line, PrimitiveStyle};
use lcdkit_text_ui::graphics::embedded_graphics::{pixelcolor::BinaryColor, prelude::*};
use lcdkit_text_ui::widgets::{
    Bar, BigDigits, CenterBar, Label, Paragraph, ProgressBar, Scrollbar, Sparkline, VerticalBar,
    Viewport, Widget, icons::*,
};
use lcdkit_text_ui::{App, Area, Decimal, Frame, Glyph, Key, Millis, Time};

/// A picture that takes no keys.
pub(crate) struct Still(fn(Area, &mut Frame));

impl App for Still {
    fn handle(&mut self, _: Key, _: Millis) {}

    fn draw(&mut self, _: Millis, frame: &mut Frame) {
        self.0(Area::of(frame), frame);
    }
}

pub(crate) const STILLS: [Still; 12] = [
    Still(|area, frame| {
        Label::new("A label that is too long").draw(area.row(0), frame);
        Label::new("centred").center().draw(area.row(1), frame);
        let volts = Label::new(Decimal::new(-12_345).decimals(3).unit(" V")).right();
        volts.draw(area.row(2), frame);
        volts.draw(area.row(3).split_right(7).1, frame);
    }),
    Still(|area, frame| {
        let (text, track) = area.split_right(1);
        let paragraph = Paragraph::new(
            "A paragraph wraps at spaces, and scrolls line by line beside a scrollbar that is \
             placed to the dot.",
        );
        let view = Viewport::new(paragraph.line_count(text.width()), text.height()).scroll_to(1);
        paragraph.scroll(view.first()).draw(text, frame);
        Scrollbar::new(view).draw(track, frame);
    }),
    Still(|area, frame| {
        Bar::new(63, 0..=100).draw(area.row(0), frame);
        Label::new("Bar").draw(area.row(1), frame);
        CenterBar::new(-27, 50).draw(area.row(2).split_left(19).0, frame);
        Label::new("CenterBar").draw(area.row(3), frame);
    }),
    Still(|area, frame| {
        let (left, right) = area.split_right(4);
        Label::new("ProgressBar").draw(left.row(0), frame);
        ProgressBar::new(45, 0..=100).draw(left.row(1), frame);
        Label::new("VerticalBar").right().draw(left.row(3), frame);
        VerticalBar::new(70, 0..=100).draw(right.split_right(2).1, frame);
    }),
    Still(|area, frame| {
        let samples = [
            3, 5, 9, 14, 20, 26, 30, 32, 31, 27, 21, 15, 10, 7, 6, 8, 12, 17, 19, 18,
        ];
        Sparkline::new(&samples, 0..=32).draw(area, frame);
    }),
    Still(|area, frame| {
        let mut canvas = Canvas::<3, 2>::new();
        let pen = PrimitiveStyle::with_stroke(BinaryColor::On, 1);
        let Ok(()) = Circle::new(Point::zero(), 15)
            .into_styled(pen)
            .draw(&mut canvas);
        let Ok(()) = Line::new(Point::new(7, 7), Point::new(11, 3))
            .into_styled(pen)
            .draw(&mut canvas);
        let (dial, text) = area.split_left(9);
        canvas.draw(dial.center(3, 2), frame);
        Label::new("Canvas").draw(text.row(1), frame);
    }),
    Still(|area, frame| {
        BigDigits::new(Decimal::new(-3_069).decimals(1)).draw(area.center(20, 2), frame);
    }),
    Still(|area, frame| {
        let time = Time::from_seconds(12 * 3600 + 34 * 60);
        BigDigits::new(time.without_seconds()).draw(area.center(15, 4), frame);
    }),
    Still(|area, frame| {
        BigDigits::new(Decimal::new(56_789).decimals(1).unit("g")).draw(area, frame)
    }),
    Still(|area, frame| {
        spread(
            &[
                BACK,
                BATTERY_EMPTY,
                BATTERY_HALF,
                BATTERY_FULL,
                BELL,
                CHECK,
                CLOCK,
            ],
            area,
            frame,
        );
    }),
    Still(|area, frame| {
        spread(
            &[CROSS, DROP, FAN, FLAME, HEART, HOURGLASS, LOCK],
            area,
            frame,
        )
    }),
    Still(|area, frame| {
        spread(
            &[PAUSE, PLAY, SIGNAL, STOP, THERMOMETER, WARNING],
            area,
            frame,
        )
    }),
];

fn spread(icons: &[Glyph], area: Area, frame: &mut Frame) {
    for (column, icon) in (0..).step_by(3).zip(icons) {
        area.set(frame, (column, 1), *icon);
    }
}
