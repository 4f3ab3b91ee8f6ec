//! Text, modes and upkeep all get their turn, however tight the budgets.

use lcdkit_controller::bus::Nanos;
use lcdkit_controller::{CursorStyle, DisplayMode, Error};
use lcdkit_sim::{Fault, ModeBit, Trigger};

use crate::rig::*;

const STYLES: [CursorStyle; 2] = [CursorStyle::Hidden, CursorStyle::Underline];

#[test]
fn upkeep_finishes_or_says_why_not_while_the_text_keeps_changing() {
    for wiring in Wiring::ALL {
        for micros in [130, 250, 600, 1_200, 1_400, 2_000] {
            for style in STYLES {
                wiring.with_screen(|sim, screen| {
                    screen.draw(busy_page).unwrap();
                    let budget = Nanos::from_micros(micros);
                    let has_finished = (0..1_000).any(|turn| {
                        screen
                            .frame_mut()
                            .print((10, 0), ["01", "12", "20"][turn % 3]);
                        screen.frame_mut().set_cursor((5, 1), style);
                        let _ = screen.flush_within(budget);
                        let outcome = screen.upkeep(now(sim), budget);
                        end_turn(sim);
                        let is_too_small =
                            matches!(outcome, Err(Error::Budget { needed, .. }) if needed > budget);
                        assert!(
                            !is_too_small || micros < 2_000,
                            "2 ms is enough for any bus"
                        );
                        is_too_small || screen.health().passes > 0
                    });
                    assert!(has_finished, "{wiring:?}, {micros} µs, {style:?}");
                });
            }
        }
    }
}

#[test]
fn a_digit_is_not_held_up_by_a_pass() {
    for wiring in [Wiring::Pcf8574, Wiring::Pcf8574Reads, Wiring::Mcp23008] {
        for (micros, style) in [700, 1_000, 2_000]
            .into_iter()
            .flat_map(|micros| STYLES.map(|style| (micros, style)))
        {
            wiring.with_screen(|sim, screen| {
                screen.draw(busy_page).unwrap();
                screen.frame_mut().set_cursor((5, 1), style);
                for digit in (b'0'..=b'9').cycle().take(30) {
                    screen.frame_mut().set((19, 0), char::from(digit));
                    for _ in 0..12 {
                        // Only an MCP23008's reset, which upkeep can send instead, does not fit.
                        let flushed = screen.flush_within(Nanos::from_micros(micros));
                        assert!(flushed.is_ok() || wiring == Wiring::Mcp23008);
                        screen.upkeep(now(sim), TWO_MS).unwrap();
                        end_turn(sim);
                    }
                    assert_eq!(
                        sim.registers().ddram(0x13),
                        Some(digit),
                        "{wiring:?}, {micros} µs, {style:?}"
                    );
                }
                assert!(screen.health().passes > 0);
                sim.assert_no_violations();
            });
        }
    }
}

#[test]
fn the_modes_get_through_while_the_text_keeps_changing() {
    Wiring::Pcf8574.with_screen(|sim, screen| {
        screen
            .draw(|frame| frame.set_cursor((5, 1), CursorStyle::Blink))
            .unwrap();
        screen.set_display(DisplayMode::Off);
        for turn in 0..2 {
            screen
                .draw_within(TWO_MS, |frame| letters(frame, turn))
                .unwrap();
        }
        let modes = sim.registers().modes();
        assert!(!modes.has(ModeBit::Display) && !modes.has(ModeBit::Blink));
    });
}

#[test]
fn errors_that_each_cut_a_recovery_short_still_let_every_cell_through() {
    Wiring::Pcf8574.with_screen(|sim, screen| {
        screen.draw(busy_page).unwrap();
        screen.frame_mut().set((19, 3), '!');
        for turn in 0..600 {
            if turn % 30 == 0 {
                sim.schedule(Trigger::I2cByte(0), Fault::BusError);
            }
            let _ = screen.flush_within(TWO_MS);
            let _ = screen.upkeep(now(sim), TWO_MS);
            end_turn(sim);
        }
        assert_eq!(sim.registers().ddram(0x67), Some(b'!'));
    });
}
