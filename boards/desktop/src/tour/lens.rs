//! Sees which texts a screen has, and draws it with other ones.

use std::cell::RefCell;
use std::sync::LazyLock;

use lcdkit_controller::text::{Lens, SEPARATOR, TWIN};
use lcdkit_controller::{FrameBuffer, Geometry};
use lcdkit_text_ui::tour::{CELLS, View};

/// The first cell of a stretched text, and each other. No language has them, and they take few bytes.
pub(super) const HEAD: char = 'ǁ';
pub(super) const FILLER: char = 'ǂ';

pub(crate) type Picture = FrameBuffer<CELLS>;

/// Those of a `tr!`. An empty one stands for the first.
pub(super) fn translations(text: &str) -> impl Iterator<Item = &str> {
    text.split(SEPARATOR)
        .take_while(|own| !own.starts_with(TWIN))
}

/// How a screen is to be drawn.
#[derive(Clone, Debug, Default)]
pub(super) struct Trial {
    /// This text is to take so many cells.
    pub(super) stretched: Option<(String, usize)>,
    /// The others are to be in the language of the source.
    pub(super) is_untranslated: bool,
    /// The milliseconds since the screen came up.
    pub(super) later: u32,
}

/// A screen that has been drawn.
#[derive(Debug)]
pub(crate) struct Drawn {
    pub(crate) frame: Picture,
    /// As far as the menu can tell, which is not at all on a home page.
    pub(crate) fits: bool,
    /// Each in all its languages, and as it was drawn.
    pub(super) texts: Vec<(String, String)>,
}

thread_local! {
    /// A lens is a plain function, so it can keep nothing itself.
    static IN_USE: RefCell<(Trial, Vec<(String, String)>)> = RefCell::default();
}

impl Trial {
    pub(super) fn draw(self, view: &View<'_>, geometry: Geometry) -> Drawn {
        let (mut frame, later) = (Picture::clipped(geometry), self.later);
        IN_USE.set((self, Vec::new()));
        let fits = (view.draw)(&mut frame, Lens::new(look), later);
        let (_, texts) = IN_USE.take();
        Drawn { frame, fits, texts }
    }
}

fn look<'a>(text: &'a str, own: &'a str) -> &'a str {
    static LONG: LazyLock<String> =
        LazyLock::new(|| [HEAD].into_iter().chain([FILLER; CELLS]).collect());
    IN_USE.with_borrow_mut(|(trial, seen)| {
        if !text.is_empty() && seen.iter().all(|(known, _)| known != text) {
            seen.push((text.into(), own.into()));
        }
        match &trial.stretched {
            Some((wanted, cells)) if wanted == text => &LONG[..cells * FILLER.len_utf8()],
            _ if trial.is_untranslated => translations(text).next().unwrap_or(own),
            _ => own,
        }
    })
}
