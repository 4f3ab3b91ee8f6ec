//! A transport written outside the crates, which keeps what it is given.

use std::cell::RefCell;
use std::convert::Infallible;
use std::rc::Rc;

use lcdkit_controller::bus::{
    Access, Bus, Error, Nanos, Pacing, Register, Timing, Transport, Width, Wiring,
};
use lcdkit_controller::{Module, Screen};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Sent {
    Reset,
    Wait(Nanos),
    /// The high half alone, and the wait after it.
    Pulse(u8, Nanos),
    Instruction(u8),
    Data(u8),
}

#[derive(Clone, Debug, Default)]
pub(crate) struct Recorder(Rc<RefCell<Vec<Sent>>>);

impl Recorder {
    pub(crate) fn take(&self) -> Vec<Sent> {
        self.0.take()
    }

    /// A 20x4 screen that has been initialised, and an empty record.
    pub(crate) fn screen() -> (Self, Screen<Self>) {
        let recorder = Self::default();
        let mut screen = Screen::new(recorder.clone(), Module::AGM2004A).unwrap();
        screen.flush().unwrap();
        recorder.take();
        (recorder, screen)
    }

    fn keep(&self, sent: Sent) -> Result<(), Error<Infallible>> {
        self.0.borrow_mut().push(sent);
        Ok(())
    }
}

impl Transport for Recorder {
    type Error = Infallible;

    fn wiring(&self) -> Wiring {
        Wiring::new(Width::Four)
    }

    fn set_timing(&mut self, _: Timing) {}

    fn reset_time(&self) -> Nanos {
        Nanos::ZERO
    }

    fn write_time(&self, access: Access) -> Nanos {
        access.execution()
    }
}

impl Bus for Recorder {
    fn reset(&mut self) -> Result<(), Error<Infallible>> {
        self.keep(Sent::Reset)
    }

    fn write(&mut self, access: Access, byte: u8) -> Result<(), Error<Infallible>> {
        self.keep(match (access.pacing(), access.register()) {
            (Pacing::SinglePulse, _) => Sent::Pulse(byte >> 4, access.execution()),
            (_, Register::Instruction) => Sent::Instruction(byte),
            (_, Register::Data) => Sent::Data(byte),
        })
    }

    fn wait(&mut self, time: Nanos) -> Result<(), Error<Infallible>> {
        self.keep(Sent::Wait(time))
    }
}
