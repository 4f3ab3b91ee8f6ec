//! Each module's colours and dimensions, from its mechanical table.

use embedded_graphics::pixelcolor::Rgb888;
use embedded_graphics::prelude::Size;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Colours {
    pub background: Rgb888,
    pub dot_off: Rgb888,
    pub dot_on: Rgb888,
}

const fn colours([background, dot_off, dot_on]: [u32; 3]) -> Colours {
    Colours {
        background: rgb(background),
        dot_off: rgb(dot_off),
        dot_on: rgb(dot_on),
    }
}

pub(super) const fn rgb(hex: u32) -> Rgb888 {
    Rgb888::new((hex >> 16) as u8, (hex >> 8) as u8, hex as u8)
}

/// Sizes are in micrometres. Margins are totals, so that they suit any number of cells.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Look {
    pub(super) dot: Size,
    pub(super) dot_pitch: Size,
    /// The character pitch less the character size.
    pub(super) cell_gap: Size,
    /// The viewing area less the active area.
    pub(super) glass_margin: Size,
    /// The outline less the viewing area.
    pub(super) board_margin: Size,
    pub(super) lit: Colours,
    pub(super) unlit: Colours,
}

impl Look {
    /// Negative and transmissive, so next to nothing shows without the backlight. The 20x4 sheets
    /// give no character pitch; the 16x2's gap across is used both ways.
    pub(crate) const AGM2004A: Self = Self {
        dot: Size::new(560, 560),
        dot_pitch: Size::new(600, 600),
        cell_gap: Size::new(600, 600),
        glass_margin: Size::new(6_400, 4_360),
        board_margin: Size::new(21_000, 34_800),
        lit: colours([0x1E46E6, 0x1A3BCD, 0xEAF3FF]),
        unlit: colours([0x0B1445, 0x0A123E, 0x25305F]),
    };
    pub(crate) const AGM1602W: Self = Self {
        dot: Size::new(550, 650),
        dot_pitch: Size::new(600, 700),
        cell_gap: Size::new(600, 400),
        glass_margin: Size::new(9_800, 4_500),
        board_margin: Size::new(18_000, 28_000),
        ..Self::AGM2004A
    };
    pub(crate) const C2004A1: Self = Self {
        dot: Size::new(920, 1_100),
        dot_pitch: Size::new(980, 1_160),
        cell_gap: Size::new(1_160, 530),
        glass_margin: Size::new(4_660, 4_530),
        board_margin: Size::new(22_500, 19_500),
        ..Self::AGM2004A
    };
    /// The yellow-green, transflective variant.
    pub(crate) const AC204A: Self = Self {
        dot: Size::new(550, 550),
        glass_margin: Size::new(5_600, 4_400),
        board_margin: Size::new(22_000, 34_800),
        lit: colours([0xA6CE24, 0x98BF20, 0x1B2B12]),
        unlit: colours([0x7C8C45, 0x738340, 0x1C2518]),
        ..Self::AGM2004A
    };
}
