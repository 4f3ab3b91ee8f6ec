#![no_std]
#![no_main]

use lcdkit_blue_pill::hal::{pac, prelude::*};
use lcdkit_blue_pill::{Detent, backpack_pins, delay, encoder_pins};
use lcdkit_blue_pill::{settings_store, start_knob, startup};
use lcdkit_firmware::{MainLoop, Saver};
use lcdkit_text_ui::Screen;
use lcdkit_text_ui::bus::{BitRate, CommonBackpack};
use panic_halt as _;

use product::{RECORD_SIZE, SCREEN, panel};

#[cortex_m_rt::entry]
fn main() -> ! {
    let core = pac::CorePeripherals::take().unwrap();
    let chip = pac::Peripherals::take().unwrap();
    let mut flash = chip.FLASH.constrain();
    let mut rcc = startup::clocks(chip.RCC, &mut flash.acr, &chip.DBGMCU);
    let (mut gpioa, gpiob) = (chip.GPIOA.split(&mut rcc), chip.GPIOB.split(&mut rcc));
    let knob = start_knob!(core.SYST, &rcc.clocks);
    encoder_pins!(gpioa).attach(&mut gpioa.crl, knob, Detent::Full);

    let i2c = backpack_pins!(gpiob).into_recovering_i2c(chip.I2C1, &mut rcc);
    // For another expander or wiring, take `I2cBackpack`.
    let bus = CommonBackpack::at_any_address(i2c, BitRate::KHZ_100, delay(chip.TIM4, &mut rcc));
    let screen = Screen::with_config(bus, SCREEN).unwrap();
    let saver = Saver::<_, RECORD_SIZE>::new(settings_store(flash).unwrap());
    let mut main_loop = MainLoop::new(screen, knob).with_storage(saver);
    main_loop.run(&mut panel(), startup::sleep)
}
