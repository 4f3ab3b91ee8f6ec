//! A frame that more than one context can reach.

use core::cell::RefCell;

use critical_section::Mutex;

use crate::{Frame, FrameBuffer, Geometry};

/// A frame that can be a `static`: interrupts and tasks draw into it, and the one that owns the
/// display copies it out and flushes at leisure.
///
/// ```
/// use lcdkit_text_ui::{FrameBuffer, Geometry, SharedFrame};
///
/// static STATUS: SharedFrame = SharedFrame::new(Geometry::LCD_8X1);
///
/// STATUS.with(|frame| frame.print((0, 0), "Door"));
///
/// let mut mine = FrameBuffer::new(Geometry::LCD_8X1);
/// STATUS.with(|frame| mine.copy_from(frame));
/// assert_eq!(mine.to_string(), "|Door    |\n");
/// ```
#[derive(Debug)]
pub struct SharedFrame<const CELLS: usize = 80>(Mutex<RefCell<FrameBuffer<CELLS>>>);

impl<const CELLS: usize> SharedFrame<CELLS> {
    /// A blank frame, clipped to the rows that fit in `CELLS`.
    pub const fn new(geometry: Geometry) -> Self {
        Self(Mutex::new(RefCell::new(FrameBuffer::clipped(geometry))))
    }

    /// Runs `access` in a critical section, so draw or copy there but do not flush. Gives `None`
    /// only if called from within `access`.
    pub fn with<R>(&self, access: impl FnOnce(&mut Frame) -> R) -> Option<R> {
        critical_section::with(|section| {
            let mut frame = self.0.borrow(section).try_borrow_mut().ok()?;
            Some(access(&mut frame))
        })
    }
}
