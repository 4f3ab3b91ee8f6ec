//! The bytes of each row of the instruction table.

use lcdkit_controller::bus::{self, Nanos};
use lcdkit_controller::{
    Bitmap, ConfigError, CursorStyle, Direction, DisplayMode, EntryMode, Error, Font, Geometry,
    Lcd, Module, Screen,
};

use crate::recorder::Recorder;
use crate::recorder::Sent::{Data, Instruction, Pulse, Reset, Wait};

fn ready(module: Module) -> (Recorder, Lcd<Recorder>) {
    let recorder = Recorder::default();
    let mut lcd = Lcd::new(recorder.clone(), module).unwrap();
    lcd.init().unwrap();
    recorder.take();
    (recorder, lcd)
}

#[test]
fn the_first_call_initialises_by_instruction() {
    let recorder = Recorder::default();
    let mut lcd = Lcd::new(recorder.clone(), Module::AGM1602W).unwrap();
    assert_eq!(recorder.take(), []);
    lcd.print("A").unwrap();
    let (long, short) = (Nanos::from_micros(4_200), Nanos::from_micros(110));
    let wake = [
        Pulse(3, long),
        Pulse(3, short),
        Pulse(3, short),
        Pulse(2, short),
    ];
    let modes = [0x28, 0x08, 0x01, 0x06, 0x0C].map(Instruction);
    let expected = [
        &[Reset, Wait(Nanos::from_millis(50))][..],
        &wake,
        &modes,
        &[Data(b'A')],
    ];
    assert_eq!(recorder.take(), expected.concat());
}

#[test]
fn function_set_follows_the_glass_and_the_font() {
    for (geometry, font, byte) in [
        (Geometry::LCD_16X1_LINEAR, Font::Dots5x8, 0x20),
        (Geometry::LCD_16X1_LINEAR, Font::Dots5x10, 0x24),
        (Geometry::LCD_16X1_SPLIT, Font::Dots5x8, 0x28),
    ] {
        let (recorder, mut lcd) = ready(Module::AGM1602W.with_geometry(geometry).with_font(font));
        lcd.init().unwrap();
        assert_eq!(recorder.take()[6], Instruction(byte));
    }
}

#[test]
fn each_call_sends_its_instruction() {
    use Direction::{Left, Right};
    type Call = fn(&mut Lcd<Recorder>) -> Result<(), Error<std::convert::Infallible>>;
    let table: [(Call, u8); 17] = [
        (|lcd| lcd.clear(), 0x01),
        (|lcd| lcd.home(), 0x02),
        (|lcd| lcd.set_entry_mode(EntryMode::MoveCursor(Left)), 0x04),
        (
            |lcd| lcd.set_entry_mode(EntryMode::ShiftDisplay(Left)),
            0x05,
        ),
        (|lcd| lcd.set_entry_mode(EntryMode::MoveCursor(Right)), 0x06),
        (
            |lcd| lcd.set_entry_mode(EntryMode::ShiftDisplay(Right)),
            0x07,
        ),
        (|lcd| lcd.set_display(DisplayMode::Off), 0x08),
        (|lcd| lcd.set_cursor_style(CursorStyle::Blink), 0x0D),
        (|lcd| lcd.set_cursor_style(CursorStyle::Underline), 0x0E),
        (
            |lcd| lcd.set_cursor_style(CursorStyle::UnderlineAndBlink),
            0x0F,
        ),
        (|lcd| lcd.shift_cursor(Left), 0x10),
        (|lcd| lcd.shift_cursor(Right), 0x14),
        (|lcd| lcd.shift_display(Left), 0x18),
        (|lcd| lcd.shift_display(Right), 0x1C),
        (|lcd| lcd.set_cgram_address(0x3F), 0x7F),
        (|lcd| lcd.set_ddram_address(0x67), 0xE7),
        (|lcd| lcd.set_position((1, 3)), 0xD5),
    ];
    for (call, byte) in table {
        let (recorder, mut lcd) = ready(Module::AGM2004A);
        lcd.set_position((5, 0)).unwrap();
        recorder.take();
        call(&mut lcd).unwrap();
        assert_eq!(recorder.take(), [Instruction(byte)]);
    }
}

#[test]
fn bad_input_is_an_error_and_sends_nothing() {
    let (recorder, mut lcd) = ready(Module::AGM1602W);
    assert_eq!(lcd.set_position((16, 0)), Err(Error::Position));
    assert_eq!(lcd.set_position((0, 2)), Err(Error::Position));
    for address in [0x28, 0x3F, 0x68, 0x80, 0xC0] {
        assert_eq!(lcd.set_ddram_address(address), Err(Error::Address));
    }
    assert_eq!(lcd.set_cgram_address(0x40), Err(Error::Address));
    assert_eq!(lcd.define_glyph(8, Bitmap::FULL), Err(Error::Slot));
    assert_eq!(lcd.print_glyph(8), Err(Error::Slot));
    let write_only = Error::Bus(bus::Error::WriteOnly);
    assert_eq!(lcd.status(), Err(write_only));
    assert_eq!(lcd.read_codes(&mut [0]), Err(write_only));
    assert_eq!(lcd.self_test(), Err(write_only));
    lcd.print("A").unwrap();
    assert_eq!(recorder.take(), [Data(b'A')]);
}

#[test]
fn impossible_set_ups_are_refused() {
    for (columns, rows) in [(0, 1), (81, 1), (41, 2), (20, 0), (20, 3), (41, 4), (8, 5)] {
        assert_eq!(Geometry::new(columns, rows), Err(ConfigError::Geometry));
    }
    assert_eq!(Geometry::split(15), Err(ConfigError::Geometry));
    assert_eq!(Geometry::split(16), Ok(Geometry::LCD_16X1_SPLIT));
    let like_20x4 = Geometry::LCD_16X4.with_third_row_at(0x14).unwrap();
    assert_eq!(like_20x4.address((0, 3)), Some(0x54));
    assert_eq!(
        Geometry::LCD_16X4.with_third_row_at(0x0F),
        Err(ConfigError::Geometry)
    );
    assert_eq!(
        Geometry::LCD_16X4.with_third_row_at(0x19),
        Err(ConfigError::Geometry)
    );

    let bus = Recorder::default;
    let large = Module::AGM2004A.with_geometry(Geometry::LCD_40X4);
    assert_eq!(
        Lcd::new(bus(), large).err(),
        Some(ConfigError::SecondEnable)
    );
    let tall = Module::AGM1602W.with_font(Font::Dots5x10);
    assert_eq!(Lcd::new(bus(), tall).err(), Some(ConfigError::Font));
    let tall = tall.with_geometry(Geometry::LCD_8X1);
    assert_eq!(Screen::new(bus(), tall).err(), Some(ConfigError::Font));
    let small = lcdkit_controller::ScreenConfig::new(Module::AGM2004A).with_capacity::<32>();
    assert_eq!(
        Screen::with_config(bus(), small).err(),
        Some(ConfigError::Capacity)
    );
}
