//! What a flush sends, byte for byte.

use lcdkit_controller::CursorStyle;
use lcdkit_controller::bus::Backlight;

use crate::recorder::Recorder;
use crate::recorder::Sent::{Data, Instruction};
use crate::rig::{Wiring, busy_page, letters};

#[test]
fn an_unchanged_frame_costs_no_time_on_any_bus() {
    for wiring in Wiring::ALL {
        wiring.with_screen(|sim, screen| {
            screen.draw(busy_page).unwrap();
            let before = (sim.now_ns(), sim.counters());
            screen.set_backlight(Backlight::On);
            screen.draw(busy_page).unwrap();
            assert_eq!((sim.now_ns(), sim.counters()), before, "{wiring:?}");
        });
    }
}

#[test]
fn a_full_frame_is_one_address_and_eighty_writes_wherever_the_counter_is() {
    let (recorder, mut screen) = Recorder::screen();
    screen.draw(|frame| letters(frame, 0)).unwrap();
    assert_eq!(
        recorder.take().len(),
        80,
        "initialisation leaves the counter at home"
    );
    for turn in 1..4 {
        screen.draw(|frame| letters(frame, turn)).unwrap();
        assert_eq!(recorder.take().len(), 81);
        screen.frame_mut().set((7, turn as u8), '.');
        screen.flush().unwrap();
        recorder.take();
    }
}

#[test]
fn blanking_everything_is_not_a_clear() {
    let (recorder, mut screen) = Recorder::screen();
    screen.draw(|frame| letters(frame, 0)).unwrap();
    recorder.take();
    screen.draw(|_| ()).unwrap();
    assert_eq!(
        recorder.take(),
        [&[Instruction(0x80)][..], &[Data(b' '); 80]].concat()
    );
}

#[test]
fn the_counter_spares_address_instructions() {
    let (recorder, mut screen) = Recorder::screen();
    let mut change = |cells: &[(u8, u8)], to: char| {
        cells
            .iter()
            .for_each(|cell| screen.frame_mut().set(*cell, to));
        screen.flush().unwrap();
        recorder.take()
    };
    assert_eq!(change(&[(5, 0)], 'a'), [Instruction(0x85), Data(b'a')]);
    assert_eq!(
        change(&[(6, 0)], 'b'),
        [Data(b'b')],
        "from one flush to the next"
    );
    assert_eq!(
        change(&[(2, 0), (7, 0)], 'c'),
        [Data(b'c'), Instruction(0x82), Data(b'c')]
    );
    assert_eq!(
        change(&[(19, 0), (0, 2)], 'd'),
        [Instruction(0x93), Data(b'd'), Data(b'd')]
    );
    assert_eq!(
        change(&[(19, 2), (0, 1)], 'e'),
        [Instruction(0xA7), Data(b'e'), Data(b'e')]
    );
    assert_eq!(change(&[(19, 3)], 'f'), [Instruction(0xE7), Data(b'f')]);
    assert_eq!(
        change(&[(0, 0)], 'g'),
        [Instruction(0x80), Data(b'g')],
        "no datasheet has 0x67 wrap"
    );
}

#[test]
fn look_alikes_are_no_change() {
    let (recorder, mut screen) = Recorder::screen();
    screen.draw(|frame| frame.print((0, 0), "PEC")).unwrap();
    recorder.take();
    screen.draw(|frame| frame.print((0, 0), "РЕС")).unwrap();
    assert_eq!(recorder.take(), []);
}

#[test]
fn the_cursor_is_placed_and_then_shown_once() {
    let (recorder, mut screen) = Recorder::screen();
    screen.frame_mut().set_cursor((3, 1), CursorStyle::Blink);
    screen.flush().and_then(|()| screen.flush()).unwrap();
    assert_eq!(recorder.take(), [Instruction(0xC3), Instruction(0x0D)]);
    screen.draw(|_| ()).unwrap();
    assert_eq!(recorder.take(), [Instruction(0x0C)]);
}
