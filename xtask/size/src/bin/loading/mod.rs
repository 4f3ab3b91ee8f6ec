//! Loads whose cost should grow in step with the settings.

#![allow(dead_code, reason = "each program takes only a part")]

use lcdkit_size::{halt, hardware};
use lcdkit_text_ui::bus::Parallel;
use lcdkit_text_ui::menu::{AnyItem, Item, Menu, Navigator};
use lcdkit_text_ui::settings::{Record, Settings};
use lcdkit_text_ui::{Entries, Module, Screen, ScreenConfig, field};

/// What is loaded.
#[derive(Clone, PartialEq)]
pub struct Rack {
    levels: [[u16; 10]; 20],
    steps: Entries<u16, 255>,
}

/// For each row, ten settings. All but the first are limited by the one before.
macro_rules! rows {
    ($($row:literal)+) => { [$(rows!(@ $row: 1 2 3 4 5 6 7 8 9)),+] };
    (@ $row:literal: $($column:literal)+) => {[
        &Item::number("", field!(Rack.levels[$row][0])).saved(concat!("level.", $row, ".0")),
        $(&Item::number("", field!(Rack.levels[$row][$column]))
            .following(|level, rack, _| level.range(rack.levels[$row][$column - 1], 999))
            .saved(concat!("level.", $row, ".", $column))),+
    ]};
}

static ROWS: [[&AnyItem<Rack>; 10]; 20] = rows!(0 1 2 3 4 5 6 7 8 9 10 11 12 13 14 15 16 17 18 19);

/// A menu of the first `count` of 200 settings.
pub const fn first(count: usize) -> Menu<Rack> {
    Menu::new("", ROWS.as_flattened().split_at(count).0)
}

/// A list, and its length.
#[rustfmt::skip]
pub static LIST: Menu<Rack> = Menu::new("", &[
    &Item::number("", field!(Rack.steps[_])).saved("step").each(field!(Rack.steps)),
    &Item::add("", field!(Rack.steps)).saved("steps"),
]);

/// The emulator counts the instructions of this function.
#[unsafe(no_mangle)]
#[inline(never)]
fn load(settings: &Settings<Rack>, rack: &mut Rack, record: &mut Record) {
    settings.load(rack, record, |_, _| {});
}

/// Saves `levels` settings and `steps` elements that all differ from their defaults, and loads them.
pub fn save_and_load(menus: &'static [&'static Menu<Rack>; 1], levels: usize, steps: u16) -> ! {
    let mut loaded = Rack {
        levels: [[0; 10]; 20],
        steps: Entries::new(),
    };
    let mut saved = loaded.clone();
    for (level, value) in saved
        .levels
        .as_flattened_mut()
        .iter_mut()
        .take(levels)
        .zip(300..)
    {
        *level = value;
    }
    (0..steps).for_each(|step| _ = saved.steps.push(step + 1));

    let (settings, mut record) = (Settings::new(menus), Record::<[u8; 2560]>::new());
    let is_saved = settings
        .save(&saved, &mut Navigator::new(menus[0]), &mut record)
        .is_ok();
    record.set_length(record.as_bytes().len());
    load(&settings, &mut loaded, &mut record);

    let (rs, e, data, delay) = hardware();
    let config = const { ScreenConfig::new(Module::AGM2004A).with_scripts(&[]) };
    if let Ok(mut screen) = Screen::with_config(Parallel::new(rs, e, data, delay), config) {
        let verdict = if is_saved && loaded == saved {
            "All loaded"
        } else {
            "Lost"
        };
        let _ = screen.draw(|frame| frame.print((0, 0), verdict));
    }
    halt()
}
