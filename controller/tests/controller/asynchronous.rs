//! The async drivers: the same signals, and futures that are dropped.

use std::pin::pin;
use std::task::{Context, Waker};

use embassy_futures::block_on;
use lcdkit_controller::bus::Nanos;
use lcdkit_controller::{AsyncLcd, AsyncScreen, Frame, Lcd, Millis, Module, Screen};
use lcdkit_sim::{self as sim, Config, Sim};

use crate::rig::{Wiring, busy_page, glyph, with_concrete_bus};

/// Polls `future` up to `polls` times, drops it, and says whether it had finished.
fn finishes_within(polls: usize, future: impl Future) -> bool {
    let mut future = pin!(future);
    (0..polls).any(|_| {
        future
            .as_mut()
            .poll(&mut Context::from_waker(Waker::noop()))
            .is_ready()
    })
}

#[test]
fn blocking_and_async_give_the_same_trace() {
    const MODULE: Module = Module::AGM2004A;
    for wiring in Wiring::ALL {
        let [blocking, asynch] =
            [(); 2].map(|()| Sim::new(Config::new(sim::Module::AGM2004A).yielding(true)));
        wiring.with_bus(&blocking, |bus| {
            let mut lcd = Lcd::new(bus, MODULE).unwrap();
            lcd.print("Größe\n25").unwrap();
            lcd.self_test().ok();
            let mut screen = Screen::new(lcd.release(), MODULE).unwrap();
            screen.draw(busy_page).unwrap();
            for now in [0, 2_000] {
                screen.upkeep(Millis::new(now), Nanos::MAX).unwrap();
            }
        });
        with_concrete_bus!(wiring, asynch, |bus| block_on(async {
            let mut lcd = AsyncLcd::new(bus, MODULE).unwrap();
            lcd.print("Größe\n25").await.unwrap();
            lcd.self_test().await.ok();
            let mut screen = AsyncScreen::new(lcd.release(), MODULE).unwrap();
            screen.draw(busy_page).await.unwrap();
            for now in [0, 2_000] {
                screen.upkeep(Millis::new(now), Nanos::MAX).await.unwrap();
            }
            assert_eq!(screen.health().passes, 1);
        }));
        assert!(blocking.trace() == asynch.trace(), "{wiring:?}");
    }
}

fn before(frame: &mut Frame) {
    frame.print((0, 0), "before");
    frame.set((0, 1), glyph(0));
}

fn after(frame: &mut Frame) {
    frame.print((0, 0), "be4");
    frame.set((0, 1), glyph(0));
    frame.set((1, 1), glyph(0));
}

#[test]
fn a_flush_may_be_dropped_at_any_point() {
    for wiring in Wiring::ALL {
        for start_initialised in [false, true] {
            for polls in 1.. {
                // Slow pins make for few polls of the busy flag.
                let config = Config::new(sim::Module::AGM1602W).gpio_call_ns(3_000);
                let sim = Sim::new(config.yielding(true).trace(false));
                let finished = with_concrete_bus!(wiring, sim, |bus| {
                    let mut screen = AsyncScreen::new(bus, Module::AGM1602W).unwrap();
                    if start_initialised {
                        block_on(screen.draw(before)).unwrap();
                    }
                    let finished = finishes_within(polls, screen.draw(after));
                    block_on(screen.flush()).unwrap();
                    finished
                });
                assert!(
                    sim.glass().shows(&["be4", "⓪⓪"]),
                    "{wiring:?}, {polls}:\n{}",
                    sim.glass()
                );
                assert_eq!(
                    sim.glass().cell(1, 1).unwrap().pattern(),
                    glyph(0).bitmap().rows()
                );
                crate::recovery::assert_only_a_half_byte_went_astray(&sim, (wiring, polls));
                if finished {
                    assert!(polls > 10);
                    break;
                }
            }
        }
    }
}

#[test]
fn a_print_may_be_dropped_at_any_point() {
    for wiring in Wiring::ALL {
        for polls in 1.. {
            let sim = Sim::new(
                Config::new(sim::Module::AGM1602W)
                    .gpio_call_ns(3_000)
                    .yielding(true),
            );
            let finished = with_concrete_bus!(wiring, sim, |bus| {
                let mut lcd = AsyncLcd::new(bus, Module::AGM1602W).unwrap();
                block_on(lcd.init()).unwrap();
                let finished = finishes_within(polls, lcd.print("abc"));
                block_on(lcd.set_position((2, 1))).unwrap();
                block_on(lcd.print("in step")).unwrap();
                finished
            });
            assert_eq!(
                sim.glass().rows()[1],
                "  in step       ",
                "{wiring:?}, {polls}"
            );
            if finished {
                break;
            }
        }
    }
}
