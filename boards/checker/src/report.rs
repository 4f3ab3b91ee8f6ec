//! What `check` prints.

use std::collections::BTreeMap;
use std::io::{self, Write};

use lcdkit_sim::{Controller, Fault, Glass, ModeBit, Nanoseconds, Panel, Rule, Tally};

use crate::replay::Replayed;
use crate::replay::Suggestion;
use crate::wording::counted;
use crate::{Findings, Options, Subject};

/// An ST7032 shows nothing without it, and it may have been set up before the capture.
fn supply_drive_voltage(panel: &mut Panel) {
    let Some(chip) = panel
        .registers(Controller::First)
        .filter(|chip| chip.drive_millivolts().is_some())
    else {
        return;
    };
    let lines = if chip.modes().has(ModeBit::TwoLines) {
        0x08
    } else {
        0
    };
    panel.begin_i2c_write(panel.now_ns());
    // A control byte; IS; the contrast, the booster and the follower of an AQM1602.
    for byte in [0x00, 0x31 | lines, 0x73, 0x56, 0x6C] {
        panel.write_i2c(panel.ready_at_ns(), byte);
    }
}

/// The glass with the display switched on, and whether it was off.
fn switched_on(panel: &Panel) -> (Glass, bool) {
    let (mut lit, mut was_off) = (panel.clone(), false);
    for &controller in panel.module().geometry().controllers() {
        if panel
            .registers(controller)
            .is_some_and(|chip| !chip.modes().has(ModeBit::Display))
        {
            lit.inject(Fault::FlipMode(ModeBit::Display).on(controller));
            was_off = true;
        }
    }
    supply_drive_voltage(&mut lit);
    (lit.glass(), was_off)
}

fn write_glyphs(glass: &Glass, out: &mut dyn Write) -> io::Result<()> {
    let cells = glass.cell_rows().flatten();
    let glyphs: BTreeMap<_, _> = cells
        .filter_map(|cell| Some((cell.slot()?, cell.pattern())))
        .collect();
    let Some(height) = glyphs.values().map(|rows| rows.len()).min() else {
        return Ok(());
    };
    let slots: Vec<_> = glyphs.keys().map(|slot| format!("{slot:<5}")).collect();
    writeln!(
        out,
        "Custom glyphs on show, by slot:\n  {}",
        slots.join("  ").trim_end()
    )?;
    for row in 0..height {
        let dots: String = glyphs
            .values()
            .flat_map(|rows| ["  ".to_owned(), format!("{:05b}", rows[row])])
            .collect();
        writeln!(out, "{}", dots.replace('0', ".").replace('1', "#"))?;
    }
    Ok(())
}

/// No rule is judged on a guess, so this is only the screen.
pub(crate) fn write_suggestion(
    replayed: &Replayed,
    suggestion: &Suggestion,
    subject: &Subject,
    out: &mut dyn Write,
) -> io::Result<()> {
    let (glass, _) = switched_on(&replayed.panel);
    writeln!(
        out,
        "The traffic suggests {}\nThat gives this screen. If it is right, run again with it to have the rules checked.",
        suggestion.options
    )?;
    writeln!(out, "{}", glass.name_glyphs(subject.name_glyph))
}

pub(crate) fn write(
    replayed: &Replayed,
    options: &Options,
    subject: &Subject,
    out: &mut dyn Write,
) -> io::Result<Findings> {
    let Replayed {
        panel,
        tallies,
        sample_period_ns,
        knows_drive_voltage,
        notes,
    } = replayed;
    let (glass, is_off) = switched_on(panel);
    writeln!(out, "{}", glass.clone().name_glyphs(subject.name_glyph))?;
    if is_off {
        writeln!(
            out,
            "The display is off, so the glass is blank. Above is what its RAM holds."
        )?;
    }
    write_glyphs(&glass, out)?;

    let sampling = match sample_period_ns {
        0 => "exact times".to_owned(),
        period => format!("a sample every {}", Nanoseconds(*period)),
    };
    let (operations, length) = (
        counted(panel.counters().operations, "operation"),
        Nanoseconds(panel.now_ns()),
    );
    let (module, corner) = (panel.module().name(), &subject.corner_name);
    writeln!(
        out,
        "{operations} in {length}, {sampling}, judged as {module} at the {corner} corner."
    )?;
    notes.iter().try_for_each(|note| writeln!(out, "{note}"))?;

    let tally = |wanted| {
        tallies
            .iter()
            .find(|(rule, _)| *rule == wanted)
            .map_or(Tally::default(), |entry| entry.1)
    };
    let unresolved = tallies.iter().filter(|(_, tally)| tally.unresolved > 0);
    let unresolved: Vec<_> = unresolved
        .map(|(rule, tally)| format!("{rule} ({})", counted(tally.unresolved, "time")))
        .collect();
    if !unresolved.is_empty() {
        writeln!(
            out,
            "Not checkable at this sample rate: {}.",
            unresolved.join(", ")
        )?;
    }
    if tally(Rule::EnableHigh).unresolved > 0 {
        writeln!(
            out,
            "Pulses this short can fall between two samples. If the screen is garbled, sample faster."
        )?;
    }
    if !options.power_on {
        writeln!(
            out,
            "Not checked: the power-on wait. Pass --power-on if time 0 is power-on."
        )?;
    }
    let tallies: Vec<_> = tallies.iter().map(|&(_, tally)| tally).collect();
    let conclusion = if tallies.iter().all(|tally| tally.broken == 0) {
        "No broken rule was found.\n"
    } else if tally(Rule::Busy).broken > 0 && !options.lenient {
        "Accesses made while busy were lost, as on the chip. --lenient keeps them.\n"
    } else {
        ""
    };
    let mut pictured = panel.clone();
    if !knows_drive_voltage {
        supply_drive_voltage(&mut pictured);
    }
    Ok(Findings {
        glass: pictured.glass(),
        tallies,
        conclusion: conclusion.into(),
    })
}
