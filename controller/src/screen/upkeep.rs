//! The pass that goes over the module's whole state, now and then.

use lcdkit_bus::Enable;

use super::UpkeepMethod;
use super::job::{Action, Job, locate};
use super::shadow::Shadow;
use crate::instruction::Address;
use crate::{Geometry, Millis, Position};

/// What a screen has found and put right. The counts wrap.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub struct Health {
    /// Finished passes of upkeep.
    pub passes: u16,
    /// Cells that read back wrong. A pass that rewrites finds none.
    pub repaired_cells: u16,
    /// Rows of glyphs that read back wrong.
    pub repaired_glyph_rows: u16,
    /// Calls that a bus error or a dropped future cut short.
    pub interruptions: u16,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Stage {
    /// Upkeep has not been called since the module was last written in full.
    Unscheduled,
    Resting,
    BusyFlag,
    /// CGRAM addresses, counting on into the second controller's.
    Glyphs(u8),
    Cells(Position),
    Ending,
}

#[derive(Debug)]
pub(super) struct Upkeep {
    started: Millis,
    period: u16,
    method: UpkeepMethod,
    stage: Stage,
}

impl Upkeep {
    #[inline]
    pub(super) const fn new(period: u16, method: UpkeepMethod) -> Self {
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
            Stage::Resting if now.since(self.started) >= u32::from(self.period) => Stage::BusyFlag,
            _ => return false,
        };
        self.started = now;
        self.stage == Stage::BusyFlag
    }

    /// The next job of the pass. Whatever has yet to be sent is passed over.
    pub(super) fn take_job<const CELLS: usize>(
        &mut self,
        shadow: &Shadow<CELLS>,
        geometry: Geometry,
        reads: Reads,
        health: &mut Health,
    ) -> Option<Job> {
        let compare = reads == Reads::Trusted && self.method == UpkeepMethod::Compare;
        let action = if compare {
            Action::Verify
        } else {
            Action::Write
        };
        loop {
            let (location, byte) = match self.stage {
                Stage::Unscheduled | Stage::Resting => return None,
                Stage::BusyFlag => {
                    self.stage = Stage::Glyphs(0);
                    if reads == Reads::Impossible {
                        continue;
                    }
                    let location = (Enable::First, Address::HOME);
                    return Some(Job {
                        location,
                        byte: 0,
                        action: Action::ProbeBusyFlag,
                    });
                }
                Stage::Glyphs(count) => {
                    // Two controllers are written together, but have to be read one by one.
                    let (enable, last) = match (geometry.all_enables(), count) {
                        (Enable::Both, Address::CGRAM_BYTES..) => (Enable::Second, u8::MAX / 2),
                        (Enable::Both, _) if compare => (Enable::First, u8::MAX / 2),
                        (all, _) => (all, Address::CGRAM_BYTES - 1),
                    };
                    self.stage = match count < last {
                        true => Stage::Glyphs(count.wrapping_add(1)),
                        false => Stage::Cells(Position::ORIGIN),
                    };
                    let address = count % Address::CGRAM_BYTES;
                    (
                        (enable, Address::cgram(address)),
                        shadow.settled_row(address),
                    )
                }
                Stage::Cells(position) => {
                    self.stage = match geometry.next_in_ram(position) {
                        Position::ORIGIN => Stage::Ending,
                        next => Stage::Cells(next),
                    };
                    (
                        locate(geometry, position),
                        shadow.settled_code(geometry.index(position)),
                    )
                }
                Stage::Ending => {
                    self.stage = Stage::Resting;
                    health.passes = health.passes.wrapping_add(1);
                    return None;
                }
            };
            if let Some(byte) = byte {
                return Some(Job {
                    location,
                    byte,
                    action,
                });
            }
        }
    }
}

/// Whether what the bus reads can be believed.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Reads {
    Impossible,
    /// The busy flag is stuck, so the module may not be answering at all.
    Suspect,
    Trusted,
}
