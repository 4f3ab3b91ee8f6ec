//! What a controller has carried out.

use std::fmt;

use crate::{Controller, Nanoseconds};

/// A whole byte that crossed the interface. Status reads change nothing and are only counted.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Operation {
    /// A write to the instruction register.
    Instruction(u8),
    /// A write to DDRAM or CGRAM.
    Write(u8),
    /// A read from DDRAM or CGRAM.
    Read(u8),
}

impl fmt::Display for Operation {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let byte = match *self {
            Self::Write(byte) => return write!(f, "{byte:02X} write"),
            Self::Read(byte) => return write!(f, "{byte:02X} read"),
            Self::Instruction(byte) => byte,
        };
        let bit = |mask: u8, set, clear| if byte & mask != 0 { set } else { clear };
        write!(f, "{byte:02X} ")?;
        match byte {
            0x00 => f.write_str("no instruction"),
            0x01 => f.write_str("clear display"),
            0x02..=0x03 => f.write_str("return home"),
            0x04..=0x07 => {
                write!(
                    f,
                    "entry mode: {}{}",
                    bit(2, "increment", "decrement"),
                    bit(1, ", shift", "")
                )
            }
            0x08..=0x0F => {
                let [display, cursor, blink] = [4, 2, 1].map(|mask| bit(mask, "on", "off"));
                write!(f, "display {display}, cursor {cursor}, blink {blink}")
            }
            0x10..=0x1F => write!(
                f,
                "shift {} {}",
                bit(8, "display", "cursor"),
                bit(4, "right", "left")
            ),
            0x20..=0x3F => {
                let (width, lines) = (bit(0x10, "8", "4"), bit(8, "2 lines", "1 line"));
                let font = if byte & 0x0C == 0x04 { "5x10" } else { "5x8" };
                write!(f, "function set: {width}-bit, {lines}, {font}")
            }
            0x40..=0x7F => write!(f, "set CGRAM address {:#04X}", byte & 0x3F),
            0x80..=0xFF => write!(f, "set DDRAM address {:#04X}", byte & 0x7F),
        }
    }
}

/// An entry of the log.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct Executed {
    /// The falling edge of E that completed it.
    pub time_ns: u64,
    /// Which controller ran it.
    pub controller: Controller,
    /// What it was.
    pub operation: Operation,
    /// The address counter beforehand.
    pub address: u8,
    /// Whether that address was in CGRAM.
    pub in_cgram: bool,
}

impl fmt::Display for Executed {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let enable = if self.controller == Controller::Second {
            "E2 "
        } else {
            ""
        };
        write!(
            f,
            "{:>14}  {enable}{}",
            Nanoseconds(self.time_ns),
            self.operation
        )?;
        if matches!(self.operation, Operation::Instruction(_)) {
            return Ok(());
        }
        write!(
            f,
            " {} {:#04X}",
            if self.in_cgram { "CGRAM" } else { "DDRAM" },
            self.address
        )
    }
}
