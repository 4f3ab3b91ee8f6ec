//! The clocks, and the interrupt that samples the encoder.

use core::cell::RefCell;

use critical_section::Mutex;
use esp_hal::clock::CpuClock;
use esp_hal::peripherals::{Peripherals, SYSTIMER};
use esp_hal::time::Duration;
use esp_hal::timer::PeriodicTimer;
use esp_hal::timer::systimer::SystemTimer;
use esp_hal::{Blocking, Config, handler};
use lcdkit_esp32_c3::{Detent, EncoderPins, Knob};
use panic_halt as _;

// The bootloader starts no image that lacks this.
esp_bootloader_esp_idf::esp_app_desc!();

static KNOB: Knob = Knob::new();
static TIMER: Mutex<RefCell<Option<PeriodicTimer<Blocking>>>> = Mutex::new(RefCell::new(None));

pub(crate) fn init() -> Peripherals {
    esp_hal::init(Config::default().with_cpu_clock(CpuClock::_160MHz))
}

pub(crate) fn start_knob(pins: EncoderPins, timer: SYSTIMER<'static>) -> &'static Knob {
    pins.attach(&KNOB, Detent::Full);
    let mut timer = PeriodicTimer::new(SystemTimer::new(timer).alarm0);
    timer.set_interrupt_handler(every_millisecond);
    critical_section::with(|section| {
        timer.listen();
        timer.start(Duration::from_millis(1)).unwrap();
        TIMER.replace(section, Some(timer));
    });
    &KNOB
}

#[handler]
fn every_millisecond() {
    critical_section::with(|section| {
        if let Some(timer) = TIMER.borrow_ref_mut(section).as_mut() {
            timer.clear_interrupt();
        }
    });
    KNOB.sample();
}
