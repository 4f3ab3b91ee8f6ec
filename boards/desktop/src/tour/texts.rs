//! Tells `cargo xtask translate` where each text appears, its room, and where it does not fit.

use std::collections::{BTreeMap, HashMap, HashSet};
use std::io::{self, Write};

use lcdkit_controller::{Charset, Geometry, Module, Rendering, text};
use lcdkit_text_ui::AnyShell;
use lcdkit_text_ui::tour::{CGRAM_SLOTS, Stage};

use super::fit::Probe;
use super::{Audience, Screen, lens};

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Misfit {
    Width,
    Glyphs,
    Letter,
}

#[derive(Default)]
struct Findings {
    places: Vec<String>,
    cells: Option<usize>,
    /// The first of each kind, by the language's place in a `tr!`.
    misfits: BTreeMap<(usize, Misfit), String>,
}

struct Survey<'a> {
    geometry: Geometry,
    charset: Charset,
    findings: HashMap<&'a str, Findings>,
    /// Screens that differ only in their digits need one look.
    seen: HashSet<(Vec<String>, usize, String)>,
}

/// `question` has each text in all its languages, with a zero byte after it. lcdkit-translate reads the answer.
pub(crate) fn survey(
    shell: &mut dyn AnyShell,
    module: Module,
    charset: Charset,
    question: &str,
    out: &mut dyn Write,
) -> io::Result<()> {
    let texts = question.split_terminator('\0');
    let mut survey = Survey {
        geometry: module.geometry(),
        charset,
        findings: texts
            .clone()
            .map(|text| (text, Findings::default()))
            .collect(),
        seen: HashSet::new(),
    };
    super::take(shell, module, &mut survey);
    for text in texts.clone() {
        for (language, own) in lens::translations(text).enumerate() {
            if let Some(letter) = text::cells(own).find(|letter| charset.loses(*letter)) {
                survey.note(text, language, Misfit::Letter, || {
                    format!("cannot be shown: there is no glyph for {letter:?}")
                });
            }
        }
    }

    writeln!(out, "\ncolumns\t{}", module.geometry().columns())?;
    for (index, findings) in texts.map(|text| &survey.findings[text]).enumerate() {
        let places = findings
            .places
            .iter()
            .map(|place| format!("place\t{place}"));
        let cells = findings
            .cells
            .map(|cells| match cells > module.geometry().cells() {
                true => "cells\tany".into(),
                false => format!("cells\t{cells}"),
            });
        let misfits = findings
            .misfits
            .iter()
            .map(|((language, _), what)| format!("misfit\t{language}\t{what}"));
        for fact in places.chain(cells).chain(misfits) {
            writeln!(out, "text\t{index}\t{fact}")?;
        }
    }
    Ok(())
}

impl Audience for Survey<'_> {
    fn see(&mut self, screen: Screen<'_>) {
        let shape = screen
            .drawn
            .frame
            .to_string()
            .replace(|letter: char| letter.is_ascii_digit(), "0");
        if !self
            .seen
            .insert((screen.path.clone(), screen.language, shape))
        {
            return;
        }
        let mut probes: Vec<_> = Probe::each(&screen, self.geometry).collect();
        probes.retain(|probe| self.findings.contains_key(probe.text));
        if screen.place_in_texts == 0 {
            probes
                .iter()
                .filter(|probe| is_own(probe))
                .for_each(|probe| self.measure(probe));
        }
        self.check_width(&screen, &probes);
        self.check_glyphs(&screen, &probes);
    }
}

impl Survey<'_> {
    fn measure(&mut self, probe: &Probe<'_>) {
        let Some(findings) = self.findings.get_mut(probe.text) else {
            return;
        };
        let place = place(probe);
        if probe.screen.is_typical && !findings.places.contains(&place) {
            findings.places.push(place);
        }
        // With none, it is another text that does not fit.
        let room = probe.room(findings.cells.unwrap_or(probe.beyond()));
        findings.cells = Some(room).filter(|room| *room > 0).or(findings.cells);
    }

    /// Blames the texts that would be too wide beside the source's, or else those that have grown.
    fn check_width(&mut self, screen: &Screen<'_>, probes: &[Probe<'_>]) {
        let is_involved = |probe: &&Probe<'_>| match screen.view.stage {
            Stage::Home => probe.is_cut(),
            _ => !screen.drawn.fits && is_own(probe),
        };
        let too_wide = |probe: &Probe<'_>| {
            !probe.fits_untranslated(probe.width()) && probe.fits_untranslated(1)
        };
        let has_grown = |probe: &Probe<'_>| {
            lens::translations(probe.text).next().map(text::width) < Some(text::width(probe.own))
        };
        let involved: Vec<_> = probes.iter().filter(is_involved).collect();
        let tests: [&dyn Fn(&Probe<'_>) -> bool; 3] =
            [&too_wide, &has_grown, &|probe| !is_title(probe)];
        let suspects = tests.map(|test| involved.iter().filter(move |probe| test(probe)));
        for probe in suspects
            .into_iter()
            .find(|suspects| suspects.clone().next().is_some())
            .into_iter()
            .flatten()
        {
            self.note(
                probe.text,
                screen.place_in_texts,
                Misfit::Width,
                || match probe.room(probe.beyond()) {
                    room if room == 0 || room >= probe.width() => {
                        format!("is too wide in {}", place(probe))
                    }
                    room => format!(
                        "is too wide in {}: it takes {} cells, and has {room}",
                        place(probe),
                        text::width(probe.own)
                    ),
                },
            );
        }
    }

    /// Blames the text that needs the most.
    fn check_glyphs(&mut self, screen: &Screen<'_>, probes: &[Probe<'_>]) {
        let needed = screen.glyphs_needed(&self.charset);
        let needs = |probe: &&Probe<'_>| {
            let letters = text::cells(probe.own)
                .filter(|letter| matches!(self.charset.render(*letter), Rendering::Glyph(_)));
            letters.collect::<HashSet<_>>().len()
        };
        if let Some(probe) = probes
            .iter()
            .max_by_key(needs)
            .filter(|_| needed > CGRAM_SLOTS)
        {
            self.note(probe.text, screen.place_in_texts, Misfit::Glyphs, || {
                let path = screen.path.join(" > ");
                format!("cannot be shown: the screen {path} needs {needed} glyphs that the ROM lacks, and a module holds {CGRAM_SLOTS}")
            });
        }
    }

    fn note(&mut self, text: &str, language: usize, kind: Misfit, what: impl FnOnce() -> String) {
        if let Some(findings) = self.findings.get_mut(text) {
            findings
                .misfits
                .entry((language, kind))
                .or_insert_with(what);
        }
    }
}

fn is_title(probe: &Probe<'_>) -> bool {
    probe.screen.view.has_neighbours && probe.own == probe.screen.title
}

/// Whether the text belongs to what has the focus, and not to a row beside it.
fn is_own(probe: &Probe<'_>) -> bool {
    let limits_it = || probe.fits_untranslated(1) && !probe.fits_untranslated(probe.beyond());
    !probe.screen.view.has_neighbours || is_title(probe) || limits_it()
}

fn place(probe: &Probe<'_>) -> String {
    let Screen {
        path,
        view,
        address,
        ..
    } = probe.screen;
    match (&path[..], view.stage) {
        ([menu @ .., _], _) if is_title(probe) => format!("the title of {}", menu.join(" > ")),
        (_, Stage::Home) if address.leg == lcdkit_text_ui::tour::Leg::Home => {
            "the home page".into()
        }
        (_, Stage::Home) => format!("the home page ({})", path.join(" > ")),
        _ => path.join(" > "),
    }
}
