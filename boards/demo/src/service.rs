//! A kind of item that the library does not have: pages for checking a module.

use lcdkit_text_ui::Line;
use lcdkit_text_ui::controller::pages;
use lcdkit_text_ui::menu::{Edit, Input, Kind, Layout, Outcome, Page, Style};

/// A picture that fills the glass. Turning goes through its pages.
pub(crate) enum ServicePage {
    TestPicture,
    RomTable,
}

impl<S, A> Kind<S, A> for ServicePage {
    fn print(&self, _: &S, _: Option<&Edit>, _: &Style, line: &mut Line<'_>) {
        line.put('→');
    }

    fn handle(&self, input: Input, _: &mut S, edit: &mut Edit) -> Outcome<A> {
        match input {
            Input::Press => {}
            Input::Key(key, _) if key.list_step() != 0 => {
                edit.place = edit.place.saturating_add_signed(key.list_step().into());
            }
            _ => return Outcome::Done,
        }
        Outcome::Editing
    }

    fn layout(&self, _: Option<&Edit>) -> Layout {
        Layout::Page
    }

    fn draw_page(&self, _: &S, edit: &mut Edit, page: &mut Page<'_>) {
        let frame = page.frame();
        edit.place = edit
            .place
            .min(pages::rom_page_count(frame).saturating_sub(1).into());
        match self {
            Self::TestPicture => pages::test_picture(frame),
            Self::RomTable => pages::rom(frame, edit.place as u8),
        }
    }
}
