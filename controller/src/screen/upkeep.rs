//! The pass that goes over the module's whole state, now and then.

use lcdkit_bus::{Enable, Pacing, Transport};

use super::UpkeepMethod;
use super::engine::Engine;
use super::gate::{Gate, Purpose};
use super::job::{Job, Operation, locate};
use crate::instruction::Address;
use crate::protocol::ADDRESS_DELAY;
use crate::{Geometry, Millis, Position, Status};

/// CGRAM has five dots in each byte.
const DOT_BITS: u8 = 0x1F;

/// What a screen has found and put right. The counts wrap.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub struct Health {
    /// Finished passes of upkeep.
    pub passes: u32,
    /// Cells that read back wrong. A pass that rewrites finds none.
    pub repaired_cells: u32,
    /// Rows of glyphs that read back wrong.
    pub repaired_glyph_rows: u32,
    /// Calls that a bus error or a dropped future cut short.
    pub interruptions: u32,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Stage {
    /// Upkeep has not been called since the module was last written in full.
    Unscheduled,
    Resting,
    BusyFlag(Enable),
    GlyphRow(Enable, u8),
    Cell(Position),
}

/// One step of a pass.
#[derive(Clone, Copy, Debug)]
pub(super) enum Check {
    BusyFlag(Enable),
    Compare(Job),
    Rewrite(Job),
}

#[derive(Debug)]
pub(super) struct Upkeep {
    started: Millis,
    period: u32,
    method: UpkeepMethod,
    stage: Stage,
}

impl Upkeep {
    #[inline]
    pub(super) const fn new(period: u32, method: UpkeepMethod) -> Self {
        Self {
            started: Millis::new(0),
            period,
            method,
            stage: Stage::Unscheduled,
        }
    }

    /// Everything is about to be written anyway.
    pub(super) fn abandon_pass(&mut self) {
        self.stage = Stage::Unscheduled;
    }

    /// Starts a pass if one is due, and says so.
    pub(super) fn start_if_due(&mut self, now: Millis) -> bool {
        self.stage = match self.stage {
            Stage::Unscheduled => Stage::Resting,
            Stage::Resting if now.since(self.started) >= self.period => {
                Stage::BusyFlag(Enable::First)
            }
            _ => return false,
        };
        self.started = now;
        self.stage != Stage::Resting
    }
}

impl Stage {
    const GLYPHS: Self = Self::GlyphRow(Enable::First, 0);

    fn next(self, geometry: Geometry) -> Self {
        const LAST_ROW: u8 = Address::CGRAM_BYTES - 1;
        let is_dual = geometry.has_two_controllers();
        match self {
            Self::BusyFlag(Enable::First) if is_dual => Self::BusyFlag(Enable::Second),
            Self::BusyFlag(_) => Self::GLYPHS,
            Self::GlyphRow(enable, row @ ..LAST_ROW) => Self::GlyphRow(enable, row + 1),
            Self::GlyphRow(Enable::First, _) if is_dual => Self::GlyphRow(Enable::Second, 0),
            Self::GlyphRow(..) => Self::Cell(Position::ORIGIN),
            Self::Cell(position) => match geometry.next_in_ram(position) {
                Position::ORIGIN => Self::Resting,
                next => Self::Cell(next),
            },
            Self::Unscheduled | Self::Resting => self,
        }
    }
}

impl<const CELLS: usize> Engine<CELLS> {
    /// What the pass does next. Whatever has yet to be sent is passed over.
    pub(super) fn next_check(&mut self, bus: &impl Transport) -> Option<Check> {
        let (geometry, can_read) = (self.protocol.geometry, bus.wiring().can_read());
        // With its busy flag stuck, the module may not be answering at all.
        let compares = can_read
            && self.protocol.pacing == Pacing::Polled
            && self.upkeep.method == UpkeepMethod::Compare;
        loop {
            let job = match self.upkeep.stage {
                Stage::Unscheduled | Stage::Resting => return None,
                Stage::BusyFlag(enable) if can_read => return Some(Check::BusyFlag(enable)),
                Stage::BusyFlag(_) => None,
                // Two controllers have to be read one by one, but are written together.
                Stage::GlyphRow(Enable::Second, _) if !compares => None,
                Stage::GlyphRow(enable, row) => self.shadow.settled_row(row).map(|byte| {
                    let enable = if compares {
                        enable
                    } else {
                        geometry.all_enables()
                    };
                    Job {
                        location: (enable, Address::cgram(row)),
                        byte,
                    }
                }),
                Stage::Cell(position) => {
                    let code = self.shadow.settled_code(geometry.index(position));
                    code.map(|byte| Job {
                        location: locate(geometry, position),
                        byte,
                    })
                }
            };
            match job.filter(|job| !self.is_sending(job.location.1)) {
                Some(job) if compares => return Some(Check::Compare(job)),
                Some(job) => return Some(Check::Rewrite(job)),
                None => self.pass_on(),
            }
        }
    }

    /// The next operation of `check`. It begins only if it can finish in this call, so a flush
    /// never inherits half of one.
    pub(super) fn check(
        &mut self,
        check: Check,
        has_waited: &mut bool,
        gate: &mut impl Gate,
        bus: &impl Transport,
    ) -> Option<Operation> {
        let (job, operation, is_ready) = match check {
            Check::BusyFlag(enable) => {
                let (wait, read) = (
                    Operation::Wait(ADDRESS_DELAY),
                    Operation::Read(self.protocol.status(enable)),
                );
                *has_waited = !*has_waited && gate.has_room(bus, [wait, read]);
                return gate.admit(bus, if *has_waited { wait } else { read }, Purpose::Control);
            }
            Check::Compare(job) => (
                job,
                Operation::Read(self.protocol.data(job.location.0)),
                self.may_read,
            ),
            Check::Rewrite(job) => (job, self.write(job), true),
        };
        if !is_ready || self.counter != job.location {
            let has_room = gate.has_room(bus, [self.address(job.location), operation]);
            return has_room.then(|| self.seek(job.location, Purpose::Seek, gate, bus))?;
        }
        gate.admit(bus, operation, Purpose::Byte)?;
        self.count();
        match check {
            Check::Compare(_) => self.may_read = true,
            _ => self.pass_on(),
        }
        Some(operation)
    }

    /// Takes the byte that the present check has read. What is wrong joins the next lap.
    pub(super) fn judge(&mut self, bus: &impl Transport, read: u8) {
        let geometry = self.protocol.geometry;
        let count = |repairs: &mut u32| *repairs = repairs.wrapping_add(1);
        match (self.next_check(bus), self.upkeep.stage) {
            (Some(Check::BusyFlag(_)), _) if Status(read).is_busy() => {
                self.protocol.distrust_busy_flag();
                self.upkeep.stage = Stage::GLYPHS;
                return;
            }
            (Some(Check::BusyFlag(_)), stage) if stage.next(geometry) == Stage::GLYPHS => {
                self.protocol.pacing = Pacing::Polled;
            }
            (Some(Check::Compare(job)), Stage::GlyphRow(_, row)) if read & DOT_BITS != job.byte => {
                self.shadow.resend_row(geometry, row);
                count(&mut self.health.repaired_glyph_rows);
            }
            (Some(Check::Compare(job)), Stage::Cell(position)) if read != job.byte => {
                self.shadow.resend_cell(geometry, position);
                count(&mut self.health.repaired_cells);
            }
            _ => {}
        }
        self.pass_on();
    }

    #[inline(never)]
    fn pass_on(&mut self) {
        self.upkeep.stage = self.upkeep.stage.next(self.protocol.geometry);
        if self.upkeep.stage == Stage::Resting {
            self.health.passes = self.health.passes.wrapping_add(1);
        }
    }
}
