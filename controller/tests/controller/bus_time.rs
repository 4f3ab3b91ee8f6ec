//! Bus time on the virtual clock, which is exact.

use lcdkit_controller::{Corner, Module, Screen};
use lcdkit_sim::{self as sim, Config, Sim};

use crate::rig::{Wiring, letters, time};

/// The nanoseconds of a full 20x4 frame and of one changed cell, at the typical corner.
fn measure(wiring: Wiring) -> (u64, u64) {
    let sim = Sim::new(Config::new(sim::Module::AGM2004A).corner(sim::Corner::Typical));
    let times = wiring.with_bus(&sim, |bus| {
        let mut screen = Screen::new(bus, Module::AGM2004A.with_corner(Corner::Typical)).unwrap();
        screen.draw(|frame| letters(frame, 0)).unwrap();
        let (full, ()) = time(&sim, || screen.draw(|frame| letters(frame, 1)).unwrap());
        screen.frame_mut().set((9, 1), '7');
        (full, time(&sim, || screen.flush().unwrap()).0)
    });
    sim.assert_no_violations();
    times
}

#[test]
fn bus_times_are_as_published() {
    let wirings = [
        Wiring::Gpio4,
        Wiring::Gpio4Rw,
        Wiring::Pcf8574,
        Wiring::Pcf8574Fast,
    ];
    let published = [
        (3_196_260, 78_920),
        (3_434_400, 84_800),
        (30_000_000, 1_010_000),
        (7_500_000, 252_500),
    ];
    assert_eq!(wirings.map(measure), published);
}
