//! Settings where they meet units, limits that follow the state, previews and lists.

use lcdkit_text_ui::menu::{AnyItem, Item, Menu, Navigator};
use lcdkit_text_ui::settings::{Mistake, Notice};
use lcdkit_text_ui::{Element, Entries, Key, Millis, TextField, field};
use proptest::prelude::*;
use proptest::sample::select;

use crate::settings::{Buffer, load, save, settings};

#[derive(Clone, Debug, Default, PartialEq)]
struct Cellar {
    fahrenheit: bool,
    vats: Entries<Vat, 3>,
    few: Entries<u8, 2>,
    many: Entries<u8, 4>,
    cap: u8,
    power: u8,
}

#[derive(Clone, Debug, PartialEq)]
struct Vat {
    name: TextField<8>,
    /// Both in tenths of a degree Celsius.
    low: i16,
    high: i16,
}

impl Default for Vat {
    fn default() -> Self {
        vat("", 160, 220)
    }
}

fn vat(name: &str, low: i16, high: i16) -> Vat {
    let name = name.parse().unwrap();
    Vat { name, low, high }
}

fn cellar(vats: impl IntoIterator<Item = Vat>) -> Cellar {
    let mut cellar = Cellar::default();
    for vat in vats {
        cellar.vats.push(vat).unwrap();
    }
    cellar
}

impl Cellar {
    fn shown(&self, tenths: i16) -> i16 {
        if self.fahrenheit {
            (tenths * 9 + 25) / 50 + 32
        } else {
            tenths
        }
    }

    fn stored(&self, shown: i16) -> i16 {
        if self.fahrenheit {
            (shown - 32) * 50 / 9
        } else {
            shown
        }
    }
}

type Row = &'static AnyItem<Cellar>;

#[rustfmt::skip]
static VAT: Menu<Cellar> = Menu::new("", &[
    &Item::value("", |c: &Cellar, v| c.shown(c.vats[v.index()].low), |c, v, low| c.vats[v.index()].low = c.stored(low))
        .as_number().preview()
        .following(|low, c, v| low.range(c.shown(0), c.shown(c.vats[v.index()].high) - 1))
        .saved_field("low", field!(Cellar.vats[_].low)),
    &Item::value("", |c: &Cellar, v| c.shown(c.vats[v.index()].high), |c, v, high| c.vats[v.index()].high = c.stored(high))
        .as_number()
        .following(|high, c, v| high.range(c.shown(c.vats[v.index()].low) + 1, c.shown(400)))
        .saved_field("high", field!(Cellar.vats[_].high)),
    &Item::text("", field!(Cellar.vats[_].name)).saved("name"),
    &Item::reorder("", field!(Cellar.vats)),
    &Item::delete("", field!(Cellar.vats)),
]);
static VATS: Row = &Item::submenu("", &VAT).each(field!(Cellar.vats));
static ADD: Row = &Item::add("", field!(Cellar.vats)).saved("vats");
static UNIT: Row = &Item::toggle("", field!(Cellar.fahrenheit)).saved("unit");
static CAP: Row = &Item::number("", field!(Cellar.cap)).saved("cap");
static POWER: Row = &Item::number("", field!(Cellar.power))
    .following(|power, cellar, _| power.range(0, cellar.cap))
    .saved("power");

fn menu(rows: &[Row]) -> &'static Menu<Cellar> {
    Box::leak(Box::new(Menu::new("", rows.to_vec().leak())))
}

#[test]
fn a_value_that_a_later_edit_has_left_beyond_its_limit_loads_as_the_nearest_in_any_order_of_rows() {
    let stored = Cellar {
        fahrenheit: true,
        cap: 50,
        power: 70,
        ..cellar([vat("", 97, 185)])
    };
    let (key, element) = ("power", Element::NONE);
    let nearest = Cellar {
        power: 50,
        ..stored.clone()
    };
    let mut rows = [UNIT, CAP, POWER, VATS, ADD];
    for _ in 0..rows.len() {
        rows.rotate_left(1);
        let menu = menu(&rows);
        assert_eq!(
            load(menu, Cellar::default(), &save(menu, &stored)),
            (nearest.clone(), vec![Notice::Limited { key, element }])
        );
    }
}

#[test]
fn a_preview_in_another_unit_is_taken_back_exactly() {
    let menu = menu(&[VATS, ADD, UNIT]);
    let before = Cellar {
        fahrenheit: true,
        ..cellar([vat("", 185, 300)])
    };
    let (mut state, mut navigator) = (before.clone(), Navigator::new(menu));
    let mut press = |keys: &[Key], state: &mut Cellar| {
        for key in keys {
            navigator.handle(*key, state, Millis::new(0));
        }
        let mut record = Buffer::new();
        settings(menu)
            .save(state, &mut navigator, &mut record)
            .unwrap();
        record.as_bytes().to_vec()
    };
    let saved = press(&[Key::Enter, Key::Enter, Key::Up], &mut state);
    assert_eq!((state.vats[0].low, saved), (188, save(menu, &before)));
    press(&[Key::Back], &mut state);
    assert_eq!(state, before);

    press(&[Key::Enter, Key::Up, Key::Down, Key::Enter], &mut state);
    assert_eq!(state, before);

    // A write of the application's stays, even one that is too fine to show.
    press(&[Key::Enter, Key::Up], &mut state);
    state.vats[0].low += 1;
    press(&[Key::Back], &mut state);
    assert_eq!(state.vats[0].low, 189);
}

#[test]
fn a_list_with_less_room_keeps_the_elements_that_fit() {
    #[rustfmt::skip]
    static MANY: Menu<Cellar> = Menu::new("", &[
        &Item::number("", field!(Cellar.many[_])).saved("value").each(field!(Cellar.many)),
        &Item::add("", field!(Cellar.many)).saved("values"),
    ]);
    #[rustfmt::skip]
    static FEW: Menu<Cellar> = Menu::new("", &[
        &Item::number("", field!(Cellar.few[_])).saved("value").each(field!(Cellar.few)),
        &Item::add("", field!(Cellar.few)).saved("values"),
    ]);
    let mut stored = Cellar::default();
    (7..10).for_each(|value| stored.many.push(value).unwrap());
    let (loaded, notices) = load(&FEW, Cellar::default(), &save(&MANY, &stored));
    let (key, element) = ("values", Element::NONE);
    assert_eq!(
        (&*loaded.few, notices),
        (&[7, 8][..], vec![Notice::Shortened { key, element }])
    );
}

#[test]
fn the_longest_record_has_room_for_full_lists_and_texts() {
    let menu = menu(&[VATS, ADD, UNIT]);
    let longest = settings(menu).longest_record(&Cellar::default());
    let full = cellar([(); 3].map(|()| vat("12345678", i16::MIN, i16::MAX)));
    // Six numbers take two bytes of the five that they might, and the length one of two.
    // Each of the six may also wait for its limit, beside the value that stands in for it.
    assert_eq!(longest, save(menu, &full).len() + 6 * 3 + 1 + 6 * 12);
}

#[test]
fn a_list_that_is_saved_without_its_length_is_a_mistake() {
    static UNSAVED: Row = &Item::add("More", field!(Cellar.vats)).confirm("Sure?");
    static PLAIN: Row = &Item::back("").each(field!(Cellar.vats));
    let mistakes = |rows: &[Row]| {
        let mut found = Vec::new();
        settings(menu(rows)).check(|mistake| found.push(mistake));
        found
    };
    assert_eq!(mistakes(&[VATS, UNSAVED]), [Mistake::UnsavedLength("More")]);
    static COUNTED: Row = &Item::submenu("", &VAT).times(|_, _| 0);
    assert_eq!(mistakes(&[COUNTED, UNSAVED]), []);
    assert_eq!(mistakes(&[VATS, ADD, UNSAVED]), []);
    assert_eq!(mistakes(&[PLAIN, UNSAVED, UNIT]), []);
}

const KEYS: &[Key] = &[
    Key::Enter,
    Key::Enter,
    Key::Enter,
    Key::Down,
    Key::Down,
    Key::Down,
    Key::Up,
    Key::Back,
    Key::Left,
    Key::Right,
    Key::Digit3,
    Key::Digit9,
];

proptest! {
    #![proptest_config(crate::seeded(300))]

    #[test]
    fn whatever_keys_alone_have_made_loads_again(keys in prop::collection::vec(select(KEYS), 0..250)) {
        static STEPPED: Row = &Item::number("", field!(Cellar.cap)).range(0, 98).step(5).preview().saved("cap");
        let menu = menu(&[UNIT, ADD, STEPPED, VATS]);
        let defaults = Cellar { cap: 33, ..cellar([vat("Ale", 99, 122), vat("Kölsch", 185, 300)]) };
        let (mut state, mut navigator) = (defaults.clone(), Navigator::new(menu).wrap().direct_keys());
        for key in keys {
            navigator.handle(key, &mut state, Millis::new(0));
        }
        let mut record = Buffer::new();
        settings(menu).save(&state, &mut navigator, &mut record).unwrap();
        navigator.close(&mut state);
        prop_assert!(record.as_bytes().len() <= settings(menu).longest_record(&defaults));
        // In Fahrenheit two limits may show as the same, which the lower is then beyond.
        let shows_apart = |vat: &Vat| state.shown(vat.low) < state.shown(vat.high);
        prop_assume!(state.vats.iter().all(shows_apart));
        prop_assert_eq!(load(menu, defaults, record.as_bytes()), (state, vec![]));
    }
}
