//! Common pictures. Each takes one slot, and only those that are used are linked.
//!
//! ```
//! use lcdkit_text_ui::widgets::{Label, Widget, icons};
//! use lcdkit_text_ui::{Area, Cell, FrameBuffer, Geometry};
//!
//! let mut frame = FrameBuffer::new(Geometry::LCD_8X1);
//! Label::new((icons::BELL, " 6:30")).draw(Area::of(&frame), &mut frame);
//! assert_eq!(frame.get((0, 0)), Some(Cell::Glyph(icons::BELL)));
//! ```

use crate::{Glyph, bitmap};

macro_rules! icons {
    ($(#[$doc:meta] $name:ident $substitute:literal $rows:literal)+) => {$(
        #[$doc]
        pub const $name: Glyph = Glyph::new(bitmap![$rows], $substitute);
    )+};
}

icons! {
    /// An arrow that turns back.
    BACK          '<' "..#.. .#... ####. .#..# ..#.# ....# .###."
    /// An empty battery.
    BATTERY_EMPTY '0' ".###. ##.## #...# #...# #...# #...# #####"
    /// A full battery.
    BATTERY_FULL  'B' ".###. ##### ##### ##### ##### ##### #####"
    /// A battery that is half full.
    BATTERY_HALF  'b' ".###. ##.## #...# #...# ##### ##### #####"
    /// A bell.
    BELL          '!' "..#.. .###. .###. .###. ##### ..... ..#.."
    /// A tick.
    CHECK         'v' "..... ....# ...## #.##. ###.. .#... ....."
    /// A clock face.
    CLOCK         't' "..... .###. #.#.# #.### #...# .###. ....."
    /// A cross.
    CROSS         'x' "..... ##.## .###. ..#.. .###. ##.## ....."
    /// A drop of water.
    DROP          'o' "..#.. ..#.. .#.#. .#.#. #...# #...# .###."
    /// A fan.
    FAN           '*' "..... ##..# .#.## ..#.. ##.#. #..## ....."
    /// A flame.
    FLAME         '^' "..#.. .##.. .##.# ##### ##.## #...# .###."
    /// A heart.
    HEART         '*' "..... .#.#. ##### ##### .###. ..#.. ....."
    /// An hourglass.
    HOURGLASS     'X' "##### #...# .#.#. ..#.. .###. ##### #####"
    /// A closed padlock.
    LOCK          '#' ".###. #...# #...# ##### ##.## ##.## #####"
    /// Two upright bars.
    PAUSE         '"' "..... ##.## ##.## ##.## ##.## ##.## ....."
    /// A triangle that points right.
    PLAY          '>' ".#... .##.. .###. .#### .###. .##.. .#..."
    /// Bars of signal strength.
    SIGNAL        'Y' "....# ....# ..#.# ..#.# #.#.# #.#.# #.#.#"
    /// A square.
    STOP          '#' "..... ##### ##### ##### ##### ##### ....."
    /// A thermometer.
    THERMOMETER   'T' "..#.. .#.#. .#.#. .###. .###. ##### ##### .###."
    /// An exclamation mark in a block.
    WARNING       '!' "##### ##.## ##.## ##.## ##### ##.## #####"
}
