//! Upkeep: harmless on a healthy display, and the cure for any single fault.
//!
//! The main loop here runs every 10 ms, and grants a flush and upkeep 2 ms each.

use lcdkit_controller::bus::Nanos;
use lcdkit_controller::{Geometry, Millis, Module, Screen, ScreenConfig, UpkeepMethod};
use lcdkit_sim::{self as sim, Config, Controller, Fault, ModeBit, Sim, Trigger};

use crate::recovery::{failure_point, next_page};
use crate::rig::*;

const LIMIT_NS: u64 = 2_000_000_000;
const OUTAGE_NS: u64 = 30_000_000;

/// Reading through a PCF8574 takes three times as long as writing, so a pass that compares does
/// not fit in the time that is left. docs/recovery.md has the figures.
fn limit_ns(wiring: Wiring) -> u64 {
    if wiring == Wiring::Pcf8574Reads {
        3_500_000_000
    } else {
        LIMIT_NS
    }
}

/// Slow pins make for few polls of the busy flag, and so for a quick test.
fn quick(module: sim::Module) -> Sim {
    Sim::new(
        Config::new(module)
            .gpio_call_ns(3_000)
            .trace(false)
            .log(false),
    )
}

fn tick<const CELLS: usize>(sim: &Sim, screen: &mut Screen<AnyBus<'_>, CELLS>) {
    // The application can do nothing about an error but carry on.
    let _ = screen.flush_within(TWO_MS);
    let _ = screen.upkeep(now(sim), TWO_MS);
    end_turn(sim);
}

/// Runs the loop until a whole pass of upkeep has begun and ended with the glass right, and
/// returns the time at which it became right.
fn run_until_healed<const CELLS: usize>(
    sim: &Sim,
    screen: &mut Screen<AnyBus<'_>, CELLS>,
) -> Option<u64> {
    let give_up = sim.now_ns() + 5 * LIMIT_NS;
    let (mut right_since, mut pulses) = (None, None);
    while sim.now_ns() < give_up {
        if pulses.replace(sim.counters().pulses) != Some(sim.counters().pulses) {
            let since = right_since.unwrap_or((sim.now_ns(), screen.health().passes));
            right_since = (is_right(sim, screen) && sim.glass().is_backlit()).then_some(since);
        }
        match right_since {
            Some((time, passes)) if screen.health().passes.wrapping_sub(passes) >= 2 => {
                return Some(time);
            }
            _ => tick(sim, screen),
        }
    }
    None
}

/// One fault of each kind that gives no error by itself.
fn silent_faults() -> Vec<Fault> {
    let mut faults = vec![
        Fault::StrayPulse,
        Fault::LostPulse,
        Fault::FlipDdram {
            address: 0x45,
            mask: 0x21,
        },
        Fault::FlipCgram {
            address: 0x13,
            mask: 0x04,
        },
        Fault::FlipAddress { mask: 0x41 },
        Fault::Shift { cells: 3 },
        Fault::PowerDip,
        Fault::Unplugged {
            duration_ns: OUTAGE_NS,
        },
        Fault::BusyStuck {
            duration_ns: OUTAGE_NS,
        },
    ];
    faults.extend(ModeBit::ALL.iter().copied().map(Fault::FlipMode));
    faults
}

/// A fault that lasts cannot be repaired before it ends.
const fn duration_ns(fault: Fault) -> u64 {
    match fault {
        Fault::Unplugged { duration_ns } => duration_ns,
        _ => 0,
    }
}

fn sweep(wiring: Wiring) {
    for fault in silent_faults() {
        let sim = quick(sim::Module::AGM2004A);
        wiring.with_bus(&sim, |bus| {
            let mut screen = Screen::new(bus, Module::AGM2004A).unwrap();
            for pulse in 0.. {
                screen.draw(busy_page).unwrap();
                let start = sim.now_ns();
                sim.schedule(Trigger::Pulse(pulse), fault);
                let _ = screen.draw(next_page);
                if sim.pending_faults() > 0 {
                    assert!(pulse > 15);
                    break;
                }
                // A pass has just ended, so the fault waits for the next.
                let passes = screen.health().passes;
                while screen.health().passes == passes || !is_right(&sim, &screen) {
                    assert!(
                        sim.now_ns() - start <= limit_ns(wiring),
                        "{wiring:?}, {fault:?} at pulse {pulse}"
                    );
                    tick(&sim, &mut screen);
                }
            }
        });
    }
}

macro_rules! sweeps {
    ($($name:ident: $wiring:ident,)*) => {
        mod each_fault_at_every_pulse_of_a_flush_heals {
            $(#[test] fn $name() { super::sweep(super::Wiring::$wiring) })*
        }
    };
}

sweeps! {
    gpio4: Gpio4,
    gpio8: Gpio8,
    gpio4_rw: Gpio4Rw,
    gpio8_rw: Gpio8Rw,
    pcf8574: Pcf8574,
    pcf8574_fast: Pcf8574Fast,
    pcf8574_reads: Pcf8574Reads,
    mcp23008: Mcp23008,
    hc595: Hc595,
}

fn random_fault(random: &mut fastrand::Rng) -> Fault {
    let kinds = silent_faults();
    match kinds[random.usize(..kinds.len())] {
        Fault::FlipDdram { .. } => Fault::FlipDdram {
            address: random.u8(..40) + 0x40 * random.u8(..2),
            mask: random.u8(1..),
        },
        Fault::FlipCgram { .. } => Fault::FlipCgram {
            address: random.u8(..64),
            mask: random.u8(1..32),
        },
        Fault::FlipAddress { .. } => Fault::FlipAddress {
            mask: random.u8(1..128),
        },
        Fault::Shift { .. } => Fault::Shift {
            cells: random.u8(1..40),
        },
        Fault::Unplugged { .. } => Fault::Unplugged {
            duration_ns: random.u64(1_000_000..500_000_000),
        },
        other => other,
    }
}

/// `LCDKIT_FAULTS` sets how many. With `--nocapture` it prints the figures.
#[test]
fn random_faults_all_heal() {
    let total: usize = std::env::var("LCDKIT_FAULTS").map_or(900, |count| count.parse().unwrap());
    let mut random = fastrand::Rng::with_seed(44780);
    for wiring in Wiring::ALL {
        let sim = Sim::new(Config::new(sim::Module::AGM2004A).trace(false).log(false));
        let mut worst = 0;
        let count = total.div_ceil(Wiring::ALL.len());
        wiring.with_bus(&sim, |bus| {
            let mut screen = Screen::new(bus, Module::AGM2004A).unwrap();
            screen.draw(busy_page).unwrap();
            for number in 0..count {
                // At any moment, or in the thick of the traffic.
                let (trigger, fault) = match random.u8(..8) {
                    0 => (
                        failure_point(wiring)(random.u64(..600)),
                        [Fault::BusError, Fault::LateBusError][number % 2],
                    ),
                    1..4 => (Trigger::Pulse(random.u64(..400)), random_fault(&mut random)),
                    _ => (
                        Trigger::AfterNs(random.u64(..LIMIT_NS)),
                        random_fault(&mut random),
                    ),
                };
                sim.schedule(trigger, fault);
                let mut struck = sim.now_ns();
                while sim.pending_faults() > 0 {
                    if random.u8(..20) == 0 {
                        [busy_page, next_page][random.usize(..2)](screen.frame_mut());
                    }
                    struck = sim.now_ns();
                    tick(&sim, &mut screen);
                }
                let case = format!("fault {number} on {wiring:?}, {fault:?} at {trigger:?}");
                let healed = run_until_healed(&sim, &mut screen).expect(&case);
                let took = healed.saturating_sub(struck + duration_ns(fault));
                assert!(took <= limit_ns(wiring), "{case} took {took} ns");
                worst = worst.max(took);
            }
        });
        println!(
            "{wiring:?}: {count} faults, all repaired, the slowest in {} ms",
            worst / 1_000_000
        );
    }
}

/// The percentage of the time that upkeep takes, over two periods.
fn share_of_time(
    sim: &Sim,
    screen: &mut Screen<AnyBus<'_>>,
    mut after_each_call: impl FnMut(),
) -> f64 {
    let mut busy_ns = 0;
    while screen.health().passes < 2 {
        busy_ns += time(sim, || screen.upkeep(now(sim), TWO_MS).unwrap()).0;
        after_each_call();
        end_turn(sim);
    }
    busy_ns as f64 / 3e9 * 100.0
}

#[test]
fn upkeep_never_changes_a_healthy_glass_and_takes_little_time() {
    for wiring in Wiring::ALL {
        wiring.with_screen(|sim, screen| {
            screen.draw(busy_page).unwrap();
            let (healthy, modes) = (sim.glass(), sim.registers().modes());
            sim.observe(move |panel, executed| {
                assert!(
                    panel.glass() == healthy,
                    "{wiring:?}: changed by {executed}"
                );
                assert_eq!(panel.registers(Controller::First).unwrap().modes(), modes);
            });
            let percent = share_of_time(sim, screen, || ());
            println!("{wiring:?}: upkeep takes {percent:.1}% of the time");
            let most = if wiring == Wiring::Pcf8574Reads {
                12.0
            } else {
                5.0
            };
            assert!(percent <= most, "{wiring:?}: {percent}%");
            sim.assert_no_violations();
        });
    }
}

#[test]
fn a_bus_that_reads_repairs_and_counts_only_what_differs() {
    for wiring in Wiring::READABLE {
        wiring.with_screen(|sim, screen| {
            screen.draw(busy_page).unwrap();
            sim.inject(Fault::FlipDdram {
                address: 0x00,
                mask: 0x40,
            });
            sim.inject(Fault::FlipDdram {
                address: 0x67,
                mask: 0x01,
            });
            sim.inject(Fault::FlipCgram {
                address: 0x3F,
                mask: 0x10,
            });
            sim.inject(Fault::FlipCgram {
                address: 0x00,
                mask: 0x80,
            });
            let before = sim.counters();
            // Across the wrap of the clock.
            for now in [u32::MAX - 999, 499, 500] {
                assert_eq!(screen.health().passes, 0);
                screen.upkeep(Millis::new(now), Nanos::MAX).unwrap();
            }
            let (health, sent) = (screen.health(), sim.counters() - before);
            assert_eq!(
                (
                    health.passes,
                    health.repaired_cells,
                    health.repaired_glyph_rows
                ),
                (1, 2, 1)
            );
            assert_eq!((sent.ddram_writes, sent.cgram_writes), (2, 1));
            assert_right(sim, screen, wiring);
            sim.assert_no_violations();
        });
    }
}

#[test]
fn a_bus_that_reads_can_be_told_to_rewrite() {
    let sim = Sim::new(sim::Module::AGM2004A);
    let config = ScreenConfig::new(Module::AGM2004A).with_upkeep_method(UpkeepMethod::Rewrite);
    Wiring::Pcf8574Reads.with_bus(&sim, |bus| {
        let mut screen = Screen::with_config(bus, config).unwrap();
        screen.draw(busy_page).unwrap();
        sim.inject(Fault::FlipDdram {
            address: 0x10,
            mask: 0x01,
        });
        assert!(run_until_healed(&sim, &mut screen).is_some());
    });
    assert_eq!(sim.counters().ram_reads, 0);
}

#[test]
fn either_of_two_controllers_heals() {
    let config = ScreenConfig::new(Module::AGM2004A.with_geometry(Geometry::LCD_40X4));
    for wiring in Wiring::DUAL {
        let sim = quick(sim::Module::AGM2004A.with_geometry(sim::Geometry::LCD_40X4));
        wiring.with_bus(&sim, |bus| {
            let mut screen = Screen::with_config(bus, config.with_capacity::<160>()).unwrap();
            screen.draw(busy_page).unwrap();
            for fault in silent_faults() {
                for controller in [Controller::First, Controller::Second] {
                    let start = sim.now_ns();
                    sim.inject(fault.on(controller));
                    let healed = run_until_healed(&sim, &mut screen);
                    assert!(
                        healed.is_some_and(|at| at - start <= LIMIT_NS),
                        "{wiring:?}, {fault:?}"
                    );
                }
            }
        });
    }
}

#[test]
fn a_stuck_flag_on_the_second_controller_times_out_only_once() {
    let config = ScreenConfig::new(Module::AGM2004A.with_geometry(Geometry::LCD_40X4));
    let sim = quick(sim::Module::AGM2004A.with_geometry(sim::Geometry::LCD_40X4));
    Wiring::DualEnableRw.with_bus(&sim, |bus| {
        let mut screen = Screen::with_config(bus, config.with_capacity::<160>()).unwrap();
        screen.draw(busy_page).unwrap();
        sim.inject(
            Fault::BusyStuck {
                duration_ns: u64::MAX,
            }
            .on(Controller::Second),
        );
        screen.draw(next_page).unwrap_err();
        assert!(run_until_healed(&sim, &mut screen).is_some());
        assert_eq!(screen.health().interruptions, 1);
        assert!(screen.busy_flag_is_stuck());
    });
}

#[test]
fn putting_a_visible_cursor_back_after_each_call_doubles_the_time() {
    Wiring::Pcf8574.with_screen(|sim, screen| {
        screen.draw(busy_page).unwrap();
        screen
            .frame_mut()
            .set_cursor((5, 1), lcdkit_controller::CursorStyle::Underline);
        screen.flush().unwrap();
        let mut turns_away = 0;
        let percent = share_of_time(sim, screen, || {
            turns_away += u32::from(sim.glass().cursor() != Some((5, 1)));
        });
        assert!(
            turns_away <= 2 * 8,
            "only while the modes are sent, not {turns_away} turns"
        );
        println!("Pcf8574 with a cursor: upkeep takes {percent:.1}% of the time");
        assert!(percent < 10.0);
    });
}
