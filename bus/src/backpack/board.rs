//! Which expander a backpack has, and how it is wired.

use super::PinMap;

/// The MCP23008's output latch register.
const OLAT: u8 = 0x0A;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Expander {
    Pcf8574,
    ReadablePcf8574,
    Mcp23008,
}

/// As it stands, it is the [`Common`] one.
pub(super) trait Board {
    fn expander(&self) -> Expander {
        Expander::Pcf8574
    }

    fn pins(&self) -> &PinMap {
        &PinMap::YWROBOT
    }

    /// The register that an MCP23008 or an MCP23017 takes its outputs in.
    fn latch(&self) -> u8 {
        OLAT
    }

    fn forbid_reads(&mut self) {}
}

/// Known at compile time, so that no code is linked for any other.
#[derive(Debug)]
pub(super) struct Common;

impl Board for Common {}

#[derive(Debug)]
pub(super) struct Described {
    pub(super) expander: Expander,
    pub(super) pins: PinMap,
    pub(super) latch: u8,
}

impl Described {
    pub(super) const fn new(expander: Expander, pins: PinMap) -> Self {
        let latch = OLAT;
        Self {
            expander,
            pins,
            latch,
        }
    }
}

impl Board for Described {
    fn expander(&self) -> Expander {
        self.expander
    }

    fn pins(&self) -> &PinMap {
        &self.pins
    }

    fn latch(&self) -> u8 {
        self.latch
    }

    fn forbid_reads(&mut self) {
        self.expander = Expander::Pcf8574;
    }
}
