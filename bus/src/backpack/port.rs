//! The queue of an expander's outputs, and how long it takes to send.

use super::BitRate;
use super::board::{Board, Expander};
use crate::transport::clamp_length;
use crate::{Backlight, Nanos};

/// Eight bits and the acknowledgement.
pub(crate) const BYTE_BITS: u32 = 9;
/// Start, address and stop.
pub(crate) const FRAMING_BITS: u32 = BYTE_BITS + 2;
/// In RAM, because an nRF52 sends by DMA and cannot send from flash.
const QUEUE_BYTES: usize = 64;
/// A longer wait ends the transaction, which frees the bus for other devices.
const MOST_FILLERS: u32 = 4;
/// One byte for RS, two pulses and the fillers.
const LONGEST_ACCESS: usize = 1 + 4 + MOST_FILLERS as usize;
/// That, and the register of an MCP23008.
const SHORTEST_LIMIT: usize = LONGEST_ACCESS + 1;

/// From the fall of E that ends a write, the next access takes two bytes to reach the edge that
/// counts: the fall of a write, or the rise of a read.
pub(super) const BYTES_AFTER_WRITE: u32 = 2;
/// After a read, R/W is already high, so another read can raise E with the next byte.
pub(super) const BYTES_AFTER_READ: u32 = 1;

/// How the rest of an execution time is spent.
pub(super) enum Settling {
    /// By sending the same outputs this many more times.
    Fillers(u32),
    Delay(Nanos),
}

/// The expander's outputs, as they will be once the queue has been sent.
#[derive(Debug)]
pub(super) struct Port<B> {
    pub(super) board: B,
    pub(super) levels: u8,
    pub(super) rate: BitRate,
    /// The most that the clock may really run at.
    pub(super) fastest: BitRate,
    pub(super) backlight: Backlight,
    longest_write: u8,
    queued: u8,
    queue: [u8; QUEUE_BYTES],
}

impl<B: Board> Port<B> {
    pub(super) const fn new(board: B, rate: BitRate) -> Self {
        Self {
            board,
            levels: 0,
            rate,
            fastest: rate,
            backlight: Backlight::On,
            longest_write: QUEUE_BYTES as u8,
            queued: 0,
            queue: [0; QUEUE_BYTES],
        }
    }

    pub(super) const fn set_longest_write(&mut self, bytes: usize) {
        self.longest_write = clamp_length(bytes, SHORTEST_LIMIT, QUEUE_BYTES);
    }

    pub(super) fn can_read(&self) -> bool {
        self.board.expander() == Expander::ReadablePcf8574 && self.board.pins().has_read_write()
    }

    pub(super) fn backlight_is_due(&self) -> bool {
        self.board.pins().lit(self.levels, self.backlight) != self.levels
    }

    /// Whether the queue has to be sent before another access.
    pub(super) fn is_full(&self) -> bool {
        usize::from(self.queued) + LONGEST_ACCESS > usize::from(self.longest_write)
    }

    pub(super) fn push(&mut self, levels: u8) {
        if self.queued == 0 && self.board.expander() == Expander::Mcp23008 {
            self.append(self.board.latch());
        }
        self.levels = self.board.pins().lit(levels, self.backlight);
        self.append(self.levels);
    }

    fn append(&mut self, byte: u8) {
        if let Some(free) = self.queue.get_mut(usize::from(self.queued)) {
            *free = byte;
            self.queued = self.queued.wrapping_add(1);
        }
    }

    /// Empties the queue, and returns what it held.
    pub(super) fn take(&mut self) -> &[u8] {
        let length = usize::from(core::mem::take(&mut self.queued));
        self.queue.get(..length).unwrap_or(&[])
    }

    /// Passes constant bytes through the empty queue, so that they are sent from RAM.
    pub(super) fn stage(&mut self, bytes: &[u8]) -> &[u8] {
        bytes.iter().for_each(|byte| self.append(*byte));
        self.take()
    }

    /// What is left of `execution` when `following` bytes are sure to come before the next edge.
    pub(super) fn settling(&self, execution: Nanos, following: u32) -> Settling {
        let byte = self.fastest.at_least(BYTE_BITS);
        let rest = execution - byte * following;
        match (0..=MOST_FILLERS).find(|fillers| byte * *fillers >= rest) {
            Some(fillers) => Settling::Fillers(fillers),
            None => Settling::Delay(rest),
        }
    }

    pub(super) fn time(&self, transactions: u32, bytes: u32) -> Nanos {
        let register_bits = if self.board.expander() == Expander::Mcp23008 {
            BYTE_BITS
        } else {
            0
        };
        let framing = self.rate.at_most(FRAMING_BITS + register_bits);
        framing * transactions + self.rate.at_most(BYTE_BITS) * bytes
    }

    /// The time of `bytes` that join the queue, and of the wait after them.
    pub(super) fn access_time(&self, bytes: u32, settling: Settling) -> Nanos {
        let transactions = u32::from(self.queued == 0 || self.is_full());
        self.time(transactions, bytes) + self.settling_time(settling)
    }

    pub(super) fn settling_time(&self, settling: Settling) -> Nanos {
        match settling {
            Settling::Fillers(fillers) => self.time(0, fillers),
            Settling::Delay(rest) => rest,
        }
    }
}
