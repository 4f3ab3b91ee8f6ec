//! A record as lines of text: out of one unit, and into another.

use super::command::{Paste, Refusal};
use super::reply::Reply;
use crate::Element;
use crate::stored::KeyHash;

/// So that a line fits a console of 40.
const BYTES_A_LINE: usize = 16;
/// How many times the length of its line a console has room for.
const ROOM: usize = 16;

/// Prints the bytes that it is given as `paste` commands.
pub(super) struct Dump<'a, 'b> {
    reply: &'a mut Reply<'b>,
    count: usize,
    sum: KeyHash,
}

impl<'a, 'b> Dump<'a, 'b> {
    pub(super) fn begin(reply: &'a mut Reply<'b>) -> Self {
        reply.text("paste begin");
        Self {
            reply,
            count: 0,
            sum: KeyHash::EMPTY,
        }
    }

    pub(super) fn write(&mut self, bytes: &[u8]) {
        self.sum = self.sum.with(bytes);
        for byte in bytes {
            if self.count % BYTES_A_LINE == 0 {
                self.reply.end_line();
                self.reply.text("paste ");
            }
            self.count = self.count.wrapping_add(1);
            self.print_hex(*byte);
        }
    }

    /// The other unit will ask for the same `pins`.
    pub(super) fn end(mut self, pins: &[u32]) {
        self.reply.end_line();
        for (index, pin) in pins.iter().enumerate() {
            self.reply.put(
                &(if index == 0 { "pin " } else { "," }, *pin),
                Element::NONE,
            );
        }
        self.reply.text(if pins.is_empty() {
            "paste end "
        } else {
            " paste end "
        });
        self.sum
            .0
            .to_be_bytes()
            .into_iter()
            .for_each(|byte| self.print_hex(byte));
        self.reply.end_line();
    }

    fn print_hex(&mut self, byte: u8) {
        for digit in [byte >> 4, byte & 0xF] {
            self.reply
                .letter(char::from_digit(digit.into(), 16).unwrap_or('?'));
        }
    }
}

/// Gathers the bytes of a dump until it is whole.
#[derive(Clone, Debug)]
pub(super) struct Clipboard<const N: usize> {
    bytes: [[u8; N]; ROOM],
    /// How many it has, or why they will not do.
    length: Result<usize, Refusal>,
}

impl<const N: usize> Clipboard<N> {
    pub(super) const fn new() -> Self {
        Self {
            bytes: [[0; N]; ROOM],
            length: Err(Refusal::BrokenPaste),
        }
    }

    /// Gives the record after its last line. That line may come again, with another PIN.
    pub(super) fn take(&mut self, line: Paste<'_>) -> Result<Option<&mut [u8]>, Refusal> {
        let bytes = self.bytes.as_flattened_mut();
        match line {
            Paste::Begin => self.length = Ok(0),
            Paste::Bytes(text) => {
                self.length = hex(text).try_fold(self.length?, |length, byte| {
                    *bytes.get_mut(length).ok_or(Refusal::LongPaste)? =
                        byte.ok_or(Refusal::BrokenPaste)?;
                    Ok(length.wrapping_add(1))
                });
            }
            Paste::End(text) => {
                let record = bytes.get_mut(..self.length?).unwrap_or_default();
                let sum = KeyHash::EMPTY.with(record).0.to_be_bytes();
                return hex(text)
                    .eq(sum.map(Some))
                    .then_some(Some(record))
                    .ok_or(Refusal::BrokenPaste);
            }
        }
        self.length.map(|_| None)
    }
}

impl<const N: usize> Default for Clipboard<N> {
    fn default() -> Self {
        Self::new()
    }
}

fn hex(text: &str) -> impl Iterator<Item = Option<u8>> {
    let digit = |byte: Option<&u8>| char::from(*byte?).to_digit(16);
    let pairs = text.as_bytes().chunks(2);
    pairs.map(move |pair| Some((digit(pair.first())? << 4 | digit(pair.get(1))?) as u8))
}
