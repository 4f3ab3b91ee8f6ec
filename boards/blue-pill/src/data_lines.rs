//! Data lines that change direction.

use core::convert::Infallible;

use embedded_hal::digital::InputPin;
use lcdkit_bus::{DataPins, ReadableDataPins, Width};
use stm32f1xx_hal::gpio::{Cr, Dynamic, PB12, PB13, PB14, PB15};

use crate::pins;

/// D4 to D7: push-pull while writing, and floating inputs while the module drives them.
///
/// Open-drain pins would need pull-ups of a few kΩ to rise in time, and the SPLC780D is specified
/// to sink only 0.1 mA. The chip's own pull-ups stay off, as 5 V tolerance requires.
pub struct DataLines {
    pins: (PB12<Dynamic>, PB13<Dynamic>, PB14<Dynamic>, PB15<Dynamic>),
    control: Cr<'B', true>,
    driving: bool,
}

impl DataLines {
    pub(crate) fn new(
        (d4, d5, d6, d7): (pins::D4, pins::D5, pins::D6, pins::D7),
        mut control: Cr<'B', true>,
    ) -> Self {
        let cr = &mut control;
        let pins = (
            d4.into_dynamic(cr),
            d5.into_dynamic(cr),
            d6.into_dynamic(cr),
            d7.into_dynamic(cr),
        );
        Self {
            pins,
            control,
            driving: false,
        }
    }
}

// A dynamic pin fails only when it is used against its direction, which `driving` rules out.
impl DataPins for DataLines {
    type Error = Infallible;
    const WIDTH: Width = Width::Four;

    fn write(&mut self, byte: u8) -> Result<(), Infallible> {
        let (d4, d5, d6, d7) = &mut self.pins;
        if !self.driving {
            d4.make_push_pull_output(&mut self.control);
            d5.make_push_pull_output(&mut self.control);
            d6.make_push_pull_output(&mut self.control);
            d7.make_push_pull_output(&mut self.control);
            self.driving = true;
        }
        let _ = self.pins.write(byte);
        Ok(())
    }
}

impl ReadableDataPins for DataLines {
    fn release(&mut self) -> Result<(), Infallible> {
        let (d4, d5, d6, d7) = &mut self.pins;
        d4.make_floating_input(&mut self.control);
        d5.make_floating_input(&mut self.control);
        d6.make_floating_input(&mut self.control);
        d7.make_floating_input(&mut self.control);
        self.driving = false;
        Ok(())
    }

    fn read(&mut self) -> Result<u8, Infallible> {
        let (d4, d5, d6, d7) = &mut self.pins;
        let levels = [d7.is_high(), d6.is_high(), d5.is_high(), d4.is_high()];
        let nibble = levels
            .into_iter()
            .fold(0, |bits, high| bits << 1 | u8::from(high == Ok(true)));
        Ok(nibble << 4)
    }
}
