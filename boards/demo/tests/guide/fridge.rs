use lcdkit_text_ui::menu::{Item, Menu, Navigator};
use lcdkit_text_ui::{App, Frame, Key, Millis, Module, field};

struct Settings { tenths: i16, eco: bool }

static MAIN: Menu<Settings> = Menu::new("Fridge", &[
    &Item::number("Cool to", field!(Settings.tenths)).range(0, 80).step(5).decimals(1).unit("°C"),
    &Item::toggle("Eco mode", field!(Settings.eco)),
]);

struct Fridge { settings: Settings, menu: Navigator<Settings> }

impl App for Fridge {
    fn handle(&mut self, key: Key, now: Millis) {
        self.menu.handle(key, &mut self.settings, now);
    }

    fn draw(&mut self, now: Millis, frame: &mut Frame) {
        self.menu.draw(&self.settings, now, frame);
    }
}

fn fridge() -> Fridge {
    Fridge { settings: Settings { tenths: 40, eco: true }, menu: Navigator::new(&MAIN) }
}

fn main() -> std::process::ExitCode {
    lcdkit_desktop::run(Module::AGM1602W, fridge())
}

#[test]
fn the_target_can_be_lowered() {
    let mut panel = lcdkit_desktop::Harness::new(Module::AGM1602W, fridge());
    panel.keys("enter down enter");
    panel.assert_rows(&[">Cool to   3.5°C", " Eco mode     On"]);
    assert_eq!(panel.app().settings.tenths, 35);
}
