//! GPIO pins wired straight to the module.

use embedded_hal::digital::{ErrorType, InputPin, OutputPin};

use super::state::{Event, State};
use crate::{Error, Sim};

/// A pin of the module that a GPIO can be wired to.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
#[allow(missing_docs, reason = "the datasheet's pin names")]
pub enum Line {
    D0,
    D1,
    D2,
    D3,
    D4,
    D5,
    D6,
    D7,
    Rs,
    /// Grounded unless a pin drives it.
    Rw,
    E,
    /// The second enable of a 40x4 module.
    E2,
    /// Lit while high, and while no pin has driven it.
    Backlight,
}

impl Line {
    /// The data lines of a 4-bit bus, DB4 first.
    pub const DATA4: [Self; 4] = [Self::D4, Self::D5, Self::D6, Self::D7];
    /// The data lines of an 8-bit bus, DB0 first.
    pub const DATA8: [Self; 8] = [
        Self::D0,
        Self::D1,
        Self::D2,
        Self::D3,
        Self::D4,
        Self::D5,
        Self::D6,
        Self::D7,
    ];

    fn data_mask(self) -> u8 {
        1_u8.checked_shl(self as u32).unwrap_or(0)
    }
}

fn call<T>(sim: &Sim, effect: impl FnOnce(&mut State) -> T) -> Result<T, Error> {
    let mut state = sim.state();
    state.begin(Event::PinCall);
    let cost = state.config.gpio_call_ns;
    state.advance(cost);
    state.attempt(|state| Ok(effect(state)))
}

fn set(state: &mut State, line: Line, high: bool, driven: bool) {
    let pins = state.panel.pins();
    let put = |bits: u8, set: bool| {
        if set {
            bits | line.data_mask()
        } else {
            bits & !line.data_mask()
        }
    };
    let pins = match line {
        Line::Rs => pins.with_rs(high),
        Line::Rw => pins.with_rw(high),
        Line::E => pins.with_e(high),
        Line::E2 => pins.with_e2(high),
        Line::Backlight => return state.panel.set_backlight(high),
        _ => pins.with_data(put(pins.data(), high), put(pins.driven(), driven)),
    };
    state.drive(pins);
}

/// An output that drives both levels, so it contends with a read. From [`Sim::pin`].
#[derive(Debug)]
pub struct PushPullPin {
    pub(super) sim: Sim,
    pub(super) line: Line,
}

impl ErrorType for PushPullPin {
    type Error = Error;
}

impl OutputPin for PushPullPin {
    fn set_low(&mut self) -> Result<(), Error> {
        call(&self.sim, |state| set(state, self.line, false, true))
    }

    fn set_high(&mut self) -> Result<(), Error> {
        call(&self.sim, |state| set(state, self.line, true, true))
    }
}

/// A pin that drives low, lets go for high, and can be read. From [`Sim::open_drain`].
#[derive(Debug)]
pub struct OpenDrainPin {
    pub(super) sim: Sim,
    pub(super) line: Line,
}

impl ErrorType for OpenDrainPin {
    type Error = Error;
}

impl OutputPin for OpenDrainPin {
    fn set_low(&mut self) -> Result<(), Error> {
        call(&self.sim, |state| set(state, self.line, false, true))
    }

    fn set_high(&mut self) -> Result<(), Error> {
        call(&self.sim, |state| set(state, self.line, true, false))
    }
}

impl InputPin for OpenDrainPin {
    fn is_high(&mut self) -> Result<bool, Error> {
        call(&self.sim, |State { panel, .. }| match self.line {
            Line::Rs => panel.pins().rs(),
            Line::Rw => panel.pins().rw(),
            Line::E => panel.pins().e(),
            Line::E2 => panel.pins().e2(),
            Line::Backlight => panel.glass().is_backlit(),
            data => panel.sample(panel.now_ns(), data.data_mask()) != 0,
        })
    }

    fn is_low(&mut self) -> Result<bool, Error> {
        self.is_high().map(|high| !high)
    }
}
