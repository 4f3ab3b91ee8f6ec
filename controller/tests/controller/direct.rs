//! The direct driver on the simulator.

use lcdkit_controller::bus;
use lcdkit_controller::{
    CursorStyle, Direction, EntryMode, Error, Font, Geometry, Lcd, Module, Position,
};
use lcdkit_sim::{self as sim, Fault, Sim, Trigger};

use crate::rig::{AnyBus, GEOMETRIES, Shown, Wiring, glyph, on_glass};

fn on(
    wiring: Wiring,
    geometry: (Geometry, sim::Geometry),
    test: impl FnOnce(&Sim, &mut Lcd<AnyBus<'_>>),
) {
    let sim = Sim::new(sim::Module::AC204A.with_geometry(geometry.1));
    let module = Module::AC204A.with_geometry(geometry.0);
    wiring.with_bus(&sim, |bus| test(&sim, &mut Lcd::new(bus, module).unwrap()));
    sim.assert_no_violations();
}

const SMALL: (Geometry, sim::Geometry) = (Geometry::LCD_8X2, sim::Geometry::LCD_8X2);
const LARGE: (Geometry, sim::Geometry) = (Geometry::LCD_40X4, sim::Geometry::LCD_40X4);

#[test]
fn text_wraps_as_the_eye_reads_and_reads_back_on_every_geometry() {
    for geometry in GEOMETRIES {
        on(Wiring::DualEnableRw, geometry, |sim, lcd| {
            let text: String = ('A'..='Z').cycle().take(geometry.0.cells()).collect();
            lcd.print(&text).unwrap();
            assert_eq!(sim.glass().rows().concat(), text, "{geometry:?}");
            assert_eq!(lcd.position(), Some(Position::ORIGIN));

            let mut codes = vec![0; text.len()];
            lcd.read_codes(&mut codes).unwrap();
            assert_eq!(codes, text.as_bytes());
        });
    }
}

#[test]
fn text_to_the_left_wraps_backwards() {
    on(Wiring::Gpio4, SMALL, |sim, lcd| {
        lcd.set_entry_mode(EntryMode::MoveCursor(Direction::Left))
            .unwrap();
        lcd.clear().unwrap();
        lcd.set_position((1, 1)).unwrap();
        lcd.print("abcd").unwrap();
        sim.glass().assert_rows(&["      dc", "ba"]);
    });
}

#[test]
fn line_ends_move_the_cursor_and_other_controls_are_blank() {
    on(Wiring::Gpio4, SMALL, |sim, lcd| {
        lcd.print("12345678\nab\tc\0d\rX").unwrap();
        sim.glass().assert_rows(&["12345678", "Xb c d"]);
        lcd.print("\nABCDEFGH\r-").unwrap();
        sim.glass().assert_rows(&["-BCDEFGH", "Xb c d"]);
    });
}

#[test]
fn both_kinds_of_formatting_print() {
    on(Wiring::Gpio4, SMALL, |sim, lcd| {
        writeln!(lcd, "{:>3}°C", 25).unwrap();
        ufmt::uwrite!(lcd, "{} é中", -7).unwrap();
        std::fmt::Write::write_str(lcd, "!").unwrap();
        sim.glass().assert_rows(&[" 25°C", "-7 e?!"]);
    });
}

#[test]
fn defining_a_glyph_keeps_the_cursor_in_either_direction() {
    for (direction, column) in [(Direction::Right, 4), (Direction::Left, 2)] {
        on(Wiring::Gpio4, SMALL, |sim, lcd| {
            lcd.set_entry_mode(EntryMode::MoveCursor(direction))
                .unwrap();
            lcd.set_position((3, 1)).unwrap();
            lcd.define_glyph(7, glyph(1).bitmap()).unwrap();
            lcd.print_glyph(7).unwrap();
            lcd.print("x").unwrap();
            let shown = on_glass(&sim.glass());
            assert_eq!(shown[8 + 3], Shown::Dots(glyph(1).bitmap()));
            assert_eq!(shown[8 + column], Shown::Code(b'x'));
        });
    }
}

#[test]
fn the_tall_font_has_four_slots_of_eleven_rows() {
    let sim = Sim::new(sim::Module::AGM1602W.with_geometry(sim::Geometry::LCD_8X1));
    let module = Module::AGM1602W
        .with_geometry(Geometry::LCD_8X1)
        .with_font(Font::Dots5x10);
    let rows = [1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11];
    Wiring::Gpio4.with_bus(&sim, |bus| {
        let mut lcd = Lcd::new(bus, module).unwrap();
        lcd.define_glyph_rows(3, &rows).unwrap();
        lcd.print_glyph(3).unwrap();
        assert_eq!(lcd.print_glyph(4), Err(Error::Slot));
    });
    assert_eq!(sim.glass().cell(0, 0).unwrap().pattern(), rows);
    sim.assert_no_violations();
}

#[test]
fn shifting_reaches_the_ram_beyond_the_glass() {
    on(Wiring::Gpio4, SMALL, |sim, lcd| {
        lcd.set_ddram_address(6).unwrap();
        lcd.print("beyond").unwrap();
        assert_eq!(lcd.position(), None);
        sim.glass().assert_rows(&["      be"]);
        (0..4).for_each(|_| lcd.shift_display(Direction::Left).unwrap());
        sim.glass().assert_rows(&["  beyond"]);

        lcd.clear().unwrap();
        lcd.set_position((7, 0)).unwrap();
        lcd.set_entry_mode(EntryMode::ShiftDisplay(Direction::Right))
            .unwrap();
        lcd.print("slide").unwrap();
        sim.glass().assert_rows(&["  slide"]);
    });
}

#[test]
fn the_status_and_cgram_read_back() {
    for wiring in Wiring::READABLE {
        on(wiring, SMALL, |_, lcd| {
            lcd.set_position((2, 1)).unwrap();
            lcd.print("abc").unwrap();
            let status = lcd.status().unwrap();
            assert_eq!((status.is_busy(), status.address()), (false, 0x45));

            let mut rows = [0; 8];
            lcd.define_glyph(2, glyph(5).bitmap()).unwrap();
            lcd.set_cgram_address(16).unwrap();
            lcd.read_codes(&mut rows).unwrap();
            assert_eq!(rows, glyph(5).bitmap().rows());
        });
    }
}

#[test]
fn two_controllers_share_glyphs_and_one_cursor() {
    for wiring in Wiring::DUAL {
        on(wiring, LARGE, |sim, lcd| {
            let cursors = || {
                sim.glass()
                    .cell_rows()
                    .flatten()
                    .filter(|cell| cell.has_cursor())
                    .count()
            };
            lcd.set_cursor_style(CursorStyle::Underline).unwrap();
            lcd.define_glyph(0, glyph(0).bitmap()).unwrap();
            lcd.set_position((39, 1)).unwrap();
            lcd.print_codes(&[0, 0]).unwrap();
            assert_eq!(
                on_glass(&sim.glass())[79..81],
                [Shown::Dots(glyph(0).bitmap()); 2]
            );
            assert_eq!((sim.glass().cursor(), cursors()), (Some((1, 2)), 1));
            lcd.home().unwrap();
            assert_eq!((sim.glass().cursor(), cursors()), (Some((0, 0)), 1));
        });
    }
}

#[test]
fn a_bus_error_comes_back_with_its_cause_and_the_next_call_carries_on() {
    on(Wiring::Gpio4, SMALL, |sim, lcd| {
        lcd.set_cursor_style(CursorStyle::Underline).unwrap();
        lcd.print("ab").unwrap();
        let id = sim.schedule(Trigger::PinCall(0), Fault::BusError);
        assert_eq!(
            write!(lcd, "{}", 1),
            Err(Error::Bus(bus::Error::Io(sim::Error::Injected(id))))
        );
        lcd.print("c").unwrap();
        sim.glass().assert_rows(&["abc"]);
        assert_eq!(sim.glass().cursor(), Some((3, 0)));
    });
}

#[test]
fn a_stuck_busy_flag_is_reported_once_and_then_done_without() {
    on(Wiring::Gpio4Rw, SMALL, |sim, lcd| {
        lcd.print("a").unwrap();
        sim.inject(Fault::BusyStuck {
            duration_ns: u64::MAX,
        });
        assert_eq!(lcd.print("b"), Err(Error::Bus(bus::Error::BusyTimeout)));
        lcd.print("bc").unwrap();
        sim.glass().assert_rows(&["abc"]);
    });
}
