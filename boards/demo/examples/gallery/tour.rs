//! A walk past every page of the demo.

use lcdkit_demo::{Oven, SCRIPTS};
use lcdkit_desktop::{Harness, Setup};
use lcdkit_text_ui::Module;

/// The keys from each stop to the next.
pub(crate) const STOPS: &[&str] = &[
    "",                               // status, idle
    "enter",                          // main menu
    "down enter",                     // profile
    "enter down",                     // list of pastes
    "back down enter up",             // number
    "back back down enter",           // settings
    "enter",                          // listed choice
    "back down enter",                // slider
    "back down enter down",           // choice
    "back down*2 enter enter",        // time
    "back down enter",                // date
    "back down enter right*5",        // text
    "back down enter right*3",        // address
    "back down",                      // end of the settings
    "back down enter up enter enter", // PIN
    "enter enter",                    // service
    "down*4",                         // more of it
    "enter",                          // test picture
    "back down enter down*2",         // ROM table
    "back down enter",                // question
    "back back down enter",           // help
    "back up*4 enter wait:41s",       // status, running
    "down",                           // large
    "down",                           // curve
    "down wait:9s",                   // trend
    "down",                           // log
    "enter",                          // main menu, running
    "wait:20s",                       // finished
];

/// The demo on `module`, switched to the language at this place in its list.
pub(crate) fn start(module: Module, language: usize) -> Harness<Oven> {
    let setup = Setup::new(module).with_scripts(SCRIPTS);
    let mut harness = Harness::new(setup, Oven::new().with_rom(module.rom()));
    harness.keys("enter down*2 enter enter");
    harness.keys(&"down ".repeat(language));
    harness.keys("enter back back");
    harness
}
