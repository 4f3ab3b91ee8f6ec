//! The instruction table.

use lcdkit_bus::Width;

use crate::geometry::{DDRAM_CELLS, LINE_CELLS, SECOND_LINE};
use crate::{CursorStyle, Font};

/// A way along a row.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub enum Direction {
    /// Toward lower addresses.
    Left,
    /// Toward higher addresses.
    #[default]
    Right,
}

/// What moves when a character is written.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub enum EntryMode {
    /// The cursor moves this way.
    MoveCursor(Direction),
    /// The address moves this way, and the display shifts against it, so that the cursor seems to
    /// stand still.
    ShiftDisplay(Direction),
}

impl EntryMode {
    pub(crate) const DEFAULT: Self = Self::MoveCursor(Direction::Right);

    pub(crate) const fn direction(self) -> Direction {
        match self {
            Self::MoveCursor(direction) | Self::ShiftDisplay(direction) => direction,
        }
    }
}

impl Default for EntryMode {
    fn default() -> Self {
        Self::DEFAULT
    }
}

/// Whether the glass shows what is in DDRAM. The RAM is kept either way.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub enum DisplayMode {
    /// Blank.
    Off,
    /// Showing.
    #[default]
    On,
}

/// The busy flag and the address counter.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Status(pub(crate) u8);

impl Status {
    /// Whether the module is busy. The driver waits out every instruction, so a working module
    /// never is.
    pub const fn is_busy(self) -> bool {
        self.0 & 0x80 != 0
    }

    /// The address counter, in whichever RAM was last addressed.
    pub const fn address(self) -> u8 {
        self.0 & 0x7F
    }
}

/// One byte for the instruction register.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Instruction(u8);

impl Instruction {
    pub(crate) const CLEAR: Self = Self(0x01);
    pub(crate) const HOME: Self = Self(0x02);
    pub(crate) const DISPLAY_OFF: Self = Self::display(DisplayMode::Off, CursorStyle::Hidden);
    // Bits of a function set.
    const EIGHT_BITS: u8 = 0x10;
    const TWO_LINES: u8 = 0x08;
    const TALL_FONT: u8 = 0x04;

    pub(crate) const fn entry_mode(mode: EntryMode) -> Self {
        let increment = matches!(mode.direction(), Direction::Right) as u8;
        Self(0x04 | increment << 1 | matches!(mode, EntryMode::ShiftDisplay(_)) as u8)
    }

    pub(crate) const fn display(mode: DisplayMode, cursor: CursorStyle) -> Self {
        let cursor_and_blink = match cursor {
            CursorStyle::Hidden => 0b00,
            CursorStyle::Blink => 0b01,
            CursorStyle::Underline => 0b10,
            CursorStyle::UnderlineAndBlink => 0b11,
        };
        Self(0x08 | (matches!(mode, DisplayMode::On) as u8) << 2 | cursor_and_blink)
    }

    pub(crate) const fn shift_cursor(direction: Direction) -> Self {
        Self(0x10 | (matches!(direction, Direction::Right) as u8) << 2)
    }

    pub(crate) const fn shift_display(direction: Direction) -> Self {
        Self(0x08 | Self::shift_cursor(direction).0)
    }

    pub(crate) const fn function_set(width: Width, lines: Lines, font: Font) -> Self {
        let width = if matches!(width, Width::Eight) {
            Self::EIGHT_BITS
        } else {
            0
        };
        let lines = if matches!(lines, Lines::Two) {
            Self::TWO_LINES
        } else {
            0
        };
        let font = if matches!(font, Font::Dots5x10) {
            Self::TALL_FONT
        } else {
            0
        };
        Self(0x20 | width | lines | font)
    }

    /// The same function set for an 8-bit bus.
    pub(crate) const fn widened(self) -> Self {
        Self(self.0 | Self::EIGHT_BITS)
    }

    /// What a function set selects.
    pub(crate) const fn width(self) -> Width {
        if self.0 & Self::EIGHT_BITS == 0 {
            Width::Four
        } else {
            Width::Eight
        }
    }

    /// What a function set selects.
    pub(crate) const fn font(self) -> Font {
        if self.0 & Self::TALL_FONT == 0 {
            Font::Dots5x8
        } else {
            Font::Dots5x10
        }
    }

    pub(crate) const fn set_address(address: Address) -> Self {
        Self(address.0)
    }

    /// Clear and home take forty times as long as the rest.
    pub(crate) const fn is_slow(self) -> bool {
        self.0 < 0x04
    }

    pub(crate) const fn byte(self) -> u8 {
        self.0
    }
}

/// How the controller divides DDRAM.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Lines {
    One,
    Two,
}

/// A place in DDRAM or CGRAM, held as the instruction that goes there.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Address(u8);

impl Address {
    const DDRAM: u8 = 0x80;
    const CGRAM: u8 = 0x40;
    pub(crate) const CGRAM_BYTES: u8 = 64;
    pub(crate) const HOME: Self = Self::ddram(0);
    /// For an address counter whose value is not known.
    pub(crate) const NOWHERE: Self = Self(0);

    pub(crate) const fn ddram(address: u8) -> Self {
        Self(Self::DDRAM | address)
    }

    pub(crate) const fn cgram(address: u8) -> Self {
        Self(Self::CGRAM | (address % Self::CGRAM_BYTES))
    }

    /// `None` for an address that the datasheets leave unspecified.
    pub(crate) const fn checked_ddram(address: u8, lines: Lines) -> Option<Self> {
        let exists = match lines {
            Lines::One => address < DDRAM_CELLS,
            Lines::Two => address & !SECOND_LINE < LINE_CELLS,
        };
        if exists {
            Some(Self::ddram(address))
        } else {
            None
        }
    }

    pub(crate) const fn is_cgram(self) -> bool {
        self.0 & Self::DDRAM == 0
    }

    /// Whether `other` is one address further in `direction`.
    pub(crate) const fn is_next_to(self, other: Self, direction: Direction) -> bool {
        match direction {
            Direction::Right => other.0 == self.0.wrapping_add(1),
            Direction::Left => self.0 == other.0.wrapping_add(1),
        }
    }

    /// Where the address counter goes from here. The datasheets have it go on from the first
    /// line to the second. They do not say what follows the end of a RAM, so there it gives an
    /// address that equals no real one.
    pub(crate) const fn incremented(self, lines: Lines) -> Self {
        const END_OF_FIRST: Address = Address::ddram(LINE_CELLS - 1);
        const END_OF_CGRAM: Address = Address::cgram(Address::CGRAM_BYTES - 1);
        match (self, lines) {
            (END_OF_FIRST, Lines::Two) => Self::ddram(SECOND_LINE),
            (END_OF_CGRAM, _) => Self::NOWHERE,
            _ => Self(self.0.wrapping_add(1)),
        }
    }

    /// The neighbouring address, round the ring of its RAM.
    pub(crate) const fn stepped(self, direction: Direction, lines: Lines) -> Self {
        const END_OF_FIRST: u8 = LINE_CELLS - 1;
        const END_OF_SECOND: u8 = SECOND_LINE + END_OF_FIRST;
        const END_OF_ONLY: u8 = DDRAM_CELLS - 1;
        let address = self.0 & !Self::DDRAM;
        let next = match direction {
            Direction::Right => address.wrapping_add(1),
            Direction::Left => address.wrapping_sub(1),
        };
        if self.is_cgram() {
            return Self::cgram(next);
        }
        Self::ddram(match (direction, lines, address) {
            (Direction::Right, Lines::Two, END_OF_FIRST) => SECOND_LINE,
            (Direction::Right, Lines::Two, END_OF_SECOND) => 0,
            (Direction::Right, Lines::One, END_OF_ONLY) => 0,
            (Direction::Left, Lines::Two, SECOND_LINE) => END_OF_FIRST,
            (Direction::Left, Lines::Two, 0) => END_OF_SECOND,
            (Direction::Left, Lines::One, 0) => END_OF_ONLY,
            _ => next,
        })
    }
}
