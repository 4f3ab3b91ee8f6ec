//! What the direct driver knows of the module.

use core::mem::take;

use lcdkit_bus::{Enable, Pacing};

use crate::instruction::{Address, Instruction};
use crate::protocol::{Protocol, Sequence, Write};
use crate::{CursorStyle, Direction, DisplayMode, EntryMode, Font, Geometry, Position, Rom};

/// Where the next character goes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Place {
    /// On the glass, where text wraps as the eye reads.
    Cell(Position),
    /// At an address of this controller, from which text follows the address counter.
    Raw(Enable, Address),
}

#[derive(Debug)]
pub(super) struct State {
    pub(super) protocol: Protocol,
    pub(super) rom: Rom,
    /// What the module needs before it can be trusted. It is set for the length of every call,
    /// so that an error or a dropped future leaves it set.
    pub(super) needs: Option<Sequence>,
    pub(super) entry: EntryMode,
    pub(super) display: DisplayMode,
    pub(super) cursor: CursorStyle,
    pub(super) place: Place,
    /// The last character filled its row, so a line feed has nothing left to do.
    pub(super) wrapped: bool,
    pub(super) due: Due,
}

/// What the module has yet to be told.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Due {
    /// A sequence, and its next step.
    sequence: Option<(Sequence, u8)>,
    pub(super) entry: bool,
    pub(super) address: bool,
    /// Each of two controllers has a cursor, and only one may show it.
    hide_cursors: bool,
    display: bool,
}

impl State {
    #[inline]
    pub(super) fn new(protocol: Protocol, rom: Rom) -> Self {
        Self {
            protocol,
            rom,
            needs: Some(Sequence::Initialise),
            entry: EntryMode::DEFAULT,
            display: DisplayMode::On,
            cursor: CursorStyle::Hidden,
            place: Place::Cell(Position::ORIGIN),
            wrapped: false,
            due: Due::default(),
        }
    }

    /// Back to the state after initialisation, which is then due.
    #[inline]
    pub(super) fn restart(&mut self) {
        *self = Self::new(self.protocol.with_pacing(Pacing::Polled), self.rom);
    }

    pub(super) const fn geometry(&self) -> Geometry {
        self.protocol.geometry
    }

    /// Opens a call. Returns the sequence that it has to start with, once the bus is reset.
    #[inline]
    pub(super) fn open(&mut self) -> Option<Sequence> {
        let needs = self.needs;
        self.due.sequence = needs.map(|sequence| (sequence, 0));
        match needs {
            None => self.needs = Some(Sequence::Recover),
            Some(Sequence::Initialise) => {}
            Some(_) => self.seek(),
        }
        needs
    }

    /// The next write that brings the module to this state.
    #[inline]
    pub(super) fn take_due(&mut self) -> Option<Write> {
        if let Some((sequence, step)) = self.due.sequence.take() {
            if let Some(write) = self.protocol.step(sequence, step, self.entry, self.display) {
                self.due.sequence = Some((sequence, step.wrapping_add(1)));
                return Some(write);
            }
            self.needs = Some(Sequence::Recover);
        }
        let (all, (enable, address)) = (self.geometry().all_enables(), self.location());
        let (enable, instruction) = if take(&mut self.due.entry) {
            (all, Instruction::entry_mode(self.entry))
        } else if take(&mut self.due.hide_cursors) {
            (all, Instruction::display(self.display, CursorStyle::Hidden))
        } else if take(&mut self.due.display) {
            (
                self.controller(),
                Instruction::display(self.display, self.cursor),
            )
        } else if take(&mut self.due.address) {
            // Last, because a read is only valid straight after it.
            (enable, Instruction::set_address(address))
        } else {
            return None;
        };
        Some(self.protocol.instruction(enable, instruction))
    }

    /// Has the display mode and the cursor style sent.
    #[inline]
    pub(super) fn show(&mut self) {
        self.due.display = true;
        self.due.hide_cursors = self.geometry().has_two_controllers();
    }

    /// Has the address counter pointed at the place where the next character goes.
    #[inline]
    pub(super) fn seek(&mut self) {
        self.due.address = true;
        let may_have_vanished =
            self.due.sequence.is_some() || self.geometry().has_two_controllers();
        if may_have_vanished && self.cursor != CursorStyle::Hidden {
            self.show();
        }
    }

    #[inline]
    pub(super) fn go_to(&mut self, place: Place) {
        (self.place, self.wrapped) = (place, false);
        self.seek();
    }

    /// The write of one code at the cursor, which moves on.
    #[inline]
    pub(super) fn put(&mut self, byte: u8) -> Write {
        let access = self.protocol.data(self.location().0);
        if !self.advance(self.entry.direction()) {
            self.seek();
        }
        Write { access, byte }
    }

    #[inline]
    pub(super) fn location(&self) -> (Enable, Address) {
        match self.place {
            Place::Cell(position) => self.geometry().locate(position),
            Place::Raw(enable, address) => (enable, address),
        }
    }

    /// The controller that has the cursor.
    pub(super) fn controller(&self) -> Enable {
        match self.location().0 {
            Enable::Second => Enable::Second,
            Enable::First | Enable::Both => Enable::First,
        }
    }

    #[inline]
    pub(super) fn to_all(&self, instruction: Instruction) -> Write {
        self.protocol
            .instruction(self.geometry().all_enables(), instruction)
    }

    /// Moves on by one cell. Returns whether the address counter gets there by itself.
    #[inline]
    pub(super) fn advance(&mut self, direction: Direction) -> bool {
        let (enable, address) = self.location();
        let lines = self.geometry().lines();
        let (place, wrapped) = match (self.place, self.entry) {
            (Place::Cell(from), EntryMode::MoveCursor(_)) => {
                let to = self.geometry().neighbour(from, direction);
                (
                    Place::Cell(to),
                    to.column == 0 && direction == Direction::Right,
                )
            }
            // The glass slides over DDRAM, so its edges mean nothing.
            _ => (Place::Raw(enable, address.stepped(direction, lines)), false),
        };
        (self.place, self.wrapped) = (place, wrapped);
        let (new_enable, new_address) = self.location();
        new_enable == enable && address.is_next_to(new_address, direction)
    }

    /// Acts on `\n` or `\r`. At a raw address there are no rows, so they do nothing.
    pub(super) fn end_line(&mut self, character: char) {
        let Place::Cell(Position { row, .. }) = self.place else {
            return;
        };
        let geometry = self.geometry();
        let (start, end) = (Position::new(0, row), Position::new(u8::MAX - 1, row));
        let position = match (character, self.wrapped) {
            ('\n', false) => geometry.neighbour(end, Direction::Right),
            ('\r', true) => Position::new(0, geometry.neighbour(start, Direction::Left).row),
            _ => start,
        };
        self.go_to(Place::Cell(position));
    }

    /// The CGRAM address of a slot, and its number of rows.
    pub(super) fn slot(&self, slot: u8) -> Option<(u8, usize)> {
        match (self.protocol.font(), slot) {
            (Font::Dots5x8, 0..8) => Some((slot << 3, 8)),
            (Font::Dots5x10, 0..4) => Some((slot << 4, 11)),
            _ => None,
        }
    }
}
