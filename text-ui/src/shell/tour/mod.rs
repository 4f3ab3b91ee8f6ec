//! Shows a computer every screen of a product, its settings and its sensors. It is no part of the public API.
//!
//! It works on the product's own state, which need not be `Clone`. So it fires no action and cancels each edit.

#![allow(missing_docs)]

mod item;
mod table;

pub use crate::menu::check::misfit::{CELLS, CGRAM_SLOTS};
pub use table::Column;

use super::sensor::{Feed, Sensor};
use super::{Product, Shell};
use crate::controller::text::Lens;
use crate::menu::check::place::{Place, steps_of};
use crate::menu::declaration::{Edit, Facet, Input, Presence};
use crate::menu::walk::{Direction, Entry, Listing, Walk};
use crate::{Element, Frame, Geometry, Key, Language};
use item::Visit;

/// A part of the tour.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Leg {
    Home,
    Menus,
    /// Those of [`Product::alarms`].
    Alarms,
    /// What a scene has raised, and its home page.
    Scene,
}

/// A row or an alarm. Its views follow, and then the rows of its submenu.
#[derive(Clone, Copy, Debug)]
pub struct Stop<'a> {
    /// How many rows lie on the way to it.
    pub depth: usize,
    /// Among its neighbours.
    pub order: (u8, u8),
    pub element: Element,
    /// That of its menu.
    pub title: &'a str,
    pub label: &'a str,
    pub presence: Presence,
    /// How many rows before it can have the focus.
    pub rows_above: u32,
    /// [`Tour::fill_lists`] will press it.
    pub fills_a_list: bool,
}

/// How far the item of a view has got.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Stage {
    Home,
    /// It has the focus.
    Row,
    Question,
    Pin,
    /// What a PIN says to a wrong one.
    Refusal,
    /// It is open, and has been turned so often.
    Open(u8),
    /// Of a wizard, from 0.
    Step(u8),
    /// A value or a position that only tests its fit.
    Extreme,
}

/// Draws a screen, so many milliseconds after it came up, and says whether all that has the focus fits.
pub type Draw<'a> = &'a dyn Fn(&mut Frame, Lens, u32) -> bool;

/// One screen.
#[derive(Clone, Copy)]
pub struct View<'a> {
    pub stage: Stage,
    /// Other rows are on show with the focused one.
    pub has_neighbours: bool,
    /// A turn goes through options, or scrolls.
    pub is_browsed: bool,
    pub shows_a_secret: bool,
    pub draw: Draw<'a>,
}

opaque!(['a] View ['a] stage);

/// What a [`Sensor`](crate::Sensor) says of itself.
#[derive(Clone, Copy, Debug)]
pub struct Gauge {
    pub name: &'static str,
    pub is_a_switch: bool,
    pub min: i32,
    pub max: i32,
    pub start: i32,
    pub decimals: u8,
    pub unit: &'static str,
}

/// Is shown round.
pub trait Visitor {
    fn stop(&mut self, stop: Stop<'_>);
    fn view(&mut self, view: View<'_>);
}

/// It is not exported with [`AnyShell`](crate::AnyShell), which it seals.
pub trait Tour {
    fn languages(&self) -> &'static [&'static str];

    /// Switches to the language at `index` of those, or else of a `tr!`, and gives its place in a `tr!`.
    fn speak(&mut self, index: usize) -> u8;

    fn show(&mut self, leg: Leg, geometry: Geometry, visitor: &mut dyn Visitor);

    /// Gives the columns of each setting in turn, the key first.
    fn list_settings(&self, note: &mut dyn FnMut(Column, &str));

    /// Adds an element to each list that is empty, and says whether there was one.
    fn fill_lists(&mut self) -> bool;

    /// Plays the scene at `index`, and gives its name.
    fn play(&mut self, index: usize) -> Option<&'static str>;

    /// The key that opens the menu from the home page.
    fn find_the_way_in(&mut self) -> Option<Key>;

    fn sensor(&self, index: usize) -> Option<Gauge>;

    /// Has the sensor at `index` read `value`.
    fn sense(&mut self, index: usize, value: i32);
}

#[doc(hidden)]
impl<P: Product, const ALARMS: usize> Tour for Shell<P, ALARMS> {
    fn languages(&self) -> &'static [&'static str] {
        P::languages()
    }

    fn speak(&mut self, index: usize) -> u8 {
        let tag = P::languages().get(index);
        tag.iter().for_each(|tag| self.state.set_language(tag));
        self.follow_the_look();
        if tag.is_none() && usize::from(self.menu.language().index()) != index {
            self.menu.set_language(Language::new(index as u8));
        }
        self.menu.language().index()
    }

    fn show(&mut self, leg: Leg, geometry: Geometry, visitor: &mut dyn Visitor) {
        let (menu, state) = (&self.menu, &mut self.state);
        let mut visit = Visit {
            menu,
            state,
            geometry,
            visitor,
        };
        match leg {
            Leg::Home => {}
            Leg::Menus => return visit.menus(),
            Leg::Alarms => {
                for (order, &item) in (0..=u8::MAX).zip(P::alarms()) {
                    let mut first = None;
                    Entry::for_each(item, visit.state, |entry| first = first.or(Some(entry)));
                    first
                        .into_iter()
                        .for_each(|entry| visit.prompt(order, entry, None));
                }
                return;
            }
            Leg::Scene => {
                for (order, (entry, reading)) in
                    (0..=u8::MAX).zip(self.alarms.with_that_on_show(menu))
                {
                    visit.prompt(order, entry, reading);
                }
            }
        }
        visit.visitor.view(View {
            stage: Stage::Home,
            has_neighbours: false,
            is_browsed: false,
            shows_a_secret: false,
            draw: &|frame, lens, later| {
                let mut language = menu.language();
                language.lens = lens;
                language.apply_to(frame);
                visit.state.draw_home(self.latest.after(later), frame);
                true
            },
        });
    }

    fn list_settings(&self, note: &mut dyn FnMut(Column, &str)) {
        self.table(note);
    }

    fn fill_lists(&mut self) -> bool {
        let (mut walk, mut adds) = (Walk::new(self.menu.root()), heapless::Vec::<_, 64>::new());
        while let Some(entry) = walk.next(&self.state) {
            if fills_a_list(entry, &self.state) {
                let _ = adds.push(entry);
            }
        }
        for Entry { item, element } in &adds {
            let mut edit = Edit::new(self.menu.language(), *element);
            item.kind.handle(Input::Press, &mut self.state, &mut edit);
        }
        !adds.is_empty()
    }

    fn play(&mut self, index: usize) -> Option<&'static str> {
        let (name, scene) = P::scenes().get(index)?;
        self.clear_the_glass();
        self.control(self.latest, scene);
        Some(name)
    }

    fn find_the_way_in(&mut self) -> Option<Key> {
        let mut keys = [Key::Enter].iter().chain(Key::ALL).copied();
        let way_in = keys.find(|key| {
            self.clear_the_glass();
            self.control(self.latest, |state, controls| {
                state.home_key(*key, controls)
            });
            self.menu.is_open()
        });
        self.clear_the_glass();
        way_in
    }

    fn sensor(&self, index: usize) -> Option<Gauge> {
        let Sensor {
            name,
            ends: [a, b],
            start,
            format,
            feed,
        } = *P::sensors().get(index)?;
        let (min, max) = (a.min(b), a.max(b));
        Some(Gauge {
            name,
            is_a_switch: matches!(feed, Feed::Switch(_)),
            min,
            max,
            start: start.clamp(min, max),
            decimals: format.places(),
            unit: format.unit_text(),
        })
    }

    fn sense(&mut self, index: usize, value: i32) {
        match P::sensors().get(index).map(|sensor| sensor.feed) {
            Some(Feed::Slider(set)) => set(&mut self.state, value),
            Some(Feed::Switch(set)) => set(&mut self.state, value != 0),
            None => {}
        }
    }
}

impl<P: Product, const ALARMS: usize> Shell<P, ALARMS> {
    fn clear_the_glass(&mut self) {
        self.alarms.clear(&mut self.menu, &mut self.state);
        self.menu.close(&mut self.state);
    }
}

/// Whether it is an `add`, with nothing in front of it, whose list is empty.
fn fills_a_list<S, A>(entry: Entry<S, A>, state: &S) -> bool {
    let is_of_an_empty_list =
        |facet| matches!(facet, Facet::Adds(list) if list.rows(state, entry.element) == 0);
    entry.item.kind.nature(None).acts_at_once()
        && entry.item.reaches(state, entry.element)
        && entry.item.facets().any(is_of_an_empty_list)
}

impl<S, A> Visit<'_, S, A> {
    fn menus(&mut self) {
        let mut walk = Walk::new(self.menu.root());
        while let Some((entry, (menu, outer, row))) = walk.next(self.state).zip(walk.place()) {
            // The steps of a wizard are never seen as rows.
            let is_a_step = walk
                .way()
                .take(walk.depth())
                .any(|stop| steps_of(stop.entry.item).is_some());
            if is_a_step || !entry.item.reaches(self.state, entry.element) {
                continue;
            }
            let listing = Listing {
                menu,
                state: self.state,
                outer,
            };
            let above = core::iter::successors(Some(row), |row| {
                listing.seek(*row, Direction::Up, Presence::Disabled)
            });
            let title = self.transcribe(outer, |line| menu.print_title(self.state, line));
            let label = self.label(entry);
            self.visitor.stop(Stop {
                depth: walk.depth(),
                order: (row.item, row.copy()),
                element: entry.element,
                title: title.as_str(),
                label: label.as_str(),
                presence: entry.presence(self.state),
                rows_above: above.count() as u32 - 1,
                fills_a_list: fills_a_list(entry, self.state),
            });
            self.item(entry, Place::InMenu(menu, outer, row), None);
        }
    }

    fn prompt(&mut self, order: u8, entry: Entry<S, A>, reading: Option<i32>) {
        if entry.item.reaches(self.state, entry.element) {
            let label = self.label(entry);
            self.visitor.stop(Stop {
                depth: 0,
                order: (order, 0),
                element: Element::NONE,
                title: "",
                label: label.as_str(),
                presence: Presence::Hidden,
                rows_above: 0,
                fills_a_list: false,
            });
            self.item(entry, Place::Prompt, reading);
        }
    }
}
