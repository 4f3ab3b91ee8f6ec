//! The data lines of a parallel bus.

use embedded_hal::digital::{InputPin, OutputPin};

use crate::{Nanos, Width};

/// The data lines: a tuple or an array of four pins from DB4, or of eight from DB0.
///
/// Implement it yourself to set a whole port in one write.
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not the data lines of a character LCD",
    note = "give `(d4, d5, d6, d7)`, or all eight from `d0`: output pins with one error type"
)]
pub trait DataPins {
    /// The pins' error.
    type Error: core::fmt::Debug;

    /// How many lines there are.
    const WIDTH: Width;

    /// Drives the lines, with bit 7 on DB7. Four lines ignore the low half.
    fn write(&mut self, byte: u8) -> Result<(), Self::Error>;

    /// How long after a write the lines may still be on their way.
    fn rise_time(&self) -> Nanos {
        Nanos::ZERO
    }
}

/// Data lines that can also listen.
///
/// [`OpenDrain`] has it. Implement it yourself for pins that change direction.
#[diagnostic::on_unimplemented(
    message = "`{Self}` cannot be read, so R/W has to be grounded",
    note = "set the data pins up as open-drain, and wrap them in `OpenDrain`"
)]
pub trait ReadableDataPins: DataPins {
    /// Stops driving the lines, until the next write.
    fn release(&mut self) -> Result<(), Self::Error>;

    /// The levels, with DB7 in bit 7. Four lines give a low half of 0.
    fn read(&mut self) -> Result<u8, Self::Error>;
}

/// Data pins that you have set up as open-drain, so that setting one high lets the module drive
/// it. Push-pull pins would fight the module.
///
/// Only pull-ups raise the lines. The module's own may be as weak as 20 µA, which takes about
/// 4 µs to raise 30 pF, and its outputs are not specified to sink a strong resistor's current.
/// Pins that change direction are faster; implement [`ReadableDataPins`] for those.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct OpenDrain<Pins> {
    pins: Pins,
    rise_time: Nanos,
}

impl<Pins> OpenDrain<Pins> {
    /// Pins whose lines take `rise_time` to go high. Each pulse is longer by that.
    pub const fn new(pins: Pins, rise_time: Nanos) -> Self {
        Self { pins, rise_time }
    }

    /// Gives the pins back.
    pub fn into_inner(self) -> Pins {
        self.pins
    }
}

impl<Pins: DataPins> DataPins for OpenDrain<Pins> {
    type Error = Pins::Error;
    const WIDTH: Width = Pins::WIDTH;

    fn write(&mut self, byte: u8) -> Result<(), Self::Error> {
        self.pins.write(byte)
    }

    fn rise_time(&self) -> Nanos {
        self.rise_time
    }
}

/// Implements both traits for a collection of pins, given a pattern that names them.
macro_rules! data_pins {
    ($width:ident, <$first:ident $(, $other:ident)*> $pins:ty, $names:pat, $($pin:ident $bit:literal),+) => {
        impl<$first: OutputPin, $($other: OutputPin<Error = $first::Error>),*> DataPins for $pins {
            type Error = $first::Error;
            const WIDTH: Width = Width::$width;

            #[inline]
            fn write(&mut self, byte: u8) -> Result<(), Self::Error> {
                let $names = self;
                $($pin.set_state((byte & 1 << $bit != 0).into())?;)+
                Ok(())
            }
        }

        impl<$first, $($other),*> ReadableDataPins for OpenDrain<$pins>
        where
            $first: InputPin + OutputPin,
            $($other: InputPin + OutputPin<Error = $first::Error>),*
        {
            fn release(&mut self) -> Result<(), Self::Error> {
                self.write(u8::MAX)
            }

            fn read(&mut self) -> Result<u8, Self::Error> {
                let $names = &mut self.pins;
                Ok($(u8::from($pin.is_high()?) << $bit)|+)
            }
        }
    };
}

data_pins!(Four, <P> [P; 4], [d4, d5, d6, d7], d4 4, d5 5, d6 6, d7 7);
data_pins!(Four, <D4, D5, D6, D7> (D4, D5, D6, D7), (d4, d5, d6, d7), d4 4, d5 5, d6 6, d7 7);
data_pins!(
    Eight, <P> [P; 8], [d0, d1, d2, d3, d4, d5, d6, d7],
    d0 0, d1 1, d2 2, d3 3, d4 4, d5 5, d6 6, d7 7
);
data_pins!(
    Eight, <D0, D1, D2, D3, D4, D5, D6, D7> (D0, D1, D2, D3, D4, D5, D6, D7),
    (d0, d1, d2, d3, d4, d5, d6, d7),
    d0 0, d1 1, d2 2, d3 3, d4 4, d5 5, d6 6, d7 7
);
