//! The inside of `lcdkit check`: a logic-analyser capture, replayed into the simulator.
//!
//! Install `lcdkit-desktop` for the program. What it calls here is hidden, and may change.

#![forbid(unsafe_code)]

mod capture;
mod doubts;
mod formats;
mod guess;
mod i2c;
mod pin;
mod probes;
mod rate;
mod replay;
mod report;
mod score;
mod start;
mod strobe;
mod wires;
mod wording;

use std::fs::File;
use std::io::Write;
use std::path::PathBuf;

use anyhow::{Context, Result, bail};
use lcdkit_sim::{Corner, Geometry, Glass, Module, Tally};

use probes::Probes;
use rate::SampleRate;
use replay::Replayed;
use replay::Suggestion;
use wires::WireOption;

#[doc(hidden)]
#[derive(Debug, clap::Args)]
pub struct Options {
    /// The capture: VCD, CSV, PulseView's .sr or DSView's .dsl
    file: PathBuf,
    /// Which wire is on a pin, such as e=D2,rs=D1. Pins: rs, rw, e, e2, d0 to d7, data for a vector, sda and scl
    #[arg(long = "wire", value_name = "PIN=NAME", value_delimiter = ',')]
    wires: Vec<WireOption>,
    #[command(flatten)]
    i2c: i2c::Options,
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
}

/// The module that a capture is held to.
#[doc(hidden)]
#[derive(Debug)]
pub struct Subject {
    pub module: Module,
    /// The glass, if the user named one.
    pub size: Option<Geometry>,
    pub corner: Corner,
    pub corner_name: String,
    /// The character that a custom glyph depicts.
    pub name_glyph: fn([u8; 8]) -> Option<char>,
}

/// What is left for the program to print and save.
#[doc(hidden)]
#[derive(Debug)]
pub struct Findings {
    pub glass: Glass,
    pub tallies: Vec<Tally>,
    /// The lines that follow the broken rules.
    pub conclusion: String,
}

fn replay(
    options: &Options,
    subject: &Subject,
    out: &mut dyn Write,
) -> Result<(Replayed, Option<Suggestion>)> {
    let file = File::open(&options.file)?;
    let length = file.metadata()?.len();
    let extension = options
        .file
        .extension()
        .unwrap_or_default()
        .to_string_lossy();
    let mut probes = Probes::new(options, subject, out);
    let read = formats::read(file, length, options.sample_rate, &mut probes);
    read.or_else(|error| formats::refuse_by_extension(&extension).and(Err(error)))?;
    probes.finish()
}

/// Replays the capture, and writes the report up to the broken rules.
#[doc(hidden)]
pub fn check(options: &Options, subject: &Subject, out: &mut dyn Write) -> Result<Findings> {
    let file = options.file.display();
    let (replayed, suggestion) = replay(options, subject, out).with_context(|| file.to_string())?;
    if let Some(suggestion) = suggestion {
        report::write_suggestion(&replayed, &suggestion, subject, out)?;
        out.flush()?;
        bail!("{file}: {}", suggestion.problem);
    }
    Ok(report::write(&replayed, options, subject, out)?)
}
