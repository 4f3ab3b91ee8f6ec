//! `lcdkit check`: a logic-analyser capture, replayed into the simulator.

mod progress;
mod rate;
mod replay;
mod report;
mod sigrok;
mod vcd;
mod wires;

use std::fs::File;
use std::io::{self, BufRead, BufReader, BufWriter, Write};
use std::path::PathBuf;

use anyhow::{Context, Result, bail};

use crate::options::{CornerName, ModuleOptions};
use crate::output::Verdict;
use rate::SampleRate;
use replay::Replay;
use wires::WireOption;

#[derive(Debug, clap::Args)]
pub(crate) struct Check {
    /// The capture: VCD, or PulseView's .sr
    file: PathBuf,
    #[command(flatten)]
    module: ModuleOptions,
    /// The module's execution times
    #[arg(long, default_value = "typical", ignore_case = true)]
    corner: CornerName,
    /// Which wire is on a pin, such as e=D2,rs=D1. Pins: rs, rw, e, e2, d0 to d7, and data for a vector
    #[arg(long = "wire", value_name = "PIN=NAME", value_delimiter = ',')]
    wires: Vec<WireOption>,
    /// The analyser's rate, such as 24MHz, or `exact`; overrides what the file says
    #[arg(long, value_name = "RATE")]
    sample_rate: Option<SampleRate>,
    /// Time 0 is power-on: judge the wait after it
    #[arg(long)]
    power_on: bool,
    /// Carry out accesses made while busy, to see the screen that the firmware meant
    #[arg(long)]
    lenient: bool,
    /// List the decoded instructions
    #[arg(long)]
    instructions: bool,
    /// Save a picture of the final screen
    #[arg(long, value_name = "FILE")]
    png: Option<PathBuf>,
}

impl Check {
    pub(crate) fn run(&self) -> Result<Verdict> {
        let mut out = BufWriter::new(io::stdout().lock());
        let replayed = self
            .replay(&mut out)
            .with_context(|| self.file.display().to_string())?;
        let verdict = report::write(&replayed, self, &mut out)?;
        out.flush()?;
        if let Some(path) = &self.png {
            crate::output::save_png(&replayed.panel.glass(), path)?;
        }
        Ok(verdict)
    }

    fn replay(&self, out: &mut dyn Write) -> Result<replay::Replayed> {
        let file = File::open(&self.file)?;
        let length = file.metadata()?.len();
        let mut input = BufReader::new(file);
        let start = input.fill_buf()?;
        let mut replay = Replay::new(self, out);
        match start {
            [] => bail!("the file is empty"),
            [b'P', b'K', ..] => sigrok::read(input, &mut replay)?,
            [0x1F, 0x8B, ..] => bail!("this is compressed with gzip; unpack it first"),
            _ if start.starts_with(b"<SALEAE>") => {
                bail!("this is a Saleae binary export; export the capture as VCD");
            }
            _ => vcd::read(input, length, &mut replay)?,
        }
        replay.finish()
    }
}
