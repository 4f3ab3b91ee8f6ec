//! Each setting, in words.

use crate::shell::{Product, Shell};

/// What is told of a setting.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Column {
    Key,
    /// That of each row on the way, and then its own.
    Label,
    /// In place of any earlier one.
    Range,
    Option,
    Unit,
    /// A secret has none.
    Default,
}

#[cfg(feature = "settings")]
impl<P: Product, const ALARMS: usize> Shell<P, ALARMS> {
    pub(super) fn table(&self, note: &mut dyn FnMut(Column, &str)) {
        use super::item::Text;
        use crate::menu::declaration::Fact;
        use crate::menu::walk::Entry;
        use crate::{Print, print_with};

        let (Some(mut walk), state) = (P::settings().map(|settings| settings.walk()), &self.state)
        else {
            return;
        };
        let style = self.menu.own_style();
        while let Some(Entry { item, element }) = walk.next(state) {
            let Some(setting) = item.setting().filter(|_| item.reaches(state, element)) else {
                continue;
            };
            let mut tell = |column, element, content: &dyn Print| {
                note(
                    column,
                    Text::of(content, self.menu.language(), element).as_str(),
                );
            };
            let indices = print_with(|line| {
                element
                    .indices()
                    .iter()
                    .for_each(|index| line.put(('[', index, ']')))
            });
            tell(Column::Key, element, &(setting.name().key, indices));
            for stop in walk.way() {
                let label = print_with(|line| stop.entry.item.print_label(state, line));
                tell(Column::Label, stop.entry.element, &label);
            }
            item.survey(Some((state, element)), &mut |fact| match fact {
                Fact::Range(min, max) => tell(Column::Range, element, &(min, " to ", max)),
                Fact::Bytes(most) => tell(Column::Range, element, &("up to ", most, " bytes")),
                Fact::Unit(unit) => tell(Column::Unit, element, &unit),
                Fact::Option(name) => tell(Column::Option, element, &name),
                Fact::Toggle => [style.off, style.on]
                    .iter()
                    .for_each(|word| tell(Column::Option, element, word)),
                Fact::ReversedRange | Fact::ZeroStep | Fact::NoOptions => {}
            });
            if !item.is_secret() {
                tell(
                    Column::Default,
                    element,
                    &print_with(|line| item.kind.print(state, None, style, line)),
                );
            }
        }
    }
}

#[cfg(not(feature = "settings"))]
impl<P: Product, const ALARMS: usize> Shell<P, ALARMS> {
    pub(super) fn table(&self, _: &mut dyn FnMut(Column, &str)) {}
}
