//! An application of your own in the terminal: `cargo run -p lcdkit-desktop --example counter`.

use lcdkit_text_ui::{App, Frame, Key, Millis, Module};

struct Counter(i32);

impl App for Counter {
    fn handle(&mut self, key: Key, _now: Millis) {
        self.0 += i32::from(key.value_step());
    }

    fn draw(&mut self, _now: Millis, frame: &mut Frame) {
        frame.print((0, 0), &format!("Count: {}", self.0));
    }
}

fn main() -> std::process::ExitCode {
    lcdkit_desktop::run(Module::AGM1602W, Counter(0))
}
