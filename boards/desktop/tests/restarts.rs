//! What was saved comes back: after a restart, an update or a reset.

use lcdkit_desktop::{Harness, Module};
use lcdkit_text_ui::menu::{Item, Menu, Navigator};
use lcdkit_text_ui::settings::{Datum, Mistake, Notice, Record, Settings};
use lcdkit_text_ui::{Controls, Element, Frame, Millis, Product, Shell, TextField, Time, field};
use proptest::prelude::*;

#[derive(Clone, Debug, Default, PartialEq)]
struct Saved {
    gain: f32,
    name: TextField<12>,
    cap: u8,
    target: u8,
    low: i32,
    high: i32,
    current: u8,
    file: usize,
    offsets: [i8; 3],
    hours: u16,
    start: Time,
}

/// What is found only after the start.
#[derive(Clone, Copy, Debug, Default)]
struct Hardware {
    cable: u8,
    files: usize,
    probes: usize,
}

const PLENTY: Hardware = Hardware {
    cable: 32,
    files: 5,
    probes: 3,
};

#[derive(Clone, Debug)]
struct Plant {
    saved: Saved,
    found: Hardware,
    hardware: Hardware,
    started: Option<Millis>,
    notices: Vec<Notice>,
}

#[rustfmt::skip]
static MAIN: Menu<Plant> = Menu::new("", &[
    &Item::float("Gain", field!(Plant.saved.gain)).range(0.0, 100.0).decimals(2).step(0.1).saved("gain"),
    &Item::text("Name", field!(Plant.saved.name)).saved("name"),
    &Item::number("Target", field!(Plant.saved.target)).following(|it, plant, _| it.range(0, plant.saved.cap)).saved("target"),
    &Item::number("Cap", field!(Plant.saved.cap)).range(10, 200).step(10).saved("cap"),
    &Item::number("Low", field!(Plant.saved.low))
        .following(|it, plant, _| it.range(plant.saved.high.saturating_sub(5), plant.saved.high)).saved("low"),
    &Item::number("High", field!(Plant.saved.high))
        .following(|it, plant, _| it.range(plant.saved.low, plant.saved.low.saturating_add(5))).saved("high"),
    &Item::number("Current", field!(Plant.saved.current)).following(|it, plant, _| it.range(0, plant.found.cable)).saved("current"),
    &Item::list("File", field!(Plant.saved.file), |plant| plant.found.files, |_, _, _| {}).saved("file"),
    &Item::number("Offset", field!(Plant.saved.offsets[_])).saved("offset").times(|plant, _| plant.found.probes),
    &Item::number("Hours", field!(Plant.saved.hours)).range(0, 9_999).saved("hours"),
    &Item::time("Start", field!(Plant.saved.start)).saved("start"),
]);
static SETTINGS: Settings<Plant> = Settings::new(&[&MAIN]);

impl Product for Plant {
    type Action = ();

    fn draw_home(&self, _: Millis, _: &mut Frame) {}

    fn tick(&mut self, controls: &mut Controls<'_, Self>) {
        if controls
            .now
            .since(*self.started.get_or_insert(controls.now))
            >= 500
        {
            self.found = self.hardware;
        }
    }

    fn settings() -> Option<&'static Settings<Self>> {
        Some(&SETTINGS)
    }

    fn note_storage(&mut self, notice: Notice, _: &mut Controls<'_, Self>) {
        self.notices.push(notice);
    }
}

fn plant(hardware: Hardware) -> Plant {
    let saved = Saved {
        gain: 10.0,
        cap: 50,
        target: 20,
        low: 100,
        high: 101,
        current: 16,
        ..Saved::default()
    };
    Plant {
        saved,
        found: Hardware::default(),
        hardware,
        started: None,
        notices: Vec::new(),
    }
}

struct Rig(Harness<Shell<Plant>>);

impl Rig {
    /// A plant that has found its hardware, and has then been changed.
    fn after(change: impl FnOnce(&mut Saved)) -> Self {
        let shell = Shell::new(plant(PLENTY), Navigator::new(&MAIN));
        let mut rig = Self(Harness::new(Module::AGM1602W, shell));
        rig.0.wait(2_000);
        change(rig.saved());
        rig
    }

    fn saved(&mut self) -> &mut Saved {
        &mut self.0.app_mut().state.saved
    }

    fn restart(&mut self, hardware: Hardware) -> &mut Self {
        self.0.save_now().unwrap();
        self.0
            .restart(Shell::new(plant(hardware), Navigator::new(&MAIN)));
        self
    }

    fn wait(&mut self) -> &mut Saved {
        self.0.wait(5_000);
        self.saved()
    }

    fn has_heard(&self, notice: Notice) -> bool {
        self.0.app().state.notices.contains(&notice)
    }
}

const NONE: Element = Element::NONE;

#[test]
fn a_gain_between_two_steps_comes_back() {
    let mut rig = Rig::after(|saved| saved.gain = 41.83);
    rig.0.keys("enter enter up enter");
    assert_eq!(rig.restart(PLENTY).saved().gain, 41.93);
}

#[test]
fn a_letter_that_the_alphabet_lacks_comes_back() {
    let mut rig = Rig::after(|saved| saved.name.set("Barn+Loft").unwrap());
    assert_eq!(rig.restart(PLENTY).saved().name.as_str(), "Barn+Loft");
}

#[test]
fn a_value_beyond_its_limit_waits_through_restarts_until_the_limit_allows_it() {
    let mut rig = Rig::after(|saved| (saved.cap, saved.target) = (80, 90));
    assert_eq!(rig.restart(PLENTY).saved().target, 80);
    assert!(rig.has_heard(Notice::Limited {
        key: "target",
        element: NONE
    }));
    rig.saved().hours = 7;
    rig.restart(PLENTY).saved().cap = 100;
    assert_eq!((rig.wait().target, rig.saved().hours), (90, 7));
    assert!(rig.has_heard(Notice::Arrived {
        key: "target",
        element: NONE
    }));
}

#[test]
fn a_change_ends_the_wait() {
    let mut rig = Rig::after(|saved| (saved.cap, saved.target) = (80, 90));
    let saved = rig.restart(PLENTY).saved();
    (saved.cap, saved.target) = (100, 70);
    assert_eq!(rig.wait().target, 70);
    assert_eq!(rig.restart(PLENTY).wait().target, 70);
}

#[test]
fn limits_that_stay_close_together_come_back_from_afar() {
    let mut rig = Rig::after(|saved| (saved.low, saved.high) = (3_000, 3_002));
    let saved = rig.restart(PLENTY).saved();
    assert_eq!((saved.low, saved.high), (3_000, 3_002));
}

#[test]
fn values_wait_for_hardware_that_is_found_late_and_no_start_writes_anything() {
    let mut rig =
        Rig::after(|saved| (saved.current, saved.file, saved.offsets) = (10, 3, [4, 5, 6]));
    let before = rig.saved().clone();
    assert_eq!(rig.restart(PLENTY).saved().current, 0);
    let steps = rig.0.flash().steps();
    assert_eq!(*rig.wait(), before);
    assert_eq!(rig.0.flash().steps(), steps);

    // A save while they wait keeps them.
    rig.restart(Hardware {
        cable: 6,
        files: 2,
        probes: 1,
    })
    .wait()
    .hours = 1;
    let saved = rig.wait();
    assert_eq!(
        (saved.current, saved.file, saved.offsets),
        (6, 1, [4, 0, 0])
    );
    assert_eq!(*rig.restart(PLENTY).wait(), Saved { hours: 1, ..before });
}

#[test]
fn a_meter_beyond_its_range_is_saved_as_the_nearest_with_one_notice() {
    let mut rig = Rig::after(|saved| saved.hours = 10_000);
    assert_eq!(rig.wait().hours, 10_000);
    let notice = Notice::BeyondRange {
        key: "hours",
        element: NONE,
    };
    let notices = &rig.0.app().state.notices;
    assert_eq!(notices.iter().filter(|it| **it == notice).count(), 1);
    assert_eq!(rig.restart(PLENTY).saved().hours, 9_999);
}

#[test]
fn a_factory_reset_takes_in_the_rows_that_a_list_lacks_whenever_it_comes() {
    let reset = |shell: &mut Shell<Plant>| {
        shell.control(Millis::new(0), |state, controls| {
            controls.factory_reset(state, &plant(PLENTY))
        });
    };
    let defaults = plant(PLENTY).saved;
    let edit = |saved: &mut Saved| (saved.offsets, saved.current) = ([4, 5, 6], 10);

    let mut rig = Rig::after(edit);
    reset(rig.0.app_mut());
    assert_eq!(*rig.saved(), defaults);

    // Before the probes are found.
    let mut rig = Rig::after(edit);
    reset(rig.restart(PLENTY).0.app_mut());
    assert_eq!(*rig.wait(), defaults);
    assert_eq!(*rig.restart(PLENTY).wait(), defaults);

    // Before the load.
    let (mut rig, mut shell) = (
        Rig::after(edit),
        Shell::new(plant(PLENTY), Navigator::new(&MAIN)),
    );
    rig.0.save_now().unwrap();
    reset(&mut shell);
    rig.0.restart(shell);
    assert_eq!(*rig.wait(), defaults);
    assert_eq!(*rig.restart(PLENTY).wait(), defaults);
}

/// One setting, in three releases of a firmware.
#[derive(Clone)]
struct Release<const N: usize>(u16);

fn tenfold(old: Datum<'_>) -> Option<Datum<'_>> {
    match old {
        Datum::Number(number) => Some(Datum::Number(number * 10)),
        _ => None,
    }
}

macro_rules! release {
    ($number:literal $($options:tt)+) => {
        impl Product for Release<$number> {
            type Action = ();

            fn draw_home(&self, _: Millis, _: &mut Frame) {}

            fn settings() -> Option<&'static Settings<Self>> {
                type This = Release<$number>;
                static MAIN: Menu<This> = Menu::new("", &[&Item::number("", field!(This.0)) $($options)+]);
                static SETTINGS: Settings<This> = Settings::new(&[&MAIN]);
                Some(&SETTINGS)
            }
        }
    };
}

release!(1.saved("a"));
release!(2.saved("b").formerly("a", tenfold));
release!(3.saved("c").formerly("b", tenfold));
release!(
    4.saved("c")
        .formerly("a", |old| tenfold(tenfold(old)?))
        .formerly("b", tenfold)
);

/// Runs a release for a moment, and gives its value.
fn run<const N: usize>(flash: &lcdkit_desktop::SettingsFlash, change: Option<u16>) -> u16
where
    Release<N>: Product<Action = ()>,
{
    let shell = Shell::new(
        Release::<N>(0),
        Navigator::new(const { &Menu::new("", &[]) }),
    );
    let mut rig = Harness::with_flash(Module::AGM1602W, flash.clone(), shell);
    if let Some(value) = change {
        rig.app_mut().state.0 = value;
        rig.save_now().unwrap();
    }
    rig.wait(100).app().state.0
}

#[test]
fn a_setting_survives_two_updates_in_a_row_and_each_former_key_counts() {
    let first = || {
        let flash = lcdkit_desktop::SettingsFlash::new(8192);
        run::<1>(&flash, Some(7));
        flash
    };
    let flash = first();
    assert_eq!((run::<2>(&flash, None), run::<3>(&flash, None)), (70, 700));
    assert_eq!(run::<4>(&first(), None), 700);
    let flash = first();
    run::<2>(&flash, Some(80));
    assert_eq!(run::<4>(&flash, None), 800);
}

#[test]
fn a_fifth_former_key_is_a_mistake() {
    #[rustfmt::skip]
    static MAIN: Menu<Saved> = Menu::new("", &[&Item::number("", field!(Saved.cap)).saved("f")
        .formerly("a", tenfold).formerly("b", tenfold).formerly("c", tenfold).formerly("d", tenfold).formerly("e", tenfold)]);
    static SETTINGS: Settings<Saved> = Settings::new(&[&MAIN]);
    let mut mistakes = Vec::new();
    SETTINGS.check(|mistake| mistakes.push(mistake));
    assert_eq!(mistakes, [Mistake::TooManyFormerKeys("f")]);
}

#[derive(Clone, Debug)]
enum Step {
    Write(Saved, u16),
    Plug(Hardware),
    Restart(Hardware),
}

fn step() -> impl Strategy<Value = Step> {
    let hardware = || {
        (any::<u8>(), 0..6usize, 0..4usize).prop_map(|(cable, files, probes)| Hardware {
            cable,
            files,
            probes,
        })
    };
    let gain = prop_oneof![any::<f32>(), 0.0..100f32];
    let saved = (
        gain,
        ".{0,3}",
        any::<(u8, u8, i32, u8)>(),
        0..6,
        0..8usize,
        any::<([i8; 3], u16)>(),
        0..86_400u32,
    );
    let saved = saved.prop_map(
        |(gain, name, (cap, target, low, current), gap, file, (offsets, hours), start)| Saved {
            gain,
            name: name.parse().unwrap(),
            cap,
            target,
            low,
            high: low.saturating_add(gap),
            current,
            file,
            offsets,
            hours,
            start: Time::from_seconds(start),
        },
    );
    prop_oneof![
        (saved, any::<u16>()).prop_map(|(saved, which)| Step::Write(saved, which)),
        hardware().prop_map(Step::Plug),
        hardware().prop_map(Step::Restart),
    ]
}

/// The rule, for a plant that stores `stored` and has found `found`.
fn by_the_rule(stored: &Saved, found: Hardware) -> Saved {
    let mut saved = stored.clone();
    saved.gain = saved.gain.clamp(0.0, 100.0);
    saved.cap = saved.cap.clamp(10, 200);
    saved.hours = saved.hours.min(9_999);
    saved.target = saved.target.min(saved.cap);
    saved.current = saved.current.min(found.cable);
    saved.file = saved.file.min(found.files.saturating_sub(1));
    saved.offsets[found.probes..].fill(0);
    saved
}

/// Gives `stored` each value that the application changes in `plant`.
fn write(new: &Saved, which: u16, plant: &mut Plant, stored: &mut Saved) {
    let mut bits = (0..16).map(|bit| which >> bit & 1 == 1);
    macro_rules! each {
        ($([$($field:tt)+])+) => {$(
            if bits.next().unwrap() && plant.saved.$($field)+ != new.$($field)+ {
                plant.saved.$($field)+.clone_from(&new.$($field)+);
                stored.$($field)+.clone_from(&new.$($field)+);
            }
        )+};
    }
    each!([gain][name][cap][target][current][file][hours][start]);
    for probe in 0..plant.found.probes {
        each!([offsets[probe]]);
    }
    (plant.saved.low, plant.saved.high) = (new.low, new.high);
    (stored.low, stored.high) = (new.low, new.high);
}

proptest! {
    #![proptest_config(ProptestConfig {
        rng_seed: proptest::test_runner::RngSeed::Fixed(44780),
        failure_persistence: None,
        ..ProptestConfig::with_cases(500)
    })]

    #[test]
    fn whatever_the_application_writes_comes_back_by_the_rule(steps in prop::collection::vec(step(), 1..30)) {
        let (mut state, mut record) = (Plant { found: PLENTY, ..plant(PLENTY) }, Record::<[u8; 256]>::new());
        let (mut stored, longest) = (state.saved.clone(), SETTINGS.longest_record(&state));
        for step in steps {
            match step {
                Step::Write(new, which) => write(&new, which, &mut state, &mut stored),
                Step::Plug(found) => state.found = found,
                Step::Restart(found) => {
                    let bytes = record.as_bytes().to_vec();
                    if bytes.is_empty() {
                        continue;
                    }
                    (state, record) = (Plant { found, ..plant(found) }, Record::new());
                    record.buffer()[..bytes.len()].copy_from_slice(&bytes);
                    record.set_length(bytes.len());
                    SETTINGS.load(&mut state, &mut record, |_, _| {});
                    prop_assert_eq!(&state.saved, &by_the_rule(&stored, found));
                }
            }
            SETTINGS.keep(&mut state, &mut Navigator::new(&MAIN), &mut record, |_, _| {}).unwrap();
            prop_assert!(record.as_bytes().len() <= longest);
        }
    }
}
