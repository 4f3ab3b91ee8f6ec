//! One call of flush or upkeep: where its work comes from.

use lcdkit_bus::Transport;

use super::engine::Engine;
use super::job::Operation;
use crate::{Frame, Millis};

/// The work of one call. Each kind is a type of its own, so that a program links only those that
/// it uses.
pub(super) trait Call<const CELLS: usize> {
    /// The next operation on modes and RAM.
    fn work(
        &mut self,
        engine: &mut Engine<CELLS>,
        frame: &Frame,
        bus: &impl Transport,
    ) -> Option<Operation>;

    /// The next operation of any kind.
    fn next(
        &mut self,
        engine: &mut Engine<CELLS>,
        frame: &Frame,
        bus: &impl Transport,
    ) -> Option<Operation> {
        self.work(engine, frame, bus)
            .or_else(|| engine.finishing(frame))
    }
}

/// Brings the module to the frame.
pub(super) struct Flush {
    plan_is_due: bool,
}

impl Flush {
    pub(super) fn new<const CELLS: usize>(engine: &mut Engine<CELLS>, frame: &Frame) -> Self {
        engine.recover_if_interrupted();
        engine.follow(frame);
        Self { plan_is_due: true }
    }
}

impl<const CELLS: usize> Call<CELLS> for Flush {
    fn work(
        &mut self,
        engine: &mut Engine<CELLS>,
        frame: &Frame,
        _: &impl Transport,
    ) -> Option<Operation> {
        while engine.is_between_jobs()
            && !engine.begin_lap_job()
            && core::mem::take(&mut self.plan_is_due)
        {
            engine.plan(frame);
        }
        engine.work()
    }
}

/// Goes on with a pass of upkeep, and then with what a flush or an error left unsent. It takes no
/// new text from the frame, which may be half drawn.
pub(super) struct Heal(());

impl Heal {
    pub(super) fn new<const CELLS: usize>(engine: &mut Engine<CELLS>, now: Millis) -> Self {
        engine.recover_if_interrupted();
        if engine.upkeep.start_if_due(now) {
            engine.resynchronise_quietly();
        }
        Self(())
    }
}

impl<const CELLS: usize> Call<CELLS> for Heal {
    fn work(
        &mut self,
        engine: &mut Engine<CELLS>,
        _: &Frame,
        bus: &impl Transport,
    ) -> Option<Operation> {
        if engine.is_between_jobs() && !engine.begin_upkeep_job(bus) {
            engine.begin_lap_job();
        }
        engine.work()
    }
}
