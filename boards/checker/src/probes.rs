//! Sending a capture's samples where they belong, once the first of them have shown what is probed.

use std::cell::LazyCell;
use std::io::Write;

use anyhow::{Context, Result, bail};

use crate::capture::{Header, Sample, Sink, Tap};
use crate::pin::{Pin, PinMap};
use crate::rate::{self, SampleRate};
use crate::replay::{Replay, Replayed, Source, Suggestion, Terms};
use crate::wires::Wiring;
use crate::{Options, Subject, guess, i2c};
use lcdkit_sim::Nanoseconds;

/// How many samples are held back to work out the rate and the wires.
const HELD: usize = 100_000;

enum Route<'a> {
    Parallel(Box<Replay<'a>>),
    I2c(Box<i2c::Bus<'a>>),
}

impl Route<'_> {
    fn push(&mut self, sample: Sample, out: &mut dyn Write) -> Result<()> {
        match self {
            Self::Parallel(replay) => replay.push(sample, out),
            Self::I2c(bus) => bus.push(sample, out),
        }
    }
}

pub(crate) struct Probes<'a> {
    options: &'a Options,
    subject: &'a Subject,
    out: &'a mut dyn Write,
    wiring: Wiring,
    rate: Option<SampleRate>,
    /// Where the time that is reported starts, in the capture's samples.
    origin_ns: u64,
    end_ns: u64,
    held: Vec<Sample>,
    route: Option<Route<'a>>,
    suggestion: Option<Suggestion>,
    notes: Vec<String>,
}

impl Sink for Probes<'_> {
    fn connect(&mut self, header: Header) -> Result<Vec<Tap>> {
        self.wiring = Wiring::new(&header.wires, self.options)?;
        if let Some(lack) = self
            .wiring
            .lack
            .as_ref()
            .filter(|_| self.wiring.taps.len() < Pin::I2C.len())
        {
            bail!("{lack}");
        }
        self.rate = self.options.sample_rate.or(header.rate);
        self.notes.extend(
            header
                .rate_note
                .filter(|_| self.options.sample_rate.is_none()),
        );
        self.notes.append(&mut self.wiring.notes);
        if header.lead_ns > 0 && self.options.power_on {
            self.origin_ns = header.lead_ns;
            self.notes.push(
                "What the file has before its time 0 was left out, as that is power-on.".into(),
            );
        } else if header.lead_ns > 0 {
            self.notes.push(format!(
                "Times count from the file's first row, {} before its time 0.",
                Nanoseconds(header.lead_ns)
            ));
        }
        Ok(self.wiring.taps.clone())
    }

    fn push(&mut self, mut sample: Sample) -> Result<()> {
        if sample.time_ns <= self.origin_ns {
            self.held.clear();
        }
        sample.time_ns = sample.time_ns.saturating_sub(self.origin_ns);
        self.end_ns = sample.time_ns;
        if let Some(route) = &mut self.route {
            return route.push(sample, self.out);
        }
        self.held.push(sample);
        if self.held.len() == HELD {
            self.route = Some(self.begin()?);
        }
        Ok(())
    }
}

impl<'a> Probes<'a> {
    pub(crate) fn new(options: &'a Options, subject: &'a Subject, out: &'a mut dyn Write) -> Self {
        Self {
            options,
            subject,
            out,
            wiring: Wiring::default(),
            rate: None,
            origin_ns: 0,
            end_ns: 0,
            held: Vec::new(),
            route: None,
            suggestion: None,
            notes: Vec::new(),
        }
    }

    pub(crate) fn finish(mut self) -> Result<(Replayed, Option<Suggestion>)> {
        let route = match self.route.take() {
            Some(route) => route,
            None => self.begin()?,
        };
        let finished = match route {
            Route::Parallel(replay) => replay
                .finish(self.end_ns, self.out)
                .map(|replayed| (replayed, None)),
            Route::I2c(bus) => bus.finish(self.end_ns, self.out),
        };
        let (mut replayed, pins) = match &self.suggestion {
            Some(wires) => {
                finished.with_context(|| format!("{}. With {}", wires.problem, wires.options))?
            }
            None => finished?,
        };
        replayed.notes.splice(..0, self.notes);
        let both = self.suggestion.into_iter().chain(pins);
        Ok((
            replayed,
            both.reduce(|wires, pins| Suggestion {
                options: format!("{} {}", wires.options, pins.options),
                ..wires
            }),
        ))
    }

    fn sample_period_ns(&mut self) -> u64 {
        if let Some(rate) = self.rate {
            return rate.period_ns();
        }
        let period = rate::period_from_edges(&edge_times(&self.held));
        let guess = match period {
            Some(_) => "it was guessed from the spacing of the edges",
            None => "its times were taken as exact",
        };
        self.notes.push(format!(
            "The file gives no sample rate, so {guess}. --sample-rate sets one, or `exact`."
        ));
        period.unwrap_or(0)
    }

    fn suggest(&mut self, map: PinMap, problem: String) -> PinMap {
        self.suggestion = Some(Suggestion {
            problem,
            options: self.wiring.option_for(&map),
        });
        map
    }

    /// The map that the names give, unless the traffic speaks for another.
    fn map(&mut self, sample_period_ns: u64) -> Result<PinMap> {
        let Wiring {
            map,
            certain,
            on_i2c,
            ..
        } = self.wiring;
        let line_count = self.wiring.taps.len();
        let parallel = || guess::complete(&self.held, certain, line_count);
        if let Some(lack) = self.wiring.lack.clone() {
            let may_be_i2c = on_i2c || !certain.has_all(&[Pin::Rs, Pin::E]);
            let on_bus = may_be_i2c
                .then(|| i2c::find_lines(&self.held, certain, line_count, sample_period_ns))
                .flatten();
            let guess = on_bus.or_else(|| Some((!on_i2c).then(parallel)??.map));
            return Ok(self.suggest(guess.context(lack.clone())?, lack));
        }
        let by_name = LazyCell::new(|| guess::judge(&self.held, map).score);
        let reads_well = |(_, rival): &&(String, PinMap)| {
            !by_name.is_convincing() && guess::judge(&self.held, *rival).score.is_convincing()
        };
        if let Some((path, rival)) = self.wiring.rivals.iter().find(reads_well) {
            self.suggestion = Some(Suggestion {
                problem: format!(
                    "several vectors could be the data lines, and {path} makes far more sense than the outermost; choose with --wire data=SCOPE.NAME"
                ),
                options: format!("--wire data={path}"),
            });
            return Ok(*rival);
        }
        if certain == map {
            return Ok(map);
        }
        if let Some(better) = parallel().filter(|guess| guess.score.is_far_above(*by_name)) {
            return Ok(self.suggest(better.map, "the data wires have an analyser's default names, and the traffic makes far more sense in another order. Either the probes or the module's own wires are swapped; say which is on which pin with --wire".into()));
        }
        if self.rate != Some(SampleRate::Exact) {
            self.notes.push("The data wires were taken by their numbers, though D0 to D7 are also an analyser's default names. If the probes are in another order, pass --wire.".into());
        }
        Ok(map)
    }

    fn begin(&mut self) -> Result<Route<'a>> {
        let terms = Terms {
            options: self.options,
            subject: self.subject,
            sample_period_ns: self.sample_period_ns(),
        };
        let map = self.map(terms.sample_period_ns)?;
        let mut route = if map.has_all(&Pin::I2C) {
            Route::I2c(Box::new(i2c::Bus::new(terms, map)))
        } else {
            Route::Parallel(Box::new(Replay::new(terms, map, Source::Probes)))
        };
        for sample in std::mem::take(&mut self.held) {
            route.push(sample, self.out)?;
        }
        Ok(route)
    }
}

fn edge_times(samples: &[Sample]) -> Vec<u64> {
    // The first and the last sample may be the ends of the capture rather than edges.
    let edges = samples
        .windows(2)
        .filter(|pair| pair[0].levels != pair[1].levels);
    edges.map(|pair| pair[1].time_ns).collect()
}
