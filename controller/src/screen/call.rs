//! One call of flush or upkeep: the order in which it takes up work.

use lcdkit_bus::Transport;

use super::engine::Engine;
use super::gate::{Budget, Gate};
use super::job::Operation;
use crate::{Frame, Millis};

/// Each kind of call is a type of its own, so that a program links only those that it makes.
pub(super) trait Call<const CELLS: usize> {
    fn next(
        &mut self,
        engine: &mut Engine<CELLS>,
        frame: &Frame,
        bus: &impl Transport,
    ) -> Option<Operation>;

    /// Takes the byte that the last operation read.
    fn read_back(&mut self, _: &mut Engine<CELLS>, _: &impl Transport, _: u8) {}
}

/// Brings the module to the frame.
pub(super) struct Flush<G>(pub(super) G);

impl<G: Gate, const CELLS: usize> Call<CELLS> for Flush<G> {
    fn next(
        &mut self,
        engine: &mut Engine<CELLS>,
        frame: &Frame,
        bus: &impl Transport,
    ) -> Option<Operation> {
        let gate = &mut self.0;
        if engine.has_control_work() {
            return engine.control(gate, bus);
        }
        let modes = gate
            .modes_come_first()
            .then(|| engine.modes(frame, gate, bus));
        let work = modes.flatten().or_else(|| engine.lap(frame, gate, bus));
        work.or_else(|| engine.closing(frame, gate, bus))
    }
}

/// Goes on with a pass of upkeep, and between passes with what a flush left unfinished.
pub(super) struct Heal {
    pub(super) budget: Budget,
    /// A flush with room for one operation sends an address in one call and its byte in the next.
    /// Upkeep would move the counter in between, so every other call it sends that byte first,
    /// and the cursor that the start of the pass hid.
    helps: bool,
    has_waited: bool,
}

impl Heal {
    pub(super) fn new<const CELLS: usize>(
        engine: &mut Engine<CELLS>,
        now: Millis,
        budget: Budget,
    ) -> Self {
        engine.recover_if_interrupted();
        if engine.upkeep.start_if_due(now) {
            engine.resynchronise_quietly();
        }
        engine.upkeep_helps = !engine.upkeep_helps;
        Self {
            budget,
            helps: engine.upkeep_helps,
            has_waited: false,
        }
    }
}

impl<const CELLS: usize> Call<CELLS> for Heal {
    fn next(
        &mut self,
        engine: &mut Engine<CELLS>,
        frame: &Frame,
        bus: &impl Transport,
    ) -> Option<Operation> {
        let gate = &mut self.budget;
        if engine.has_control_work() {
            return engine.control(gate, bus);
        }
        if let Some(operation) = self.helps.then(|| engine.modes(frame, gate, bus)).flatten() {
            return Some(operation);
        }
        let check = engine
            .next_check(bus)
            .filter(|_| !(self.helps && engine.has_job()));
        let work = match check {
            Some(check) => engine.check(check, &mut self.has_waited, gate, bus),
            None => engine.lap(frame, gate, bus),
        };
        work.or_else(|| engine.closing(frame, gate, bus))
    }

    fn read_back(&mut self, engine: &mut Engine<CELLS>, bus: &impl Transport, byte: u8) {
        engine.judge(bus, byte);
    }
}
