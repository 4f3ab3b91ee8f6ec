//! The demo, through the real driver and the simulator.

#[path = "../examples/gallery/tour.rs"]
mod tour;

use lcdkit_demo::Oven;
use lcdkit_desktop::Harness;
use lcdkit_text_ui::{App, FrameBuffer, Geometry, Key, Millis, Module, Rom};

const LANGUAGES: [&str; 3] = ["English", "German", "Russian"];

/// Both sizes with each ROM in each language, and a name for messages.
fn every_look() -> impl Iterator<Item = (String, Module, Harness<Oven>)> {
    let roms = [Rom::A00, Rom::A02, Rom::CYRILLIC];
    let sizes = [Module::AGM2004A, Module::AGM1602W].into_iter();
    let modules = sizes.flat_map(move |module| roms.map(|rom| module.with_rom(rom)));
    modules.flat_map(|module| {
        LANGUAGES.iter().enumerate().map(move |(index, language)| {
            let rows = module.geometry().rows();
            let name = format!("{language}, {rows} rows, {:?}", module.rom());
            (name, module, tour::start(module, index))
        })
    })
}

fn shows(harness: &Harness<Oven>, text: &str) -> bool {
    harness.rows().iter().any(|row| row.contains(text))
}

#[track_caller]
fn assert_shows(harness: &Harness<Oven>, text: &str) {
    assert!(shows(harness, text), "no {text:?} in {:#?}", harness.rows());
}

#[test]
fn every_menu_fits() {
    let mut found = Vec::new();
    for (name, module, harness) in every_look() {
        harness
            .app()
            .check_fit(&module, |misfit| found.push(format!("{name}: {misfit}")));
    }
    assert!(found.is_empty(), "{found:#?}");
}

#[test]
fn no_page_of_the_tour_is_cut_or_runs_out_of_slots() {
    let mut found = Vec::new();
    for (name, _, mut harness) in every_look() {
        for keys in tour::STOPS {
            harness.keys(keys);
            if !harness.substituted().is_empty() || shows(&harness, "…") || shows(&harness, "##")
            {
                found.push(format!("{name}: {:?}", harness.rows()));
            }
        }
    }
    assert!(found.is_empty(), "{found:#?}");
}

#[test]
fn no_home_page_runs_out_of_slots_at_any_point_of_a_run() {
    const HOME_PAGES: usize = 5;
    let mut found = Vec::new();
    for (name, module, mut harness) in every_look() {
        let (charset, mut now) = (*harness.charset(), harness.now());
        let mut frame = FrameBuffer::new(module.geometry());
        let oven = harness.app_mut();
        // Idle while the hint goes by once, and then running.
        for turn in 0..180 {
            if turn == 36 {
                oven.handle(Key::Enter, now);
                oven.handle(Key::Enter, now);
            }
            now = now.after(400);
            oven.tick(now);
            for _ in 0..HOME_PAGES {
                frame.clear();
                oven.draw(now.after(turn * 400), &mut frame);
                if charset.glyphs_needed(&frame) > 8 {
                    found.push(format!("{name}: {:?}", frame.to_string()));
                }
                oven.handle(Key::Clockwise, now);
            }
        }
    }
    assert!(found.is_empty(), "{found:#?}");
}

#[test]
fn a_turn_and_a_press_open_the_menu() {
    let mut harness = Harness::new(Module::AGM2004A, Oven::new());
    assert_shows(&harness, "Ready");
    assert_shows(harness.keys("cw enter"), "Start");
}

#[test]
fn a_run_follows_its_profile_and_ends_in_a_message() {
    let mut harness = Harness::new(Module::AGM1602W, Oven::new());
    assert_shows(harness.keys("enter enter wait:5s"), "Preheat");
    assert_shows(harness.keys("wait:20s"), "Soak");
    assert_shows(harness.keys("wait:21s"), "245°C");
    assert_shows(harness.keys("wait:20s"), "All soldered.");
    assert_shows(harness.keys("enter"), "Ready");
}

#[test]
fn stopping_asks_first() {
    let mut harness = Harness::new(Module::AGM1602W, Oven::new());
    assert_shows(harness.keys("enter enter enter enter"), "Stop this run?");
    assert_shows(harness.keys("enter back"), "Preheat");
    assert_shows(harness.keys("enter enter cw enter"), "Ready");
}

#[test]
fn leaded_pastes_are_listed_only_while_they_are_allowed() {
    const TOGGLE_LEADED: &str = "enter cw*3 enter cw enter*4 cw*3 enter back back";
    const PICK_LAST_PASTE: &str = "enter cw enter enter cw*9 enter";
    let mut harness = Harness::new(Module::AGM2004A, Oven::new());
    assert_shows(harness.keys(PICK_LAST_PASTE), "SnBi58");
    assert_shows(&harness, "175°C");
    harness.keys("back back").keys(TOGGLE_LEADED);
    assert_shows(harness.keys(PICK_LAST_PASTE), "SnPbAg");
    assert_shows(harness.keys("back back").keys(TOGGLE_LEADED), "SAC305");
}

#[test]
fn an_idle_menu_takes_back_a_previewed_language() {
    let mut harness = Harness::new(Module::AGM2004A, Oven::new());
    assert_shows(harness.keys("enter down*2 enter enter down"), "Sprache");
    assert_shows(harness.keys("wait:61s"), "Ready");
}

#[test]
fn a_run_finishes_on_any_glass_and_across_the_wrap_of_the_clock() {
    for geometry in [
        Geometry::LCD_8X1,
        Geometry::LCD_8X2,
        Geometry::LCD_16X4,
        Geometry::LCD_40X4,
    ] {
        let (mut oven, mut now) = (Oven::new(), Millis::new(u32::MAX - 30_000));
        let mut frame = FrameBuffer::<160>::clipped(geometry);
        oven.handle(Key::Enter, now);
        oven.handle(Key::Enter, now);
        for _ in 0..70 {
            oven.tick(now);
            frame.clear();
            oven.draw(now, &mut frame);
            oven.handle(Key::Clockwise, now);
            now = now.after(1000);
        }
        assert!(frame.to_string().contains("warm"), "{frame}");
    }
}
