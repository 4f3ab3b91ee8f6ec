//! Deciding what a screen sends next. Nothing here does I/O.

use lcdkit_bus::{Backlight, Enable, Nanos, Pacing, Transport};

use super::job::{Action, Job, Location, Operation};
use super::shadow::Shadow;
use super::upkeep::{Health, Reads, Upkeep};
use crate::instruction::{Address, Instruction};
use crate::protocol::{Protocol, Sequence, Write};
use crate::{Charset, CursorStyle, DisplayMode, EntryMode, Frame, Status};

/// CGRAM has five dots in each byte.
const DOT_BITS: u8 = 0x1F;

/// How far a [`Sequence`] has got.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Stage {
    Reset,
    Write(u8),
}

/// The next operation, and what it is for. The engine moves on only when it has been carried out.
#[derive(Clone, Copy, Debug)]
pub(super) enum Step {
    Sequence,
    Pause(Nanos),
    Seek(Location),
    Job(Job),
    Display(Enable, Instruction),
    Backlight,
}

#[derive(Debug)]
pub(super) struct Engine<const CELLS: usize> {
    pub(super) protocol: Protocol,
    pub(super) charset: Charset,
    pub(super) display: DisplayMode,
    pub(super) backlight: Backlight,
    pub(super) backlight_is_due: bool,
    /// Set while the bus is in use, so that an error or a dropped future leaves it set.
    pub(super) in_flight: bool,
    pub(super) health: Health,
    pub(super) upkeep: Upkeep,
    sequence: Option<(Sequence, Stage)>,
    /// What is left of a long wait, which a budget may split over several calls.
    pause: Nanos,
    job: Option<Job>,
    counter: Location,
    /// A read is only valid straight after an address instruction or another read.
    may_read: bool,
    /// The last display instruction that each controller got.
    displays: [Instruction; 2],
    shadow: Shadow<CELLS>,
}

impl<const CELLS: usize> Engine<CELLS> {
    #[inline]
    pub(super) fn new(protocol: Protocol, charset: Charset, upkeep: Upkeep) -> Self {
        Self {
            protocol,
            charset,
            display: DisplayMode::On,
            backlight: Backlight::On,
            backlight_is_due: false,
            in_flight: false,
            health: Health::default(),
            upkeep,
            sequence: Some((Sequence::Initialise, Stage::Reset)),
            pause: Nanos::ZERO,
            job: None,
            counter: (Enable::First, Address::NOWHERE),
            may_read: false,
            displays: [Instruction::display(DisplayMode::On, CursorStyle::Hidden); 2],
            shadow: Shadow::cleared(),
        }
    }

    /// Starts again from initialisation.
    pub(super) fn restart(&mut self) {
        self.in_flight = false;
        self.protocol.pacing = Pacing::Polled;
        self.shadow = Shadow::cleared();
        self.start_afresh(Sequence::Initialise);
    }

    /// If the last call did not reach its end, trusts nothing about the module.
    pub(super) fn recover_if_interrupted(&mut self) {
        if !core::mem::take(&mut self.in_flight) {
            return;
        }
        self.health.interruptions = self.health.interruptions.wrapping_add(1);
        let sequence = match self.sequence {
            Some((Sequence::Initialise, _)) => Sequence::Initialise,
            _ => {
                self.shadow.resend_all(self.protocol.geometry);
                Sequence::Recover
            }
        };
        self.start_afresh(sequence);
    }

    fn start_afresh(&mut self, sequence: Sequence) {
        self.sequence = Some((sequence, Stage::Reset));
        (self.pause, self.job) = (Nanos::ZERO, None);
        self.upkeep.abandon_pass();
    }

    /// Has a pass of upkeep begin with the modes, unless they are being sent already.
    pub(super) fn resynchronise_quietly(&mut self) {
        self.sequence.get_or_insert((Sequence::Quiet, Stage::Reset));
    }

    pub(super) fn is_in_step(&self) -> bool {
        self.sequence.is_none() && self.pause == Nanos::ZERO
    }

    /// Lets a lap that is under way follow `frame`.
    pub(super) fn follow(&mut self, frame: &Frame) {
        if self.shadow.is_in_lap() {
            self.shadow.update(frame, &self.charset);
        }
    }

    /// Starts a lap that brings the module to `frame`. The last must have ended.
    pub(super) fn plan(&mut self, frame: &Frame) {
        self.shadow.update(frame, &self.charset);
        let (counter, geometry) = (self.counter, self.protocol.geometry);
        self.shadow
            .choose_start(|position| counter == geometry.locate(position));
    }

    pub(super) fn take_lap_job(&mut self) -> Option<Job> {
        self.shadow.take_job(self.protocol.geometry)
    }

    pub(super) fn take_upkeep_job(&mut self, bus: &impl Transport) -> Option<Job> {
        let reads = match self.protocol.pacing {
            _ if !bus.wiring().can_read() => Reads::Impossible,
            Pacing::Polled => Reads::Trusted,
            _ => Reads::Suspect,
        };
        self.upkeep.take_job(
            &self.shadow,
            self.protocol.geometry,
            reads,
            &mut self.health,
        )
    }

    /// The next step of the work on modes and RAM. `source` is asked when no job is under way.
    pub(super) fn work(&mut self, source: impl FnOnce(&mut Self) -> Option<Job>) -> Option<Step> {
        if self.pause > Nanos::ZERO {
            return Some(Step::Pause(self.pause));
        }
        if self.sequence.is_some() {
            return Some(Step::Sequence);
        }
        if self.job.is_none() {
            self.job = source(self);
        }
        let job = self.job?;
        let ready = match job.action {
            Action::ProbeBusyFlag => true,
            Action::Verify if !self.may_read => false,
            _ => self.counter == job.location,
        };
        Some(if ready {
            Step::Job(job)
        } else {
            Step::Seek(job.location)
        })
    }

    /// The next step toward the cursor, the display mode and the backlight that are wanted.
    pub(super) fn finishing(&self, frame: &Frame) -> Option<Step> {
        let cursor = frame.cursor();
        let location = self.protocol.geometry.locate(cursor.position);
        if cursor.style != CursorStyle::Hidden && self.counter != location {
            return Some(Step::Seek(location));
        }
        let controllers = 1 + usize::from(self.protocol.geometry.has_two_controllers());
        let shown = [Enable::First, Enable::Second]
            .into_iter()
            .zip(self.displays);
        for (enable, shown) in shown.take(controllers) {
            let style = if enable == location.0 {
                cursor.style
            } else {
                CursorStyle::Hidden
            };
            let wanted = Instruction::display(self.display, style);
            if shown != wanted {
                return Some(Step::Display(enable, wanted));
            }
        }
        self.backlight_is_due.then_some(Step::Backlight)
    }

    pub(super) fn operation(&self, step: Step) -> Operation {
        let protocol = &self.protocol;
        let (enable, instruction) = match step {
            Step::Sequence => {
                // The rest of a long wait is left to a pause.
                return self.sequence_write().map_or(Operation::Reset, |write| {
                    let access = write.access.with_execution(protocol.short_step());
                    Operation::Write(Write { access, ..write })
                });
            }
            Step::Pause(time) => return Operation::Wait(time),
            Step::Backlight => return Operation::Flush(protocol.data(Enable::First)),
            Step::Job(Job {
                location: (enable, _),
                byte,
                action,
            }) => {
                let access = protocol.data(enable);
                return match action {
                    Action::Write => Operation::Write(Write { access, byte }),
                    Action::Verify => Operation::Read(access),
                    Action::ProbeBusyFlag => Operation::Read(protocol.status(enable)),
                };
            }
            Step::Seek((enable, address)) => (enable, Instruction::set_address(address)),
            Step::Display(enable, instruction) => (enable, instruction),
        };
        Operation::Write(protocol.instruction(enable, instruction))
    }

    /// Moves on from `step`. `read` is what the bus gave, if the step was a read.
    pub(super) fn complete(&mut self, step: Step, read: u8) {
        self.may_read = matches!(
            step,
            Step::Seek(_)
                | Step::Job(Job {
                    action: Action::Verify,
                    ..
                })
        );
        match step {
            Step::Sequence => self.advance_sequence(),
            Step::Pause(time) => self.pause = self.pause - time,
            Step::Seek(location) => self.counter = location,
            Step::Job(job) => self.complete_job(job, read),
            Step::Display(enable, sent) => {
                self.displays[usize::from(enable == Enable::Second)] = sent;
            }
            Step::Backlight => self.backlight_is_due = false,
        }
    }

    fn sequence_write(&self) -> Option<Write> {
        let (sequence, Stage::Write(step)) = self.sequence? else {
            return None;
        };
        self.protocol
            .step(sequence, step, EntryMode::DEFAULT, self.display)
    }

    fn advance_sequence(&mut self) {
        let sent = self.sequence_write();
        let Some((sequence, stage)) = &mut self.sequence else {
            return;
        };
        (*stage, self.pause) = match (*stage, sent) {
            (Stage::Write(step), Some(write)) => {
                let rest = write.access.execution() - self.protocol.short_step();
                (Stage::Write(step.wrapping_add(1)), rest)
            }
            _ => (Stage::Write(0), self.protocol.lead_in(*sequence)),
        };
        // Seen as it goes out, because the mode may change before the sequence is over.
        let display = Instruction::display(self.display, CursorStyle::Hidden);
        if sent.is_some_and(|write| write.byte == display.byte()) {
            self.displays = [display; 2];
        }
        if self.sequence_write().is_none() {
            self.sequence = None;
            self.counter = (Enable::First, Address::HOME);
        }
    }

    fn complete_job(&mut self, job: Job, read: u8) {
        self.job = None;
        let (enable, address) = job.location;
        if job.action == Action::ProbeBusyFlag {
            self.protocol.pacing = match Status(read).is_busy() {
                true => Pacing::Timed,
                false => Pacing::Polled,
            };
            return;
        }
        self.counter = (enable, address.incremented(self.protocol.geometry.lines()));
        let (bits, repairs) = match address.is_cgram() {
            true => (DOT_BITS, &mut self.health.repaired_glyph_rows),
            false => (u8::MAX, &mut self.health.repaired_cells),
        };
        if job.action == Action::Verify && read & bits != job.byte {
            *repairs = repairs.wrapping_add(1);
            self.job = Some(Job::write(job.location, job.byte));
        }
    }
}
