//! The allocator of the eight CGRAM slots.

use lcdkit_controller::{Bitmap, Frame, Glyph, Position};

use crate::recorder::Recorder;
use crate::recorder::Sent::{Data, Instruction};
use crate::rig::{Wiring, assert_right, glyph};

fn row_of(numbers: impl IntoIterator<Item = u8>) -> impl FnOnce(&mut Frame) {
    |frame| {
        (0..)
            .zip(numbers)
            .for_each(|(column, number)| frame.set((column, 0), glyph(number)))
    }
}

#[test]
fn equal_bitmaps_share_a_slot_whatever_they_stand_for() {
    Wiring::Gpio4.with_screen(|sim, screen| {
        let letter = lcdkit_controller::Script::WESTERN_EUROPEAN
            .glyph('é')
            .unwrap();
        screen.frame_mut().print((0, 0), "éé");
        screen
            .frame_mut()
            .set((5, 3), Glyph::new(letter.bitmap(), 'x'));
        screen.flush().unwrap();
        assert_eq!(sim.counters().cgram_writes, 8);
        assert_right(sim, screen, "shared");
    });
}

#[test]
fn a_loaded_glyph_is_not_sent_again() {
    Wiring::Gpio4.with_screen(|sim, screen| {
        for phase in (0..8).cycle().take(40) {
            screen.draw(row_of([phase])).unwrap();
            assert_right(sim, screen, phase);
        }
        assert_eq!(sim.counters().cgram_writes, 64);
    });
}

#[test]
fn with_every_slot_on_show_a_glyph_changes_in_place_and_by_the_row() {
    let (recorder, mut screen) = Recorder::screen();
    screen.draw(row_of(0..8)).unwrap();
    recorder.take();
    let mut rows = glyph(5).bitmap().rows();
    rows[3] = 0x1F;
    screen.frame_mut().set((5, 0), Bitmap::from_rows(rows));
    screen.flush().unwrap();
    assert_eq!(
        recorder.take(),
        [Instruction(0x40 | (5 * 8 + 3)), Data(0x1F)]
    );
}

#[test]
fn the_ninth_glyph_in_reading_order_degrades_whatever_came_before() {
    Wiring::Gpio4.with_screen(|sim, screen| {
        screen.draw(row_of([9, 8])).unwrap();
        screen
            .draw(row_of([0, 1, 2, 3, 4, 5, 6, 7, 8, 0, 9]))
            .unwrap();
        assert_eq!(sim.glass().rows()[0].chars().nth(8), Some('i'));
        assert_right(sim, screen, "ninth");
        assert!(
            screen
                .substituted()
                .eq([Position::new(8, 0), Position::new(10, 0)])
        );
        assert_eq!(screen.charset().glyphs_needed(screen.frame()), 10);
    });
}

#[test]
fn a_frame_holds_twelve_glyphs_and_counts_the_rest() {
    let (_, mut screen) = Recorder::screen();
    let frame = screen.frame_mut();
    (0..30).for_each(|number| frame.set((0, 1), glyph(number)));
    frame.set((0, 1), ' ');
    assert_eq!(
        frame.dropped_glyphs(),
        0,
        "a glyph that was drawn over is forgotten"
    );
    row_of(0..14)(frame);
    assert_eq!(frame.get((11, 0)), Some(glyph(11).into()));
    assert_eq!(
        (frame.get((12, 0)), frame.dropped_glyphs()),
        (Some('m'.into()), 2)
    );
}

#[test]
fn blank_and_full_bitmaps_take_no_slot() {
    let (recorder, mut screen) = Recorder::screen();
    screen.frame_mut().set((0, 0), Bitmap::FULL);
    screen.frame_mut().set((1, 0), Bitmap::BLANK);
    screen.flush().unwrap();
    assert_eq!(recorder.take(), [Data(0xFF)]);
}
