//! The levels at the module's connector.

/// One of a module's controllers. Only 40x4 glass has a second.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub enum Controller {
    /// On E.
    #[default]
    First,
    /// On E2: the lower two rows.
    Second,
}

/// What the host puts on the module's pins.
///
/// A data line that is not driven is pulled up, as unconnected DB0-3 are.
///
/// ```
/// use lcdkit_sim::Pins;
///
/// let pins = Pins::IDLE.with_rs(true).with_data(0x40, 0xF0);
/// assert_eq!(pins.data(), 0x4F);
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Pins {
    rs: bool,
    rw: bool,
    enable: [bool; 2],
    data: u8,
    driven: u8,
}

impl Pins {
    /// Control lines low, data lines released.
    pub const IDLE: Self = Self {
        rs: false,
        rw: false,
        enable: [false; 2],
        data: 0xFF,
        driven: 0,
    };

    /// With RS high (data) or low (instruction).
    #[must_use]
    pub const fn with_rs(mut self, high: bool) -> Self {
        self.rs = high;
        self
    }

    /// With R/W high (read) or low (write).
    #[must_use]
    pub const fn with_rw(mut self, high: bool) -> Self {
        self.rw = high;
        self
    }

    /// With E high or low.
    #[must_use]
    pub const fn with_e(mut self, high: bool) -> Self {
        self.enable[0] = high;
        self
    }

    /// With the second enable high or low.
    #[must_use]
    pub const fn with_e2(mut self, high: bool) -> Self {
        self.enable[1] = high;
        self
    }

    /// With the lines in the mask `driven` at `levels`, and the others released. Bit n is DBn.
    #[must_use]
    pub const fn with_data(mut self, levels: u8, driven: u8) -> Self {
        self.data = levels | !driven;
        self.driven = driven;
        self
    }

    /// The level of RS.
    pub const fn rs(self) -> bool {
        self.rs
    }

    /// The level of R/W.
    pub const fn rw(self) -> bool {
        self.rw
    }

    /// The level of E.
    pub const fn e(self) -> bool {
        self.enable[0]
    }

    /// The level of the second enable.
    pub const fn e2(self) -> bool {
        self.enable[1]
    }

    /// The levels of DB0-7.
    pub const fn data(self) -> u8 {
        self.data
    }

    /// The data lines that the host drives.
    pub const fn driven(self) -> u8 {
        self.driven
    }

    pub(crate) const fn enable(self, controller: Controller) -> bool {
        self.enable[controller as usize]
    }

    /// With the levels that something other than the host forces on the data lines.
    pub(crate) const fn forced_to(mut self, levels: u8) -> Self {
        self.data = levels;
        self
    }
}

impl Default for Pins {
    fn default() -> Self {
        Self::IDLE
    }
}
