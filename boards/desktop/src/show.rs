//! `lcdkit show`: fixed text, or a bring-up page, through the whole stack.

use anyhow::{Result, ensure};
use lcdkit_controller::{Frame, FrameBuffer, Millis, pages, text};
use lcdkit_text_ui::{App, Key};

use crate::Harness;
use crate::options::DEFAULT_MODULE;
use crate::output::Verdict;
use crate::session::Simulation;

#[derive(Debug, clap::Args)]
#[group(required = true, multiple = false)]
struct Content {
    /// One for each row. What does not fit is cut off, with a note
    #[arg(value_name = "LINE", allow_negative_numbers = true)]
    lines: Vec<String>,
    /// Show the test picture
    #[arg(long)]
    test_picture: bool,
    /// Show a page of the ROM viewer, from 1
    #[arg(long, value_name = "PAGE")]
    rom_page: Option<u8>,
}

impl App for &Content {
    fn handle(&mut self, _key: Key, _now: Millis) {}

    fn draw(&mut self, _now: Millis, frame: &mut Frame) {
        if self.test_picture {
            pages::test_picture(frame);
        }
        if let Some(page) = self.rom_page {
            pages::rom(frame, page - 1);
        }
        for (row, line) in (0..frame.rows()).zip(&self.lines) {
            for (column, cell) in (0..frame.columns()).zip(text::cells(line)) {
                frame.set((column, row), cell);
            }
        }
    }
}

#[derive(Debug, clap::Args)]
pub(crate) struct Show {
    #[command(flatten)]
    content: Content,
    #[command(flatten)]
    simulation: Simulation,
}

impl Show {
    pub(crate) fn run(&self) -> Result<Verdict> {
        let setup = self.simulation.setup(DEFAULT_MODULE.into());
        let geometry = setup.module.geometry();
        if let Some(page) = self.content.rom_page {
            let count = pages::rom_page_count(&FrameBuffer::<160>::clipped(geometry));
            ensure!(
                (1..=count).contains(&page),
                "on this glass the ROM has pages 1 to {count}"
            );
        }
        let harness = Harness::new(setup, &self.content);
        let verdict = self.simulation.finish(&harness)?;

        let (columns, rows, lines) = (geometry.columns(), geometry.rows(), &self.content.lines);
        if lines.len() > rows.into() || lines.iter().any(|line| text::width(line) > columns.into())
        {
            eprintln!("note: the text was cut off at the edge of the {columns}x{rows} glass");
        }
        let stand_ins = harness.substituted().len();
        if stand_ins > 0 {
            eprintln!(
                "note: cells with a stand-in, for want of a glyph or of a CGRAM slot: {stand_ins}"
            );
        }
        Ok(verdict)
    }
}
