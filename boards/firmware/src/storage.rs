//! What a main loop keeps settings with.

use lcdkit_text_ui::{App, Millis};

/// What a [`MainLoop`](crate::MainLoop) on a `Screen` keeps settings with: a `Saver` on a blocking
/// flash, or `()` for nothing. This trait is sealed.
pub trait Storage: Timing {
    #[doc(hidden)]
    fn use_flash(&mut self, app: &mut (impl App + ?Sized), now: Millis) -> Result<(), NotSaved>;

    /// For the console, which cannot await.
    #[doc(hidden)]
    fn save_unawaited(&mut self, _: &mut (impl App + ?Sized), _: Millis) -> Result<(), NotSaved> {
        Err(NotSaved(()))
    }
}

/// The same on an `AsyncScreen`, where the flash may be of either kind. This trait is sealed.
pub trait AsyncStorage: Timing {
    #[doc(hidden)]
    fn use_flash(
        &mut self,
        app: &mut (impl App + ?Sized),
        now: Millis,
    ) -> impl Future<Output = Result<(), NotSaved>>;

    /// For the console, which cannot await.
    #[doc(hidden)]
    fn save_unawaited(&mut self, _: &mut (impl App + ?Sized), _: Millis) -> Result<(), NotSaved> {
        Err(NotSaved(()))
    }
}

/// It is not exported, which seals the others. As it stands, it never needs the flash.
pub trait Timing {
    #[doc(hidden)]
    fn needs_flash(&mut self, _: &mut (impl App + ?Sized), _: Millis) -> bool {
        false
    }

    /// Whether the next use of the flash is a save, which can wait a moment, and not the load.
    #[doc(hidden)]
    fn can_wait(&self) -> bool {
        false
    }

    #[doc(hidden)]
    fn idle_millis(&self, _: Millis) -> u32 {
        u32::MAX
    }

    #[doc(hidden)]
    fn hear_input(&mut self, _: Millis) {}
}

impl Timing for () {}

impl Storage for () {
    fn use_flash(&mut self, _: &mut (impl App + ?Sized), _: Millis) -> Result<(), NotSaved> {
        Err(NotSaved(()))
    }
}

impl AsyncStorage for () {
    async fn use_flash(&mut self, _: &mut (impl App + ?Sized), _: Millis) -> Result<(), NotSaved> {
        Err(NotSaved(()))
    }
}

/// The settings could not be saved. The application has been told why, unless there is no storage.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct NotSaved(pub(crate) ());

impl core::fmt::Display for NotSaved {
    fn fmt(&self, f: &mut core::fmt::Formatter<'_>) -> core::fmt::Result {
        f.write_str("the settings could not be saved")
    }
}

impl core::error::Error for NotSaved {}
