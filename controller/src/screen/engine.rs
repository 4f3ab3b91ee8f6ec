//! Deciding what a screen sends next. Nothing here does I/O.

use core::mem::take;

use lcdkit_bus::{Access, Backlight, Enable, Nanos, Pacing, Transport};

use super::gate::{Gate, Purpose};
use super::job::{Job, Location, Operation, locate};
use super::shadow::Shadow;
use super::upkeep::{Health, Upkeep};
use crate::instruction::{Address, Instruction};
use crate::protocol::{Protocol, STEPS, Sequence, Write};
use crate::{Charset, CursorStyle, DisplayMode, EntryMode, Frame};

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
    /// A flush has been asked for, and its frame has not been taken in whole.
    plan_is_due: bool,
    /// The last budgeted flush ran out before it came to the display mode.
    pub(super) modes_are_late: bool,
    pub(super) upkeep_helps: bool,
    pub(super) health: Health,
    pub(super) upkeep: Upkeep,
    sequence: Option<Sequence>,
    step: u8,
    /// A wait that is owed. It is an operation of its own, so that a budget can split it.
    pause: Nanos,
    /// The write of the lap that is under way.
    job: Option<Job>,
    pub(super) counter: Location,
    /// A read is only valid straight after an address instruction or another read.
    pub(super) may_read: bool,
    /// The last display instruction that each controller got.
    displays: [Instruction; 2],
    pub(super) shadow: Shadow<CELLS>,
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
            plan_is_due: false,
            modes_are_late: false,
            upkeep_helps: false,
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
        (self.shadow, self.plan_is_due) = (Shadow::new(), true);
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
        self.job = None;
        self.upkeep.abandon_pass();
    }

    /// Has a pass of upkeep begin with the modes, unless they are being sent already.
    pub(super) fn resynchronise_quietly(&mut self) {
        if self.sequence.is_none() {
            (self.sequence, self.step) = (Some(Sequence::Quiet), RESET);
        }
    }

    /// Opens a flush. A lap that is under way follows `frame` as far as it can.
    pub(super) fn request(&mut self, frame: &Frame) {
        self.recover_if_interrupted();
        self.plan_is_due = true;
        if self.shadow.is_in_lap() {
            self.shadow.update(frame, &self.charset);
        }
    }

    /// Whether there is work that comes before anything in RAM.
    pub(super) fn has_control_work(&self) -> bool {
        self.sequence.is_some() || self.pause > Nanos::ZERO || self.backlight_is_due
    }

    pub(super) fn control(
        &mut self,
        gate: &mut impl Gate,
        bus: &impl Transport,
    ) -> Option<Operation> {
        let mut admit = |operation| gate.admit(bus, operation, Purpose::Control);
        let operation;
        if let (Some(sequence), RESET) = (self.sequence, self.step) {
            operation = admit(Operation::Reset)?;
            if sequence == Sequence::Initialise {
                self.shadow.clear();
            }
            (self.step, self.pause) = (0, self.protocol.lead_in(sequence));
            self.backlight_is_due = false;
        } else if self.backlight_is_due {
            // First, because the closing flush of any call would carry it.
            operation = admit(Operation::Flush(self.protocol.data(Enable::First)))?;
            self.backlight_is_due = false;
        } else if self.pause > Nanos::ZERO {
            operation = admit(Operation::Wait(self.pause))?;
            if let Operation::Wait(time) = operation {
                self.pause = self.pause - time;
            }
        } else {
            let Write { access, byte } =
                self.protocol
                    .step(self.sequence?, self.step, EntryMode::DEFAULT, self.display)?;
            let short = self.protocol.short_step();
            operation = admit(Operation::Write(Write {
                access: access.with_execution(short),
                byte,
            }))?;
            (self.step, self.pause) = (self.step.wrapping_add(1), access.execution() - short);
            if self.step == STEPS {
                self.sequence = None;
                (self.counter, self.may_read) = ((Enable::First, Address::HOME), false);
                self.displays = [Instruction::display(self.display, CursorStyle::Hidden); 2];
            }
        }
        Some(operation)
    }

    /// The next operation toward the frame that the last flush was asked for.
    pub(super) fn lap(
        &mut self,
        frame: &Frame,
        gate: &mut impl Gate,
        bus: &impl Transport,
    ) -> Option<Operation> {
        let geometry = self.protocol.geometry;
        let job = loop {
            if let Some(job) = self.job.or_else(|| self.shadow.take_job(geometry)) {
                break *self.job.insert(job);
            }
            take(&mut self.plan_is_due).then_some(())?;
            self.shadow.update(frame, &self.charset);
            self.shadow.choose_start(geometry, self.counter);
        };
        if self.counter != job.location {
            return self.seek(job.location, Purpose::Seek, gate, bus);
        }
        let operation = gate.admit(bus, self.write(job), Purpose::Byte)?;
        self.job = None;
        self.count();
        Some(operation)
    }

    /// The next operation toward the cursor and the display mode that are wanted.
    pub(super) fn closing(
        &mut self,
        frame: &Frame,
        gate: &mut impl Gate,
        bus: &impl Transport,
    ) -> Option<Operation> {
        let cursor = frame.cursor();
        let location = locate(self.protocol.geometry, cursor.position);
        if cursor.style != CursorStyle::Hidden && self.counter != location {
            return self.seek(location, Purpose::Closing, gate, bus);
        }
        self.modes(frame, gate, bus)
    }

    pub(super) fn modes(
        &mut self,
        frame: &Frame,
        gate: &mut impl Gate,
        bus: &impl Transport,
    ) -> Option<Operation> {
        let (cursor, geometry) = (frame.cursor(), self.protocol.geometry);
        // Two controllers have more than 80 cells, so most screens need no code for them.
        let is_dual = CELLS > 80 && geometry.has_two_controllers();
        let shown = [Enable::First, Enable::Second]
            .into_iter()
            .zip(&mut self.displays);
        for (enable, shown) in shown.take(1 + usize::from(is_dual)) {
            let is_elsewhere = is_dual && enable != locate(geometry, cursor.position).0;
            let style = if is_elsewhere {
                CursorStyle::Hidden
            } else {
                cursor.style
            };
            let wanted = Instruction::display(self.display, style);
            if *shown != wanted {
                let write = Operation::Write(self.protocol.instruction(enable, wanted));
                gate.admit(bus, write, Purpose::Closing)?;
                (*shown, self.may_read) = (wanted, false);
                return Some(write);
            }
        }
        None
    }

    /// The access that puts the cursor back, if it shows.
    pub(super) fn parking(&self, frame: &Frame) -> Option<Access> {
        let address = self
            .protocol
            .instruction(Enable::First, Instruction::set_address(Address::HOME));
        (frame.cursor().style != CursorStyle::Hidden).then_some(address.access)
    }

    pub(super) const fn has_job(&self) -> bool {
        self.job.is_some()
    }

    /// Whether the shadow counts this byte as sent, though it is still to go.
    pub(super) fn is_sending(&self, address: Address) -> bool {
        self.job.is_some_and(|job| job.location.1 == address)
    }

    pub(super) fn address(&self, (enable, address): Location) -> Operation {
        Operation::Write(
            self.protocol
                .instruction(enable, Instruction::set_address(address)),
        )
    }

    pub(super) fn write(&self, Job { location, byte }: Job) -> Operation {
        Operation::Write(Write {
            access: self.protocol.data(location.0),
            byte,
        })
    }

    pub(super) fn seek(
        &mut self,
        location: Location,
        purpose: Purpose,
        gate: &mut impl Gate,
        bus: &impl Transport,
    ) -> Option<Operation> {
        let operation = gate.admit(bus, self.address(location), purpose)?;
        (self.counter, self.may_read) = (location, true);
        Some(operation)
    }

    /// Follows the address counter past one byte.
    pub(super) fn count(&mut self) {
        self.counter.1 = self.counter.1.incremented(self.protocol.geometry.lines());
        self.may_read = false;
    }
}
