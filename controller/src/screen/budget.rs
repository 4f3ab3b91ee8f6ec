//! Keeping a call within the bus time that it was granted.

use lcdkit_bus::{Enable, Nanos, Transport};

use super::call::Call;
use super::engine::Engine;
use super::job::Operation;
use crate::{CursorStyle, Error, Frame};

/// Whether a budgeted call got to the end of its work.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub enum Progress {
    /// Nothing is left to do.
    Done,
    /// The budget ran out. The next call goes on from here.
    Pending,
}

pub(super) struct Budgeted<C> {
    call: C,
    budget: Nanos,
    has_sent: bool,
    /// The time of what there was no room for.
    refused: Option<Nanos>,
}

impl<C> Budgeted<C> {
    pub(super) const fn new(call: C, budget: Nanos) -> Self {
        Self {
            call,
            budget,
            has_sent: false,
            refused: None,
        }
    }

    pub(super) const fn outcome<E>(&self) -> Result<Progress, Error<E>> {
        match self.refused {
            None => Ok(Progress::Done),
            Some(_) if self.has_sent => Ok(Progress::Pending),
            Some(needed) => Err(Error::Budget { needed }),
        }
    }
}

impl<C: Call<CELLS>, const CELLS: usize> Call<CELLS> for Budgeted<C> {
    /// A cursor that shows is put back before the call ends, so a further job starts only if
    /// there is room for that too. The first always starts, or none might.
    fn work(
        &mut self,
        engine: &mut Engine<CELLS>,
        frame: &Frame,
        bus: &impl Transport,
    ) -> Option<Operation> {
        if frame.cursor().style != CursorStyle::Hidden && self.has_sent && engine.is_between_jobs()
        {
            let access = engine.protocol.data(Enable::First);
            let job_and_cursor = bus.write_time(access) * 3 + bus.read_time(access);
            if job_and_cursor > self.budget {
                self.refused = Some(job_and_cursor);
                return None;
            }
        }
        self.call.work(engine, frame, bus)
    }

    fn next(
        &mut self,
        engine: &mut Engine<CELLS>,
        frame: &Frame,
        bus: &impl Transport,
    ) -> Option<Operation> {
        let operation = match self
            .work(engine, frame, bus)
            .or_else(|| engine.finishing(frame))?
        {
            Operation::Wait(time) if time > self.budget && self.budget > Nanos::ZERO => {
                engine.held = Some(Operation::Wait(time - self.budget));
                Operation::Wait(self.budget)
            }
            whole => whole,
        };
        let time = operation.time(bus);
        if time > self.budget {
            (engine.held, self.refused) = (Some(operation), Some(time));
            return None;
        }
        (self.budget, self.has_sent) = (self.budget - time, true);
        Some(operation)
    }
}
