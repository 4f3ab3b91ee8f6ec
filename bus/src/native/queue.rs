//! The bytes of one transaction, with their control bytes.

use crate::Register;
use crate::transport::clamp_length;

/// Co: one byte follows, and then another control byte. Without it, all that follows is payload.
const CONTINUES: u8 = 0x80;
const RS: u8 = 0x40;
/// An address and a row of 20, in pairs, and one pair more.
const BYTES: usize = 44;
/// The backlight's longest message, which cannot be split.
const SHORTEST_LIMIT: usize = 4;

/// One buffer, because Linux would part two with a repeated start.
#[derive(Debug)]
pub(super) struct Queue {
    bytes: [u8; BYTES],
    length: u8,
    longest: u8,
    is_streaming: bool,
}

impl Queue {
    pub(super) const fn new() -> Self {
        Self {
            bytes: [0; BYTES],
            length: 0,
            longest: BYTES as u8,
            is_streaming: false,
        }
    }

    pub(super) const fn set_longest(&mut self, bytes: usize) {
        self.longest = clamp_length(bytes, SHORTEST_LIMIT, BYTES);
    }

    pub(super) const fn is_empty(&self) -> bool {
        self.length == 0
    }

    pub(super) const fn is_full(&self) -> bool {
        self.length as usize + 2 > self.longest as usize
    }

    /// Whether only data can follow.
    pub(super) const fn is_streaming(&self) -> bool {
        self.is_streaming
    }

    /// Adds a byte, with a control byte of its own unless a stream is under way.
    pub(super) fn push(&mut self, register: Register, byte: u8) {
        match register {
            _ if self.is_streaming => {}
            Register::Instruction => self.append(CONTINUES),
            Register::Data => self.append(CONTINUES | RS),
        }
        self.append(byte);
    }

    /// Adds a byte of data to the stream, which it may begin.
    pub(super) fn push_to_stream(&mut self, byte: u8) {
        if !core::mem::replace(&mut self.is_streaming, true) {
            self.append(RS);
        }
        self.append(byte);
    }

    fn append(&mut self, byte: u8) {
        if let Some(free) = self.bytes.get_mut(usize::from(self.length)) {
            *free = byte;
            self.length = self.length.wrapping_add(1);
        }
    }

    /// Empties the queue, and returns what it held. The last control byte has no Co.
    pub(super) fn take(&mut self) -> &[u8] {
        let length = usize::from(core::mem::take(&mut self.length));
        let bytes = self.bytes.get_mut(..length).unwrap_or_default();
        if let (false, [.., control, _]) = (core::mem::take(&mut self.is_streaming), &mut *bytes) {
            *control &= !CONTINUES;
        }
        bytes
    }
}
