// What makes examples/irrigation.rs the library of a product, in place of its `main`.

use lcdkit_text_ui::controller::Letter;
use lcdkit_text_ui::{App, ScreenConfig, Script};

/// What its text needs of two scripts.
const SCRIPTS: &[Script] = &[Script::new(&Letter::pick(['ö', 'ü', 'ß']).unwrap())];
pub const SCREEN: ScreenConfig = ScreenConfig::new(Module::AGM2004A).with_scripts(SCRIPTS);
pub const RECORD_SIZE: usize = 1024;

pub fn panel() -> impl App {
    controller()
}
