//! The service console, on a shell.

use lcdkit_text_ui::console::Console;
use lcdkit_text_ui::menu::{Event, Item, ItemId, Menu, Navigator, PinLock};
use lcdkit_text_ui::settings::Settings;
use lcdkit_text_ui::{
    Controls, Date, Element, Entries, Frame, FrameBuffer, Geometry, Millis, Product, Shell,
    TextField, Time, field, tr,
};
use proptest::prelude::*;

use crate::panel::{Address, Mode};

#[derive(Clone, Debug, Default, PartialEq)]
struct Kiln {
    tenths: i16,
    gain: f32,
    mode: Mode,
    fan: bool,
    name: TextField<8>,
    time: Time,
    date: Date,
    address: Address,
    steps: Entries<u8, 2>,
    offset: i8,
    trim: u8,
    pin: u16,
    lock: PinLock,
    is_firing: bool,
    events: Vec<(Event, Element)>,
}

const STEP: ItemId = ItemId::new(1);
const SERVICE: ItemId = ItemId::new(2);

#[rustfmt::skip]
static MAIN: Menu<Kiln> = Menu::new("", &[
    &Item::number("Target", field!(Kiln.tenths)).range(-100, 900).step(5).decimals(1).unit("°C").preview().saved("target")
        .enabled_if(|kiln| !kiln.is_firing),
    &Item::submenu("Service", &INNER).pin(4, |kiln| kiln.pin.into()).with_lock(field!(Kiln.lock)).with_id(SERVICE),
    &Item::float("Gain", field!(Kiln.gain)).range(0.0, 2.0).decimals(2).unit("x").saved("gain")
        .enabled_if(|kiln| kiln.tenths < 500),
    &Item::choice("Mode", field!(Kiln.mode), &[(Mode::Bake, tr!("Bake", "Backen")), (Mode::Dry, "Slow dry")]).saved("mode"),
    &Item::toggle("Fan", field!(Kiln.fan)).saved("fan").confirm("Sure?").visible_if(|kiln| !kiln.is_firing),
    &Item::text("Name", field!(Kiln.name)).saved("name"),
    &Item::time("Time", field!(Kiln.time)).saved("time"),
    &Item::date("Date", field!(Kiln.date)).saved("date"),
    &Item::ipv4("Address", field!(Kiln.address.0)).saved("address"),
    &Item::number("Step", field!(Kiln.steps[_])).saved("step").each(field!(Kiln.steps)).with_id(STEP),
    &Item::add("Add", field!(Kiln.steps)).saved("steps"),
]);

#[rustfmt::skip]
static INNER: Menu<Kiln> = Menu::new("", &[
    &Item::number("PIN", field!(Kiln.pin)).range(0, 9999).saved("pin").secret(),
    &Item::number("Offset", field!(Kiln.offset)).saved("offset"),
    &Item::number("Trim", field!(Kiln.trim)).saved("trim").pin(2, |_| 77),
]);

impl Product for Kiln {
    type Action = ();

    fn draw_home(&self, _: Millis, frame: &mut Frame) {
        self.name
            .as_str()
            .chars()
            .zip(0..)
            .for_each(|(letter, column)| frame.set((column, 0), letter));
    }

    fn react(&mut self, event: Event, controls: &mut Controls<'_, Self>) {
        self.events.push((event, controls.element));
    }

    fn settings() -> Option<&'static Settings<Self>> {
        static SETTINGS: Settings<Kiln> = Settings::new(&[&MAIN]);
        Some(&SETTINGS)
    }
}

struct Rig {
    shell: Shell<Kiln>,
    console: Console<40>,
    now: Millis,
}

impl Rig {
    fn new() -> Self {
        let kiln = Kiln {
            pin: 4711,
            lock: PinLock::new().hold(1_000).lock_out(2, 60_000),
            ..Kiln::default()
        };
        Self {
            shell: Shell::new(kiln, Navigator::new(&MAIN)),
            console: Console::new(),
            now: Millis::new(0),
        }
    }

    fn send(&mut self, bytes: &[u8]) -> String {
        let (mut frame, mut reply) = (FrameBuffer::new(Geometry::LCD_16X2), String::new());
        for byte in bytes {
            self.console
                .feed(*byte, &mut self.shell, &mut frame, self.now, |text| {
                    reply += text
                });
        }
        reply
    }

    #[track_caller]
    fn replies(&mut self, line: &str, expected: &[&str]) {
        assert_eq!(
            self.send(format!("{line}\n").as_bytes()),
            expected.join("\r\n") + "\r\n",
            "{line}"
        );
    }
}

#[test]
fn what_is_set_is_listed_as_it_can_be_set_again() {
    let mut rig = Rig::new();
    let lines = [
        "target = -0.5",
        "pin (secret)",
        "offset (needs a PIN)",
        "trim (needs a PIN)",
        "gain = 1.35",
        "mode = Slow dry",
        "fan = on",
        "name = \" a b\"",
        "time = 06:30:00",
        "date = 2028-02-29",
        "address = 10.0.0.255",
        "step[0] = 200",
        "steps = 1",
        "ok",
    ];
    for (key, value) in lines.iter().rev().filter_map(|line| line.split_once(" = ")) {
        rig.replies(&format!("set {key} {value}"), &["ok"]);
        rig.replies(
            &format!("  get   {key} "),
            &[&format!("{key} = {value}"), "ok"],
        );
    }
    rig.replies("list", &lines);
    let kiln = &rig.shell.state;
    assert_eq!(
        (kiln.tenths, kiln.gain, kiln.mode, kiln.events.len()),
        (-5, 1.35, Mode::Dry, 10)
    );
    assert_eq!(
        kiln.events[1],
        (Event::Committed(Some(STEP)), Element::new(0))
    );
}

#[test]
fn set_keeps_to_the_limits_and_the_conditions() {
    let mut rig = Rig::new();
    rig.replies("set steps 1", &["ok"]);
    let before = rig.shell.state.clone();
    for line in [
        "target 90.5",
        "target 20.1",
        "gain 2.01",
        "name overlongs",
        "name a*b",
        "time 6:30:01",
        "steps 3",
        "steps 0",
        "step[0] 256",
    ] {
        rig.replies(&format!("set {line}"), &["error: out of range"]);
    }
    for line in [
        "target 20.05",
        "target 1e1",
        "target --1",
        "target 99999999999",
        "gain NaN",
        "mode Grill",
        "fan maybe",
        "time 24:00",
        "date 2027-02-29",
        "address 1.2.3",
    ] {
        rig.replies(
            &format!("set {line}"),
            &["error: not a value of this setting"],
        );
    }
    for line in [
        "set step[1] 1",
        "set step 1",
        "get step[0][0]",
        "get step[256]",
        "get Target",
    ] {
        rig.replies(line, &["error: no such setting"]);
    }
    rig.replies("key enter sideways", &["error: no such key"]);
    assert!(rig.send(b"set target\n").starts_with("error: use "));
    assert!(rig.shell.state == before && !rig.shell.menu.is_open());

    rig.shell.state.is_firing = true;
    rig.replies("get target", &["target = 0.0", "ok"]);
    for line in ["set target 1", "set fan on", "get fan"] {
        rig.replies(line, &["error: not available now"]);
    }
}

#[test]
fn pins_are_asked_for_held_and_counted_as_at_the_panel() {
    let mut rig = Rig::new();
    rig.replies("set offset 1", &["error: needs a PIN"]);
    rig.replies("pin 4711 set trim 1", &["error: wrong PIN"]);
    rig.replies("pin 4711,77 set trim 1", &["ok"]);
    rig.replies("get trim", &["trim = 1", "ok"]);
    rig.now = Millis::new(1_000);
    rig.replies("get offset", &["error: needs a PIN"]);
    for _ in 0..2 {
        rig.replies("pin 4712 set offset 1", &["error: wrong PIN"]);
        assert_eq!(
            rig.shell.state.events.pop(),
            Some((Event::Denied(Some(SERVICE)), Element::NONE))
        );
    }
    rig.replies("pin 4711 set offset 1", &["error: locked out"]);
    rig.replies("key enter down enter", &["ok"]);
    assert!(rig.send(b"screen\n").contains("Locked 1:00"));
    assert_eq!(rig.shell.state.offset, 0);
}

#[test]
fn a_wrong_pin_is_refused_even_while_the_right_one_holds() {
    let mut rig = Rig::new();
    rig.replies("pin 4711 set offset 1", &["ok"]);
    rig.replies("pin 4712 set offset 2", &["error: wrong PIN"]);
    rig.replies("get offset", &["offset = 1", "ok"]);
}

#[test]
fn set_ends_a_preview_first_so_that_nothing_is_taken_back_over_it() {
    let mut rig = Rig::new();
    rig.replies("key enter enter up", &["ok"]);
    rig.shell.state.events.clear();
    rig.replies("set target 99", &["error: out of range"]);
    assert!(rig.shell.menu.is_editing());
    rig.replies("set target 0.5", &["ok"]);
    rig.replies("key back", &["ok"]);
    let kiln = &rig.shell.state;
    let events: Vec<_> = kiln.events.iter().map(|(event, _)| *event).collect();
    assert_eq!(
        events,
        [
            Event::Cancelled(None),
            Event::Committed(None),
            Event::Closed
        ]
    );
    assert_eq!(kiln.tenths, 5);
}

#[test]
fn a_preview_does_not_meet_a_condition() {
    let mut rig = Rig::new();
    rig.replies("set target 50", &["ok"]);
    rig.replies("key enter enter down", &["ok"]);
    rig.replies("set gain 1", &["error: not available now"]);
    assert_eq!(rig.shell.state.gain, 0.0);
}

#[test]
fn the_keys_of_one_line_get_through_a_question() {
    let mut rig = Rig::new();
    rig.send(b"screen\nkey enter down down down down\n");
    rig.replies("key enter up enter", &["ok"]);
    assert!(rig.shell.state.fan);
}

#[test]
fn a_setting_is_found_by_whichever_way_is_open() {
    #[derive(Clone, Default)]
    struct Valve {
        is_expert: bool,
        gap: u8,
    }
    #[rustfmt::skip]
    static WAYS: Menu<Valve> = Menu::new("", &[
        &Item::submenu("Expert", &SHARED).visible_if(|valve: &Valve| valve.is_expert),
        &Item::submenu("Basic", &SHARED),
    ]);
    static SHARED: Menu<Valve> =
        Menu::new("", &[&Item::number("", field!(Valve.gap)).saved("gap")]);
    impl Product for Valve {
        type Action = ();

        fn draw_home(&self, _: Millis, _: &mut Frame) {}

        fn settings() -> Option<&'static Settings<Self>> {
            static SETTINGS: Settings<Valve> = Settings::new(&[&WAYS]);
            Some(&SETTINGS)
        }
    }
    let mut shell = Shell::new(Valve::default(), Navigator::new(&WAYS));
    let (mut console, mut frame) = (Console::<40>::new(), FrameBuffer::new(Geometry::LCD_16X2));
    for byte in *b"set gap 3\n" {
        console.feed(byte, &mut shell, &mut frame, Millis::new(0), |_| {});
    }
    assert_eq!(shell.state.gap, 3);
}

#[test]
fn a_secret_is_never_printed() {
    let mut rig = Rig::new();
    rig.replies("key enter down enter up", &["ok"]);
    rig.replies("screen", &["error: secret"]);
    rig.replies("key 4 7 1 1", &["ok"]);
    assert!(rig.send(b"screen\n").starts_with("|>PIN       ****"));
    rig.replies("get pin", &["error: secret"]);
    rig.replies("key enter", &["ok"]);
    rig.replies("screen", &["error: secret"]);
    rig.replies("set pin 1234", &["ok"]);
    assert!(!rig.send(b"list\n").contains("1234") && rig.shell.state.pin == 1234);
}

#[test]
fn any_line_ending_will_do_and_a_bad_line_gets_one_error() {
    let mut rig = Rig::new();
    assert_eq!(
        rig.send(b"get fan\rget fan\nget fan\r\n\n \r"),
        "fan = off\r\nok\r\n".repeat(3)
    );
    let long = format!("set fan on{}set fan on\r\n", " ".repeat(100));
    assert_eq!(rig.send(long.as_bytes()), "error: line too long\r\n");
    for line in [
        &b"set fan on\xFF\r\n"[..],
        b"set fan on\0\r\n",
        b"\x1b[Aset fan on\r\n",
    ] {
        assert_eq!(rig.send(line), "error: garbled line\r\n");
    }
    rig.send(b"set fan");
    rig.console.note_error();
    assert_eq!(
        rig.send(b" on\nget fan\n"),
        "error: garbled line\r\nfan = off\r\nok\r\n"
    );
}

#[test]
fn stored_text_cannot_forge_a_line() {
    let mut rig = Rig::new();
    rig.shell.state.name.set("\r\nok\u{2028}\n").unwrap();
    rig.replies("get name", &["name = \"??ok??\"", "ok"]);
    assert_eq!(
        rig.send(b"screen\n")
            .lines()
            .map(|line| &line[..1])
            .collect::<String>(),
        "||o"
    );
}

proptest! {
    #![proptest_config(crate::seeded(256))]

    #[test]
    fn any_line_gets_one_verdict_and_an_error_changes_no_setting(
        line in r"(pin [0-9,]{1,5} )?(set|get|key|list|screen|.{1,3}) (target|gain|name|time|date|steps?)[\[\]0-9]{0,3} ([-.:0-9]{1,12}|\PC{0,9})",
    ) {
        let mut rig = Rig::new();
        let reply = rig.send(format!("{}\n", line.replace('\r', "")).as_bytes());
        let verdicts = reply.lines().filter(|line| *line == "ok" || line.starts_with("error: "));
        prop_assert_eq!(verdicts.count(), 1, "{}", reply);
        prop_assert!(reply.ends_with("ok\r\n") || rig.shell.state == Rig::new().shell.state);
    }
}

#[test]
fn lines_are_taken_as_terminals_and_scripts_send_them() {
    let lines: [&[u8]; 7] = [
        b"get fax\x08n\r",
        "get faé\x7fn\r".as_bytes(),
        b"\x7f\tget\tfan\t\r\n",
        b"\r\0get fan\r\0",
        "\u{feff}get fan\n".as_bytes(),
        b"GET fan\n",
        b"PIN 4711 GET FAN\n",
    ];
    for line in lines {
        assert_eq!(Rig::new().send(line), "fan = off\r\nok\r\n", "{line:?}");
    }
}

#[test]
fn a_pin_opens_a_list_and_is_no_way_to_guess() {
    let mut rig = Rig::new();
    let list = rig.send(b"pin 4711 list\n");
    assert!(list.contains("pin (secret)\r\noffset = 0\r\n"), "{list}");
    rig.replies("pin 1 list", &["error: wrong PIN"]);
    rig.replies("pin 4711,2 dump", &["error: wrong PIN"]);
    assert_eq!(
        rig.shell.state.events[0],
        (Event::Denied(Some(SERVICE)), Element::NONE)
    );
    rig.replies("pin 4711 list", &["error: locked out"]);
}
