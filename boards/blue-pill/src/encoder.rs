//! The encoder.

use lcdkit_firmware::Detent;
use stm32f1xx_hal::gpio::{Cr, Input, PA0, PA1, PA2, PullUp};

use crate::pins;

/// The encoder as a `static`, to be sampled from a 1 kHz interrupt.
pub type Knob = lcdkit_firmware::Knob<PA0<Input<PullUp>>, PA1<Input<PullUp>>, PA2<Input<PullUp>>>;

/// The encoder and its button, whose contacts close to ground.
pub struct EncoderPins {
    /// Contact A.
    pub a: pins::EncoderA,
    /// Contact B.
    pub b: pins::EncoderB,
    /// The push button.
    pub button: pins::Button,
}

/// Takes the [`EncoderPins`] out of GPIOA's parts: `encoder_pins!(gpioa)`.
#[macro_export]
macro_rules! encoder_pins {
    ($from:ident) => {
        $crate::EncoderPins {
            a: $from.pa0,
            b: $from.pa1,
            button: $from.pa2,
        }
    };
}

impl EncoderPins {
    /// Turns the pull-ups on and hands the pins to `knob`.
    pub fn attach(self, crl: &mut Cr<'A', false>, knob: &Knob, detent: Detent) {
        let (a, b) = (
            self.a.into_pull_up_input(crl),
            self.b.into_pull_up_input(crl),
        );
        knob.attach(a, b, self.button.into_pull_up_input(crl), detent);
    }
}
