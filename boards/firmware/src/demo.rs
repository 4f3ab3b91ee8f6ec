//! The demo's main loop, for any bus and any [`Knob`].
//!
//! Two environment variables, read when this crate is compiled, name the module:
//!
//! | Variable | Values |
//! |---|---|
//! | `LCDKIT_MODULE` | `agm2004a` (default), `agm1602w`, `c2004a1`, `ac204a`, `ac204a-3v3` |
//! | `LCDKIT_ROM` | `a00`, `a02`, `cyrillic`; overrides the module's |

use duplicate::duplicate_item;
use embedded_hal::i2c::I2c;
use embedded_hal_async::i2c::I2c as AsyncI2c;
use lcdkit_demo::Oven;
use lcdkit_text_ui::App;
use lcdkit_text_ui::controller::bus::{self, AsyncBus, BitRate, Bus, I2cBackpack, Nanos};
use lcdkit_text_ui::controller::{
    AsyncScreen, ConfigError, Module, Progress, Rom, Screen, ScreenConfig,
};

use crate::Knob;

/// The longest time between two frames, in milliseconds. A key brings one at once.
const FRAME_PERIOD: u32 = 20;
/// A whole frame over 100 kHz I2C. Keys wait only for this and upkeep, even while the module starts.
const DRAW_BUDGET: Nanos = Nanos::from_millis(35);
/// Enough for a few cells over 100 kHz I2C, and too little for a hand to notice.
const UPKEEP_BUDGET: Nanos = Nanos::from_millis(5);
/// A PCF8574 with its jumpers open.
const USUAL_ADDRESS: u8 = 0x27;

const MODULE: Module = {
    let module = match setting(option_env!("LCDKIT_MODULE")) {
        b"" | b"agm2004a" => Module::AGM2004A,
        b"agm1602w" => Module::AGM1602W,
        b"c2004a1" => Module::C2004A1,
        b"ac204a" => Module::AC204A,
        b"ac204a-3v3" => Module::AC204A_3V3,
        _ => panic!("LCDKIT_MODULE is agm2004a, agm1602w, c2004a1, ac204a or ac204a-3v3"),
    };
    match setting(option_env!("LCDKIT_ROM")) {
        b"" => module,
        b"a00" => module.with_rom(Rom::A00),
        b"a02" => module.with_rom(Rom::A02),
        b"cyrillic" => module.with_rom(Rom::CYRILLIC),
        _ => panic!("LCDKIT_ROM is a00, a02 or cyrillic"),
    }
};

const CONFIG: ScreenConfig = ScreenConfig::new(MODULE).with_scripts(lcdkit_demo::SCRIPTS);

const fn setting(variable: Option<&str>) -> &[u8] {
    match variable {
        Some(value) => value.as_bytes(),
        None => b"",
    }
}

#[duplicate_item(
    name        Interface  Driver        Sleep        async   io(call);
    [run]       [Bus]      [Screen]      [FnMut]      []      [call];
    [run_async] [AsyncBus] [AsyncScreen] [AsyncFnMut] [async] [call.await];
)]
/// Runs the demo for ever. `sleep` waits for the next interrupt, or for about a millisecond.
///
/// It returns only if the bus cannot drive the module. A bus error does not end it: the next
/// frame puts the glass right, so the module may even be plugged in later.
pub async fn name<A, B, P>(
    bus: impl Interface,
    knob: &Knob<A, B, P>,
    mut sleep: impl Sleep(),
) -> ConfigError {
    let mut screen = Driver::with_config(bus, CONFIG);
    // Borrowed where it lies, since moving it out would put a second copy on the stack.
    let screen = match &mut screen {
        Ok(screen) => screen,
        Err(error) => return *error,
    };
    let mut oven = Oven::new().with_rom(MODULE.rom());
    loop {
        let now = knob.now();
        oven.tick(now);
        let drawn = io([screen.draw_within(DRAW_BUDGET, |frame| oven.draw(now, frame))]);
        let unfinished = matches!(drawn, Ok(Progress::Pending));
        let _ = io([screen.upkeep(now, UPKEEP_BUDGET)]);

        loop {
            let mut handled = false;
            while let Some(key) = knob.pop() {
                oven.handle(key, knob.now());
                handled = true;
            }
            if handled || unfinished || knob.now().since(now) >= FRAME_PERIOD {
                break;
            }
            io([sleep()]);
        }
    }
}

#[duplicate_item(
    name             Wire       find                 async   io(call);
    [backpack]       [I2c]      [find_address]       []      [call];
    [backpack_async] [AsyncI2c] [find_address_async] [async] [call.await];
)]
/// The common PCF8574 backpack on a 100 kHz bus, at the address that answers, or else at 0x27.
pub async fn name<W: Wire, D>(mut i2c: W, delay: D) -> I2cBackpack<W, D> {
    let address = io([bus::find(&mut i2c)])
        .ok()
        .flatten()
        .unwrap_or(USUAL_ADDRESS);
    I2cBackpack::pcf8574(i2c, address, BitRate::KHZ_100, delay)
}
