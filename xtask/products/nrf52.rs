//! The template's Embassy firmware with an ADC, a UART, and a sensor on an I2C bus of its own.

#![no_std]
#![no_main]

use embassy_time::Timer;
use lcdkit_firmware::{MainLoop, Saver};
use lcdkit_nrf52::hal::{bind_interrupts, peripherals, saadc, twim, uarte};
use lcdkit_nrf52::{AsyncDelay, Detent, backpack_pins, encoder_pins};
use lcdkit_nrf52::{settings_store, start_knob, startup};
use lcdkit_text_ui::AsyncScreen;
use lcdkit_text_ui::bus::{BitRate, I2cBackpack};
use panic_halt as _;

use fridge::{RECORD_SIZE, SCREEN, panel};

bind_interrupts!(struct Interrupts {
    TWISPI0 => twim::InterruptHandler<peripherals::TWISPI0>;
    TWISPI1 => twim::InterruptHandler<peripherals::TWISPI1>;
    SAADC => saadc::InterruptHandler;
    UARTE0 => uarte::InterruptHandler<peripherals::UARTE0>;
});

#[embassy_executor::main]
async fn main(_spawner: embassy_executor::Spawner) {
    let chip = startup::init();
    let knob = start_knob!(chip.TIMER1);
    encoder_pins!(chip).attach(knob, Detent::Full);

    let probe = [saadc::ChannelConfig::single_ended(chip.P0_02)];
    let mut adc = saadc::Saadc::new(chip.SAADC, Interrupts, Default::default(), probe);
    adc.calibrate().await;
    let (rx, tx) = (chip.P0_08, chip.P0_06);
    let mut uart = uarte::Uarte::new(chip.UARTE0, rx, tx, Interrupts, Default::default());
    uart.blocking_write(b"Fridge\r\n").unwrap();
    uart.write(b"Ready\r\n").await.unwrap();
    let (sda, scl, mut room) = (chip.P0_30, chip.P0_31, [0; 4]);
    let config = Default::default();
    let mut sensor = twim::Twim::new(chip.TWISPI1, Interrupts, sda, scl, config, &mut room);

    let mut i2c = backpack_pins!(chip).into_recovering_i2c(chip.TWISPI0, Interrupts);
    let _ = embedded_hal::i2c::I2c::write(&mut i2c, 0x48, &[0]);
    let bus = I2cBackpack::any_pcf8574(i2c, BitRate::KHZ_100, AsyncDelay);
    let screen = AsyncScreen::with_config(bus, SCREEN).unwrap();
    let saver = Saver::<_, RECORD_SIZE>::new(settings_store(chip.NVMC).unwrap());
    let (mut main_loop, mut panel) = (MainLoop::new(screen, knob).with_storage(saver), panel());
    loop {
        let _ = main_loop.turn(&mut panel).await;
        let (mut counts, mut offset) = ([0], [0]);
        adc.sample(&mut counts).await;
        let _ = sensor.blocking_write_read(0x49, &[0], &mut offset);
        panel.state.measured = Some(counts[0] / 8 + i16::from(offset[0]));
        main_loop.rest(async || Timer::after_millis(1).await).await;
    }
}
