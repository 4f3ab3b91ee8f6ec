//! What saving and the console add to the menu, without a flash driver or a UART.

use core::convert::Infallible;
#[cfg(feature = "console")]
use core::hint::black_box;

use lcdkit_firmware::Saver;
use lcdkit_firmware::store::Store;
use lcdkit_firmware::store::embedded_storage::nor_flash::{ErrorType, NorFlash, ReadNorFlash};
#[cfg(feature = "console")]
use lcdkit_text_ui::console::{Console, Request};
use lcdkit_text_ui::menu::Navigator;
use lcdkit_text_ui::settings::{Code, Record, RecordFull, Settings};
use lcdkit_text_ui::{App, Frame, Key, Millis};

use crate::{MAIN, Mode, Oven, State, halt};

static SETTINGS: Settings<Oven> = Settings::new(&[&MAIN]);

impl Code for Mode {
    fn code(self) -> u32 {
        self as u32
    }
}

/// `cargo xtask size` takes it off the static RAM.
const REGION: usize = 512;

/// The least that can stand in for a flash driver: RAM.
struct Flash([u8; REGION]);

impl Flash {
    fn from(&mut self, offset: u32) -> impl Iterator<Item = &mut u8> {
        self.0
            .get_mut(offset as usize..)
            .unwrap_or_default()
            .iter_mut()
    }
}

impl ErrorType for Flash {
    type Error = Infallible;
}

impl ReadNorFlash for Flash {
    const READ_SIZE: usize = 1;

    fn read(&mut self, offset: u32, bytes: &mut [u8]) -> Result<(), Infallible> {
        self.from(offset)
            .zip(bytes)
            .for_each(|(kept, byte)| *byte = *kept);
        Ok(())
    }

    fn capacity(&self) -> usize {
        REGION
    }
}

impl NorFlash for Flash {
    const WRITE_SIZE: usize = 2;
    const ERASE_SIZE: usize = REGION / 2;

    fn erase(&mut self, from: u32, to: u32) -> Result<(), Infallible> {
        self.from(from)
            .zip(from..to)
            .for_each(|(kept, _)| *kept = 0xFF);
        Ok(())
    }

    fn write(&mut self, offset: u32, bytes: &[u8]) -> Result<(), Infallible> {
        self.from(offset)
            .zip(bytes)
            .for_each(|(kept, byte)| *kept = *byte);
        Ok(())
    }
}

pub struct Keeper {
    saver: Saver<Store<Flash>, 128>,
    #[cfg(feature = "console")]
    console: Console,
}

impl Keeper {
    pub fn new() -> Self {
        let Ok(store) = Store::new(Flash([0; REGION]), 0..REGION as u32) else {
            halt()
        };
        Self {
            saver: Saver::new(store),
            #[cfg(feature = "console")]
            console: Console::new(),
        }
    }
}

struct Panel<'a>(&'a mut Oven, &'a mut Navigator<Oven>);

impl App for Panel<'_> {
    fn handle(&mut self, key: Key, now: Millis) {
        self.1.handle(key, self.0, now);
    }

    fn draw(&mut self, now: Millis, frame: &mut Frame) {
        self.1.draw(self.0, now, frame);
    }

    fn load_settings(&mut self, record: &mut Record, _: Millis) {
        SETTINGS.load(self.0, record, |_, _| {});
    }

    fn save_settings(&mut self, record: &mut Record) -> Result<(), RecordFull> {
        SETTINGS.keep(self.0, self.1, record, |_, _| {})
    }

    #[cfg(feature = "console")]
    fn serve_console(&mut self, request: &mut Request<'_, '_>, now: Millis) {
        request
            .answer(Some(&SETTINGS), self.0, self.1, now)
            .for_each(drop);
    }
}

pub fn turn(state: &mut State, now: Millis) {
    let mut panel = Panel(&mut state.oven, &mut state.menu);
    state.keeper.saver.turn(&mut panel, now);
    #[cfg(feature = "console")]
    if let Some(byte) = black_box(None) {
        let frame = state.screen.frame_mut();
        state
            .keeper
            .console
            .feed(byte, &mut panel, frame, now, |text| _ = black_box(text));
    }
}
