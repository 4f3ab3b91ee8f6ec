//! Goes through every screen of a product in every language, and knows the way to each.

mod fit;
mod keys;
mod lens;
pub(crate) mod texts;

use std::collections::HashSet;

use lcdkit_controller::{Geometry, Module};
use lcdkit_text_ui::menu::Presence;
use lcdkit_text_ui::tour::{Leg, Stage, Stop, View, Visitor};
use lcdkit_text_ui::{AnyShell, Element};

pub(crate) use keys::Keys;
use lens::Trial;
pub(crate) use lens::{Drawn, Picture};

/// Lists go two deep.
const MOST_FILLINGS: usize = 2;

/// Where a screen is in the tree. Screens sort by it.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Address {
    pub(crate) leg: Leg,
    scene: usize,
    rows: Vec<(u8, u8)>,
}

impl Address {
    /// How many rows lead to it, its own among them.
    pub(crate) fn depth(&self) -> usize {
        self.rows.len()
    }
}

/// One screen in one language.
pub(crate) struct Screen<'a> {
    pub(crate) address: Address,
    /// Among the product's languages, and in a `tr!`.
    pub(crate) language: usize,
    pub(crate) place_in_texts: usize,
    /// The title of the top menu or the name of the page, and the label of each row on the way.
    pub(crate) path: Vec<String>,
    /// Of the menu that the row is in.
    pub(crate) title: String,
    /// From the home page, if it can be reached as the product starts.
    pub(crate) keys: Option<Keys>,
    /// It is about no element of a list but the first.
    pub(crate) is_typical: bool,
    /// It is a row that has been seen, as a scene has left it.
    pub(crate) is_again: bool,
    pub(crate) view: View<'a>,
    pub(crate) drawn: Drawn,
}

impl Screen<'_> {
    pub(crate) fn is_too_wide(&self, geometry: Geometry) -> bool {
        match self.view.stage {
            Stage::Home => fit::Probe::each(self, geometry).any(|probe| probe.is_cut()),
            _ => !self.drawn.fits,
        }
    }

    pub(crate) fn glyphs_needed(&self, charset: &lcdkit_controller::Charset) -> usize {
        charset.glyphs_needed(&self.drawn.frame) + self.drawn.frame.dropped_glyphs()
    }
}

/// What is done with a tour.
pub(crate) trait Audience {
    fn see(&mut self, screen: Screen<'_>);

    /// Comes in the first language, at the start and whenever lists have been filled.
    fn look_over(&mut self, _: &dyn AnyShell) {}
}

/// A row on the way.
struct Row {
    order: (u8, u8),
    title: String,
    label: String,
    element: Element,
    /// Those that give it the focus, and those that lead as far into it as its views have come.
    to_it: Option<Keys>,
    into_it: Option<Keys>,
}

struct Tourist<'a> {
    audience: &'a mut dyn Audience,
    geometry: Geometry,
    /// Those of the product, or else the most that a text has had.
    languages: usize,
    has_tags: bool,
    language: (usize, usize),
    leg: (Leg, usize, &'static str),
    way: Vec<Row>,
    is_again: bool,
    /// The key that opens the menu.
    way_in: Option<Keys>,
    /// Those that fill the lists that have been filled, and those that are about to be.
    filled: Option<Keys>,
    filling: Option<Keys>,
    /// The rows that were seen before lists were last filled, and since.
    seen: HashSet<Vec<(u8, u8)>>,
    fresh: HashSet<Vec<(u8, u8)>>,
}

/// Gives the number of languages.
pub(crate) fn take(shell: &mut dyn AnyShell, module: Module, audience: &mut dyn Audience) -> usize {
    let mut tourist = Tourist {
        audience,
        geometry: module.geometry(),
        languages: shell.languages().len().max(1),
        has_tags: !shell.languages().is_empty(),
        language: (0, 0),
        leg: (Leg::Home, 0, ""),
        way: Vec::new(),
        is_again: false,
        way_in: None,
        filled: Some(Keys::NONE),
        filling: Some(Keys::NONE),
        seen: HashSet::new(),
        fresh: HashSet::new(),
    };
    tourist.go(shell, (Leg::Home, 0, "Home"));
    tourist.way_in = shell
        .find_the_way_in()
        .map(|key| Keys::NONE.then(key.name(), 1));
    for filling in 0..=MOST_FILLINGS {
        shell.speak(0);
        tourist.audience.look_over(shell);
        tourist.go(shell, (Leg::Menus, 0, "Menu"));
        if filling == MOST_FILLINGS || !shell.fill_lists() {
            break;
        }
        tourist.filled = tourist.filling.clone();
        tourist.seen.extend(tourist.fresh.drain());
    }
    tourist.go(shell, (Leg::Alarms, 0, "Alarms"));
    for scene in 0.. {
        let Some(name) = shell.play(scene) else {
            break;
        };
        tourist.is_again = false;
        tourist.go(shell, (Leg::Scene, scene, name));
        // A live value may be wider now.
        tourist.is_again = true;
        tourist.go(shell, (Leg::Menus, 0, "Menu"));
    }
    tourist.languages
}

impl Tourist<'_> {
    fn go(&mut self, shell: &mut dyn AnyShell, leg: (Leg, usize, &'static str)) {
        let mut language = 0;
        while language < self.languages {
            (self.language, self.leg) = ((language, shell.speak(language).into()), leg);
            self.way.clear();
            shell.show(leg.0, self.geometry, self);
            language += 1;
        }
    }
}

impl Visitor for Tourist<'_> {
    fn stop(&mut self, stop: Stop<'_>) {
        self.way.truncate(stop.depth);
        let in_its_menu = match self.way.last() {
            Some(above) => above.into_it.clone(),
            None => Keys::join(&self.filled, &self.way_in),
        };
        let to_it = in_its_menu.filter(|_| stop.presence >= Presence::Disabled);
        let to_it = to_it.map(|keys| keys.then("down", stop.rows_above as usize));
        let into_it = to_it.clone().filter(|_| stop.presence == Presence::Usable);
        let into_it = into_it.map(|keys| keys.then("enter", 1));
        if stop.fills_a_list && self.language.0 == 0 {
            let there_and_back = into_it.as_ref().zip(self.filled.as_ref());
            let there_and_back = there_and_back
                .map(|(keys, filled)| keys.after(filled).then("back", stop.depth + 1));
            self.filling = Keys::join(&self.filling, &there_and_back);
        }
        self.way.push(Row {
            order: stop.order,
            title: stop.title.into(),
            label: stop.label.into(),
            element: stop.element,
            to_it,
            into_it,
        });
    }

    fn view(&mut self, view: View<'_>) {
        let (leg, scene, name) = self.leg;
        if view.stage == Stage::Home {
            self.way.clear();
        }
        let keys = match self.way.last_mut() {
            Some(row) => row.keys_to(view.stage),
            None => (leg == Leg::Home).then_some(Keys::NONE),
        };
        let rows: Vec<_> = self.way.iter().map(|row| row.order).collect();
        if self.is_again && view.stage != Stage::Row {
            return;
        } else if leg == Leg::Menus && !self.is_again {
            self.fresh.insert(rows.clone());
            if self.seen.contains(&rows) {
                return;
            }
        }
        let drawn = Trial::default().draw(&view, self.geometry);
        if !self.has_tags {
            let counts = drawn
                .texts
                .iter()
                .map(|(text, _)| lens::translations(text).count());
            self.languages = counts.fold(self.languages, usize::max).min(u8::MAX.into());
        }
        let top = self
            .way
            .first()
            .map(|row| row.title.as_str())
            .filter(|title| !title.is_empty());
        let labels = self.way.iter().map(|row| row.label.as_str());
        let path = [top.unwrap_or(name)]
            .into_iter()
            .chain(labels)
            .filter(|part| !part.is_empty());
        self.audience.see(Screen {
            address: Address { leg, scene, rows },
            language: self.language.0,
            place_in_texts: self.language.1,
            path: path
                .map(|part| part.replace(char::is_control, " "))
                .collect(),
            title: self
                .way
                .last()
                .map(|row| row.title.clone())
                .unwrap_or_default(),
            keys: keys.filter(|_| !self.is_again),
            is_again: self.is_again,
            is_typical: !self.is_again
                && self
                    .way
                    .iter()
                    .all(|row| row.element.at(0) + row.element.at(1) == 0),
            view,
            drawn,
        });
    }
}

impl Row {
    /// A gate's view also leads past the gate.
    fn keys_to(&mut self, stage: Stage) -> Option<Keys> {
        let keys = self.into_it.clone();
        match stage {
            Stage::Row => return self.to_it.clone(),
            Stage::Open(turns) => return keys.map(|keys| keys.then("cw", turns.into())),
            Stage::Step(0) => {}
            Stage::Question => {
                self.into_it = keys.clone().map(|keys| keys.then("up", 1).then("enter", 1))
            }
            Stage::Pin => self.into_it = keys.clone().map(|keys| keys.then(Keys::PIN, 1)),
            Stage::Home | Stage::Step(_) | Stage::Refusal | Stage::Extreme => return None,
        }
        keys
    }
}
