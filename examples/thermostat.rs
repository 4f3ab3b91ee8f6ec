//! A thermostat on a 16x2 PCF8574 backpack with three buttons. It has a home page and a menu, and
//! saves once for each accepted edit.
//!
//! `cargo run --example thermostat` shows it in the terminal: Up, Down and Enter, and `q` to quit.

use embedded_hal::{delay::DelayNs, digital::InputPin, i2c::I2c};
use lcdkit_desktop::{Connection, Setup};
use lcdkit_text_ui::bus::{BitRate, I2cBackpack, Nanos};
use lcdkit_text_ui::controller::ConfigError;
use lcdkit_text_ui::input::Button;
use lcdkit_text_ui::menu::{Event, Item, Menu, Navigator};
use lcdkit_text_ui::widgets::{Label, Widget};
use lcdkit_text_ui::{App, Area, Decimal, Frame, Key, Millis, Module, Screen, field};

const MODULE: Module = Module::AGM1602W;

/// Temperatures are in tenths of a degree.
#[derive(Clone, Copy)]
struct Settings {
    target: i16,
    offset: i16,
    heating: bool,
}

static MAIN: Menu<Settings> = Menu::new(
    "Thermostat",
    &[
        &Item::number("Set", field!(Settings.target))
            .range(50, 300)
            .step(5)
            .decimals(1)
            .unit("°C"),
        &Item::toggle("Heating", field!(Settings.heating)),
        &Item::number("Trim", field!(Settings.offset))
            .range(-30, 30)
            .decimals(1)
            .unit("°C"),
        &Item::back("Leave"),
    ],
);

/// The interface, which knows no hardware. `save` writes to flash.
struct Thermostat<F> {
    sensor: i16,
    settings: Settings,
    menu: Navigator<Settings>,
    save: F,
}

impl<F: FnMut(Settings)> Thermostat<F> {
    fn new(save: F) -> Self {
        Self {
            sensor: 195,
            settings: Settings {
                target: 210,
                offset: 0,
                heating: true,
            },
            menu: Navigator::new(&MAIN).idle_timeout(20_000),
            save,
        }
    }
}

impl<F: FnMut(Settings)> App for Thermostat<F> {
    fn handle(&mut self, key: Key, now: Millis) {
        if self.menu.is_open() {
            if let Some(Event::Committed(_)) = self.menu.handle(key, &mut self.settings, now) {
                (self.save)(self.settings);
            }
        } else if key == Key::Enter {
            self.menu.open(now);
        }
    }

    fn tick(&mut self, now: Millis) {
        self.menu.tick(&mut self.settings, now);
    }

    fn draw(&mut self, now: Millis, frame: &mut Frame) {
        if self.menu.is_open() {
            return self.menu.draw(&self.settings, now, frame);
        }
        let Settings {
            target,
            offset,
            heating,
        } = self.settings;
        let room = self.sensor + offset;
        let degrees = |tenths| Decimal::new(tenths).decimals(1).unit("°C");
        let status = match (heating, room < target) {
            (false, _) => "  Off",
            (true, false) => " Idle",
            (true, true) => " Heat",
        };
        let area = Area::of(frame);
        Label::new(("Room ", degrees(room))).draw(area.row(0), frame);
        Label::new(("Set  ", degrees(target), status)).draw(area.row(1), frame);
    }
}

/// The hardware. The buttons close to ground.
struct Board<I, D, P> {
    screen: Screen<I2cBackpack<I, D>>,
    buttons: [(P, Button); 3],
}

#[cfg_attr(
    not(test),
    expect(dead_code, reason = "the terminal has a board of its own")
)]
impl<I: I2c, D: DelayNs, P: InputPin> Board<I, D, P> {
    fn new(i2c: I, delay: D, [up, down, enter]: [P; 3]) -> Result<Self, ConfigError> {
        let bus = I2cBackpack::pcf8574(i2c, 0x27, BitRate::KHZ_100, delay);
        Ok(Self {
            screen: Screen::new(bus, MODULE)?,
            buttons: [
                (up, Button::new(Key::Up).repeat(150)),
                (down, Button::new(Key::Down).repeat(150)),
                (enter, Button::new(Key::Enter).long_press(Key::Back)),
            ],
        })
    }

    /// One turn of the main loop. The budgets keep it short enough to poll the buttons.
    fn poll(&mut self, app: &mut impl App, now: Millis) {
        for (pin, button) in &mut self.buttons {
            if let Some(key) = button.update(pin.is_low().unwrap_or(false), now) {
                app.handle(key, now);
            }
        }
        app.tick(now);
        // After a bus error the next turn puts the glass right.
        let _ = self
            .screen
            .draw_within(Nanos::from_millis(8), |frame| app.draw(now, frame));
        let _ = self.screen.upkeep(now, Nanos::from_millis(2));
    }
}

fn main() -> std::process::ExitCode {
    let setup = Setup::new(MODULE).with_connection(Connection::Pcf8574);
    lcdkit_desktop::run(setup, Thermostat::new(|_| {}))
}

#[cfg(test)]
mod tests {
    use std::{cell::Cell, convert::Infallible};

    use lcdkit_sim::{PinMap, Sim};
    use lcdkit_text_ui::Key::{Down, Enter, Up};

    use super::*;

    /// A pin that is low while its key is the one held.
    struct Contact<'a>(Key, &'a Cell<Option<Key>>);

    impl embedded_hal::digital::ErrorType for Contact<'_> {
        type Error = Infallible;
    }

    impl InputPin for Contact<'_> {
        fn is_high(&mut self) -> Result<bool, Infallible> {
            Ok(self.1.get() != Some(self.0))
        }

        fn is_low(&mut self) -> Result<bool, Infallible> {
            self.is_high().map(|high| !high)
        }
    }

    #[test]
    fn a_new_target_is_saved_once() {
        let sim = Sim::new(lcdkit_sim::Module::AGM1602W);
        let (held, mut saved) = (Cell::new(None), Vec::new());
        let pins = [Up, Down, Enter].map(|key| Contact(key, &held));
        let i2c = sim.pcf8574(PinMap::YWROBOT, 0x27, 100_000);
        let mut board = Board::new(i2c, sim.delay(), pins).unwrap();
        let mut app = Thermostat::new(|settings| saved.push(settings.target));
        let mut press = |keys: &[Key]| {
            for key in keys.iter().flat_map(|&key| [Some(key), None]) {
                held.set(key);
                for _ in 0..50 {
                    sim.advance_ns(2_000_000);
                    board.poll(&mut app, Millis::new((sim.now_ns() / 1_000_000) as u32));
                }
            }
            sim.glass()
        };

        press(&[Up]).assert_rows(&["Room 19.5°C", "Set  21.0°C Heat"]);
        let editing = press(&[Enter, Enter, Up, Up]);
        assert_eq!(editing.rows()[0], ">Set    [22.0°C]");
        let home = press(&[Enter, Down, Down, Down, Enter]);
        home.assert_rows(&["Room 19.5°C", "Set  22.0°C Heat"]);
        assert_eq!(saved, [220]);
        sim.assert_no_violations();
    }
}
