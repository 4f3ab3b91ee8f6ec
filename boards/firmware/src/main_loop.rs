//! The main loop, written once for blocking and async.

use duplicate::duplicate_item;
use lcdkit_text_ui::bus::{AsyncBus, Bus, Nanos};
use lcdkit_text_ui::controller::{Error, Health, Progress};
use lcdkit_text_ui::{App, AsyncScreen, Key, Millis, Screen};

use crate::schedule::Schedule;
use crate::storage::Timing;
use crate::{AsyncStorage, KeySource, NotSaved, Storage};

/// So that a source which never runs dry cannot keep the glass from being drawn.
const MOST_KEYS_A_TURN: usize = 32;

/// Runs an [`App`] on a [`Screen`] or an [`AsyncScreen`]: keys, ticks, frames, the backlight and
/// upkeep. The terminal and the test harness of lcdkit-desktop run this same loop.
///
/// A turn does this, and with nothing due neither draws nor sends:
///
/// 1. The first turn loads the settings, and later ones save them when that is due. The waiting keys go to
///    `App::handle`.
/// 2. After a key, or once in each frame period, it calls `App::tick`, applies the `App`'s backlight, colour and
///    contrast, and calls `App::draw`. If a period begins while a frame is still being sent, it leaves out the
///    contrast and `App::draw`, and does this step again as soon as that frame is on the glass.
/// 3. It sends what has changed, within the flush budget. What is left goes in the next turns, without sleep in
///    between.
/// 4. It gives upkeep 5 ms, and again does not sleep while a pass is under way.
///
/// Repair does not depend on the frame period, because `rest` returns at least every 50 ms. If your own loop comes
/// round more slowly, both budgets grow to a quarter of the time between turns. They also grow if one operation would
/// not fit.
///
/// [`run`](Self::run) never returns. A product with work of its own takes a turn at a time:
///
/// ```
/// use lcdkit_firmware::{MainLoop, key_source};
/// use lcdkit_text_ui::{App, Frame, Key, Millis, Module, Screen};
/// # use lcdkit_text_ui::bus::{BitRate, I2cBackpack};
/// # let sim = lcdkit_sim::Sim::new(lcdkit_sim::Module::AGM1602W);
/// # let i2c = sim.pcf8574(lcdkit_sim::PinMap::YWROBOT, 0x27, 100_000);
/// # let bus = I2cBackpack::any_pcf8574(i2c, BitRate::KHZ_100, sim.delay());
/// # let keys = key_source(|| Millis::new((sim.now_ns() / 1_000_000) as u32), |_| None);
/// # let wait_for_interrupt = || sim.advance_ns(1_000_000);
/// # let (door_is_open, mut failures) = (|| true, 0);
///
/// struct Door {
///     open: bool,
/// }
///
/// impl App for Door {
///     fn handle(&mut self, _: Key, _: Millis) {}
///
///     fn draw(&mut self, _: Millis, frame: &mut Frame) {
///         frame.print((0, 0), if self.open { "Open" } else { "Shut" });
///     }
/// }
///
/// let mut door = Door { open: false };
/// let mut main_loop = MainLoop::new(Screen::new(bus, Module::AGM1602W)?, keys);
/// loop {
///     door.open = door_is_open();
///     if main_loop.turn(&mut door).is_err() {
///         failures += 1;
///     }
///     main_loop.rest(wait_for_interrupt);
/// #   if main_loop.health().passes > 0 { break }
/// }
/// # assert_eq!(failures, 0);
/// # sim.glass().assert_rows(&["Open"]);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Debug)]
pub struct MainLoop<S, K, V = ()> {
    screen: S,
    keys: K,
    storage: V,
    /// The key that ended a sleep.
    waiting: Option<(Key, Millis)>,
    has_own_backlight: bool,
    schedule: Schedule,
}

impl<S, K: KeySource> MainLoop<S, K> {
    /// A loop that draws every 20 ms, and at once after a key.
    #[inline]
    pub const fn new(screen: S, keys: K) -> Self {
        Self {
            screen,
            keys,
            storage: (),
            waiting: None,
            has_own_backlight: false,
            schedule: Schedule::new(),
        }
    }

    /// Keeps the application's settings with a `Saver`. The first turn loads them.
    #[inline]
    pub fn with_storage<V>(self, storage: V) -> MainLoop<S, K, V> {
        MainLoop {
            screen: self.screen,
            keys: self.keys,
            storage,
            waiting: self.waiting,
            has_own_backlight: self.has_own_backlight,
            schedule: self.schedule,
        }
    }
}

impl<S, K: KeySource, V: Timing> MainLoop<S, K, V> {
    /// Sets the milliseconds from one tick and frame to the next. With 0 the loop never sleeps.
    /// Keys and repairs are as quick at any period.
    #[inline]
    #[must_use]
    pub const fn with_frame_period(mut self, millis: u32) -> Self {
        self.schedule.set_frame_period(millis);
        self
    }

    /// Sets the bus time that one turn may spend on a frame, in place of 35 ms. Lower it if
    /// buttons or sensors are polled between turns. Upkeep may take 5 ms more.
    ///
    /// A turn gets more if it comes more than four budgets after the last, or if not even one
    /// operation would fit.
    #[inline]
    #[must_use]
    pub const fn with_flush_budget(mut self, budget: Nanos) -> Self {
        self.schedule.set_flush_budget(budget);
        self
    }

    /// Says that you switch the backlight yourself, from [`App::backlight`]. Otherwise a glass that the bus
    /// cannot darken counts as always lit, and no key is spent on waking it.
    #[inline]
    #[must_use]
    pub const fn with_own_backlight(mut self) -> Self {
        self.has_own_backlight = true;
        self
    }

    /// The screen.
    pub const fn screen(&self) -> &S {
        &self.screen
    }

    /// The screen, to blank or to test.
    pub const fn screen_mut(&mut self) -> &mut S {
        &mut self.screen
    }

    /// Gives back the screen and the keys.
    pub fn release(self) -> (S, K) {
        (self.screen, self.keys)
    }

    /// Has the next turn draw, without waiting for the frame period to end.
    pub const fn request_frame(&mut self) {
        self.schedule.request_frame();
    }

    /// How long the loop can do without a turn, unless a key comes. It is 0 while there is work.
    pub fn idle_millis(&mut self) -> u32 {
        let now = self.keys.now();
        self.waiting = self.next_key(now);
        match self.waiting {
            Some(_) => 0,
            None => self
                .schedule
                .idle_millis(now)
                .min(self.storage.idle_millis(now)),
        }
    }

    fn next_key(&mut self, now: Millis) -> Option<(Key, Millis)> {
        self.waiting
            .take()
            .or_else(|| self.keys.next_timed_key(now))
    }

    fn hand_over_keys(&mut self, app: &mut (impl App + ?Sized), now: Millis) {
        for _ in 0..MOST_KEYS_A_TURN {
            let Some((key, made)) = self.next_key(now) else {
                break;
            };
            app.handle(key, made);
            self.storage.hear_input(now);
            self.schedule.request_frame();
        }
    }
}

#[duplicate_item(
    Driver        Interface  Keeping        Sleep        async   io(call);
    [Screen]      [Bus]      [Storage]      [FnMut]      []      [call];
    [AsyncScreen] [AsyncBus] [AsyncStorage] [AsyncFnMut] [async] [call.await];
)]
impl<B: Interface, K: KeySource, V: Keeping, const CELLS: usize> MainLoop<Driver<B, CELLS>, K, V> {
    /// Takes turns and rests for ever. A bus error does not end it: the next turn recovers, so
    /// the module may even be plugged in later.
    pub async fn run(&mut self, app: &mut (impl App + ?Sized), mut sleep: impl Sleep()) -> ! {
        loop {
            let _ = io([self.turn(app)]);
            io([self.rest(&mut sleep)]);
        }
    }

    /// Does what is due: loads or saves, hands over the keys, ticks and draws the application, sets
    /// the backlight and the contrast, and goes on with upkeep. With nothing due it costs little, so
    /// call it at any rate.
    ///
    /// It returns [`Progress::Pending`] while part of the frame has yet to reach the glass.
    ///
    /// # Errors
    ///
    /// If the bus failed. That may be worth logging, but needs no handling.
    pub async fn turn(
        &mut self,
        app: &mut (impl App + ?Sized),
    ) -> Result<Progress, Error<B::Error>> {
        let waits = self.storage.can_wait() && self.keys.is_in_a_press();
        if !waits && self.storage.needs_flash(app, self.keys.now()) {
            // The application has been told, and a later turn tries again.
            let _ = io([self.save_now(app)]);
        }
        let now = self.keys.now();
        let pause = self.schedule.begin_turn(now);
        self.hand_over_keys(app, now);

        let is_sending = self.schedule.flush.is_pending();
        // A frame that is on its way is finished first, unless something has happened.
        let may_draw = !is_sending || self.schedule.frame_is_requested();
        let is_due = self.schedule.begin_frame(now);
        if is_due {
            self.schedule.owes_frame = !may_draw;
            app.tick(now);
            if !self.screen.set_light(app.backlight()) && !self.has_own_backlight {
                app.note_steady_light();
            }
            self.screen.set_backlight_color(app.backlight_color());
        }
        if is_due && may_draw {
            // Only with a frame, or a contrast that keeps changing would never let a flush end.
            if let Some(contrast) = app.contrast() {
                self.screen.set_contrast(contrast);
            }
            let frame = self.screen.frame_mut();
            frame.clear();
            app.draw(now, frame);
        }

        let mut progress = Ok(Progress::Done);
        if is_due || is_sending {
            let sent = io([self.screen.flush_within(self.schedule.flush.budget(pause))]);
            progress = self.schedule.flush.note(sent);
            if self.schedule.owes_frame && !self.schedule.flush.is_pending() {
                self.schedule.request_frame();
            }
        }
        let budget = self.schedule.upkeep.budget(pause);
        let healed = io([self.screen.upkeep(self.keys.now(), budget)]);
        let healed = self.schedule.upkeep.note(healed);
        progress.and_then(|progress| healed.and(Ok(progress)))
    }

    /// Returns when there is work for a turn. Until then it calls `sleep`, which should wait for
    /// the next interrupt, or for about a millisecond.
    pub async fn rest(&mut self, mut sleep: impl Sleep()) {
        while self.idle_millis() > 0 {
            io([sleep()]);
        }
    }

    /// Saves any change to the settings without waiting, as on a warning that the power is failing.
    /// Before the first turn it loads them instead.
    ///
    /// # Errors
    ///
    /// If the flash failed, the settings do not fit, or the loop has no storage.
    pub async fn save_now(&mut self, app: &mut (impl App + ?Sized)) -> Result<(), NotSaved> {
        let now = self.keys.now();
        self.keys.suspend();
        let saved = io([self.storage.use_flash(app, now)]);
        self.keys.resume();
        self.schedule.request_frame();
        saved
    }

    lcdkit_text_ui::__with_console! {
        /// Gives one byte to the service console, as [`Console::feed`] does, and has the next turn show what
        /// a line has changed. On an `AsyncStore`, `save` is left to that turn. It is there if lcdkit-text-ui has its console.
        ///
        /// [`Console::feed`]: lcdkit_text_ui::console::Console::feed
        pub fn feed_console<const N: usize>(
            &mut self,
            console: &mut lcdkit_text_ui::console::Console<N>,
            byte: u8,
            app: &mut (impl App + ?Sized),
            write: impl FnMut(&str),
        ) {
            let now = self.keys.now();
            let save = |app: &mut _| {
                self.keys.suspend();
                let saved = self.storage.save_unawaited(app, now);
                self.keys.resume();
                saved
            };
            match console.feed_saving(byte, app, self.screen.frame_mut(), now, write, save) {
                lcdkit_text_ui::console::Heard::Nothing => return,
                lcdkit_text_ui::console::Heard::Keys => self.storage.hear_input(now),
                _ => {}
            }
            self.schedule.request_frame();
        }
    }

    /// What the screen has found and put right so far.
    pub const fn health(&self) -> Health {
        self.screen.health()
    }
}
