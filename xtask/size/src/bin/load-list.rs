//! Loads a list of 255 elements.

#![no_std]
#![no_main]

mod loading;

static MENUS: [&lcdkit_text_ui::menu::Menu<loading::Rack>; 1] = [&loading::LIST];

#[cortex_m_rt::entry]
fn main() -> ! {
    loading::save_and_load(&MENUS, 0, 255)
}
