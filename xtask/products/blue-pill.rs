//! The template's firmware with an ADC, a watchdog, the console on a UART, and a sensor on its I2C bus.

#![no_std]
#![no_main]

use core::cell::RefCell;

use embedded_hal::i2c::I2c;
use embedded_hal_bus::i2c::RefCellDevice;
use lcdkit_blue_pill::hal::{adc::Adc, pac, prelude::*, watchdog::IndependentWatchdog};
use lcdkit_blue_pill::{Detent, backpack_pins, delay, encoder_pins};
use lcdkit_blue_pill::{settings_store, start_knob, startup};
use lcdkit_firmware::{MainLoop, Saver};
use lcdkit_text_ui::bus::{BitRate, CommonBackpack};
use lcdkit_text_ui::{Screen, console::Console};
use panic_halt as _;

use fridge::{RECORD_SIZE, SCREEN, panel};

#[cortex_m_rt::entry]
fn main() -> ! {
    let core = pac::CorePeripherals::take().unwrap();
    let chip = pac::Peripherals::take().unwrap();
    let mut flash = chip.FLASH.constrain();
    let mut rcc = startup::clocks(chip.RCC, &mut flash.acr, &chip.DBGMCU);
    let (mut gpioa, gpiob) = (chip.GPIOA.split(&mut rcc), chip.GPIOB.split(&mut rcc));
    let knob = start_knob!(core.SYST, &rcc.clocks);
    encoder_pins!(gpioa).attach(&mut gpioa.crl, knob, Detent::Full);

    let mut adc = Adc::new(chip.ADC1, &mut rcc);
    let mut probe = gpioa.pa4.into_analog(&mut gpioa.crl);
    let pins = (
        gpioa.pa9.into_alternate_push_pull(&mut gpioa.crh),
        gpioa.pa10,
    );
    let (mut tx, mut rx) = chip.USART1.serial(pins, 115_200.bps(), &mut rcc).split();
    tx.bwrite_all_u8(b"Fridge\r\n").unwrap();
    tx.bflush().unwrap();
    let mut watchdog = IndependentWatchdog::new(chip.IWDG);
    watchdog.start(2.secs());

    let i2c = RefCell::new(backpack_pins!(gpiob).into_recovering_i2c(chip.I2C1, &mut rcc));
    let (mut sensor, lcd) = (RefCellDevice::new(&i2c), RefCellDevice::new(&i2c));
    let bus = CommonBackpack::at_any_address(lcd, BitRate::KHZ_100, delay(chip.TIM4, &mut rcc));
    let screen = Screen::with_config(bus, SCREEN).unwrap();
    let saver = Saver::<_, RECORD_SIZE>::new(settings_store(flash).unwrap());
    let mut main_loop = MainLoop::new(screen, knob).with_storage(saver);
    let (mut panel, mut console) = (panel(), Console::<80>::new());
    loop {
        watchdog.feed();
        let _ = main_loop.turn(&mut panel);
        while let Ok(byte) = rx.read() {
            let reply = |text: &str| _ = tx.bwrite_all_u8(text.as_bytes());
            main_loop.feed_console(&mut console, byte, &mut panel, reply);
        }
        let (counts, mut offset): (u16, _) = (adc.read(&mut probe).unwrap(), [0]);
        let _ = sensor.write_read(0x48, &[0], &mut offset);
        panel.state.measured = Some((counts / 8 + u16::from(offset[0])) as i16);
        main_loop.rest(startup::sleep);
    }
}
