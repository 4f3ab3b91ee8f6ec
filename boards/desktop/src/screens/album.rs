//! Chooses the screens of a tour that are worth a picture.

use std::collections::{BTreeMap, HashSet};

use lcdkit_controller::{Charset, Frame, Geometry};
use lcdkit_text_ui::AnyShell;
use lcdkit_text_ui::tour::{CGRAM_SLOTS, Column, Stage};

use super::camera::{Camera, Photo};
use crate::tour::{Address, Audience, Keys, Picture, Screen};

/// Of one item's options or pages.
const MOST_FURTHER_PICTURES: usize = 16;

/// One screen in one language.
#[derive(Debug)]
pub(super) struct Figure {
    pub(super) path: Vec<String>,
    pub(super) keys: Option<Keys>,
    /// `None` if it would show a secret.
    pub(super) photo: Option<Photo>,
    pub(super) misfits: Vec<String>,
}

/// The same screen in each language that has it.
#[derive(Debug)]
pub(super) struct Strip {
    /// A turn is counted in pictures here, and not in clicks.
    pub(super) stage: Stage,
    pub(super) figures: BTreeMap<usize, Figure>,
}

#[derive(Debug, Default)]
pub(super) struct Setting {
    pub(super) key: String,
    pub(super) path: Vec<String>,
    pub(super) range: Vec<String>,
    pub(super) unit: String,
    /// `None` for a secret.
    pub(super) default: Option<String>,
}

/// A screen that has yet to be photographed.
struct Sitting {
    address: Address,
    language: usize,
    stage: Stage,
    frame: Option<Picture>,
    figure: Figure,
}

pub(super) struct Album {
    pub(super) camera: Camera,
    geometry: Geometry,
    charset: Charset,
    /// In the order of the tree.
    pub(super) strips: BTreeMap<Address, Vec<Strip>>,
    pub(super) settings: Vec<Setting>,
    /// The item and the language that the last screen was of, and what the pictures of those have shown.
    subject: Option<(Address, usize)>,
    frames: HashSet<String>,
    rows: HashSet<String>,
    misfits: HashSet<String>,
    further: usize,
    /// A turn with rows that no picture has. The next may have those too, and more.
    waiting: Option<Sitting>,
}

/// Each row without the marks at its ends.
fn rows_of(frame: &Frame) -> impl Iterator<Item = String> {
    let row = move |row| {
        (1..frame.columns().saturating_sub(1)).filter_map(move |column| frame.get((column, row)))
    };
    (0..frame.rows()).map(move |number| row(number).map(|cell| format!("{cell:?}")).collect())
}

impl Album {
    pub(super) fn new(camera: Camera, geometry: Geometry) -> Self {
        Self {
            charset: camera.charset(),
            camera,
            geometry,
            strips: BTreeMap::new(),
            settings: Vec::new(),
            subject: None,
            frames: HashSet::new(),
            rows: HashSet::new(),
            misfits: HashSet::new(),
            further: 0,
            waiting: None,
        }
    }

    fn misfits_of(&self, screen: &Screen<'_>) -> Vec<String> {
        let glyphs = screen.glyphs_needed(&self.charset);
        let mut cells = screen.drawn.frame.cells().map(|(_, cell)| cell);
        let misfits = [
            screen.is_too_wide(self.geometry).then(|| "too wide".into()),
            (glyphs > CGRAM_SLOTS).then(|| format!("needs {glyphs} glyphs, of {CGRAM_SLOTS}")),
            cells.find(|cell| self.charset.loses(*cell)).map(|cell| {
                match screen.view.shows_a_secret {
                    true => "a letter has no glyph".into(),
                    false => format!("no glyph for {}", cell.to_char()),
                }
            }),
        ];
        misfits.into_iter().flatten().collect()
    }

    fn unseen_rows(&self, sitting: &Sitting) -> HashSet<String> {
        let rows = sitting.frame.iter().flat_map(|frame| rows_of(frame));
        rows.filter(|row| !self.rows.contains(row)).collect()
    }

    /// Takes the picture of the turn that waits.
    pub(super) fn catch_up(&mut self) {
        if let Some(sitting) = self.waiting.take() {
            self.keep(sitting);
        }
    }

    fn keep(
        &mut self,
        Sitting {
            address,
            language,
            mut stage,
            frame,
            mut figure,
        }: Sitting,
    ) {
        if let Stage::Open(turns @ 1..) = &mut stage {
            self.further += 1;
            *turns = self.further as u8;
        }
        self.rows
            .extend(frame.iter().flat_map(|frame| rows_of(frame)));
        self.misfits.extend(figure.misfits.iter().cloned());
        figure.photo = frame.map(|frame| self.camera.take(&frame));
        let strips = self.strips.entry(address).or_default();
        let has_room =
            |strip: &Strip| strip.stage == stage && !strip.figures.contains_key(&language);
        let place = strips.iter().position(has_room).unwrap_or_else(|| {
            strips.push(Strip {
                stage,
                figures: BTreeMap::new(),
            });
            strips.len() - 1
        });
        strips[place].figures.insert(language, figure);
    }
}

impl Audience for Album {
    fn see(&mut self, screen: Screen<'_>) {
        let subject = Some((screen.address.clone(), screen.language));
        if self.subject != subject {
            self.catch_up();
            (self.subject, self.further) = (subject, 0);
            (self.frames, self.rows, self.misfits) = Default::default();
        }
        if screen.is_again {
            let strips = self.strips.get(&screen.address).into_iter().flatten();
            let figures = strips.filter_map(|strip| strip.figures.get(&screen.language));
            self.misfits = figures.flat_map(|figure| figure.misfits.clone()).collect();
            self.frames.clear();
        }
        let (view, frame) = (screen.view, &screen.drawn.frame);
        if view.stage != Stage::Extreme
            && !self
                .frames
                .insert(format!("{:?}", Vec::from_iter(frame.cells())))
        {
            return;
        }
        let misfits = self.misfits_of(&screen);
        let is_news = misfits.iter().any(|misfit| !self.misfits.contains(misfit));
        let sitting = Sitting {
            address: screen.address,
            language: screen.language,
            stage: if screen.is_again {
                Stage::Extreme
            } else {
                view.stage
            },
            frame: Some(screen.drawn.frame).filter(|_| !view.shows_a_secret),
            figure: Figure {
                path: screen.path,
                keys: screen.keys,
                photo: None,
                misfits,
            },
        };
        match view.stage {
            _ if is_news => {
                self.catch_up();
                self.keep(sitting);
            }
            _ if !screen.is_typical => {}
            Stage::Extreme => {}
            Stage::Open(1..) if !view.is_browsed || self.further >= MOST_FURTHER_PICTURES => {}
            Stage::Open(1..) => {
                let owed = self
                    .waiting
                    .as_ref()
                    .map(|waiting| self.unseen_rows(waiting));
                if owed.is_some_and(|owed| !owed.is_subset(&self.unseen_rows(&sitting))) {
                    self.catch_up();
                }
                self.waiting =
                    Some(sitting).filter(|sitting| !self.unseen_rows(sitting).is_empty());
            }
            _ => self.keep(sitting),
        }
    }

    /// A list's length is taken before the list is filled, and its elements afterwards.
    fn look_over(&mut self, shell: &dyn AnyShell) {
        let mut settings: Vec<Setting> = Vec::new();
        shell.list_settings(&mut |column, text| match (column, settings.last_mut()) {
            (Column::Key, _) => settings.push(Setting {
                key: text.into(),
                ..Setting::default()
            }),
            (Column::Label, Some(setting)) => setting.path.push(text.into()),
            (Column::Range, Some(setting)) => setting.range = vec![text.into()],
            (Column::Option, Some(setting)) => setting.range.push(text.into()),
            (Column::Unit, Some(setting)) => setting.unit = text.trim().into(),
            (Column::Default, Some(setting)) => setting.default = Some(text.into()),
            (_, None) => {}
        });
        let mut known: HashSet<_> = self
            .settings
            .iter()
            .map(|setting| setting.key.clone())
            .collect();
        self.settings.extend(
            settings
                .into_iter()
                .filter(|setting| known.insert(setting.key.clone())),
        );
    }
}
