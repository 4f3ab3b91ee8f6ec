//! The backlight's switch.

/// Whether the backlight shines. It starts on.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub enum Backlight {
    /// Dark.
    Off,
    /// Lit.
    #[default]
    On,
}

/// The level that switches the backlight on.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub enum Polarity {
    /// High, as through an NPN transistor.
    ActiveHigh,
    /// Low, as through a PNP transistor.
    ActiveLow,
}

impl Polarity {
    pub(crate) const fn is_high(self, backlight: Backlight) -> bool {
        matches!(
            (self, backlight),
            (Self::ActiveHigh, Backlight::On) | (Self::ActiveLow, Backlight::Off)
        )
    }
}
