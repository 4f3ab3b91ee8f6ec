//! Prints a line through the buffered driver: the part of the menu that is not text-ui.

#![no_std]
#![no_main]

use lcdkit_size::{halt, hardware};
use lcdkit_text_ui::controller::bus::Parallel;
use lcdkit_text_ui::controller::{Module, Screen, ScreenConfig};

#[cortex_m_rt::entry]
fn main() -> ! {
    let (rs, e, data, delay) = hardware();
    let config = const { ScreenConfig::new(Module::AGM2004A).with_scripts(&[]) };
    if let Ok(screen) = &mut Screen::with_config(Parallel::new(rs, e, data, delay), config) {
        let _ = screen.draw(|frame| frame.print((0, 0), core::hint::black_box("Hello, world")));
    }
    halt()
}
