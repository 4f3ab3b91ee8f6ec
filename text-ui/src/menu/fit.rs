//! Finds what will not fit on a module before a customer does.

use super::path::{LEVELS, Level};
use super::rows::Rows;
use super::{AnyItem, Edit, Input, Layout, Menu, Navigator, Page};
use crate::{Area, Charset, FrameBuffer, Geometry, Key, Module, Script};

const CGRAM_SLOTS: usize = 8;
/// 40x4, the largest glass.
const CELLS: usize = 160;
/// How far each editor is turned.
const TURNS: usize = 256;
/// A PIN and a question, and one to spare.
const GATES: u8 = 3;

/// Something that [`Navigator::check_fit`] found.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub struct Misfit {
    /// The title of the menu, in the language that was checked.
    pub menu: &'static str,
    /// The label of the focused item, or `None` if it concerns the menu itself.
    pub item: Option<&'static str>,
    /// What is wrong.
    pub problem: Problem,
}

/// The ways in which a menu can fail to fit.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum Problem {
    /// A title, a label beside its value, or a line of an editor is cut off or has to scroll.
    TooWide,
    /// A screen needs this many glyphs, so some will show as their substitutes.
    TooManyGlyphs(usize),
    /// The submenu is a ninth level, and will not open.
    TooDeep,
    /// Items past the 255th will not show.
    TooManyItems,
}

impl core::fmt::Display for Misfit {
    fn fmt(&self, f: &mut core::fmt::Formatter<'_>) -> core::fmt::Result {
        f.write_str(self.menu)?;
        if let Some(item) = self.item {
            write!(f, " / {item}")?;
        }
        match self.problem {
            Problem::TooWide => f.write_str(": too wide"),
            Problem::TooManyGlyphs(count) => write!(f, ": needs {count} glyphs, of {CGRAM_SLOTS}"),
            Problem::TooDeep => write!(f, ": more than {LEVELS} menus deep"),
            Problem::TooManyItems => f.write_str(": more than 255 items"),
        }
    }
}

impl<S: Clone, A> Navigator<S, A> {
    /// For tests: walks the whole menu in the present language and style, and reports each item
    /// that is too wide for `module` or whose screen needs more than eight glyphs.
    ///
    /// It focuses every item, hidden and locked ones too, at the top and at the bottom of the
    /// view. It opens every editor on a copy of `state`, turns it 256 steps and draws both ends of
    /// its range. Text that scrolls is drawn only where it starts.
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
        let mut walk = Walk {
            navigator: self,
            state,
            geometry: module.geometry(),
            charset: Charset::new(module.rom(), scripts),
            report: &mut report,
        };
        walk.menu(self.root, [None; LEVELS]);
    }
}

struct Walk<'a, S: 'static, A: 'static> {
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
}

impl<S: Clone, A> Walk<'_, S, A> {
    fn menu(
        &mut self,
        menu: &'static Menu<S, A>,
        mut above: [Option<&'static Menu<S, A>>; LEVELS],
    ) {
        // Menus may lead to each other in a ring.
        if above
            .iter()
            .flatten()
            .any(|seen| core::ptr::eq(*seen, menu))
        {
            return;
        }
        let Some(free) = above.iter_mut().find(|place| place.is_none()) else {
            return self.found(menu, None, Problem::TooDeep);
        };
        *free = Some(menu);
        if menu.items().len() > usize::from(u8::MAX) {
            self.found(menu, None, Problem::TooManyItems);
        }
        let mut title = Worst::default();
        self.screen(&mut title, |page| {
            page.title(menu.title());
            page.content_fits = page.title_fits;
        });
        self.conclude(menu, None, &title);
        for (focus, item) in menu.indices().zip(menu.items()) {
            let worst = self.item(menu, focus, item);
            self.conclude(menu, Some(item.label()), &worst);
            if let Some(below) = item.kind.submenu() {
                self.menu(below, above);
            }
        }
    }

    fn item(&self, menu: &Menu<S, A>, focus: u8, item: &AnyItem<S, A>) -> Worst {
        let mut worst = Worst::default();
        let mut look = |state: &S, edit: Option<&mut Edit>| match edit {
            Some(edit) if item.kind.layout(Some(edit)) == Layout::Page => {
                self.screen(&mut worst, |page| {
                    page.editor(item, state, edit);
                    page.content_fits &= page.title_fits;
                });
            }
            edit => {
                let rows = Rows {
                    menu,
                    state,
                    edit: edit.as_deref(),
                    show_focus: true,
                };
                for first in [0, u8::MAX] {
                    self.screen(&mut worst, |page| {
                        rows.draw(&mut Level { focus, first }, page)
                    });
                }
            }
        };
        look(self.state, None);
        for gates_passed in 0..=GATES {
            let mut state = self.state.clone();
            let mut edit = Edit::new(self.navigator.language);
            edit.gates_passed = gates_passed;
            let opened = item
                .kind
                .handle(Input::Press, &mut state, &mut edit)
                .goes_on();
            look(&state, opened.then_some(&mut edit));
            if !opened {
                continue;
            }
            edit.draft = u32::MAX;
            look(&state, Some(&mut edit));
            edit.draft = 0;
            for _ in 0..TURNS {
                look(&state, Some(&mut edit));
                let before = edit;
                let goes_on = item
                    .kind
                    .handle(Input::Key(Key::Clockwise, 1), &mut state, &mut edit)
                    .goes_on();
                if !goes_on || edit == before || (edit.draft == 0 && before.draft != 0) {
                    break;
                }
            }
        }
        worst
    }

    fn screen(&self, worst: &mut Worst, draw: impl FnOnce(&mut Page<'_>)) {
        let mut frame = FrameBuffer::<CELLS>::clipped(self.geometry);
        let area = Area::of(&frame);
        let mut page = Page::new(
            &mut frame,
            area,
            self.navigator.style,
            self.navigator.language,
            0,
        );
        draw(&mut page);
        worst.too_wide |= !page.content_fits;
        let glyphs = self
            .charset
            .glyphs_needed(&frame)
            .saturating_add(frame.dropped_glyphs());
        worst.glyphs = worst.glyphs.max(glyphs);
    }

    fn conclude(&mut self, menu: &Menu<S, A>, item: Option<&'static str>, worst: &Worst) {
        if worst.too_wide {
            self.found(menu, item, Problem::TooWide);
        }
        if worst.glyphs > CGRAM_SLOTS {
            self.found(menu, item, Problem::TooManyGlyphs(worst.glyphs));
        }
    }

    fn found(&mut self, menu: &Menu<S, A>, item: Option<&'static str>, problem: Problem) {
        let pick = |text| self.navigator.language.pick(text);
        (self.report)(Misfit {
            menu: pick(menu.title()),
            item: item.map(pick),
            problem,
        });
    }
}
