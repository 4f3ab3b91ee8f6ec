//! The lcdkit demo: the front panel of a reflow oven.

#![no_std]
#![forbid(unsafe_code)]

use lcdkit_text_ui::{App, Frame, Key, Millis};

/// The oven and its front panel.
#[derive(Debug, Default)]
pub struct Oven {
    menu_open: bool,
}

impl Oven {
    /// A cold oven that shows its home page.
    pub const fn new() -> Self {
        Self { menu_open: false }
    }
}

impl App for Oven {
    fn handle(&mut self, key: Key, _now: Millis) {
        match key {
            Key::Enter => self.menu_open = true,
            Key::Back => self.menu_open = false,
            _ => {}
        }
    }

    fn draw(&mut self, _now: Millis, frame: &mut Frame) {
        frame.print(
            (0, 0),
            if self.menu_open {
                ">Start"
            } else {
                "Ready 25°C"
            },
        );
    }
}
