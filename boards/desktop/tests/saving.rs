//! Settings on the firmware's main loop: when they are saved, and what a restart finds.

use lcdkit_desktop::sim::FlashFile;
use lcdkit_desktop::{Harness, Module, SettingsFlash};
use lcdkit_firmware::Saver;
use lcdkit_firmware::store::Store;
use lcdkit_text_ui::menu::{Event, Item, Menu, Navigator};
use lcdkit_text_ui::settings::{Flaw, Notice, Settings, Source};
use lcdkit_text_ui::{Controls, Element, Frame, Millis, Product, Shell, field};

#[derive(Clone, Debug)]
struct Tank {
    low: u8,
    high: u8,
    contrast: u8,
    cycles: u32,
    /// What `cycles` is set to when none is stored.
    first_cycles: u32,
    notices: Vec<Notice>,
    events: Vec<Event>,
}

#[rustfmt::skip]
static MAIN: Menu<Tank> = Menu::new("", &[
    &Item::number("Low", field!(Tank.low)).following(|low, tank, _| low.range(0, tank.high - 1)).saved("low"),
    &Item::number("High", field!(Tank.high)).following(|high, tank, _| high.range(tank.low + 1, 100)).saved("high"),
    &Item::number("Contrast", field!(Tank.contrast)).preview().saved("contrast"),
    &Item::action("Reset", ()),
]);
static UNLISTED: Menu<Tank> = Menu::new(
    "",
    &[&Item::number("", field!(Tank.cycles)).saved("cycles")],
);
static SETTINGS: Settings<Tank> = Settings::new(&[&MAIN, &UNLISTED]);

impl Product for Tank {
    type Action = ();

    fn draw_home(&self, _: Millis, _: &mut Frame) {}

    fn react(&mut self, event: Event, controls: &mut Controls<'_, Self>) {
        self.events.push(event);
        if event == Event::Action(()) {
            controls.factory_reset(self, &tank().state);
        }
    }

    fn settings() -> Option<&'static Settings<Self>> {
        Some(&SETTINGS)
    }

    fn note_storage(&mut self, notice: Notice, _: &mut Controls<'_, Self>) {
        if let Notice::Defaulted { key: "cycles", .. } = notice {
            self.cycles = self.first_cycles;
        }
        self.notices.push(notice);
    }
}

fn tank() -> Shell<Tank> {
    let tank = Tank {
        low: 20,
        high: 30,
        contrast: 5,
        cycles: 0,
        first_cycles: 0,
        notices: Vec::new(),
        events: Vec::new(),
    };
    Shell::new(tank, Navigator::new(&MAIN))
}

type Rig = Harness<Shell<Tank>>;

fn with_flash(image: Vec<u8>) -> Rig {
    Harness::with_flash(Module::AGM1602W, SettingsFlash::holding(image), tank())
}

fn blank() -> Rig {
    Harness::new(Module::AGM1602W, tank())
}

fn count(rig: &Rig, notice: Notice) -> usize {
    rig.app()
        .state
        .notices
        .iter()
        .filter(|found| **found == notice)
        .count()
}

/// What a restart at this moment would find.
fn stored(rig: &Rig) -> Tank {
    with_flash(rig.flash().contents()).app().state.clone()
}

#[test]
fn edits_are_saved_together_once_they_have_settled() {
    let mut rig = blank();
    let missing = Notice::Defaulted {
        key: "low",
        element: Element::NONE,
        flaw: Flaw::Missing,
    };
    assert_eq!(
        (
            count(&rig, missing),
            count(&rig, Notice::Loaded(Source::Blank))
        ),
        (1, 1)
    );
    rig.keys("wait:5s enter enter up enter down enter up*2 enter wait:1s");
    assert_eq!(rig.flash().steps(), 0);
    rig.keys("wait:2s");
    let found = stored(&rig);
    assert_eq!(
        (found.low, found.high, count(&rig, Notice::Saved)),
        (21, 32, 1)
    );
    assert_eq!(
        (found.notices, found.events),
        (vec![Notice::Loaded(Source::Newest)], vec![])
    );
}

#[test]
fn nothing_is_written_for_a_preview_or_an_edit_that_changes_nothing() {
    let mut rig = blank();
    rig.keys("enter enter enter enter up enter enter down enter down*2 enter up*3 wait:10s");
    assert_eq!(
        (
            rig.save_now(),
            rig.app().state.contrast,
            rig.flash().steps()
        ),
        (Ok(()), 8, 0)
    );
    rig.keys("enter");
    assert_eq!((rig.save_now(), stored(&rig).contrast), (Ok(()), 8));
}

#[test]
fn a_cut_at_any_step_of_a_save_leaves_all_the_old_or_all_the_new() {
    let mut first = blank();
    first.console("set high 31");
    first.save_now().unwrap();
    for steps in 0.. {
        let mut rig = with_flash(first.flash().contents());
        (rig.app_mut().state.low, rig.app_mut().state.high) = (80, 90);
        rig.flash().cut_power_after(steps);
        let is_saved = rig.save_now().is_ok();
        let found = &rig.restart(tank()).app().state;
        assert!(
            [(20, 31), (80, 90)].contains(&(found.low, found.high)),
            "{steps}: {found:?}"
        );
        if is_saved {
            assert!(found.low == 80 && steps > 40);
            break;
        }
    }
}

#[test]
fn a_failure_is_reported_and_tried_again_ever_less_often() {
    let mut rig = blank();
    rig.keys("enter enter up enter wait:4s");
    rig.flash().cut_power_after(10);
    rig.keys("enter up enter wait:70s");
    assert_eq!(
        (count(&rig, Notice::FlashFailed), stored(&rig).low),
        (6, 21)
    );
    assert_eq!(stored(&rig).notices, [Notice::Loaded(Source::Older)]);
    rig.flash().restore_power();
    rig.keys("wait:70s");
    assert_eq!((count(&rig, Notice::Saved), stored(&rig).low), (2, 22));
}

#[test]
fn defaults_never_replace_settings_that_could_not_be_read() {
    let mut rig = blank();
    rig.keys("enter enter up enter wait:4s");
    let flash = rig.flash().clone();
    flash.cut_power_after(0);
    rig.keys("enter up enter wait:4s");
    let mut rig = Harness::with_flash(Module::AGM1602W, flash.clone(), tank());
    assert_eq!(
        (count(&rig, Notice::FlashFailed), rig.app().state.low),
        (1, 20)
    );
    flash.restore_power();
    rig.keys("wait:10s");
    assert_eq!((rig.app().state.low, count(&rig, Notice::Saved)), (21, 0));
}

#[test]
fn a_restless_counter_holds_up_no_edit_and_cannot_wear_out_the_flash() {
    let setup = lcdkit_desktop::Setup::new(Module::AGM1602W).with_frame_period(1_000);
    let mut rig = Harness::new(setup, tank());
    let count_for = |rig: &mut Rig, seconds: u32, period: u32| {
        for _ in 0..seconds / period {
            rig.app_mut().state.cycles += 1;
            rig.wait(period * 1_000);
        }
    };
    count_for(&mut rig, 10, 1);
    rig.keys("enter enter up enter");
    count_for(&mut rig, 4, 1);
    assert_eq!((stored(&rig).low, count(&rig, Notice::Saved)), (21, 1));

    // Ten at once, and then one every ten minutes.
    count_for(&mut rig, 1_300, 5);
    assert_eq!(count(&rig, Notice::Saved), 1 + 10 + 2);
}

#[test]
fn a_factory_reset_is_saved() {
    let mut rig = blank();
    rig.app_mut().state.cycles = 9;
    rig.keys("enter enter up enter wait:4s down*3 enter wait:4s");
    assert_eq!(
        (
            stored(&rig).low,
            stored(&rig).cycles,
            count(&rig, Notice::Saved)
        ),
        (20, 0, 2)
    );
}

#[test]
fn a_factory_reset_ends_a_preview_that_would_undo_it() {
    let mut rig = blank();
    rig.keys("enter down*2 enter up enter enter down");
    let now = rig.now();
    rig.app_mut().control(now, |state, controls| {
        controls.factory_reset(state, &tank().state)
    });
    assert_eq!(rig.keys("back").app().state.contrast, 5);
}

#[test]
fn a_factory_reset_erases_a_value_that_this_firmware_has_refused() {
    let mut wider = blank();
    wider.app_mut().state.high = 200;
    wider.save_now().unwrap();
    let mut rig = with_flash(wider.flash().contents());
    assert_eq!(rig.keys("wait:4s").flash().steps(), 0);
    assert_eq!(stored(&rig).notices.len(), 2);
    rig.keys("enter down*3 enter wait:4s");
    assert_eq!(stored(&rig).notices, [Notice::Loaded(Source::Newest)]);
}

#[test]
fn what_the_product_puts_in_place_of_a_missing_value_is_saved() {
    let mut product = tank();
    product.state.first_cycles = 4711;
    let mut rig = Harness::new(Module::AGM1602W, product);
    assert_eq!(stored(rig.keys("wait:4s")).cycles, 4711);
}

#[test]
fn a_record_that_is_longer_than_the_buffer_is_reported() {
    let mut rig = blank();
    rig.keys("enter enter up enter wait:4s");
    let store = Store::new(rig.flash().clone(), 0..FlashFile::REGION_SIZE as u32).unwrap();
    let mut product = tank();
    Saver::<_, 20>::new(store).turn(&mut product, Millis::new(0));
    assert_eq!(
        (product.state.notices[0], product.state.low),
        (Notice::TooLong, 21)
    );
}

#[test]
fn random_flash_gives_the_defaults_and_can_be_saved_to() {
    for seed in 1..20u32 {
        let noise = std::iter::successors(Some(seed), |x| {
            Some(x.wrapping_mul(1_664_525).wrapping_add(1_013_904_223))
        });
        let mut image: Vec<_> = noise
            .take(FlashFile::REGION_SIZE)
            .map(|x| (x >> 24) as u8)
            .collect();
        // Some of it starts as a frame does.
        image
            .chunks_mut(200)
            .for_each(|chunk| chunk[..4].copy_from_slice(&[0xF9, 1, seed as u8 * 7, 0]));
        let mut rig = with_flash(image);
        assert_eq!(
            (
                count(&rig, Notice::Loaded(Source::Lost)),
                rig.app().state.low
            ),
            (1, 20)
        );
        rig.app_mut().state.low = 3;
        assert_eq!((rig.save_now(), stored(&rig).low), (Ok(()), 3));
    }
}

#[test]
fn save_now_goes_on_to_another_page_if_one_is_worn() {
    let mut rig = blank();
    (0..7).for_each(|page| rig.flash().wear_out(page));
    rig.app_mut().state.cycles = 9;
    assert_eq!(rig.save_now(), Ok(()));
    assert_eq!(
        (stored(&rig).cycles, count(&rig, Notice::FlashFailed)),
        (9, 0)
    );
}
