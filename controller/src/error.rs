//! What can go wrong.

use core::fmt;

/// A module, a bus and a buffer that do not fit together.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum ConfigError {
    /// No controller can drive a glass of that size or layout.
    Geometry,
    /// The glass has more cells than the buffer's `CELLS`.
    Capacity,
    /// The glass has two controllers, and the bus has one enable line.
    SecondEnable,
    /// The 5x10 font needs a one-line glass, and the direct driver.
    Font,
}

impl fmt::Display for ConfigError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Geometry => "no controller can drive a glass of that size or layout",
            Self::Capacity => "the glass has more cells than the buffer's CELLS",
            Self::SecondEnable => "the glass has two controllers, but the bus has one enable line",
            Self::Font => "the 5x10 font needs a one-line glass and the direct driver",
        })
    }
}

impl core::error::Error for ConfigError {}
