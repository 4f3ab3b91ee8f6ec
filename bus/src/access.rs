//! One transfer to or from a module.

use crate::{Nanos, Width};

/// What RS selects.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub enum Register {
    /// RS low: an instruction when written, the busy flag and address when read.
    Instruction,
    /// RS high: DDRAM or CGRAM.
    Data,
}

/// Which enable line is pulsed. Only a panel with two controllers has a second.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub enum Enable {
    /// E, or E1 for the top two rows.
    First,
    /// E2, for the bottom two rows.
    Second,
    /// Both at once. A read uses the first alone, or the two would fight over the data lines.
    Both,
}

impl Enable {
    pub(crate) const fn for_reading(self) -> Self {
        match self {
            Self::Second => Self::Second,
            Self::First | Self::Both => Self::First,
        }
    }
}

/// How an access is sent, and how the bus knows that the module has finished with it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub enum Pacing {
    /// A whole byte, then the busy flag if the bus can read it to advantage, else the time.
    Polled,
    /// A whole byte, then the time.
    Timed,
    /// One pulse of E, then the time. A 4-bit bus sends the high half alone, as initialisation
    /// needs.
    SinglePulse,
}

/// One read or write, apart from its byte.
///
/// ```
/// use lcdkit_bus::{Access, Enable, Nanos, Pacing, Register};
///
/// let access = Access::new(Register::Data, Nanos::from_micros(38)).with_enable(Enable::Second);
/// assert_eq!(access.pacing(), Pacing::Polled);
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Access {
    register: Register,
    enable: Enable,
    pacing: Pacing,
    execution: Nanos,
}

impl Access {
    /// A polled access on the first enable line, which keeps the module busy for `execution`.
    pub const fn new(register: Register, execution: Nanos) -> Self {
        Self {
            register,
            enable: Enable::First,
            pacing: Pacing::Polled,
            execution,
        }
    }

    /// Sets the enable line.
    #[must_use]
    pub const fn with_enable(mut self, enable: Enable) -> Self {
        self.enable = enable;
        self
    }

    /// Sets the pacing.
    #[must_use]
    pub const fn with_pacing(mut self, pacing: Pacing) -> Self {
        self.pacing = pacing;
        self
    }

    /// Sets the execution time.
    #[must_use]
    pub const fn with_execution(mut self, execution: Nanos) -> Self {
        self.execution = execution;
        self
    }

    /// The register.
    pub const fn register(self) -> Register {
        self.register
    }

    /// The enable line.
    pub const fn enable(self) -> Enable {
        self.enable
    }

    /// The pacing.
    pub const fn pacing(self) -> Pacing {
        self.pacing
    }

    /// How long the module stays busy after the last falling edge of E.
    pub const fn execution(self) -> Nanos {
        self.execution
    }

    /// How many pulses of E a write takes on a bus of `width`.
    pub const fn pulses(self, width: Width) -> u32 {
        match (width, self.pacing) {
            (Width::Four, Pacing::Polled | Pacing::Timed) => 2,
            _ => 1,
        }
    }
}
