use lcdkit_text_ui::menu::{Item, Menu, Navigator, Problem, check_page};
use lcdkit_text_ui::{Element, Frame, Language, Module, Script, field, tr};

use crate::panel::{Mode, State, TestItem, TestMenu, menu};

fn misfits(menu: &'static TestMenu, module: Module, language: u8) -> Vec<String> {
    let (mut navigator, mut found) = (Navigator::new(menu), Vec::new());
    navigator.set_language(Language::new(language));
    navigator.check_fit(&State::default(), &module, Script::ALL, |misfit| {
        found.push(misfit.to_string())
    });
    found
}

#[test]
fn a_label_is_reported_when_it_is_one_cell_too_long_in_that_language() {
    let menu = menu![Item::action(
        tr!("Fifteen letters", "Sechzehn Zeichen"),
        'a'
    )];
    assert_eq!(misfits(menu, Module::AGM1602W, 0), [""; 0]);
    assert_eq!(
        misfits(menu, Module::AGM1602W, 1),
        [" / Sechzehn Zeichen: too wide"]
    );
    assert_eq!(misfits(menu, Module::AGM2004A, 1), [""; 0]);
}

#[test]
fn every_value_is_tried_in_hidden_and_locked_menus_too() {
    static DEEP: TestMenu = Menu::new(
        "Deep",
        &[
            &Item::choice(
                "Mode",
                field!(State.mode),
                &[
                    (Mode::Bake, "A"),
                    (Mode::Dry, "Dehydration"),
                    (Mode::Grill, "C"),
                ],
            ),
            &Item::number("Correction", field!(State.i8))
                .range(-100, 0)
                .confirm("Sure?"),
            &Item::number("Correction", field!(State.i8)).range(0, 100),
            &Item::action("Ask", 'a').confirm("Are you quite certain?"),
        ],
    );
    let menu = menu![
        Item::submenu("Deep", &DEEP)
            .pin(4, |_| 1)
            .visible_if(|_| false)
    ];
    assert_eq!(
        misfits(menu, Module::AGM1602W, 0),
        [
            "Deep / Mode: too wide",
            "Deep / Correction: too wide",
            "Deep / Ask: too wide"
        ]
    );
}

#[test]
fn a_ninth_glyph_is_reported_for_the_rom_that_lacks_it() {
    let eight = menu![Item::action("БГДЖ", 'a'), Item::action("ЗИЙЛ", 'b')];
    let nine = menu![Item::action("БГДЖ", 'a'), Item::action("ЗИЙЛЯ", 'b')];
    assert_eq!(misfits(eight, Module::AGM2004A, 0), [""; 0]);
    assert_eq!(misfits(nine, Module::C2004A1, 0), [""; 0]);
    assert_eq!(
        misfits(nine, Module::AGM2004A, 0),
        [
            " / БГДЖ: needs 9 glyphs, of 8",
            " / ЗИЙЛЯ: needs 9 glyphs, of 8"
        ]
    );
}

#[test]
fn titles_depth_and_length_are_checked_and_a_ring_ends() {
    static RING: TestMenu = Menu::new(
        "A title that is far too long",
        &[&Item::submenu("Again", &RING)],
    );
    assert_eq!(
        misfits(&RING, Module::AGM2004A, 0),
        ["A title that is far too long: too wide"]
    );

    let mut menu = menu![];
    for levels in 2..=9 {
        let item: &crate::panel::TestItem = Box::leak(Box::new(Item::submenu("In", menu)));
        menu = Box::leak(Box::new(Menu::new("", vec![item].leak())));
        assert_eq!(
            misfits(menu, Module::AGM2004A, 0).len(),
            usize::from(levels == 9)
        );
    }

    static LONG: TestMenu = Menu::new("Long", &[&Item::action("A", 'a') as _; 256]);
    assert_eq!(
        misfits(&LONG, Module::AGM1602W, 0),
        ["Long: more than 255 items"]
    );
}

#[test]
fn a_prompt_is_checked_as_it_would_be_shown() {
    let check = |item: &'static TestItem, scripts| {
        let (navigator, mut found) = (Navigator::new(menu![]), Vec::new());
        navigator.check_prompt(
            item,
            Element::NONE,
            &State::default(),
            &Module::AGM1602W,
            scripts,
            |misfit| {
                found.push(misfit.to_string());
            },
        );
        found
    };
    // The trouble is on its second screen.
    static ALARM: &TestItem = &Item::message("A", "The pump has run dry, so add: жидкость, щёлочь");
    assert_eq!(
        check(ALARM, Script::ALL),
        ["prompt / A: needs 11 glyphs, of 8"]
    );
    assert_eq!(check(ALARM, &[]), ["prompt / A: no glyph for ж"]);
    static WIDE: &TestItem = &Item::toggle("Convection blower", field!(State.flag));
    assert_eq!(check(WIDE, &[]), ["prompt / Convection blower: too wide"]);
    // A label that only a row would show is no concern of a prompt.
    assert_eq!(
        check(
            &const { Item::message("A label that is too long", "Dry") },
            &[]
        ),
        [""; 0]
    );
}

#[test]
fn a_page_of_ones_own_is_checked_for_glyphs() {
    let mut found = Vec::new();
    let draw = |frame: &mut Frame| frame.print((0, 0), "ąćęłńóśźż");
    check_page("Home", draw, &Module::AGM1602W, Script::ALL, |misfit| {
        found.push(misfit.problem)
    });
    assert_eq!(found, [Problem::TooManyGlyphs(9)]);
}

#[test]
fn a_missing_glyph_comes_with_what_to_add() {
    for (text, remedy) in [
        ("€", "Script::SYMBOLS"),
        ("Æ", "Script::WESTERN_EUROPEAN"),
        ("Ж", "Script::CYRILLIC"),
        ("ξ", "Script::GREEK"),
        ("カ", "`kana`"),
        ("中", "Script::new"),
    ] {
        let empty = lcdkit_text_ui::Rom::custom(|_| None);
        let (module, mut found) = (Module::AGM1602W.with_rom(empty), String::new());
        let page = |frame: &mut lcdkit_text_ui::Frame| frame.print((0, 0), &text.repeat(32));
        lcdkit_text_ui::menu::check_page("", page, &module, &[], |misfit| {
            found = format!("{misfit:#}");
        });
        assert!(found.contains(remedy), "{text}: {found}");
    }
}
