//! Finds what will not fit on a module before a customer does.

use super::declaration::lacks_a_list;
use super::misfit::{CELLS, CGRAM_SLOTS, Misfit, Problem};
use super::place::{Place, steps_of};
use crate::features::Dynamic;
use crate::menu::declaration::{AnyItem, Edit, Input, Menu, Nature, Page, Stage};
use crate::menu::navigator::Navigator;
use crate::menu::walk::{Entry, LEVELS, Walk};
use crate::{
    Area, Cell, Charset, Element, Frame, FrameBuffer, Geometry, Key, Module, Script, print_with,
};

/// How far each editor is turned.
const TURNS: usize = 256;
/// A PIN and a question, and one to spare.
const GATES: u8 = 3;

impl<S: Clone, A> Navigator<S, A> {
    /// For tests: walks the whole menu in the present language and style, and reports each item
    /// that is too wide for `module`, shows a `?`, or whose screen needs more than eight glyphs. It
    /// also reports a `[_]` that has no list, or whose list is too short.
    ///
    /// It focuses every item, hidden and locked ones too, at the top and at the bottom of the
    /// view. It opens every editor on a copy of `state`, turns it 256 steps and draws both ends of
    /// its range. Text that scrolls is drawn only where it starts. A repeated item is checked with each
    /// element that `state` has, so fill its lists, and give their elements the longest names.
    ///
    /// ```
    /// use lcdkit_text_ui::menu::{Item, Menu, Navigator};
    /// use lcdkit_text_ui::{Module, Script, field};
    ///
    /// #[derive(Clone)]
    /// struct Pump {
    ///     flow: u16,
    /// }
    ///
    /// static MAIN: Menu<Pump> =
    ///     Menu::new("Pump", &[&Item::number("Flow rate", field!(Pump.flow)).unit(" l")]);
    ///
    /// let mut found = Vec::new();
    /// Navigator::new(&MAIN).check_fit(&Pump { flow: 1 }, &Module::AGM1602W, Script::ALL, |misfit| {
    ///     found.push(misfit.to_string());
    /// });
    /// assert_eq!(found, ["Pump / Flow rate: too wide"]); // at 65535 l
    /// ```
    pub fn check_fit(
        &self,
        state: &S,
        module: &Module,
        scripts: &'static [Script],
        mut report: impl FnMut(Misfit),
    ) {
        Check::new(self, state, module, scripts, &mut report).tree(self.root());
    }

    /// [`check_fit`](Self::check_fit) for an item that is only ever [prompted](Self::prompt_for).
    pub fn check_prompt(
        &self,
        item: &'static AnyItem<S, A>,
        element: Element,
        state: &S,
        module: &Module,
        scripts: &'static [Script],
        mut report: impl FnMut(Misfit),
    ) {
        let mut check = Check::new(self, state, module, scripts, &mut report);
        let entry = Entry { item, element };
        if lacks_a_list(entry) {
            return check.found("prompt", Some(item.label()), element, Problem::NotInAList);
        }
        check.row("prompt", entry, Place::Prompt);
        if let Some(steps) = item.kind.submenu().filter(|_| element == Element::NONE) {
            check.lists(steps);
        }
    }
}

/// For tests: lets `draw` fill a frame for `module`, and reports under `name` if that shows a `?`
/// or needs more than eight glyphs.
///
/// ```
/// use lcdkit_text_ui::{Module, Script, menu::check_page};
///
/// let mut found = Vec::new();
/// let home = |frame: &mut lcdkit_text_ui::Frame| frame.print((0, 0), "Жар");
/// check_page("Home", home, &Module::AGM1602W, &[Script::SYMBOLS], |misfit| {
///     found.push(misfit.to_string());
/// });
/// assert_eq!(found, ["Home: no glyph for Ж"]);
/// ```
pub fn check_page<T>(
    name: &'static str,
    draw: impl FnOnce(&mut Frame) -> T,
    module: &Module,
    scripts: &'static [Script],
    mut report: impl FnMut(Misfit),
) {
    let mut frame = FrameBuffer::<CELLS>::clipped(module.geometry());
    draw(&mut frame);
    let mut worst = Worst::default();
    worst.note(&frame, &Charset::new(module.rom(), scripts));
    for problem in worst.problems() {
        report(Misfit {
            menu: name,
            item: None,
            element: Element::NONE,
            problem,
        });
    }
}

struct Check<'a, S: 'static, A: 'static> {
    navigator: &'a Navigator<S, A>,
    state: &'a S,
    geometry: Geometry,
    charset: Charset,
    report: &'a mut dyn FnMut(Misfit),
}

/// The worst that the screens of one item showed.
#[derive(Default)]
struct Worst {
    too_wide: bool,
    glyphs: usize,
    lost: Option<char>,
}

impl Worst {
    fn note(&mut self, frame: &Frame, charset: &Charset) {
        let glyphs = charset
            .glyphs_needed(frame)
            .saturating_add(frame.dropped_glyphs());
        self.glyphs = self.glyphs.max(glyphs);
        let mut cells = frame.cells().map(|(_, cell)| cell);
        let lost = cells.find(|cell| charset.loses(*cell));
        self.lost = self.lost.or(lost.map(Cell::to_char));
    }

    fn problems(&self) -> impl Iterator<Item = Problem> {
        [
            self.too_wide.then_some(Problem::TooWide),
            (self.glyphs > CGRAM_SLOTS).then_some(Problem::TooManyGlyphs(self.glyphs)),
            self.lost.map(Problem::NoGlyph),
        ]
        .into_iter()
        .flatten()
    }
}

impl<'a, S: Clone, A> Check<'a, S, A> {
    fn new(
        navigator: &'a Navigator<S, A>,
        state: &'a S,
        module: &Module,
        scripts: &'static [Script],
        report: &'a mut dyn FnMut(Misfit),
    ) -> Self {
        Self {
            navigator,
            state,
            geometry: module.geometry(),
            charset: Charset::new(module.rom(), scripts),
            report,
        }
    }

    fn tree(&mut self, root: &'static Menu<S, A>) {
        self.lists(root);
        let mut walk = Walk::new(root);
        self.menu(root, Element::NONE);
        while let Some((entry, (menu, outer, row))) = walk.next(self.state).zip(walk.place()) {
            self.row(menu.title(), entry, Place::InMenu(menu, outer, row));
            match entry.item.kind.submenu() {
                Some(below) if walk.is_within(below) => {}
                Some(below) if walk.depth() == LEVELS - 1 => {
                    self.found(below.title(), None, entry.element, Problem::TooDeep)
                }
                Some(below) => self.menu(below, entry.element),
                None => {}
            }
        }
    }

    /// Whether each item is in the lists that it needs, even if those are empty.
    fn lists(&mut self, root: &'static Menu<S, A>) {
        let mut walk = Walk::new(root);
        while let Some((entry, (menu, ..))) = walk.next_declared().zip(walk.place()) {
            if lacks_a_list(entry) {
                self.found(
                    menu.title(),
                    Some(entry.item.label()),
                    Element::NONE,
                    Problem::NotInAList,
                );
            }
        }
    }

    fn row(&mut self, menu: &'static str, entry: Entry<S, A>, place: Place<S, A>) {
        let (label, element) = (Some(entry.item.label()), entry.element);
        if entry.item.reaches(self.state, element) {
            self.conclude(menu, label, element, &self.item(entry, place));
        } else if !lacks_a_list(entry) {
            self.found(menu, label, element, Problem::NoSuchElement);
        }
    }

    /// What concerns a menu itself.
    fn menu(&mut self, menu: &'static Menu<S, A>, element: Element) {
        if menu.items().len() > usize::from(u8::MAX) {
            self.found(menu.title(), None, element, Problem::TooManyItems);
        }
        let is_a_list = |item: &&AnyItem<S, A>| item.outer_list().is_some();
        if !element.has_room_for_a_list() && menu.items().iter().any(is_a_list) {
            self.found(menu.title(), None, element, Problem::TooDeep);
        }
        let mut worst = Worst::default();
        self.screen(&mut worst, |page| {
            let title = print_with(|line| menu.print_title(self.state, line));
            page.pen.element = element;
            page.title(menu.has_title().then_some(&title));
            page.content_fits = page.title_fits;
        });
        self.conclude(menu.title(), None, element, &worst);
    }

    fn item(&self, entry: Entry<S, A>, place: Place<S, A>) -> Worst {
        let (mut worst, kind) = (Worst::default(), &entry.item.kind);
        let mut unopened = Edit::new(self.navigator.language(), entry.element);
        unopened.reading = Dynamic::new(entry.item.read(self.state, entry.element));
        // Each step of a wizard is opened in turn.
        let steps = (0..=u8::MAX).take(steps_of(entry.item).map_or(1, |steps| steps.items().len()));
        let mut look =
            |state: &S, edit: &mut Edit| self.look(&mut worst, entry, place, state, edit);
        let has_a_row = place.has_a_row(entry.item);
        if has_a_row {
            look(self.state, &mut { unopened });
        }
        for (step, gates_passed) in
            steps.flat_map(|step| (0..=GATES).map(move |gates| (step, gates)))
        {
            let (mut state, mut edit) = (self.state.clone(), unopened);
            (edit.step.0, edit.gates_passed) = (step, gates_passed);
            if !kind.handle(Input::Press, &mut state, &mut edit).goes_on() {
                // A command may have deleted the very element that the row is about.
                if has_a_row
                    && (entry.element == Element::NONE || kind.nature(None) == Nature::Toggle)
                {
                    look(&state, &mut { unopened });
                }
                continue;
            }
            edit.stage = Stage::Open;
            look(&state, &mut edit);
            (edit.draft, edit.is_changed) = (u32::MAX, true);
            kind.follow(&state, &mut edit);
            look(&state, &mut edit);
            edit.draft = 0;
            kind.follow(&state, &mut edit);
            let start = edit.draft;
            for _ in 0..TURNS {
                look(&state, &mut edit);
                let (before, turn) = (edit, Input::Key(Key::Clockwise, 1));
                let goes_on = kind.handle(turn, &mut state, &mut edit).goes_on();
                if !goes_on || edit == before || (edit.draft == start && before.draft != start) {
                    break;
                }
            }
        }
        worst
    }

    /// Draws each screen that shows `entry` in this state.
    fn look(
        &self,
        worst: &mut Worst,
        entry: Entry<S, A>,
        place: Place<S, A>,
        state: &S,
        edit: &mut Edit,
    ) {
        let both_ends = place.has_neighbours(entry.item, edit).then_some(u8::MAX);
        for first in [0].into_iter().chain(both_ends) {
            self.screen(worst, |page| {
                place.draw(entry.item, state, edit, first, page)
            });
        }
    }

    fn screen(&self, worst: &mut Worst, draw: impl FnOnce(&mut Page<'_>)) {
        let mut frame = FrameBuffer::<CELLS>::clipped(self.geometry);
        let area = Area::of(&frame);
        let mut page = self.navigator.page(&mut frame, area, 0);
        draw(&mut page);
        worst.too_wide |= !page.content_fits;
        worst.note(&frame, &self.charset);
    }

    fn conclude(
        &mut self,
        menu: &'static str,
        item: Option<&'static str>,
        element: Element,
        worst: &Worst,
    ) {
        for problem in worst.problems() {
            self.found(menu, item, element, problem);
        }
    }

    fn found(
        &mut self,
        menu: &'static str,
        item: Option<&'static str>,
        element: Element,
        problem: Problem,
    ) {
        (self.report)(self.navigator.misfit(menu, item, element, problem));
    }
}
