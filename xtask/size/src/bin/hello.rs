//! Initialises the module and prints a line, on 4-bit GPIO.

#![no_std]
#![no_main]

use lcdkit_size::{halt, hardware};
use lcdkit_text_ui::controller::bus::Parallel;
use lcdkit_text_ui::controller::{Lcd, Module};

#[cortex_m_rt::entry]
fn main() -> ! {
    let (rs, e, data, delay) = hardware();
    if let Ok(mut lcd) = Lcd::new(Parallel::new(rs, e, data, delay), Module::AGM2004A) {
        let _ = lcd.print_codes(b"Hello, world");
    }
    halt()
}
