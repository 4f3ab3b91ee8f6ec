//! Firmware after firmware with declarations of their own, and records that are damaged.

use std::collections::BTreeMap;

use lcdkit_text_ui::field;
use lcdkit_text_ui::menu::{AnyItem, Field, Item, Menu, Navigator};
use proptest::collection::{btree_map, vec};
use proptest::prelude::*;
use proptest::sample::Index;

use crate::panel::State;
use crate::settings::{edited, every_kind, holding, save, settings};

const KEYS: [&str; 6] = ["a", "b", "c", "d", "e", "f"];

/// A field of each type for each key.
#[derive(Clone, Debug, Default)]
struct Slots {
    narrow: [i8; 6],
    wide: [i32; 6],
    flag: [bool; 6],
    option: [u8; 6],
}

macro_rules! fields {
    ($name:ident) => {
        [
            field!(Slots.$name[0]),
            field!(Slots.$name[1]),
            field!(Slots.$name[2]),
            field!(Slots.$name[3]),
            field!(Slots.$name[4]),
            field!(Slots.$name[5]),
        ]
    };
}

const NARROW: [Field<Slots, i8>; 6] = fields!(narrow);
const WIDE: [Field<Slots, i32>; 6] = fields!(wide);
const FLAG: [Field<Slots, bool>; 6] = fields!(flag);
const OPTION: [Field<Slots, u8>; 6] = fields!(option);

#[derive(Clone, Debug)]
enum Declared {
    /// From minus this to this.
    Narrow(i8),
    Wide(i32),
    Flag,
    Choice(Vec<u8>),
}

#[derive(Clone, Copy, Debug, PartialEq)]
enum Value {
    Number(i32),
    Flag(bool),
    Option(u8),
}

impl Declared {
    fn item(&self, slot: usize, label: &'static str) -> &'static AnyItem<Slots> {
        let key = KEYS[slot];
        match *self {
            Self::Narrow(most) => Box::leak(Box::new(
                Item::number(label, NARROW[slot])
                    .range(-most, most)
                    .saved(key),
            )),
            Self::Wide(most) => Box::leak(Box::new(
                Item::number(label, WIDE[slot])
                    .range(-most, most)
                    .saved(key),
            )),
            Self::Flag => Box::leak(Box::new(Item::toggle(label, FLAG[slot]).saved(key))),
            Self::Choice(ref options) => {
                let options: Vec<_> = options.iter().map(|option| (*option, label)).collect();
                Box::leak(Box::new(
                    Item::choice(label, OPTION[slot], options.leak()).saved(key),
                ))
            }
        }
    }

    /// All that the item can make.
    fn values(&self) -> Vec<Value> {
        match *self {
            Self::Narrow(most) => Self::Wide(most.into()).values(),
            Self::Wide(most) => (-most..=most).map(Value::Number).collect(),
            Self::Flag => vec![Value::Flag(false), Value::Flag(true)],
            Self::Choice(ref options) => options.iter().copied().map(Value::Option).collect(),
        }
    }

    fn get(&self, slots: &Slots, slot: usize) -> Value {
        match self {
            Self::Narrow(_) => Value::Number(slots.narrow[slot].into()),
            Self::Wide(_) => Value::Number(slots.wide[slot]),
            Self::Flag => Value::Flag(slots.flag[slot]),
            Self::Choice(_) => Value::Option(slots.option[slot]),
        }
    }
}

/// For each slot that it declares: how, where in its menus, and what the user sets it to, if anything.
type Firmware = BTreeMap<usize, (Declared, u8, Option<Index>)>;

fn firmware() -> impl Strategy<Value = Firmware> {
    let declared = prop_oneof![
        3 => (0..=i8::MAX).prop_map(Declared::Narrow),
        3 => (0..400).prop_map(Declared::Wide),
        1 => Just(Declared::Flag),
        3 => proptest::sample::subsequence(vec![0, 1, 2, 200], 2..=4).prop_shuffle().prop_map(Declared::Choice),
    ];
    btree_map(
        0..KEYS.len(),
        (declared, any::<u8>(), any::<Option<Index>>()),
        0..=KEYS.len(),
    )
}

fn menu_of(firmware: &Firmware) -> &'static Menu<Slots> {
    let mut rows: Vec<_> = firmware.iter().collect();
    rows.sort_by_key(|(_, (_, place, _))| *place);
    let mut items: Vec<&'static AnyItem<Slots>> = Vec::new();
    for (slot, (declared, place, _)) in rows {
        items.push(declared.item(*slot, place.to_string().leak()));
        if place % 4 == 0 {
            let below = Box::leak(Box::new(Menu::new("", items.leak())));
            items = vec![Box::leak(Box::new(
                Item::submenu("More", below).visible_if(|_| false),
            ))];
        }
    }
    Box::leak(Box::new(Menu::new("", items.leak())))
}

proptest! {
    #![proptest_config(crate::seeded(256))]

    #[test]
    fn each_firmware_keeps_all_that_it_can_use_and_passes_on_the_rest(firmwares in vec(firmware(), 2..6)) {
        let (mut bytes, mut stored) = (Vec::new(), BTreeMap::new());
        // And back to the first.
        for firmware in firmwares.iter().chain(&firmwares[..1]) {
            let (menu, mut slots, mut record) = (menu_of(firmware), Slots::default(), holding(&bytes));
            settings(menu).load(&mut slots, &mut record, |_, _| {});
            for (&slot, (declared, _, edit)) in firmware {
                let usable = stored.get(&slot).copied().filter(|value| declared.values().contains(value));
                prop_assert_eq!(declared.get(&slots, slot), usable.unwrap_or(declared.get(&Slots::default(), slot)));
                match edit.map(|edit| *edit.get(&declared.values())) {
                    Some(Value::Number(number)) => (slots.narrow[slot], slots.wide[slot]) = (number as i8, number),
                    Some(Value::Flag(flag)) => slots.flag[slot] = flag,
                    Some(Value::Option(option)) => slots.option[slot] = option,
                    None => {}
                }
                stored.insert(slot, declared.get(&slots, slot));
            }
            settings(menu).save(&slots, &mut Navigator::new(menu), &mut record).unwrap();
            bytes = record.as_bytes().to_vec();
        }
    }

    #[test]
    fn a_damaged_record_gives_no_value_outside_its_limits(
        flips in vec((any::<Index>(), 0..8u8), 1..6),
        length in any::<Option<Index>>(),
        tail in vec(any::<u8>(), 0..200),
    ) {
        let mut bytes = save(every_kind(), &edited());
        for (place, bit) in flips {
            *place.get_mut(&mut bytes) ^= 1u8 << bit;
        }
        bytes.truncate(length.map_or(usize::MAX, |length| length.index(bytes.len())));
        bytes.extend(tail);
        let (mut state, mut record) = (State::default(), holding(&bytes));
        settings(every_kind()).load(&mut state, &mut record, |_, _| {});

        prop_assert!(state.i32 <= 5 && state.i16.abs() <= 500, "{state:?}");
        prop_assert!(state.f32.abs() <= 2.0 && state.file < 3 && state.minutes <= 200, "{state:?}");

        // Whatever it passes on must not come back over values that have been changed.
        settings(every_kind()).save(&State::default(), &mut Navigator::new(every_kind()), &mut record).unwrap();
        settings(every_kind()).save(&edited(), &mut Navigator::new(every_kind()), &mut record).unwrap();
        let mut state = State::default();
        settings(every_kind()).load(&mut state, &mut holding(record.as_bytes()), |_, notice| panic!("{notice:?}"));
        prop_assert_eq!(state, edited());
    }
}
