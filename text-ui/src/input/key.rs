//! What the user did.

/// One press of a key, or one detent of an encoder.
///
/// A turn is not `Up` or `Down`, because clockwise goes *down* a list but makes a number go *up*.
///
/// ```
/// use lcdkit_text_ui::Key;
///
/// assert_eq!("Enter".parse(), Ok(Key::Enter));
/// assert_eq!(Key::Clockwise.name(), "cw");
/// assert_eq!((Key::Clockwise.list_step(), Key::Clockwise.value_step()), (1, 1));
/// assert_eq!((Key::Down.list_step(), Key::Down.value_step()), (1, -1));
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum Key {
    /// The item above, or a greater value.
    Up,
    /// The item below, or a smaller value.
    Down,
    /// Out of a submenu, the part before, or a smaller value.
    Left,
    /// Into a submenu, the next part, or a greater value.
    Right,
    /// Opens, fires or commits.
    Enter,
    /// Leaves or cancels.
    Back,
    /// The item below, or a greater value.
    Clockwise,
    /// The item above, or a smaller value.
    CounterClockwise,
}

impl Key {
    /// Every key.
    pub const ALL: &'static [Self] = &[
        Self::Up,
        Self::Down,
        Self::Left,
        Self::Right,
        Self::Enter,
        Self::Back,
        Self::Clockwise,
        Self::CounterClockwise,
    ];

    /// The name that [`str::parse`] takes, in any letter case.
    pub const fn name(self) -> &'static str {
        match self {
            Self::Up => "up",
            Self::Down => "down",
            Self::Left => "left",
            Self::Right => "right",
            Self::Enter => "enter",
            Self::Back => "back",
            Self::Clockwise => "cw",
            Self::CounterClockwise => "ccw",
        }
    }

    /// 1 if the key goes down a list, -1 if it goes up, else 0.
    pub const fn list_step(self) -> i8 {
        match self {
            Self::Down | Self::Clockwise => 1,
            Self::Up | Self::CounterClockwise => -1,
            _ => 0,
        }
    }

    /// 1 if the key makes a value greater, -1 if smaller, else 0.
    pub const fn value_step(self) -> i8 {
        match self {
            Self::Up | Self::Right | Self::Clockwise => 1,
            Self::Down | Self::Left | Self::CounterClockwise => -1,
            _ => 0,
        }
    }
}

impl core::fmt::Display for Key {
    fn fmt(&self, f: &mut core::fmt::Formatter<'_>) -> core::fmt::Result {
        f.write_str(self.name())
    }
}

impl core::str::FromStr for Key {
    type Err = ParseKeyError;

    fn from_str(name: &str) -> Result<Self, ParseKeyError> {
        let mut keys = Self::ALL.iter().copied();
        keys.find(|key| key.name().eq_ignore_ascii_case(name))
            .ok_or(ParseKeyError(()))
    }
}

/// The text was not the [name](Key::name) of a key.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct ParseKeyError(());

impl core::fmt::Display for ParseKeyError {
    fn fmt(&self, f: &mut core::fmt::Formatter<'_>) -> core::fmt::Result {
        f.write_str("a key is one of up, down, left, right, enter, back, cw and ccw")
    }
}

impl core::error::Error for ParseKeyError {}
