//! Deciding what a screen sends next. Nothing here does I/O.
//!
//! The engine moves on as it hands an operation out. One that the budget has no room for is
//! held, and is the first of the next call.

use core::mem::take;

use lcdkit_bus::{Backlight, Enable, Nanos, Pacing, Transport};

use super::job::{Action, Job, Location, Operation, locate};
use super::shadow::Shadow;
use super::upkeep::{Health, Reads, Upkeep};
use crate::instruction::{Address, Instruction};
use crate::protocol::{ADDRESS_DELAY, Protocol, STEPS, Sequence, Write};
use crate::{Charset, CursorStyle, DisplayMode, EntryMode, Frame, Status};

/// CGRAM has five dots in each byte.
const DOT_BITS: u8 = 0x1F;

/// The step before a sequence's first write, which resets the bus.
const RESET: u8 = u8::MAX;

#[derive(Debug)]
pub(super) struct Engine<const CELLS: usize> {
    pub(super) protocol: Protocol,
    pub(super) charset: Charset,
    pub(super) display: DisplayMode,
    pub(super) backlight: Backlight,
    pub(super) backlight_is_due: bool,
    /// Set while the bus is in use, so that an error or a dropped future leaves it set.
    pub(super) in_flight: bool,
    pub(super) held: Option<Operation>,
    pub(super) health: Health,
    pub(super) upkeep: Upkeep,
    sequence: Option<Sequence>,
    step: u8,
    /// A wait that is owed. It is an operation of its own, so that a budget can split it.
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
            held: None,
            health: Health::default(),
            upkeep,
            sequence: Some(Sequence::Initialise),
            step: RESET,
            pause: Nanos::ZERO,
            job: None,
            counter: (Enable::First, Address::HOME),
            may_read: false,
            displays: [Instruction::DISPLAY_OFF; 2],
            shadow: Shadow::new(),
        }
    }

    /// Starts again from initialisation.
    pub(super) fn restart(&mut self) {
        self.in_flight = false;
        self.protocol.pacing = Pacing::Polled;
        self.shadow = Shadow::new();
        self.start_afresh(Sequence::Initialise);
    }

    /// If the last call did not reach its end, trusts nothing about the module.
    pub(super) fn recover_if_interrupted(&mut self) {
        if !take(&mut self.in_flight) {
            return;
        }
        self.health.interruptions = self.health.interruptions.wrapping_add(1);
        if self.sequence == Some(Sequence::Initialise) {
            self.start_afresh(Sequence::Initialise);
        } else {
            self.shadow.resend_all(self.protocol.geometry);
            self.start_afresh(Sequence::Recover);
        }
    }

    fn start_afresh(&mut self, sequence: Sequence) {
        (self.sequence, self.step) = (Some(sequence), RESET);
        (self.pause, self.job, self.held) = (Nanos::ZERO, None, None);
        self.upkeep.abandon_pass();
    }

    /// Has a pass of upkeep begin with the modes, unless they are being sent already.
    pub(super) fn resynchronise_quietly(&mut self) {
        if self.sequence.is_none() {
            (self.sequence, self.step) = (Some(Sequence::Quiet), RESET);
        }
    }

    /// Whether nothing is half done.
    pub(super) fn is_between_jobs(&self) -> bool {
        self.sequence.is_none() && self.job.is_none() && self.held.is_none()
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
        self.shadow
            .choose_start(self.protocol.geometry, self.counter);
    }

    /// Takes up the next job of the lap, and says whether there is one.
    pub(super) fn begin_lap_job(&mut self) -> bool {
        self.job = self.shadow.take_job(self.protocol.geometry);
        self.job.is_some()
    }

    /// Takes up the next job of the pass, and says whether there is one.
    pub(super) fn begin_upkeep_job(&mut self, bus: &impl Transport) -> bool {
        let reads = match self.protocol.pacing {
            _ if !bus.wiring().can_read() => Reads::Impossible,
            Pacing::Polled => Reads::Trusted,
            _ => Reads::Suspect,
        };
        let geometry = self.protocol.geometry;
        self.job = self
            .upkeep
            .take_job(&self.shadow, geometry, reads, &mut self.health);
        if self
            .job
            .is_some_and(|job| job.action == Action::ProbeBusyFlag)
        {
            self.pause = ADDRESS_DELAY;
        }
        self.job.is_some()
    }

    /// The next operation of what is under way.
    pub(super) fn work(&mut self) -> Option<Operation> {
        if self.held.is_some() {
            return self.held.take();
        }
        if self.pause > Nanos::ZERO {
            return Some(Operation::Wait(take(&mut self.pause)));
        }
        if let Some(sequence) = self.sequence {
            return self.take_step(sequence);
        }
        let Job {
            location,
            byte,
            action,
        } = self.job?;
        let (enable, address) = location;
        if action == Action::ProbeBusyFlag {
            return Some(Operation::Read(self.protocol.status(enable)));
        }
        if self.counter != location || (action == Action::Verify && !self.may_read) {
            return Some(self.seek(location));
        }
        self.counter = (enable, address.incremented(self.protocol.geometry.lines()));
        let access = self.protocol.data(enable);
        if action == Action::Verify {
            return Some(Operation::Read(access));
        }
        (self.job, self.may_read) = (None, false);
        Some(Operation::Write(Write { access, byte }))
    }

    /// Takes the byte that the job under way has read.
    pub(super) fn read_back(&mut self, read: u8) {
        let Some(job) = self.job.take() else { return };
        if job.action == Action::ProbeBusyFlag {
            self.protocol.pacing = if Status(read).is_busy() {
                Pacing::Timed
            } else {
                Pacing::Polled
            };
            return;
        }
        let (bits, repairs) = match job.location.1.is_cgram() {
            true => (DOT_BITS, &mut self.health.repaired_glyph_rows),
            false => (u8::MAX, &mut self.health.repaired_cells),
        };
        if read & bits != job.byte {
            *repairs = repairs.wrapping_add(1);
            self.job = Some(Job::write(job.location, job.byte));
        }
    }

    /// The next operation toward the cursor, the display mode and the backlight that are wanted.
    pub(super) fn finishing(&mut self, frame: &Frame) -> Option<Operation> {
        let cursor = frame.cursor();
        let location = locate(self.protocol.geometry, cursor.position);
        if cursor.style != CursorStyle::Hidden && self.counter != location {
            return Some(self.seek(location));
        }
        // Two controllers have more than 80 cells, so most screens need no code for them.
        let is_dual = CELLS > 80 && self.protocol.geometry.has_two_controllers();
        let shown = [Enable::First, Enable::Second]
            .into_iter()
            .zip(&mut self.displays);
        for (enable, shown) in shown.take(1 + usize::from(is_dual)) {
            let style = if is_dual && enable != location.0 {
                CursorStyle::Hidden
            } else {
                cursor.style
            };
            let wanted = Instruction::display(self.display, style);
            if core::mem::replace(shown, wanted) != wanted {
                self.may_read = false;
                return Some(Operation::Write(self.protocol.instruction(enable, wanted)));
            }
        }
        take(&mut self.backlight_is_due)
            .then(|| Operation::Flush(self.protocol.data(Enable::First)))
    }

    fn seek(&mut self, location: Location) -> Operation {
        (self.counter, self.may_read) = (location, true);
        Operation::Write(
            self.protocol
                .instruction(location.0, Instruction::set_address(location.1)),
        )
    }

    fn take_step(&mut self, sequence: Sequence) -> Option<Operation> {
        let step = self.step;
        self.step = step.wrapping_add(1);
        if step == RESET {
            if sequence == Sequence::Initialise {
                self.shadow.clear();
            }
            self.pause = self.protocol.lead_in(sequence);
            return Some(Operation::Reset);
        }
        let Write { access, byte } =
            self.protocol
                .step(sequence, step, EntryMode::DEFAULT, self.display)?;
        if self.step == STEPS {
            self.sequence = None;
            (self.counter, self.may_read) = ((Enable::First, Address::HOME), false);
            self.displays = [Instruction::display(self.display, CursorStyle::Hidden); 2];
        }
        let short = self.protocol.short_step();
        self.pause = access.execution() - short;
        Some(Operation::Write(Write {
            access: access.with_execution(short),
            byte,
        }))
    }
}
