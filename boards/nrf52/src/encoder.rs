//! The encoder.

use embassy_nrf::Peri;
use embassy_nrf::gpio::{Input, Pull};
use lcdkit_firmware::Detent;

use crate::pins;

/// The encoder as a `static`, to be sampled from a 1 kHz interrupt.
pub type Knob = lcdkit_firmware::Knob<Input<'static>, Input<'static>, Input<'static>>;

/// The encoder and its button, whose contacts close to ground.
pub struct EncoderPins {
    /// Contact A.
    pub a: Peri<'static, pins::EncoderA>,
    /// Contact B.
    pub b: Peri<'static, pins::EncoderB>,
    /// The push button.
    pub button: Peri<'static, pins::Button>,
}

/// Takes the [`EncoderPins`] out of the HAL's peripherals: `encoder_pins!(peripherals)`.
#[macro_export]
macro_rules! encoder_pins {
    ($from:ident) => {
        $crate::EncoderPins {
            a: $from.P0_11,
            b: $from.P0_12,
            button: $from.P0_24,
        }
    };
}

impl EncoderPins {
    /// Turns the pull-ups on and hands the pins to `knob`.
    pub fn attach(self, knob: &Knob, detent: Detent) {
        let (a, b) = (Input::new(self.a, Pull::Up), Input::new(self.b, Pull::Up));
        knob.attach(a, b, Input::new(self.button, Pull::Up), detent);
    }
}
