//! One call of flush or upkeep: which work it does, and when its budget is spent.

use lcdkit_bus::{Enable, Nanos, Transport};

use super::engine::{Engine, Step};
use super::job::{Job, Operation};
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

/// Where a call gets its jobs.
pub(super) type Source<B, const CELLS: usize> = fn(&mut Engine<CELLS>, &B) -> Option<Job>;

pub(super) struct Call<B, const CELLS: usize> {
    source: Source<B, CELLS>,
    /// The frame has yet to be planned in this call.
    plan_is_due: bool,
    /// `None` for no limit.
    budget: Option<Nanos>,
    has_sent: bool,
    has_finished_a_job: bool,
    /// The rest of the budget is for the cursor.
    is_closing: bool,
    outcome: Outcome,
}

#[derive(Clone, Copy)]
enum Outcome {
    Reached(Progress),
    Stuck(Nanos),
}

impl<B: Transport, const CELLS: usize> Call<B, CELLS> {
    /// Brings the module to the frame.
    pub(super) fn flush(engine: &mut Engine<CELLS>, frame: &Frame, budget: Option<Nanos>) -> Self {
        engine.recover_if_interrupted();
        engine.follow(frame);
        Self {
            plan_is_due: true,
            ..Self::new(|engine, _| engine.take_lap_job(), budget)
        }
    }

    /// Goes on with a pass of upkeep, and then with what a flush or an error left unsent. It takes
    /// nothing new from the frame, which may be half drawn.
    pub(super) fn upkeep(engine: &mut Engine<CELLS>, now: crate::Millis, budget: Nanos) -> Self {
        engine.recover_if_interrupted();
        if engine.upkeep.start_if_due(now) {
            engine.resynchronise_quietly();
        }
        let source: Source<B, CELLS> = |engine, bus| {
            engine
                .take_upkeep_job(bus)
                .or_else(|| engine.take_lap_job())
        };
        Self::new(source, Some(budget))
    }

    fn new(source: Source<B, CELLS>, budget: Option<Nanos>) -> Self {
        Self {
            source,
            plan_is_due: false,
            budget,
            has_sent: false,
            has_finished_a_job: false,
            is_closing: false,
            outcome: Outcome::Reached(Progress::Done),
        }
    }

    /// The next step and its operation, if there is one and the budget has room for it.
    pub(super) fn next(
        &mut self,
        engine: &mut Engine<CELLS>,
        frame: &Frame,
        bus: &B,
    ) -> Option<(Step, Operation)> {
        loop {
            let work = match self.is_closing {
                false => engine.work(|engine| (self.source)(engine, bus)),
                true => None,
            };
            if work.is_none() && !self.is_closing && core::mem::take(&mut self.plan_is_due) {
                engine.plan(frame);
                continue;
            }
            let mut step = work.or_else(|| engine.finishing(frame))?;
            let Some(budget) = self.budget else {
                return Some((step, engine.operation(step)));
            };
            if let Step::Pause(time) = &mut step {
                *time = (*time).min(budget.max(Nanos::new(1)));
            }
            let operation = engine.operation(step);
            let time = operation.time(bus);

            // A cursor that shows has to be put back before the call ends. Progress comes first.
            let may_close = work.is_some() && self.has_finished_a_job && engine.is_in_step();
            let reserve = match may_close && frame.cursor().style != CursorStyle::Hidden {
                true => bus.write_time(engine.protocol.data(Enable::First)) * 2,
                false => Nanos::ZERO,
            };
            if time + reserve <= budget {
                self.budget = Some(budget - time);
                self.has_sent = true;
                self.has_finished_a_job |= matches!(step, Step::Job(_));
                return Some((step, operation));
            }
            self.outcome = match self.has_sent {
                true => Outcome::Reached(Progress::Pending),
                false => Outcome::Stuck(time),
            };
            if !may_close {
                return None;
            }
            self.is_closing = true;
        }
    }

    pub(super) fn outcome(&self) -> Result<Progress, Error<B::Error>> {
        match self.outcome {
            Outcome::Reached(progress) => Ok(progress),
            Outcome::Stuck(needed) => Err(Error::Budget { needed }),
        }
    }
}
