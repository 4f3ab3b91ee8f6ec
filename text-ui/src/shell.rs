//! The whole interface that most products have.

use crate::bus::{Backlight, Color};
use crate::controller::Contrast;
use crate::menu::{AnyItem, Event, Navigator, PromptQueue, PromptQueueFull, Raise, Style};
#[cfg(feature = "settings")]
use crate::settings::{Notice, Record, RecordFull, Settings};
use crate::{App, Element, Frame, Key, Language, Millis};

/// What a product supplies to a [`Shell`]. It is implemented by the state that the menu edits.
pub trait Product: Sized + 'static {
    /// What the menu's actions send, or `()`.
    type Action: 'static;

    /// Draws the home page into a blank frame.
    fn draw_home(&self, now: Millis, frame: &mut Frame);

    /// Reacts to an event of the menu. [`Event::Entered`] and [`Event::Left`] come with the feature
    /// `dynamic`.
    fn react(&mut self, event: Event<Self::Action>, controls: &mut Controls<'_, Self>) {
        let _ = (event, controls);
    }

    /// Lets time pass. This is the place to raise alarms.
    fn tick(&mut self, controls: &mut Controls<'_, Self>) {
        let _ = controls;
    }

    /// Reacts to a key on the home page. Unless this is replaced, Enter opens the menu.
    fn home_key(&mut self, key: Key, controls: &mut Controls<'_, Self>) {
        if key == Key::Enter {
            controls.menu.open(controls.now);
        }
    }

    /// The language of the menu, if it follows the state.
    fn language(&self) -> Option<Language> {
        None
    }

    /// Its marks and words, if they follow the state.
    fn style(&self) -> Option<&'static Style> {
        None
    }

    /// The milliseconds without a key after which the backlight goes out, unless it never does.
    fn backlight_timeout(&self) -> Option<u32> {
        None
    }

    /// The colour of a backlight that has three.
    fn backlight_color(&self) -> Color {
        Color::WHITE
    }

    /// The contrast, if it follows the state and the controller sets it.
    fn contrast(&self) -> Option<Contrast> {
        None
    }

    /// What is to be saved, if anything.
    #[cfg(feature = "settings")]
    fn settings() -> Option<&'static Settings<Self, Self::Action>> {
        None
    }

    /// Learns what has become of a load or a save.
    #[cfg(feature = "settings")]
    fn note_storage(&mut self, notice: Notice, controls: &mut Controls<'_, Self>) {
        let _ = (notice, controls);
    }
}

/// What a [`Product`] can do to its [`Shell`].
#[non_exhaustive]
pub struct Controls<'a, P: Product> {
    /// The menu, to open, close, steer or prompt.
    pub menu: &'a mut Navigator<P, P::Action>,
    /// The time.
    pub now: Millis,
    /// The element that the event is about. It may have [been removed](Element::is_removed).
    pub element: Element,
    alarms: &'a mut dyn Raise<P, P::Action>,
    #[cfg(feature = "settings")]
    is_reset: &'a mut bool,
}

impl<P: Product> Controls<'_, P> {
    /// Raises an alarm, which waits its turn as in a [`PromptQueue`].
    ///
    /// # Errors
    ///
    /// If too many others are waiting.
    pub fn raise(&mut self, alarm: &'static AnyItem<P, P::Action>) -> Result<(), PromptQueueFull> {
        self.alarms.add(alarm, None, self.menu)
    }

    /// [`raise`](Self::raise) about one element of a list in `state`.
    ///
    /// # Errors
    ///
    /// If too many others are waiting.
    pub fn raise_for(
        &mut self,
        alarm: &'static AnyItem<P, P::Action>,
        element: Element,
        state: &P,
    ) -> Result<(), PromptQueueFull> {
        self.alarms.add(alarm, Some((element, state)), self.menu)
    }

    /// Gives each of the product's [settings](Product::settings) the value that it has in `defaults`,
    /// and drops what other firmware has stored. An edit with a preview ends first, without an event.
    #[cfg(feature = "settings")]
    pub fn factory_reset(&mut self, state: &mut P, defaults: &P) {
        if let Some(settings) = P::settings() {
            self.menu.cancel_previews(state);
            settings.reset(state, defaults);
            *self.is_reset = true;
        }
    }
}

impl<P: Product> core::fmt::Debug for Controls<'_, P> {
    fn fmt(&self, f: &mut core::fmt::Formatter<'_>) -> core::fmt::Result {
        f.debug_struct("Controls").finish_non_exhaustive()
    }
}

/// An [`App`] made of a home page, a menu over it, up to `ALARMS` waiting alarms, and a backlight
/// that times out. The key that wakes the backlight does nothing else, and a prompt keeps it lit.
///
/// ```
/// use lcdkit_text_ui::menu::{Item, Menu, Navigator};
/// use lcdkit_text_ui::{App, Frame, FrameBuffer, Geometry, Key, Millis, Product, Shell, field};
///
/// struct Pump { running: bool }
///
/// static MAIN: Menu<Pump> = Menu::new("", &[&Item::toggle("Run", field!(Pump.running))]);
///
/// impl Product for Pump {
///     type Action = ();
///
///     fn draw_home(&self, _: Millis, frame: &mut Frame) {
///         frame.print((0, 0), if self.running { "Pumping" } else { "Idle" });
///     }
/// }
///
/// let mut shell = Shell::new(Pump { running: false }, Navigator::new(&MAIN));
/// for key in [Key::Enter, Key::Enter, Key::Back] {
///     shell.handle(key, Millis::new(0));
/// }
/// let mut frame = FrameBuffer::new(Geometry::LCD_8X1);
/// shell.draw(Millis::new(0), &mut frame);
/// assert_eq!(frame.to_string(), "|Pumping |\n");
/// ```
pub struct Shell<P: Product, const ALARMS: usize = 8> {
    /// The product's state, to read and to feed with sensors.
    pub state: P,
    /// The menu.
    pub menu: Navigator<P, P::Action>,
    alarms: PromptQueue<P, P::Action, ALARMS>,
    #[cfg(feature = "dynamic")]
    trail: crate::menu::Trail,
    light: Light,
    /// There has been a factory reset since the settings were last asked for.
    #[cfg(feature = "settings")]
    is_reset: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Light {
    /// Since this time, or else from the next tick.
    On(Option<Millis>),
    Off,
    /// It is on again, and keys that came with the waking one are dropped until the next tick.
    Waking,
}

impl<P: Product> Shell<P> {
    /// On the home page, with room for eight alarms to wait.
    pub const fn new(state: P, menu: Navigator<P, P::Action>) -> Self {
        Self::with_alarms(state, menu)
    }
}

impl<P: Product, const ALARMS: usize> Shell<P, ALARMS> {
    /// [`new`](Shell::new) with room for any number: `Shell::<_, 16>::with_alarms(..)`.
    pub const fn with_alarms(state: P, menu: Navigator<P, P::Action>) -> Self {
        Self {
            state,
            menu,
            alarms: PromptQueue::new(),
            #[cfg(feature = "dynamic")]
            trail: crate::menu::Trail::new(),
            light: Light::On(None),
            #[cfg(feature = "settings")]
            is_reset: false,
        }
    }

    /// Lets `work` use the state and the controls, as the methods of a [`Product`] can.
    pub fn control<R>(
        &mut self,
        now: Millis,
        work: impl FnOnce(&mut P, &mut Controls<'_, P>) -> R,
    ) -> R {
        self.control_for(Element::NONE, now, work)
    }

    fn control_for<R>(
        &mut self,
        element: Element,
        now: Millis,
        work: impl FnOnce(&mut P, &mut Controls<'_, P>) -> R,
    ) -> R {
        let Self {
            state,
            menu,
            alarms,
            ..
        } = self;
        work(
            state,
            &mut Controls {
                menu,
                now,
                element,
                alarms,
                #[cfg(feature = "settings")]
                is_reset: &mut self.is_reset,
            },
        )
    }

    /// Tells the product of `event`, and of the submenus that have been left and entered.
    fn deliver(&mut self, event: Option<Event<P::Action>>, now: Millis) {
        self.deliver_for(event.map(|event| (event, self.menu.event_element())), now);
    }

    fn deliver_for(&mut self, mut first: Option<(Event<P::Action>, Element)>, now: Millis) {
        /// So that a product which steers on every event cannot hold up the loop.
        const MOST_EVENTS: usize = 32;
        for _ in 0..MOST_EVENTS {
            let Some((event, element)) = first.take().or_else(|| self.next_on_trail()) else {
                break;
            };
            self.control_for(element, now, |state, controls| state.react(event, controls));
        }
    }

    fn next_on_trail(&mut self) -> Option<(Event<P::Action>, Element)> {
        #[cfg(feature = "dynamic")]
        return self.trail.next(&self.menu, &self.state);
        #[cfg(not(feature = "dynamic"))]
        None
    }

    fn follow_the_look(&mut self) {
        if let Some(language) = self.state.language() {
            self.menu.set_language(language);
        }
        if let Some(style) = self.state.style() {
            self.menu.set_style(style);
        }
    }
}

impl<P: Product, const ALARMS: usize> App for Shell<P, ALARMS> {
    fn handle(&mut self, key: Key, now: Millis) {
        if !matches!(self.light, Light::On(_)) {
            self.light = Light::Waking;
            return;
        }
        self.light = Light::On(Some(now));
        if self.menu.is_open() {
            let event = self.menu.handle(key, &mut self.state, now);
            self.deliver(event, now);
        } else {
            self.control(now, |state, controls| state.home_key(key, controls));
            self.deliver(None, now);
        }
        self.follow_the_look();
    }

    fn tick(&mut self, now: Millis) {
        self.control(now, |state, controls| state.tick(controls));
        self.follow_the_look();
        let event = self.menu.tick(&mut self.state, now);
        self.deliver(event, now);
        let event = self.alarms.serve(&mut self.menu, &mut self.state, now);
        self.deliver(event, now);

        let timeout = self.state.backlight_timeout();
        self.light = match (self.light, timeout) {
            (Light::On(Some(since)), Some(timeout)) if !self.menu.is_prompting() => {
                if now.since(since) >= timeout {
                    Light::Off
                } else {
                    self.light
                }
            }
            (Light::Off, Some(_)) if !self.menu.is_prompting() => Light::Off,
            _ => Light::On(Some(now)),
        };
    }

    fn draw(&mut self, now: Millis, frame: &mut Frame) {
        self.follow_the_look();
        if self.menu.is_open() {
            self.menu.draw(&self.state, now, frame);
        } else {
            self.menu.note_home_page();
            self.state.draw_home(now, frame);
        }
    }

    fn backlight(&self) -> Backlight {
        if self.light == Light::Off {
            Backlight::Off
        } else {
            Backlight::On
        }
    }

    fn backlight_color(&self) -> Color {
        self.state.backlight_color()
    }

    fn contrast(&self) -> Option<Contrast> {
        self.state.contrast()
    }

    #[cfg(feature = "settings")]
    fn load_settings(&mut self, record: &mut Record, now: Millis) {
        if let Some(settings) = P::settings() {
            self.control(now, |state, controls| {
                settings.load(state, record, |state, notice| {
                    state.note_storage(notice, controls)
                });
            });
        }
    }

    #[cfg(feature = "settings")]
    fn save_settings(&mut self, record: &mut Record) -> Result<(), RecordFull> {
        if core::mem::take(&mut self.is_reset) {
            record.forget_other_firmware();
        }
        P::settings().map_or(Ok(()), |settings| {
            settings.save(&self.state, &mut self.menu, record)
        })
    }

    #[cfg(feature = "settings")]
    fn note_storage(&mut self, notice: Notice, now: Millis) {
        self.control(now, |state, controls| state.note_storage(notice, controls));
    }

    #[cfg(feature = "bare-console")]
    fn serve_console(&mut self, request: &mut crate::console::Request<'_, '_>, now: Millis) {
        for event in request.answer(P::settings(), &mut self.state, &mut self.menu, now) {
            self.deliver_for(Some(event), now);
        }
    }
}

impl<P: Product + core::fmt::Debug, const ALARMS: usize> core::fmt::Debug for Shell<P, ALARMS> {
    fn fmt(&self, f: &mut core::fmt::Formatter<'_>) -> core::fmt::Result {
        let mut shell = f.debug_struct("Shell");
        shell
            .field("state", &self.state)
            .field("menu", &self.menu)
            .finish_non_exhaustive()
    }
}
