//! Lines out, which nothing that is stored can end early.

use crate::print::Transcript;
use crate::{Element, Language, Print};

/// A text of 255 bytes in its quotes, and the mark of a cut.
const LONGEST_PIECE: usize = 266;

pub(super) struct Reply<'a>(pub(super) &'a mut dyn FnMut(&str));

/// Whether a terminal or a script might take it for anything but a letter in a line.
pub(super) fn is_control(letter: char) -> bool {
    letter.is_control() || matches!(letter, '\u{2028}' | '\u{2029}')
}

impl Reply<'_> {
    pub(super) fn letter(&mut self, letter: char) {
        let letter = if is_control(letter) { '?' } else { letter };
        self.0(letter.encode_utf8(&mut [0; 4]));
    }

    pub(super) fn text(&mut self, text: &str) {
        text.chars().for_each(|letter| self.letter(letter));
    }

    pub(super) fn put(&mut self, content: &dyn Print, element: Element) {
        let text = Transcript::<LONGEST_PIECE>::of(content, Language::new(0), element);
        self.text(text.as_str());
    }

    pub(super) fn end_line(&mut self) {
        self.0("\r\n");
    }
}
