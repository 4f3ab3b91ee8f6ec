//! The views of one item.

use super::{CELLS, Stage, View, Visitor};
use crate::controller::text::Lens;
use crate::features::Dynamic;
use crate::menu::check::place::{Place, steps_of};
use crate::menu::declaration::{self, AnyItem, Edit, Facet, Input, Nature};
use crate::menu::navigator::Navigator;
use crate::menu::walk::Entry;
use crate::print::Transcript;
use crate::{Area, Element, Frame, FrameBuffer, Geometry, Key, Line, print_with};

/// Beyond the last digit, a PIN says that it was wrong; at the very end, that it is locked.
const REFUSALS: [u16; 2] = [u16::MAX - 1, u16::MAX];

pub(super) type Text = Transcript<248>;

pub(super) struct Visit<'a, S: 'static, A: 'static> {
    pub(super) menu: &'a Navigator<S, A>,
    pub(super) state: &'a mut S,
    pub(super) geometry: Geometry,
    pub(super) visitor: &'a mut dyn Visitor,
}

/// An item where it stands.
struct Subject<S: 'static, A: 'static> {
    item: &'static AnyItem<S, A>,
    place: Place<S, A>,
    is_secret: bool,
}

impl<S, A> Visit<'_, S, A> {
    pub(super) fn transcribe(&self, element: Element, print: impl Fn(&mut Line<'_>)) -> Text {
        Text::of(&print_with(print), self.menu.language(), element)
    }

    pub(super) fn label(&self, entry: Entry<S, A>) -> Text {
        self.transcribe(entry.element, |line| {
            entry.item.print_label(self.state, line)
        })
    }

    pub(super) fn item(
        &mut self,
        Entry { item, element }: Entry<S, A>,
        place: Place<S, A>,
        reading: Option<i32>,
    ) {
        let mut unopened = Edit::new(self.menu.language(), element);
        unopened.reading = Dynamic::new(reading.unwrap_or_else(|| item.read(self.state, element)));
        let mut subject = Subject {
            item,
            place,
            is_secret: false,
        };
        if place.has_a_row(item) {
            self.view(&subject, Stage::Row, &unopened);
        }
        if item.kind.nature(None) == Nature::Toggle {
            item.kind
                .handle(Input::Press, self.state, &mut { unopened });
            self.view(&subject, Stage::Extreme, &unopened);
            item.kind
                .handle(Input::Press, self.state, &mut { unopened });
        }

        for facet in item.facets() {
            let gate = match facet {
                Facet::Question => Stage::Question,
                Facet::Pin(..) => Stage::Pin,
                _ => continue,
            };
            self.open(&subject, gate, unopened);
            unopened.gates_passed += 1;
        }

        if let Some(steps) = steps_of(item) {
            for (step, own) in (0..=u8::MAX).zip(steps.items()) {
                (unopened.step.0, subject.is_secret) = (step, own.is_secret());
                self.open(&subject, Stage::Step(step), unopened);
            }
        } else if !item.kind.nature(Some(&unopened)).acts_at_once() {
            subject.is_secret = item.is_secret();
            self.open(&subject, Stage::Open(0), unopened);
        }
    }

    fn open(&mut self, subject: &Subject<S, A>, stage: Stage, mut edit: Edit) {
        let (kind, step) = (&subject.item.kind, edit.step.0);
        // A wizard goes on to another step if this one is hidden.
        if !kind.handle(Input::Press, self.state, &mut edit).goes_on() || edit.step.0 != step {
            return;
        }
        edit.stage = declaration::Stage::Open;
        self.view(subject, stage, &edit);
        match stage {
            Stage::Question => {}
            Stage::Pin => {
                for place in REFUSALS {
                    self.view(subject, Stage::Refusal, &Edit { place, ..edit });
                }
            }
            _ => {
                for draft in [0, u32::MAX] {
                    let mut extreme = Edit {
                        draft,
                        is_changed: true,
                        ..edit
                    };
                    kind.follow(self.state, &mut extreme);
                    self.view(subject, Stage::Extreme, &extreme);
                }
                if stage == Stage::Open(0) && kind.nature(Some(&edit)) != Nature::Number {
                    self.turn(subject, &mut edit);
                }
            }
        }
        kind.handle(Input::Cancel, self.state, &mut edit);
    }

    /// Until it stops, or has come round.
    fn turn(&mut self, subject: &Subject<S, A>, edit: &mut Edit) {
        let start = edit.draft;
        for turns in 1..=u8::MAX {
            let before = (edit.draft, edit.place);
            let outcome = subject
                .item
                .kind
                .handle(Input::Key(Key::Clockwise, 1), self.state, edit);
            // It is drawing that holds a page of text to its end.
            let mut frame = FrameBuffer::<CELLS>::clipped(self.geometry);
            draw(
                self.menu,
                self.state,
                subject,
                edit,
                0,
                &mut frame,
                Lens::NONE,
            );
            let has_come_round = edit.draft == start && before.0 != start;
            if !outcome.goes_on() || (edit.draft, edit.place) == before || has_come_round {
                return;
            }
            self.view(subject, Stage::Open(turns), edit);
        }
    }

    fn view(&mut self, subject: &Subject<S, A>, stage: Stage, edit: &Edit) {
        let has_neighbours = subject.place.has_neighbours(subject.item, edit);
        let is_a_choice = subject.item.kind.nature(Some(edit)) == Nature::Choice;
        let both_ends = has_neighbours.then_some((Stage::Extreme, u8::MAX));
        for (stage, first) in [(stage, 0)].into_iter().chain(both_ends) {
            let (menu, state) = (self.menu, &*self.state);
            self.visitor.view(View {
                stage,
                has_neighbours,
                is_browsed: is_a_choice || edit.place > 0,
                shows_a_secret: subject.is_secret,
                draw: &|frame, lens, _| {
                    draw(menu, state, subject, &mut { *edit }, first, frame, lens)
                },
            });
        }
    }
}

fn draw<S, A>(
    menu: &Navigator<S, A>,
    state: &S,
    subject: &Subject<S, A>,
    edit: &mut Edit,
    first: u8,
    frame: &mut Frame,
    lens: Lens,
) -> bool {
    let mut page = menu.page(frame, Area::of(frame), 0);
    (page.pen.language.lens, edit.language.lens) = (lens, lens);
    let language = page.language();
    language.apply_to(page.frame());
    if let (Place::InMenu(menu, ..), true) = (
        subject.place,
        subject.place.has_neighbours(subject.item, edit),
    ) {
        // The lens learns of the title even on a glass that has no row for it.
        language.pick(menu.title());
    }
    subject
        .place
        .draw(subject.item, state, edit, first, &mut page);
    page.content_fits && page.title_fits
}
