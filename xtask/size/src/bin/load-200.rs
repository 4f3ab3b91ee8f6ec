//! Loads two hundred settings.

#![no_std]
#![no_main]

mod loading;

static MENUS: [&lcdkit_text_ui::menu::Menu<loading::Rack>; 1] = [&loading::first(200)];

#[cortex_m_rt::entry]
fn main() -> ! {
    loading::save_and_load(&MENUS, 200, 0)
}
