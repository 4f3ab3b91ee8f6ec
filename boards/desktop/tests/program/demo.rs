//! `lcdkit demo`. Its pages are tested in its own crate.

use crate::lcdkit;

#[test]
fn keys_change_the_screen_and_both_files_are_saved() {
    let folder = tempfile::tempdir().unwrap();
    let [png, vcd] = ["a.png", "a.vcd"].map(|name| folder.path().join(name).display().to_string());
    let home = lcdkit(&["demo"]).expect(0, "|");
    let menu = lcdkit(&[
        "demo",
        "--keys",
        "enter down enter",
        "--png",
        &png,
        "--vcd",
        &vcd,
    ])
    .expect(0, "|");
    assert_eq!((home.rows().len(), menu.rows().len()), (4, 4));
    assert_ne!(home.rows(), menu.rows());
    assert!(std::fs::read(png).unwrap().starts_with(b"\x89PNG"));
    lcdkit(&["check", &vcd, "--power-on", "--corner", "wide"]).expect(0, "No broken rule");
}

#[test]
fn a_fault_is_not_held_against_the_driver() {
    let healed = lcdkit(&["demo", "--keys", "enter fault:dip wait:2s"]).expect(0, "|");
    assert_eq!(
        healed.rows(),
        lcdkit(&["demo", "--keys", "enter wait:2s"]).rows()
    );
}

#[test]
fn a_bad_script_names_its_word() {
    for (script, message) in [
        ("down entre", "`entre` is not a key"),
        ("wait:soon", "`soon` is not a time"),
        ("wait:-1s", "`-1s` is not a time"),
        ("down*many", "needs a count"),
        ("fault:fire", "`fire` is not a fault"),
    ] {
        lcdkit(&["demo", "--keys", script]).expect(2, message);
    }
}

#[test]
fn no_bus_breaks_a_rule_through_several_passes_of_upkeep() {
    for bus in lcdkit_desktop::Connection::ALL {
        for module in ["agm2004a", "agm1602w", "c2004a1", "ac204a", "ac204a-3v3"] {
            for corner in ["typical", "slow", "wide"] {
                let hardware = ["--module", module, "--bus", bus.name(), "--corner", corner];
                lcdkit(
                    &[
                        &["demo", "--keys", "wait:4s enter down enter"][..],
                        &hardware,
                    ]
                    .concat(),
                )
                .expect(0, "|");
            }
        }
    }
}
