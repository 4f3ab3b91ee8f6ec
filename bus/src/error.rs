//! What can go wrong on a bus.

use core::fmt;

/// A failed transfer. `E` is the error of the pins, or of the I2C or SPI bus.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum Error<E> {
    /// The HAL reported this.
    Io(E),
    /// The busy flag stayed high for at least four times the execution time. The module is
    /// missing, out of step or broken.
    BusyTimeout,
    /// A read was asked of a bus that cannot read.
    WriteOnly,
}

impl<E> From<E> for Error<E> {
    fn from(cause: E) -> Self {
        Self::Io(cause)
    }
}

impl<E: fmt::Debug> fmt::Display for Error<E> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Io(cause) => write!(f, "the bus failed: {cause:?}"),
            Self::BusyTimeout => f.write_str("the module's busy flag did not clear"),
            Self::WriteOnly => f.write_str("the bus cannot read: R/W is not wired or not enabled"),
        }
    }
}

impl<E: fmt::Debug> core::error::Error for Error<E> {}
