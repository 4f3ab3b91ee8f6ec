//! One controller's side of the bus: edges, and the times between them.

use super::chip::{Chip, Outcome};
use crate::rules::Judge;
use crate::spec::BusTiming;
use crate::{Config, Controller, Pins, Rule};

/// When the lines that all controllers share last changed.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Changes {
    address: Option<u64>,
    high_data: Option<u64>,
    any_data: Option<u64>,
}

/// The pins going from one state to the next.
#[derive(Clone, Copy, Debug)]
pub(super) struct Step {
    pub now: u64,
    pub old: Pins,
    pub new: Pins,
}

impl Step {
    fn address_changed(&self) -> bool {
        self.old.rs() != self.new.rs() || self.old.rw() != self.new.rw()
    }

    fn changed_data(&self) -> u8 {
        self.old.data() ^ self.new.data()
    }
}

impl Changes {
    pub(super) fn note(&mut self, step: &Step) {
        if step.address_changed() {
            self.address = Some(step.now);
        }
        if step.changed_data() != 0 {
            self.any_data = Some(step.now);
        }
        if step.changed_data() & 0xF0 != 0 {
            self.high_data = Some(step.now);
        }
    }
}

/// A pulse whose rising edge the controller saw.
#[derive(Clone, Copy, Debug)]
struct Pulse {
    rose: u64,
    /// The levels that the controller drives, during a read.
    answer: Option<u8>,
    contended: bool,
}

#[derive(Clone, Debug)]
pub(super) struct Port {
    pub chip: Chip,
    pub miss_next_pulse: bool,
    controller: Controller,
    timing: BusTiming,
    /// A recording does not tell who drives the data lines.
    replay: bool,
    pulse: Option<Pulse>,
    rose: Option<u64>,
    fell: Option<u64>,
    /// What must be held after the last pulse, until it is first judged.
    address_held: bool,
    written_lines: u8,
    read_lines: u8,
}

impl Port {
    pub(super) fn new(config: &Config, controller: Controller) -> Self {
        Self {
            chip: Chip::new(config, controller),
            miss_next_pulse: false,
            controller,
            timing: config.module.limits(config.corner).bus,
            replay: config.sample_period_ns.is_some(),
            pulse: None,
            rose: None,
            fell: None,
            address_held: false,
            written_lines: 0,
            read_lines: 0,
        }
    }

    pub(super) fn power_on(&mut self, now: u64) {
        self.chip.power_on(now);
        (self.pulse, self.rose, self.fell) = (None, None, None);
    }

    /// The levels that the controller drives, if it is being read.
    pub(super) fn answer(&self) -> Option<u8> {
        self.pulse.and_then(|pulse| pulse.answer)
    }

    /// Lines that change along with an edge count as after a fall and before a rise.
    /// `latched` holds the levels that were on the lines, and `changes` does not yet hold `step`.
    pub(super) fn step(
        &mut self,
        step: &Step,
        latched: Pins,
        changes: &Changes,
        judge: &mut Judge,
    ) -> Outcome {
        let high = step.new.enable(self.controller);
        let mut outcome = Outcome::Nothing;
        match self.pulse {
            Some(pulse) if !high => {
                outcome = self.fall(step.now, pulse.rose, latched, changes, judge)
            }
            Some(pulse) if step.address_changed() => {
                judge.report(Rule::AddressStable, step.now, step.now - pulse.rose, 0);
                self.pulse = Some(Pulse {
                    answer: self.answer_to(step),
                    ..pulse
                });
            }
            _ => {}
        }
        if self.pulse.is_none() {
            self.judge_holds(step, judge);
            if high
                && !step.old.enable(self.controller)
                && !std::mem::take(&mut self.miss_next_pulse)
            {
                self.rise(step, changes, judge);
            }
        }
        if let Some(
            pulse @ Pulse {
                answer: Some(_),
                contended: false,
                ..
            },
        ) = &mut self.pulse
        {
            let lines = step.new.driven() & self.chip.lines();
            if lines != 0 && !self.replay {
                pulse.contended = true;
                judge.report(Rule::Contention, step.now, lines.into(), 0);
            }
        }
        outcome
    }

    fn answer_to(&self, step: &Step) -> Option<u8> {
        step.new.rw().then(|| self.chip.answer(step.now, step.new))
    }

    fn rise(&mut self, step: &Step, changes: &Changes, judge: &mut Judge) {
        let now = step.now;
        let address = if step.address_changed() {
            Some(now)
        } else {
            changes.address
        };
        judge.at_least(Rule::AddressSetup, address, now, self.timing.address_setup);
        judge.at_least(Rule::EnableCycle, self.rose, now, self.timing.cycle);
        judge.at_least(Rule::EnableLow, self.fell, now, self.timing.enable_low);
        self.rose = Some(now);
        self.pulse = Some(Pulse {
            rose: now,
            answer: self.answer_to(step),
            contended: false,
        });
    }

    fn fall(
        &mut self,
        now: u64,
        rose: u64,
        latched: Pins,
        changes: &Changes,
        judge: &mut Judge,
    ) -> Outcome {
        let lines = self.chip.lines();
        judge.at_least(Rule::EnableHigh, Some(rose), now, self.timing.enable_high);
        if latched.rw() {
            (self.written_lines, self.read_lines) = (0, if self.replay { 0 } else { lines });
        } else {
            let data = if lines == 0xFF {
                changes.any_data
            } else {
                changes.high_data
            };
            judge.at_least(Rule::DataSetup, data, now, self.timing.data_setup);
            (self.written_lines, self.read_lines) = (lines, 0);
        }
        (self.pulse, self.fell, self.address_held) = (None, Some(now), true);
        self.chip.strobe(rose, now, latched, judge)
    }

    fn judge_holds(&mut self, step: &Step, judge: &mut Judge) {
        if step.address_changed() && std::mem::take(&mut self.address_held) {
            judge.at_least(
                Rule::AddressHold,
                self.fell,
                step.now,
                self.timing.address_hold,
            );
        }
        if step.changed_data() & self.written_lines != 0 {
            self.written_lines = 0;
            judge.at_least(Rule::DataHold, self.fell, step.now, self.timing.data_hold);
        }
        if step.new.driven() & !step.old.driven() & self.read_lines != 0 {
            self.read_lines = 0;
            judge.at_least(Rule::Turnaround, self.fell, step.now, self.timing.read_hold);
        }
    }

    /// What the host finds on the lines in `mask`: nothing yet, if it looks too early.
    pub(super) fn sample(&self, now: u64, pins: Pins, mask: u8, judge: &mut Judge) -> u8 {
        let Some(Pulse {
            rose,
            answer: Some(answer),
            ..
        }) = self.pulse
        else {
            return 0xFF;
        };
        if !judge.at_least(Rule::ReadDelay, Some(rose), now, self.timing.read_delay) {
            return 0xFF;
        }
        if !pins.rs() {
            self.chip.judge_status_sample(rose, mask, judge);
        }
        answer
    }
}
