//! Finding a wiring fault through the module's RAM.
//!
//! A bad data line spoils instructions too, so the module may be in any mode and at any address.
//! The line test therefore fills the whole RAM with one byte, whose halves are equal on a 4-bit
//! bus, and reads from wherever the counter happens to be.

use core::fmt;

use duplicate::duplicate_item;
use lcdkit_bus::{AsyncBus, Bus, Enable, Error, Width};

use crate::geometry::DDRAM_CELLS;
use crate::instruction::{Address, Instruction};
use crate::protocol::{Protocol, Sequence};
use crate::{DisplayMode, EntryMode};

/// One of DB0 to DB7.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct DataLine(u8);

impl DataLine {
    /// 0 for DB0, up to 7.
    pub const fn number(self) -> u8 {
        self.0
    }

    const fn highest(lines: u8) -> Self {
        Self(7u8.wrapping_sub(lines.leading_zeros() as u8))
    }

    const fn lowest(lines: u8) -> Self {
        Self(lines.trailing_zeros() as u8)
    }
}

impl fmt::Display for DataLine {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "DB{}", self.0)
    }
}

/// What a self-test found. Of several faults it names one.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
#[must_use]
pub enum SelfTest {
    /// Every data line and every DDRAM cell works.
    Passed,
    /// Every line reads the same, whatever was written. Check the supply, E, RS and R/W.
    NoAnswer,
    /// The line is tied to the supply, or open.
    StuckHigh(DataLine),
    /// The line is tied to ground.
    StuckLow(DataLine),
    /// The two lines are joined.
    Shorted(DataLine, DataLine),
    /// No one line is to blame, but RAM did not give back what was written.
    Mismatch,
}

impl fmt::Display for SelfTest {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Passed => f.write_str("passed"),
            Self::NoAnswer => f.write_str("no answer: check the supply, E, RS and R/W"),
            Self::StuckHigh(line) => write!(f, "{line} is stuck high, or open"),
            Self::StuckLow(line) => write!(f, "{line} is stuck low"),
            Self::Shorted(one, other) => write!(f, "{one} is shorted to {other}"),
            Self::Mismatch => f.write_str("RAM does not give back what was written"),
        }
    }
}

/// What the lines read back as.
struct Findings {
    /// The lines that the module drives.
    answering: u8,
    all_low: u8,
    all_high: u8,
    /// The lines that do not go low alone.
    entangled: u8,
}

impl Findings {
    fn new(wired: u8, all_low: u8, all_high: u8) -> Self {
        // A fault on DB4 can turn an 8-bit function set into a 4-bit one. DB0 to DB3 then float
        // high, but for one that may be shorted to it.
        let fell_to_four_bits = (all_low & 0x0F).count_ones() >= 3;
        Self {
            answering: if fell_to_four_bits { 0xF0 } else { wired },
            all_low,
            all_high,
            entangled: 0,
        }
    }

    /// `line` was written low and all others high. In a short, either level may win.
    fn note(&mut self, line: u8, read: u8) {
        let wrong = (read ^ !line) & self.answering;
        if wrong != 0 {
            self.entangled |= line | wrong;
        }
    }

    fn verdict(&self) -> SelfTest {
        let stuck_high = self.all_low & self.answering;
        let stuck_low = !self.all_high & self.answering;
        let (lowest, highest) = (DataLine::lowest, DataLine::highest);
        match self.entangled.count_ones() {
            _ if stuck_high | stuck_low == self.answering => SelfTest::NoAnswer,
            _ if stuck_high != 0 => SelfTest::StuckHigh(highest(stuck_high)),
            _ if stuck_low != 0 => SelfTest::StuckLow(highest(stuck_low)),
            0 => SelfTest::Passed,
            2 => SelfTest::Shorted(lowest(self.entangled), highest(self.entangled)),
            _ => SelfTest::Mismatch,
        }
    }
}

#[duplicate_item(
    flavour    Interface  async   io(call);
    [blocking] [Bus]      []      [call];
    [asynch]   [AsyncBus] [async] [call.await];
)]
pub(crate) mod flavour {
    use super::*;

    pub(crate) async fn run<B: Interface>(
        bus: &mut B,
        protocol: &Protocol,
    ) -> Result<SelfTest, Error<B::Error>> {
        // DB7, which carries the busy flag, may be the line that is stuck.
        let protocol = &protocol.timed();
        io([bus.reset()])?;
        io([bus.wait(protocol.lead_in(Sequence::Initialise))])?;
        let step = |n| {
            protocol.step(
                Sequence::Initialise,
                n,
                EntryMode::DEFAULT,
                DisplayMode::Off,
            )
        };
        for write in (0..u8::MAX).map_while(step) {
            io([bus.write(write.access, write.byte)])?;
            // A bad line can turn any instruction into a clear.
            io([bus.wait(protocol.lead_in(Sequence::Quiet))])?;
        }

        let (wired, low_half) = match protocol.width() {
            Width::Four => (0xF0u8, 4),
            Width::Eight => (0xFF, 0),
        };
        let low = io([echo(bus, protocol, 0)])?;
        let high = io([echo(bus, protocol, u8::MAX)])?;
        let mut findings = Findings::new(wired, low, high);
        for line in (0..8).map(|number| 1u8.rotate_left(number) & wired) {
            if line != 0 {
                let pattern = !(line | line.rotate_right(low_half));
                findings.note(line, io([echo(bus, protocol, pattern)])?);
            }
        }
        let mut found = findings.verdict();

        let controllers: &[Enable] = match protocol.geometry.all_enables() {
            Enable::Both => &[Enable::First, Enable::Second],
            _ => &[Enable::First],
        };
        for enable in controllers {
            for inversion in [0, u8::MAX] {
                if found == SelfTest::Passed && !io([ram_holds(bus, protocol, *enable, inversion)])?
                {
                    found = SelfTest::Mismatch;
                }
            }
        }
        io([bus.flush()])?;
        Ok(found)
    }

    /// Fills the RAM with `pattern`, and reads one byte of it back.
    async fn echo<B: Interface>(
        bus: &mut B,
        protocol: &Protocol,
        pattern: u8,
    ) -> Result<u8, Error<B::Error>> {
        let data = protocol.data(Enable::First);
        io([rewind(bus, protocol, Enable::First)])?;
        // Enough even if the module takes each byte for a half.
        for _ in 0..2 * (DDRAM_CELLS + 2) {
            io([bus.write(data, pattern)])?;
        }
        io([rewind(bus, protocol, Enable::First)])?;
        // If the address instruction was spoilt, the first bytes are not to be trusted.
        for _ in 0..5 {
            io([bus.read(data)])?;
        }
        io([bus.read(data)])
    }

    /// Whether every cell keeps a byte of its own.
    async fn ram_holds<B: Interface>(
        bus: &mut B,
        protocol: &Protocol,
        enable: Enable,
        inversion: u8,
    ) -> Result<bool, Error<B::Error>> {
        let patterns = (0..DDRAM_CELLS).map(|cell| cell ^ inversion);
        io([rewind(bus, protocol, enable)])?;
        for pattern in patterns.clone() {
            io([bus.write(protocol.data(enable), pattern)])?;
        }
        io([rewind(bus, protocol, enable)])?;
        for pattern in patterns {
            if io([bus.read(protocol.data(enable))])? != pattern {
                return Ok(false);
            }
        }
        Ok(true)
    }

    async fn rewind<B: Interface>(
        bus: &mut B,
        protocol: &Protocol,
        enable: Enable,
    ) -> Result<(), Error<B::Error>> {
        let write = protocol.instruction(enable, Instruction::set_address(Address::HOME));
        // Thrice, so that a module that takes bytes for halves gets it whichever half is next.
        for _ in 0..3 {
            io([bus.write(write.access, write.byte)])?;
            io([bus.wait(protocol.lead_in(Sequence::Quiet))])?;
        }
        Ok(())
    }
}
