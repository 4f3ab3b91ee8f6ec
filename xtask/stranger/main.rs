//! `cargo xtask package` builds this outside the checkout: a menu, run on the simulator.

use lcdkit_bus::Parallel;
use lcdkit_controller::{Millis, Module, Screen};
use lcdkit_sim::{Line, Sim};
use lcdkit_text_ui::menu::{Item, Menu, Navigator};
use lcdkit_text_ui::{Key, field};

struct Pump {
    flow: u8,
    running: bool,
}

static MAIN: Menu<Pump> = Menu::new(
    "Pump",
    &[
        &Item::number("Flow", field!(Pump.flow))
            .range(0, 100)
            .step(5)
            .unit("%"),
        &Item::toggle("Run", field!(Pump.running)),
    ],
);

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let sim = Sim::new(lcdkit_sim::Module::AGM1602W);
    let data = Line::DATA4.map(|line| sim.pin(line));
    let bus = Parallel::new(sim.pin(Line::Rs), sim.pin(Line::E), data, sim.delay());
    let mut screen = Screen::new(bus, Module::AGM1602W)?;

    let mut pump = Pump {
        flow: 40,
        running: true,
    };
    let mut menu = Navigator::new(&MAIN);
    for (second, key) in (0..).zip([Key::Enter, Key::Up, Key::Enter]) {
        let now = Millis::new(second * 1000);
        menu.handle(key, &mut pump, now);
        screen.draw(|frame| menu.draw(&pump, now, frame))?;
    }

    println!("{}", sim.glass());
    sim.glass()
        .assert_rows(&[">Flow        45%", " Run          On"]);
    sim.assert_no_violations();
    Ok(())
}
