//! The template's firmware with an ADC, a UART, and a sensor on its I2C bus.

#![no_std]
#![no_main]

use core::cell::RefCell;

use embedded_hal::i2c::I2c;
use embedded_hal_bus::i2c::RefCellDevice;
use esp_hal::analog::adc::{Adc, AdcCalCurve, AdcConfig, Attenuation};
use esp_hal::uart::{Config, Uart};
use lcdkit_esp32_c3::{Detent, backpack_pins, delay, encoder_pins};
use lcdkit_esp32_c3::{settings_store, start_knob, startup};
use lcdkit_firmware::{MainLoop, Saver};
use lcdkit_text_ui::Screen;
use lcdkit_text_ui::bus::{BitRate, I2cBackpack};
use panic_halt as _;

use fridge::{RECORD_SIZE, SCREEN, panel};

startup::esp_app_desc!();

#[esp_hal::main]
fn main() -> ! {
    let chip = startup::init();
    let knob = start_knob!(chip.SYSTIMER);
    encoder_pins!(chip).attach(knob, Detent::Full);

    let mut config = AdcConfig::new();
    let mut probe = config.enable_pin_with_cal::<_, AdcCalCurve<_>>(chip.GPIO2, Attenuation::_11dB);
    let mut adc = Adc::new(chip.ADC1, config);
    let uart = Uart::new(chip.UART0, Config::default()).unwrap();
    let mut uart = uart.with_tx(chip.GPIO21).with_rx(chip.GPIO20);
    uart.write(b"Fridge\r\n").unwrap();
    uart.flush().unwrap();

    let i2c = RefCell::new(backpack_pins!(chip).into_recovering_i2c(chip.I2C0));
    let mut sensor = RefCellDevice::new(&i2c);
    let bus = I2cBackpack::any_pcf8574(RefCellDevice::new(&i2c), BitRate::KHZ_100, delay());
    let screen = Screen::with_config(bus, SCREEN).unwrap();
    let saver = Saver::<_, RECORD_SIZE>::new(settings_store(chip.FLASH).unwrap());
    let (mut main_loop, mut panel) = (MainLoop::new(screen, knob).with_storage(saver), panel());
    loop {
        let _ = main_loop.turn(&mut panel);
        let millivolts = loop {
            if let Ok(millivolts) = adc.read_oneshot(&mut probe) {
                break millivolts;
            }
        };
        let mut offset = [0];
        let _ = sensor.write_read(0x48, &[0], &mut offset);
        panel.state.measured = Some((millivolts / 8 + u16::from(offset[0])) as i16);
        main_loop.rest(startup::sleep);
    }
}
