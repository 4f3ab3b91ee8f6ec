//! A record of the pins, and its VCD form.

use std::io::{self, Write};

use crate::Pins;

/// Every change at the module's connector, with the module's own answers on the data lines.
///
/// Two traces are equal when the same things happened at the same times.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Trace {
    changes: Vec<(u64, Pins)>,
}

impl Trace {
    /// The `$version` of the VCD files written here. Their times are exact, not sampled.
    #[doc(hidden)]
    pub const VCD_VERSION: &str = "lcdkit-sim";

    pub(crate) fn record(&mut self, time_ns: u64, pins: Pins) {
        if self.changes.last().is_none_or(|&(_, last)| last != pins) {
            self.changes.push((time_ns, pins));
        }
    }

    /// Each change and its time in nanoseconds, after the state at time 0.
    pub fn changes(&self) -> &[(u64, Pins)] {
        &self.changes
    }

    /// Writes the wires `rs`, `rw`, `e` and `d0` to `d7`, and `e2` if it was ever high.
    ///
    /// # Errors
    /// Those of `out`.
    pub fn write_vcd(&self, out: impl Write) -> io::Result<()> {
        const NAMES: [&str; 12] = [
            "rs", "rw", "e", "d0", "d1", "d2", "d3", "d4", "d5", "d6", "d7", "e2",
        ];
        let has_e2 = self.changes.iter().any(|(_, pins)| pins.e2());
        let mut out = io::BufWriter::new(out);
        let mut vcd = vcd::Writer::new(&mut out);
        vcd.version(Self::VCD_VERSION)?;
        vcd.timescale(1, vcd::TimescaleUnit::NS)?;
        vcd.add_module("lcd")?;
        let names = &NAMES[..NAMES.len() - usize::from(!has_e2)];
        let wires = names.iter().map(|name| vcd.add_wire(1, name));
        let wires = wires.collect::<io::Result<Vec<_>>>()?;
        vcd.upscope()?;
        vcd.enddefinitions()?;

        let mut written = None;
        for instant in self.changes.chunk_by(|a, b| a.0 == b.0) {
            let (time, pins) = instant[instant.len() - 1];
            let levels = u16::from(pins.rs())
                | u16::from(pins.rw()) << 1
                | u16::from(pins.e()) << 2
                | u16::from(pins.data()) << 3
                | u16::from(pins.e2()) << 11;
            let changed = written
                .replace(levels)
                .map_or(u16::MAX, |last| last ^ levels);
            if changed != 0 {
                vcd.timestamp(time)?;
            }
            for (bit, &wire) in wires
                .iter()
                .enumerate()
                .filter(|(bit, _)| changed >> bit & 1 == 1)
            {
                vcd.change_scalar(wire, levels >> bit & 1 == 1)?;
            }
        }
        // Viewers drop changes at the very last timestamp.
        if let Some((time, _)) = self.changes.last() {
            vcd.timestamp(time.saturating_add(1000))?;
        }
        out.flush()
    }
}
