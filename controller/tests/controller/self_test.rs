//! The self-test names the line at fault.

use lcdkit_controller::{Lcd, Module, SelfTest};
use lcdkit_sim::{self as sim, Config, Fault, Sim, Trigger};

use crate::rig::{Wiring, assert_right, busy_page};

fn verdict(wiring: Wiring, trigger: Trigger, fault: Fault) -> String {
    let sim = Sim::new(Config::new(sim::Module::AGM2004A).trace(false).log(false));
    wiring.with_bus(&sim, |bus| {
        sim.schedule(trigger, fault);
        Lcd::new(bus, Module::AGM2004A)
            .unwrap()
            .self_test()
            .unwrap()
            .to_string()
    })
}

#[test]
fn a_healthy_module_passes_and_is_fit_for_use() {
    for wiring in Wiring::READABLE {
        wiring.with_screen(|sim, screen| {
            screen.draw(busy_page).unwrap();
            assert_eq!(screen.self_test(), Ok(SelfTest::Passed));
            screen.flush().unwrap();
            assert_right(sim, screen, wiring);
            sim.assert_no_violations();
        });
    }
}

#[test]
fn each_stuck_line_and_each_short_is_named() {
    for wiring in Wiring::READABLE {
        let verdict = |fault| verdict(wiring, Trigger::AfterNs(0), fault);
        let first = if wiring == Wiring::Gpio8Rw { 0 } else { 4 };
        for line in first..8 {
            let mask = 1 << line;
            assert_eq!(
                verdict(Fault::LinesStuckLow { mask }),
                format!("DB{line} is stuck low"),
                "{wiring:?}"
            );
            assert_eq!(
                verdict(Fault::LinesStuckHigh { mask }),
                format!("DB{line} is stuck high, or open"),
                "{wiring:?}"
            );
            for other in line + 1..8 {
                let short = Fault::LinesShorted {
                    mask: mask | 1 << other,
                };
                assert_eq!(
                    verdict(short),
                    format!("DB{line} is shorted to DB{other}"),
                    "{wiring:?}"
                );
            }
        }
    }
}

#[test]
fn a_missing_module_and_a_bad_cell_are_told_apart() {
    let unplugged = Fault::Unplugged {
        duration_ns: u64::MAX,
    };
    assert_eq!(
        verdict(Wiring::Gpio4Rw, Trigger::AfterNs(0), unplugged),
        SelfTest::NoAnswer.to_string()
    );

    // Initialisation is 9 pulses, and filling the RAM 81.
    let once_filled = Trigger::Pulse(9 + 81);
    let flip = Fault::FlipDdram {
        address: 0x50,
        mask: 0x08,
    };
    assert_eq!(
        verdict(Wiring::Gpio8Rw, once_filled, flip),
        SelfTest::Mismatch.to_string()
    );
}

#[test]
fn a_short_is_named_after_the_module_has_been_used_with_it() {
    for extra_pulses in 0..2 {
        Wiring::Gpio8Rw.with_screen(|sim, screen| {
            sim.inject(Fault::LinesShorted { mask: 0x90 });
            let _ = screen.draw(busy_page);
            if extra_pulses == 1 {
                sim.advance_ns(5_000_000);
                sim.inject(Fault::StrayPulse);
            }
            assert_eq!(
                screen.self_test().unwrap().to_string(),
                "DB4 is shorted to DB7"
            );
        });
    }
}
