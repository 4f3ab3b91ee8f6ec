//! The simulator's parts in the shapes that the peers ask for. They add no time of their own.

use std::convert::Infallible;

use embedded_hal::delay::DelayNs;
use embedded_hal::digital::{ErrorType, InputPin, OutputPin, StatefulOutputPin};
use embedded_hal::i2c::I2c;
use embedded_hal_02::blocking::{delay, i2c};
use lcdkit_sim::{Delay, Error, Line, OpenDrainPin, PushPullPin, Sim};

/// An embedded-hal 1.0 part behind the 0.2 traits.
pub struct Old<T>(pub T);

impl embedded_hal_02::digital::v2::OutputPin for Old<PushPullPin> {
    type Error = Error;

    fn set_low(&mut self) -> Result<(), Error> {
        self.0.set_low()
    }

    fn set_high(&mut self) -> Result<(), Error> {
        self.0.set_high()
    }
}

impl delay::DelayUs<u16> for Old<Delay> {
    fn delay_us(&mut self, microseconds: u16) {
        self.0.delay_us(microseconds.into());
    }
}

impl delay::DelayMs<u8> for Old<Delay> {
    fn delay_ms(&mut self, milliseconds: u8) {
        self.0.delay_ms(milliseconds.into());
    }
}

impl i2c::Write for Old<lcdkit_sim::I2c> {
    type Error = Error;

    fn write(&mut self, address: u8, bytes: &[u8]) -> Result<(), Error> {
        self.0.write(address, bytes)
    }
}

/// The type of a backlight pin that lcd1602-driver is not given.
pub enum NoPin {}

impl ErrorType for NoPin {
    type Error = Infallible;
}

impl OutputPin for NoPin {
    fn set_low(&mut self) -> Result<(), Infallible> {
        match *self {}
    }

    fn set_high(&mut self) -> Result<(), Infallible> {
        match *self {}
    }
}

impl StatefulOutputPin for NoPin {
    fn is_set_high(&mut self) -> Result<bool, Infallible> {
        match *self {}
    }

    fn is_set_low(&mut self) -> Result<bool, Infallible> {
        match *self {}
    }
}

/// The hardware layer that the lcd crate leaves to its user.
pub struct LcdHardware {
    rs: PushPullPin,
    rw: Option<PushPullPin>,
    e: PushPullPin,
    data: [OpenDrainPin; 4],
    delay: Delay,
}

impl LcdHardware {
    pub fn new(sim: &Sim, reads: bool) -> Self {
        Self {
            rs: sim.pin(Line::Rs),
            rw: reads.then(|| sim.pin(Line::Rw)),
            e: sim.pin(Line::E),
            data: Line::DATA4.map(|line| sim.open_drain(line)),
            delay: sim.delay(),
        }
    }
}

impl lcd::Hardware for LcdHardware {
    fn rs(&mut self, high: bool) {
        self.rs.set_state(high.into()).unwrap();
    }

    fn enable(&mut self, high: bool) {
        self.e.set_state(high.into()).unwrap();
    }

    fn data(&mut self, nibble: u8) {
        for (bit, pin) in self.data.iter_mut().enumerate() {
            pin.set_state((nibble >> bit & 1 == 1).into()).unwrap();
        }
    }

    /// A GPIO call already covers the set-up time. When polling, though, this wait makes a poll
    /// fall just after the busy flag clears at the typical corner, which is the faster for it.
    fn wait_address(&mut self) {
        if self.rw.is_some() {
            self.delay.delay_us(1);
        }
    }

    fn can_read(&self) -> bool {
        self.rw.is_some()
    }

    fn rw(&mut self, read: bool) {
        if read {
            self.data(0x0F);
        }
        self.rw.as_mut().unwrap().set_state(read.into()).unwrap();
    }

    fn read_data(&mut self) -> u8 {
        let bits = self.data.iter_mut().enumerate();
        bits.map(|(bit, pin)| u8::from(pin.is_high().unwrap()) << bit)
            .sum()
    }
}

impl lcd::Delay for LcdHardware {
    fn delay_us(&mut self, microseconds: u32) {
        self.delay.delay_us(microseconds);
    }
}
