//! Bytes in, as terminals and scripts send them.

use super::command::Refusal;
use super::reply::is_control;

const BACKSPACE: u8 = 0x08;
const DELETE: u8 = 0x7F;
const BYTE_ORDER_MARK: &[u8] = "\u{FEFF}".as_bytes();

#[derive(Clone, Debug, Default)]
pub(super) struct Typed<const N: usize> {
    bytes: heapless::Vec<u8, N>,
    /// What is wrong with it so far.
    fault: Option<Refusal>,
    follows_return: bool,
}

impl<const N: usize> Typed<N> {
    pub(super) const fn new() -> Self {
        Self {
            bytes: heapless::Vec::new(),
            fault: None,
            follows_return: false,
        }
    }

    /// Says whether the byte ends the line.
    pub(super) fn push(&mut self, byte: u8) -> bool {
        let follows_return = core::mem::replace(&mut self.follows_return, byte == b'\r');
        match byte {
            b'\r' | b'\n' => return true,
            // Telnet's Enter.
            0 if follows_return => {}
            BACKSPACE | DELETE => while self.bytes.pop().is_some_and(is_continuation) {},
            _ if self.bytes.push(byte).is_err() => self.fault = Some(Refusal::TooLong),
            _ if self.bytes == BYTE_ORDER_MARK => self.bytes = heapless::Vec::new(),
            _ => {}
        }
        false
    }

    pub(super) const fn garble(&mut self) {
        self.fault = Some(Refusal::Garbled);
    }

    pub(super) fn text(&self) -> Result<&str, Refusal> {
        let is_plain = |line: &&str| line.chars().all(|it| it == '\t' || !is_control(it));
        let line = core::str::from_utf8(&self.bytes).ok().filter(is_plain);
        self.fault.map_or(line.ok_or(Refusal::Garbled), Err)
    }

    pub(super) fn clear(&mut self) {
        (self.bytes, self.fault) = (heapless::Vec::new(), None);
    }
}

const fn is_continuation(byte: u8) -> bool {
    byte & 0xC0 == 0x80
}
