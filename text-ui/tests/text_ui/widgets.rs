use core::fmt::Write;

use lcdkit_text_ui::widgets::{
    Bar, BigDigits, CenterBar, Label, Log, Marquee, Paragraph, ProgressBar, Scrollbar, Sparkline,
    VerticalBar, Viewport, Widget,
};
use lcdkit_text_ui::{
    Area, Bitmap, Cell, Charset, Date, Decimal, Frame, FrameBuffer, Geometry, Language, Length,
    Rom, Time, print_with, tr,
};

use crate::assert_rows;

fn drawn(widget: impl Widget, columns: u8, rows: u8) -> FrameBuffer {
    let mut frame = FrameBuffer::new(Geometry::new(columns, rows).unwrap());
    widget.draw(Area::of(&frame), &mut frame);
    frame
}

#[track_caller]
fn assert_draws(widget: impl Widget, rows: &[&str]) {
    assert_rows(
        &drawn(widget, rows[0].chars().count() as u8, rows.len() as u8),
        rows,
    );
}

fn dot(frame: &Frame, x: u8, y: u8) -> bool {
    match frame.get((x / 5, y / 8)).unwrap() {
        Cell::Glyph(glyph) => glyph.bitmap().dot(x % 5, y % 8),
        cell => cell == Cell::Char('█'),
    }
}

fn dots(set: impl Iterator<Item = bool>) -> String {
    set.map(|set| if set { '#' } else { '.' }).collect()
}

fn dot_row(frame: &Frame, y: u8) -> String {
    dots((0..frame.columns() * Bitmap::WIDTH).map(|x| dot(frame, x, y)))
}

fn dot_column(frame: &Frame, x: u8) -> String {
    dots((0..frame.rows() * Bitmap::HEIGHT).map(|y| dot(frame, x, y)))
}

#[test]
fn a_shorter_number_leaves_no_stale_digit() {
    let mut frame = FrameBuffer::new(Geometry::new(3, 2).unwrap());
    for (value, rows) in [
        (100, ["100", "100"]),
        (99, ["99 ", " 99"]),
        (9, ["9  ", "  9"]),
    ] {
        Label::new(value).draw(Area::new(0, 0, 3, 1), &mut frame);
        Label::new(value)
            .right()
            .draw(Area::new(0, 1, 3, 1), &mut frame);
        assert_rows(&frame, &rows);
    }
}

#[test]
fn numbers_are_written_in_full() {
    assert_draws(Label::new(i32::MIN), &["-2147483648"]);
    assert_draws(
        Label::new(Decimal::new(u32::MAX).decimals(12)),
        &["0.004294967295"],
    );
    assert_draws(
        Label::new(Decimal::new(7).plus_sign().zero_padded(3)),
        &["+007"],
    );
    assert_draws(
        Label::new(Decimal::new(0).plus_sign().zero_padded(0)),
        &["0"],
    );
    let comma = Language::new(0).decimal_comma();
    assert_draws(
        Label::new(Decimal::new(-5).decimals(1)).language(comma),
        &["-0,5"],
    );
}

#[test]
fn nothing_numeric_is_ever_cut() {
    assert_draws(Label::new(1000), &["###"]);
    assert_draws(Label::new(10), &["…"]);
    assert_draws(Label::new(("T=", 1234)), &["T=###"]);
    assert_draws(Label::new(Decimal::new(25).unit("mV")), &["###"]);
    assert_draws(Label::new(Time::MIDNIGHT), &["######"]);
    assert_draws(Label::new(Date::default()), &["########"]);
    assert_draws(Label::new(core::net::Ipv4Addr::LOCALHOST), &["########"]);
    assert_draws(
        Label::new(print_with(|line| line.put_whole("1e9"))),
        &["##"],
    );
    assert_draws(Label::new((12, " apples")), &["12 a…"]);

    let mut frame = FrameBuffer::new(Geometry::LCD_8X1);
    Label::new(12_345).draw(Area::new(5, 0, 10, 1), &mut frame);
    assert_rows(&frame, &["     ###"]);
}

#[test]
fn text_is_measured_in_cells() {
    assert_draws(Label::new("Cafe\u{301}").right(), &[" Café"]);
    assert_draws(Label::new("ガス").center(), &[" カ゛ス "]);
    assert_draws(
        Label::new(print_with(|line| write!(line, "{:.1}", 0.25f32).unwrap())),
        &["0.2"],
    );
}

#[test]
fn a_missing_translation_falls_back_to_the_first() {
    let picked = [0, 1, 2, 3, 255].map(|index| Language::new(index).pick(tr!("a", "", "в")));
    assert_eq!(picked, ["a", "a", "в", "a", "a"]);
    let capitals = Language::new(0).cyrillic_capitals();
    assert_draws(Label::new("аяёїґЯ ms").language(capitals), &["АЯЁЇҐЯ ms"]);
}

#[test]
fn a_marquee_rests_and_then_loops_or_bounces() {
    let film = |shape: fn(Marquee<&str>) -> Marquee<&str>| {
        let at = |tick: u32| {
            drawn(
                shape(Marquee::new("abcde", tick * 100).pause(200).step(100)),
                3,
                1,
            )
        };
        (0..10)
            .map(|tick| at(tick).to_string()[1..4].to_owned())
            .collect::<Vec<_>>()
    };
    assert_eq!(
        film(|looping| looping),
        [
            "abc", "abc", "bcd", "cde", "de ", "e  ", "   ", "  a", " ab", "abc"
        ]
    );
    assert_eq!(
        film(|it| it.bounce()),
        [
            "abc", "abc", "bcd", "cde", "cde", "bcd", "abc", "abc", "bcd", "cde"
        ]
    );
    assert_draws(Marquee::new("fits", 123_456), &["fits "]);
}

#[test]
fn a_paragraph_breaks_where_a_reader_would() {
    assert_draws(Paragraph::new("one two   three"), &["one two", "three  "]);
    assert_draws(Paragraph::new("well-kept -5"), &["well-  ", "kept -5"]);
    assert_draws(
        Paragraph::new("a\r\n\nabcdef"),
        &["a   ", "    ", "abcd", "ef  "],
    );
    assert_draws(Paragraph::new("アイガス"), &["アイ ", "カ゛ス"]);
    assert_draws(Paragraph::new("a b c").scroll(99), &["b", "c"]);
    assert_eq!(
        [
            Paragraph::new("").line_count(5),
            Paragraph::new("ab").line_count(0)
        ],
        [0, 2]
    );
}

#[test]
fn a_log_scrolls_upward_and_gives_back_what_falls_out() {
    let mut log = Log::<u8, 3>::new();
    assert!(log.is_empty());
    assert_eq!(log.push(1), None);
    assert_draws(log.view(), &["1", " "]);
    assert_eq!(
        [2, 3, 4].map(|entry| log.push(entry)),
        [None, None, Some(1)]
    );
    assert!(log.iter().eq(&[2, 3, 4]));
    assert_draws(log.view(), &["3", "4"]);
    assert_draws(log.view().scroll(0), &["2", "3"]);
}

#[test]
fn bars_have_a_step_for_each_dot() {
    for value in 0..=16 {
        let (set, clear) = ("#".repeat(value), ".".repeat(16 - value));
        let vertical = drawn(VerticalBar::new(value as u8, 0..=16), 1, 2);
        assert_eq!(dot_column(&vertical, 0), format!("{clear}{set}"));
        let horizontal = drawn(Bar::new(value as i8 - 10, -10..=10), 4, 1);
        assert_eq!(dot_row(&horizontal, 0), format!("{set}{clear}...."));
    }
}

#[test]
fn a_bar_is_full_only_at_the_end_of_even_the_widest_range() {
    let bar = |value| dot_row(&drawn(Bar::new(value, i32::MIN..=i32::MAX), 2, 1), 0);
    assert_eq!(
        [i32::MIN, 0, i32::MAX - 1, i32::MAX].map(bar),
        ["..........", "#####.....", "#########.", "##########"]
    );
    assert_draws(Bar::new(5, 5..=5), &["  "]);
}

#[test]
fn a_centre_bar_is_symmetric() {
    let bar = |value, cells| dot_row(&drawn(CenterBar::new(value, 7), cells, 1), 0);
    assert_eq!(
        [-99, -3, 0, 3].map(|value| bar(value, 3)),
        [
            "########.......",
            "....####.......",
            ".......#.......",
            ".......####...."
        ]
    );
    assert_eq!(
        [-7, 0, 7].map(|value| bar(value, 2)),
        ["######....", "....##....", "....######"]
    );
}

#[test]
fn a_progress_bar_fills_its_frame() {
    let bar = |value| dot_row(&drawn(ProgressBar::new(value, 0..=6), 2, 1), 3);
    assert_eq!(
        [0, 1, 6].map(bar),
        ["#........#", "#.#......#", "#.######.#"]
    );
}

#[test]
fn a_scrollbar_touches_an_end_only_when_the_view_does() {
    let thumb = |first| {
        dot_column(
            &drawn(Scrollbar::new(Viewport::new(500, 2).scroll_to(first)), 1, 2),
            4,
        )
    };
    assert_eq!(
        [0, 1, 497, 498].map(thumb),
        [
            "###.............",
            ".###............",
            "............###.",
            ".............###"
        ]
    );
}

#[test]
fn big_digits_take_the_height_they_are_given() {
    assert_draws(
        BigDigits::new(Decimal::new(-27).decimals(1)),
        &[" __ ==█ ^^█", "    █__.  █"],
    );
    assert_draws(
        BigDigits::new("4:0"),
        &["█ █ █^█", "█_█.█ █", "  █.█ █", "  █ █_█"],
    );
    assert_draws(BigDigits::new(123), &["       123", "          "]);
    assert_draws(BigDigits::new(1234), &["###", "   "]);
}

#[test]
fn widgets_take_the_slots_that_their_docs_say() {
    fn most<W: Widget>(rom: Rom, rows: u8, widget: impl Fn(u8) -> W) -> usize {
        let needed = |value| Charset::new(rom, &[]).glyphs_needed(&drawn(widget(value), 19, rows));
        (0..=100).map(needed).max().unwrap()
    }
    let ramp: Vec<u8> = (0..=18).collect();
    let bar = |value| Bar::new(value, 0..=100);
    assert_eq!((most(Rom::A00, 1, bar), most(Rom::A02, 1, bar)), (1, 2));
    assert_eq!(
        most(Rom::A00, 4, |value| VerticalBar::new(value, 0..=100)),
        1
    );
    assert_eq!(
        most(Rom::A00, 1, |value| CenterBar::new(
            i32::from(value) - 50,
            50
        )),
        3
    );
    assert_eq!(
        most(Rom::A00, 1, |value| ProgressBar::new(value, 0..=100)),
        5
    );
    assert_eq!(most(Rom::A00, 2, |_| Sparkline::new(&ramp, 0..=16)), 7);
    assert_eq!(
        most(Rom::A00, 2, |_| Sparkline::new(&ramp, 0..=16).coarse()),
        3
    );
    assert_eq!(
        (
            most(Rom::A00, 2, BigDigits::new),
            most(Rom::A00, 4, BigDigits::new)
        ),
        (3, 2)
    );
    assert_eq!(
        most(Rom::A00, 4, |first| Scrollbar::new(
            Viewport::new(7, 4).scroll_to(first.into())
        )),
        4
    );
}

#[test]
fn fills_share_what_fixed_parts_leave() {
    let widths = |total| {
        Area::new(0, 0, total, 1)
            .columns([Length::Fill, Length::Fixed(4), Length::Fill])
            .map(Area::width)
    };
    assert_eq!([11, 4, 3].map(widths), [[3, 4, 4], [0, 4, 0], [0, 3, 0]]);
    assert_eq!(
        Area::new(1, 1, 2, 3).rows([Length::Fixed(1), Length::Fill]),
        [Area::new(1, 1, 2, 1), Area::new(1, 2, 2, 2)]
    );
}

#[test]
fn the_calendar_rolls_over() {
    let next = |year, month, day| Date::new(year, month, day).map(Date::next_day);
    assert_eq!(next(2000, 2, 28), Date::new(2000, 2, 29));
    assert_eq!(next(2100, 2, 28), Date::new(2100, 3, 1));
    assert_eq!(next(2027, 12, 31), Date::new(2028, 1, 1));
    assert_eq!(next(9999, 12, 31), Date::new(9999, 12, 31));
    assert_eq!(Time::from_seconds(86_400 + 59).to_seconds(), 59);
}
