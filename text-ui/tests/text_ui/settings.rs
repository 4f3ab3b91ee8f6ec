//! From the state to a record and back.

use core::net::Ipv4Addr;

use lcdkit_text_ui::menu::{Item, Menu, Navigator};
use lcdkit_text_ui::settings::{Datum, Flaw, Mistake, Notice, Record, Settings};
use lcdkit_text_ui::{Date, Element, Entries, Part, Time, field};

use crate::panel::{Address, MODES, Mode, Panel, State, TestMenu, menu};

pub(crate) type Buffer = Record<[u8; 600]>;

pub(crate) fn settings<S: Clone, A>(menu: &'static Menu<S, A>) -> Settings<S, A> {
    Settings::new(vec![menu].leak())
}

pub(crate) fn holding(bytes: &[u8]) -> Buffer {
    let mut record = Buffer::new();
    record.buffer()[..bytes.len()].copy_from_slice(bytes);
    record.set_length(bytes.len());
    record
}

pub(crate) fn save<S: Clone, A>(menu: &'static Menu<S, A>, state: &S) -> Vec<u8> {
    let mut record = Buffer::new();
    settings(menu)
        .save(state, &mut Navigator::new(menu), &mut record)
        .unwrap();
    record.as_bytes().to_vec()
}

pub(crate) fn load<S: Clone, A>(
    menu: &'static Menu<S, A>,
    mut state: S,
    bytes: &[u8],
) -> (S, Vec<Notice>) {
    let mut notices = Vec::new();
    settings(menu).load(&mut state, &mut holding(bytes), |_, notice| {
        notices.push(notice)
    });
    (state, notices)
}

const fn defaulted(key: &'static str, flaw: Flaw) -> Notice {
    Notice::Defaulted {
        key,
        element: Element::NONE,
        flaw,
    }
}

pub(crate) fn every_kind() -> &'static TestMenu {
    menu![
        Item::toggle("", field!(State.flag)).saved("flag"),
        Item::number("", field!(State.i32))
            .range(i32::MIN, 5)
            .saved("i32"),
        Item::number("", field!(State.u32)).slider().saved("u32"),
        Item::number("", field!(State.i16))
            .range(-500, 500)
            .step(25)
            .decimals(1)
            .saved("i16"),
        Item::float("", field!(State.f32))
            .range(-2.0, 2.0)
            .decimals(2)
            .saved("f32"),
        Item::choice("", field!(State.mode), MODES)
            .listed()
            .saved("mode"),
        Item::list("", field!(State.file), |_| 3, |_, _, _| {}).saved("file"),
        Item::parts("", field!(State.minutes), Part::HOURS_MINUTES)
            .range(0, 200)
            .saved("minutes"),
        Item::flags("", field!(State.u8), "a b c").saved("flags"),
        Item::text("", field!(State.name))
            .alphabet("abß ")
            .saved("name"),
        Item::time("", field!(State.time)).saved("time"),
        Item::date("", field!(State.date)).saved("date"),
        Item::ipv4("", field!(State.address.0)).saved("address"),
    ]
}

pub(crate) fn edited() -> State {
    State {
        flag: true,
        i32: i32::MIN,
        u32: u32::MAX,
        i16: -125,
        f32: -1.234,
        mode: Mode::Dry,
        file: 2,
        minutes: 128,
        u8: 0b101,
        name: "aß".parse().unwrap(),
        time: Time::new(23, 59, 0).unwrap(),
        date: Date::new(2028, 2, 29).unwrap(),
        address: Address(Ipv4Addr::new(255, 0, 2, 9)),
        ..State::default()
    }
}

#[test]
fn every_kind_comes_back_exactly() {
    let bytes = save(every_kind(), &edited());
    assert_eq!(
        load(every_kind(), State::default(), &bytes),
        (edited(), vec![])
    );
}

type Change = fn(&mut State);

fn changed(change: Change) -> State {
    let mut state = edited();
    change(&mut state);
    state
}

#[test]
fn steps_decimals_alphabets_and_hidden_seconds_refuse_nothing() {
    let changes: [Change; 6] = [
        |state| state.i16 = -124,
        |state| state.f32 = 1.999_99,
        |state| state.u8 = 0b1001,
        |state| state.name = "c+".parse().unwrap(),
        |state| state.name = "a\n".parse().unwrap(),
        |state| state.time = Time::from_seconds(1),
    ];
    for state in changes.map(changed) {
        let bytes = save(every_kind(), &state);
        assert_eq!(
            load(every_kind(), State::default(), &bytes),
            (state, vec![])
        );
    }
}

#[test]
fn a_value_beyond_a_constant_range_is_saved_as_the_nearest() {
    let changes: [(Change, Change); 4] = [
        (|state| state.i32 = 6, |state| state.i32 = 5),
        (|state| state.f32 = 2.001, |state| state.f32 = 2.0),
        (
            |state| state.f32 = f32::NEG_INFINITY,
            |state| state.f32 = -2.0,
        ),
        (|state| state.minutes = 201, |state| state.minutes = 200),
    ];
    for (beyond, nearest) in changes {
        let bytes = save(every_kind(), &changed(beyond));
        assert_eq!(
            load(every_kind(), State::default(), &bytes),
            (changed(nearest), vec![])
        );
    }
    let bytes = save(every_kind(), &changed(|state| state.f32 = f32::NAN));
    let (loaded, notices) = load(every_kind(), State::default(), &bytes);
    assert_eq!(
        (loaded.f32, notices),
        (0.0, vec![defaulted("f32", Flaw::OutOfRange)])
    );
}

#[test]
fn a_stored_value_beyond_a_constant_range_takes_its_default_alone() {
    let wide = menu![Item::number("", field!(State.i32)).saved("i32")];
    let mut bytes = save(every_kind(), &edited());
    bytes.extend(&save(wide, &changed(|state| state.i32 = 6))[1..]);
    assert_eq!(
        load(every_kind(), State::default(), &bytes),
        (
            changed(|state| state.i32 = 0),
            vec![defaulted("i32", Flaw::OutOfRange)]
        )
    );
}

#[test]
fn a_range_that_was_never_given_refuses_nothing() {
    let menu = menu![
        Item::float("", field!(State.f32)).saved("f32"),
        Item::parts("", field!(State.u32), Part::HOURS_MINUTES).saved("u32"),
    ];
    let state = State {
        f32: -3e30,
        u32: u32::MAX,
        ..State::default()
    };
    assert_eq!(
        load(menu, State::default(), &save(menu, &state)),
        (state, vec![])
    );
}

#[test]
fn the_application_learns_why_a_value_took_its_default() {
    let old = menu![
        Item::toggle("", field!(State.flag)).saved("a"),
        Item::number("", field!(State.u8)).saved("b"),
        Item::date("", field!(State.date)).saved("c"),
    ];
    let new = menu![
        Item::number("", field!(State.u16)).saved("a"),
        Item::number("", field!(State.i32)).saved("b"),
        Item::date("", field!(State.date)).saved("c"),
        Item::number("", field!(State.i8)).saved("d"),
    ];
    let mut bytes = save(old, &edited());
    let day = bytes.len() - 4;
    bytes[day] = 30;
    let (state, notices) = load(new, State::default(), &bytes);
    assert_eq!(
        state,
        State {
            i32: 5,
            ..State::default()
        }
    );
    assert_eq!(
        notices,
        [
            defaulted("a", Flaw::Retyped),
            defaulted("c", Flaw::Damaged),
            defaulted("d", Flaw::Missing)
        ]
    );
}

#[test]
fn a_text_is_of_another_type_to_a_number_but_can_be_migrated_to_one() {
    let old = menu![Item::text("", field!(State.name)).saved("name")];
    let retyped = menu![Item::number("", field!(State.u16)).saved("name")];
    let migrated = menu![Item::number("", field!(State.u8)).saved("length").formerly(
        "name",
        |old| match old {
            Datum::Text(name) => Some(Datum::Number(name.chars().count() as i64)),
            _ => None,
        }
    ),];
    let mut bytes = save(old, &edited());
    assert_eq!(
        load(retyped, State::default(), &bytes).1,
        [defaulted("name", Flaw::Retyped)]
    );
    assert_eq!(load(migrated, State::default(), &bytes).0.u8, 2);
    *bytes.last_mut().unwrap() = 0xFF;
    assert_eq!(
        load(old, State::default(), &bytes).1,
        [defaulted("name", Flaw::Damaged)]
    );
}

#[test]
fn settings_that_bound_each_other_load_in_either_order() {
    // Each stays within 10 of the other, and the arithmetic overflows in any state that breaks that.
    let pair = menu![
        Item::number("", field!(State.u16))
            .following(
                |high, state, _| high.range(u16::from(state.u8) + 1, u16::from(state.u8) + 10)
            )
            .saved("high"),
        Item::number("", field!(State.u8))
            .step(3)
            .following(|low, state, _| low.range(
                state.u16.saturating_sub(10) as u8,
                (state.u16 - 1).min(200) as u8
            ))
            .saved("low"),
    ];
    let unbound = menu![
        Item::number("", field!(State.u16)).saved("high"),
        Item::number("", field!(State.u8)).saved("low"),
    ];
    let state = |u8, u16| State {
        u8,
        u16,
        ..State::default()
    };
    for (stored, loaded) in [((190, 197), (190, 197)), ((1, 2), (1, 2))] {
        let bytes = save(unbound, &state(stored.0, stored.1));
        assert_eq!(
            load(pair, state(20, 25), &bytes).0,
            state(loaded.0, loaded.1),
            "{stored:?}"
        );
    }
    // Another firmware may have stored a pair that this one does not allow.
    for (low, high) in [(250, 23), (22, 0), (90, 80)] {
        let loaded = load(pair, state(20, 25), &save(unbound, &state(low, high))).0;
        let gap = loaded.u16 - u16::from(loaded.u8);
        assert!((1..=10).contains(&gap) && loaded.u8 <= 200, "{loaded:?}");
    }
}

#[test]
fn a_key_is_migrated_and_the_older_firmware_keeps_its_own() {
    let old = menu![Item::number("", field!(State.u8)).saved("degrees")];
    let new = menu![
        Item::number("", field!(State.u16))
            .range(0, 1000)
            .saved("tenths")
            .formerly("degrees", |old| {
                match old {
                    Datum::Number(degrees) => degrees.checked_mul(10).map(Datum::Number),
                    _ => None,
                }
            })
    ];
    let degrees = |u8| {
        save(
            old,
            &State {
                u8,
                ..State::default()
            },
        )
    };
    let (mut record, mut state, mut notices) =
        (holding(&degrees(21)), State::default(), Vec::new());
    settings(new).load(&mut state, &mut record, |_, notice| notices.push(notice));
    assert_eq!(
        (state.u16, notices),
        (
            210,
            vec![Notice::Migrated {
                key: "tenths",
                element: Element::NONE
            }]
        )
    );

    state.u16 = 215;
    settings(new)
        .save(&state, &mut Navigator::new(new), &mut record)
        .unwrap();
    assert_eq!(
        load(new, State::default(), record.as_bytes()),
        (state, vec![])
    );
    assert_eq!(load(old, State::default(), record.as_bytes()).0.u8, 21);
    assert_eq!(
        load(new, State::default(), &degrees(101)).1,
        [defaulted("tenths", Flaw::OutOfRange)]
    );
}

#[test]
fn a_preview_is_never_saved_and_what_was_committed_is() {
    let menu = menu![
        Item::toggle("", field!(State.flag)).saved("flag"),
        Item::number("", field!(State.u8))
            .preview()
            .saved("u8")
            .confirm("Sure?"),
    ];
    let mut panel = Panel::small(menu);
    panel.keys("enter down enter up enter up*3");
    let mut record = Buffer::new();
    settings(menu)
        .save(&panel.state, &mut panel.menu, &mut record)
        .unwrap();
    let (saved, _) = load(menu, State::default(), record.as_bytes());
    assert_eq!((saved.flag, saved.u8, panel.state.u8), (true, 0, 3));

    panel.keys("enter");
    settings(menu)
        .save(&panel.state, &mut panel.menu, &mut record)
        .unwrap();
    assert_eq!(load(menu, State::default(), record.as_bytes()).0.u8, 3);
}

#[test]
fn a_full_record_gives_up_the_other_firmware_first() {
    let theirs = save(
        menu![Item::number("", field!(State.u8)).saved("theirs")],
        &edited(),
    );
    let own = menu![Item::number("", field!(State.u32)).saved("own")];
    let mut record = Record::<[u8; 15]>::new();
    record.buffer()[..theirs.len()].copy_from_slice(&theirs);
    record.set_length(theirs.len());
    let (mut state, mut menu) = (State::default(), Navigator::new(own));
    settings(own).load(&mut state, &mut record, |_, _| {});
    settings(own).save(&state, &mut menu, &mut record).unwrap();
    assert!(record.as_bytes().starts_with(&theirs));
    settings(own)
        .save(&edited(), &mut menu, &mut record)
        .unwrap();
    assert_eq!(record.as_bytes(), save(own, &edited()));
    assert!(
        settings(own)
            .save(&edited(), &mut menu, &mut Record::<[u8; 11]>::new())
            .is_err()
    );
}

#[derive(Clone, Debug, Default, PartialEq)]
struct Week {
    days: Entries<Entries<u8, 3>, 3>,
    live: u8,
}

static WEEK: Menu<Week> = Menu::new(
    "",
    &[
        &Item::submenu("", &DAY).each(field!(Week.days)),
        &Item::add("", field!(Week.days)).saved("days"),
    ],
);
static DAY: Menu<Week> = Menu::new(
    "",
    &[
        &Item::number("", field!(Week.days[_][_]))
            .range(0, 23)
            .saved("hour")
            .each(field!(Week.days[_])),
        &Item::add("", field!(Week.days[_])).saved("hours"),
        &Item::submenu("Round again", &WEEK),
    ],
);

fn week(days: &[&[u8]]) -> Week {
    let mut week = Week::default();
    for hours in days {
        let mut day = Entries::new();
        hours.iter().for_each(|hour| day.push(*hour).unwrap());
        week.days.push(day).unwrap();
    }
    week
}

#[test]
fn lists_within_lists_grow_and_shrink_to_what_was_saved() {
    let (short, long) = (week(&[&[5, 6, 7]]), week(&[&[1], &[], &[2, 3, 4]]));
    assert_eq!(
        load(&WEEK, short.clone(), &save(&WEEK, &long)),
        (long.clone(), vec![])
    );
    assert_eq!(load(&WEEK, long, &save(&WEEK, &short)), (short, vec![]));

    let mut bytes = save(&WEEK, &week(&[&[], &[9, 22]]));
    let hour = bytes.iter().rposition(|byte| *byte == 22).unwrap();
    bytes[hour] = 24;
    let (key, element, flaw) = ("hour", Element::new(1).nested(1), Flaw::OutOfRange);
    assert_eq!(
        load(&WEEK, Week::default(), &bytes),
        (
            week(&[&[], &[9, 0]]),
            vec![Notice::Defaulted { key, element, flaw }]
        )
    );
}

#[test]
fn a_factory_reset_touches_the_settings_and_nothing_else() {
    let (short, long) = (week(&[&[5, 6, 7]]), week(&[&[1], &[], &[2, 3, 4]]));
    for (before, defaults) in [(&short, &long), (&long, &short)] {
        let mut state = Week {
            live: 9,
            ..before.clone()
        };
        settings(&WEEK).reset(&mut state, defaults);
        assert_eq!(
            state,
            Week {
                live: 9,
                ..defaults.clone()
            }
        );
    }
    let mut state = edited();
    settings(every_kind()).reset(&mut state, &State::default());
    assert_eq!(state, State::default());
}

#[test]
fn a_key_that_is_used_twice_is_found_even_under_an_empty_list() {
    static TWICE: Menu<Week> = Menu::new(
        "",
        &[
            &Item::number("", field!(Week.live)).saved("hour"),
            &Item::number("", field!(Week.live)).saved("costarring"),
            &Item::number("", field!(Week.live)).saved("liquid"),
            &Item::number("", field!(Week.live)).saved("two words"),
        ],
    );
    let mut found = Vec::new();
    settings(&WEEK).check(|mistake| found.push(mistake));
    assert_eq!(found, []);
    Settings::new(vec![&WEEK, &TWICE].leak()).check(|mistake| found.push(mistake));
    let expected = [
        Mistake::SameKey("hour", "hour"),
        Mistake::SameKey("costarring", "liquid"),
        Mistake::BadKey("two words"),
    ];
    assert!(
        found.len() == 3 && expected.iter().all(|mistake| found.contains(mistake)),
        "{found:?}"
    );
}

/// The manual's example, which is worked out there.
#[test]
fn the_bytes_are_those_of_the_manual() {
    let menu = menu![Item::number("", field!(State.i16)).saved("a")];
    let bytes = save(
        menu,
        &State {
            i16: 245,
            ..State::default()
        },
    );
    assert_eq!(
        bytes,
        [0x01, 0x2C, 0x29, 0x0C, 0xE4, 0x02, 0x02, 0xF5, 0x00]
    );
}

#[test]
fn a_limit_that_is_nan_is_no_limit() {
    let menu = menu![
        Item::float("", field!(State.f32))
            .range(0.0, f32::NAN)
            .saved("a"),
        Item::float("", field!(State.f32)).range(f32::NAN, 1.0),
    ];
    let mut panel = Panel::small(menu);
    panel.keys("enter up enter");
    assert_eq!(panel.state.f32, 0.1);
    assert_eq!(
        load(menu, State::default(), &save(menu, &panel.state))
            .0
            .f32,
        0.1
    );
    panel.keys("down enter down down enter");
    assert_eq!(panel.state.f32, -0.1);
}
