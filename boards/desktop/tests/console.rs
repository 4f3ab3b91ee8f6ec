//! The console on the main loop: guards, wear, and copying a unit.

use lcdkit_desktop::{Harness, Module};
use lcdkit_text_ui::menu::{Item, Menu, Navigator};
use lcdkit_text_ui::settings::{Notice, Settings, Source};
use lcdkit_text_ui::{Controls, Entries, Frame, Millis, Product, Shell, TextField, field};

#[derive(Clone, Debug, Default, PartialEq)]
struct Recipe {
    target: u8,
    cap: u8,
    tenths: i16,
    fahrenheit: bool,
    steps: Entries<TextField<8>, 4>,
    limit: u8,
}

#[derive(Clone, Debug, Default)]
struct Still {
    recipe: Recipe,
    cable: u8,
    pin: u16,
    seconds: u32,
    is_running: bool,
    notices: Vec<Notice>,
}

#[rustfmt::skip]
static MAIN: Menu<Still> = Menu::new("", &[
    &Item::number("Target", field!(Still.recipe.target)).following(|it, still, _| it.range(0, still.recipe.cap)).saved("target"),
    &Item::number("Cap", field!(Still.recipe.cap)).following(|it, still, _| it.range(0, still.cable)).saved("cap"),
    &Item::value("Warm", |still: &Still, _| still.recipe.tenths / if still.recipe.fahrenheit { 5 } else { 10 }, |_, _, _| {})
        .as_number().saved_field("warm", field!(Still.recipe.tenths)),
    &Item::toggle("Unit", field!(Still.recipe.fahrenheit)).saved("unit").enabled_if(|still| !still.is_running),
    &Item::submenu("Step", &STEP).each(field!(Still.recipe.steps)),
    &Item::add("Add", field!(Still.recipe.steps)).saved("steps"),
    &Item::submenu("Service", &SERVICE).pin(4, |still| still.pin.into()),
]);
#[rustfmt::skip]
static STEP: Menu<Still> = Menu::new("", &[
    &Item::text("Name", field!(Still.recipe.steps[_])).saved("step"),
    &Item::delete("Delete", field!(Still.recipe.steps)).enabled_if(|still| !still.is_running),
]);
#[rustfmt::skip]
static SERVICE: Menu<Still> = Menu::new("", &[&Item::number("Limit", field!(Still.recipe.limit)).saved("limit")]);
#[rustfmt::skip]
static UNLISTED: Menu<Still> = Menu::new("", &[
    &Item::number("", field!(Still.pin)).saved("pin").secret(),
    &Item::number("", field!(Still.seconds)).saved("seconds").enabled_if(|_| false),
]);

impl Product for Still {
    type Action = ();

    fn draw_home(&self, _: Millis, _: &mut Frame) {}

    fn tick(&mut self, controls: &mut Controls<'_, Self>) {
        if self.is_running {
            self.seconds = controls.now.get() / 1_000;
        }
    }

    fn settings() -> Option<&'static Settings<Self>> {
        static SETTINGS: Settings<Still> = Settings::new(&[&SERVICE, &MAIN, &UNLISTED]);
        Some(&SETTINGS)
    }

    fn note_storage(&mut self, notice: Notice, _: &mut Controls<'_, Self>) {
        self.notices.push(notice);
    }
}

type Rig = Harness<Shell<Still>>;

fn still() -> Shell<Still> {
    let recipe = Recipe {
        cap: 10,
        ..Recipe::default()
    };
    Shell::new(
        Still {
            recipe,
            cable: 100,
            pin: 4711,
            ..Still::default()
        },
        Navigator::new(&MAIN),
    )
}

fn rig(change: impl FnOnce(&mut Still)) -> Rig {
    let mut rig = Harness::new(Module::AGM1602W, still());
    change(&mut rig.app_mut().state);
    rig
}

fn saves(rig: &Rig) -> usize {
    let notices = rig.app().state.notices.iter();
    notices.filter(|notice| **notice == Notice::Saved).count()
}

fn with_steps(still: &mut Still, names: &[&str]) {
    for name in names {
        still.recipe.steps.push(name.parse().unwrap()).unwrap();
    }
}

#[test]
fn there_is_no_way_round_a_pin() {
    let mut rig = rig(|_| {});
    assert_eq!(rig.console("set pin 0"), "error: secret\n");
    assert_eq!(rig.console("pin 0 set limit 99"), "error: wrong PIN\n");
    // Though the settings name its menu too.
    assert_eq!(rig.console("set limit 99"), "error: needs a PIN\n");
    assert_eq!(
        rig.console("list").matches("limit").collect::<Vec<_>>(),
        ["limit"]
    );
    assert!(rig.console("list").contains("limit (needs a PIN)"));
    assert_eq!(rig.console("dump"), "error: needs a PIN\n");
    assert_eq!(rig.console("pin 4711 set limit 99"), "ok\n");
}

#[test]
fn a_counter_can_be_read_only() {
    let mut rig = rig(|still| still.seconds = 5);
    assert_eq!(rig.console("set seconds 0"), "error: not available now\n");
    assert_eq!(rig.console("get seconds"), "seconds = 5\nok\n");
}

#[test]
fn reading_changes_nothing_about_saving() {
    let mut rig = rig(|still| still.is_running = true);
    for _ in 0..100 {
        rig.wait(4_800).console("get cap");
    }
    assert_eq!(saves(&rig), 0);
    rig.keys("enter enter up enter");
    for _ in 0..4 {
        rig.wait(800).console("get cap");
    }
    assert_eq!(rig.restart(still()).app().state.recipe.target, 1);
}

#[test]
fn set_is_paced_like_the_application_and_save_is_not() {
    let mut rig = rig(|_| {});
    for cap in 50..80 {
        rig.wait(5_000).console(format!("set cap {cap}"));
    }
    assert_eq!(saves(&rig), 10);
    assert_eq!(rig.console("save"), "ok\n");
    assert_eq!(rig.restart(still()).app().state.recipe.cap, 79);

    rig.console("set cap 1");
    rig.flash().cut_power_after(0);
    assert_eq!(rig.console("save"), "error: not saved\n");
}

#[test]
fn set_shortens_a_list_whose_delete_can_be_used() {
    let mut rig = rig(|still| with_steps(still, &["a", "b", "c"]));
    rig.app_mut().state.is_running = true;
    assert_eq!(rig.console("set steps 1"), "error: not available now\n");
    rig.app_mut().state.is_running = false;
    assert_eq!(rig.console("set steps 1"), "ok\n");
    assert_eq!(rig.app().state.recipe.steps.len(), 1);
}

/// A unit, and the lines of its dump.
fn master() -> (Recipe, Vec<String>) {
    let mut rig = rig(|still| {
        still.recipe = Recipe {
            target: 90,
            cap: 80,
            tenths: 1_234,
            fahrenheit: true,
            limit: 3,
            ..Recipe::default()
        };
        with_steps(still, &[" Maß\n", "\"b\""]);
        still.seconds = 999;
    });
    let dump = rig.console("pin 4711 dump");
    let lines = dump.strip_suffix("ok\n").unwrap().lines();
    (
        rig.app().state.recipe.clone(),
        lines.map(String::from).collect(),
    )
}

#[test]
fn a_dump_gives_another_unit_the_same_settings_a_line_at_a_time() {
    let (recipe, lines) = master();
    let mut rig = rig(|still| with_steps(still, &["w", "x", "y", "z"]));
    for line in lines {
        assert_eq!(rig.console(line), "ok\n");
    }
    let state = &rig.app().state;
    assert_eq!((&state.recipe, state.seconds), (&recipe, 0));
    assert_eq!(state.notices.last(), Some(&Notice::Loaded(Source::Pasted)));
    rig.wait(4_000).restart(still()).app_mut().state.recipe.cap = 90;
    assert_eq!(
        rig.wait(2_000).app().state.recipe,
        Recipe { cap: 90, ..recipe }
    );
}

#[test]
fn a_unit_takes_all_of_a_dump_or_nothing() {
    let (_, lines) = master();
    let refusal = |lines: &[String], change: fn(&mut Still)| {
        let mut rig = rig(change);
        let replies = rig.console(lines.join("\r\n"));
        assert_eq!(rig.app().state.recipe, still().state.recipe);
        replies.lines().last().unwrap().to_owned()
    };
    assert_eq!(
        refusal(&lines, |still| still.cable = 79),
        "error: out of range"
    );
    assert_eq!(refusal(&lines, |still| still.pin = 1), "error: wrong PIN");
    assert_eq!(
        refusal(&lines, |still| still.is_running = true),
        "error: not available now"
    );
    for lost in 0..lines.len() - 1 {
        let rest = [&lines[..lost], &lines[lost + 1..]].concat();
        assert!(refusal(&rest, |_| {}).contains("missing or damaged"));
    }
    let unguarded: Vec<_> = lines
        .iter()
        .map(|line| line.replace("pin 4711 ", ""))
        .collect();
    assert_eq!(refusal(&unguarded, |_| {}), "error: needs a PIN");
}
