//! Content as text, for what has to be wrapped or sent elsewhere than to a frame.

use super::line::{CUT, Line, Target, Transcribe};
use crate::{Cell, Element, Language, Print};

/// Up to `N` bytes of what content prints. A glyph becomes its substitute, and a cut ends in `…`.
pub(crate) struct Transcript<const N: usize> {
    text: heapless::String<N>,
    is_cut: bool,
}

impl<const N: usize> Transcript<N> {
    pub(crate) fn of(content: &dyn Print, language: Language, element: Element) -> Self {
        let mut transcript = Self {
            text: heapless::String::new(),
            is_cut: false,
        };
        content.print(&mut Line::new(
            Target::Text(&mut transcript),
            language,
            element,
        ));
        transcript
    }

    pub(crate) fn as_str(&self) -> &str {
        &self.text
    }

    pub(crate) const fn is_cut(&self) -> bool {
        self.is_cut
    }
}

impl<const N: usize> Transcribe for Transcript<N> {
    fn push(&mut self, cell: &Cell) {
        /// The longest character, and the mark.
        const ROOM: usize = 4 + 3;
        if !self.is_cut {
            self.is_cut = self.text.len() >= N.saturating_sub(ROOM);
            // There is room, so it cannot fail.
            let _ = self
                .text
                .push(if self.is_cut { &CUT } else { cell }.to_char());
        }
    }
}
