//! How the simulated parts fail.

use std::fmt;

use embedded_hal::{digital, i2c, spi};

use crate::FaultId;

/// The error of every simulated pin and bus.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Error {
    /// The bus error that was injected under this id.
    Injected(FaultId),
    /// Nothing answered at the I2C address.
    AddressNack,
    /// The backpack went away during an I2C transaction.
    DataNack,
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Injected(FaultId(id)) => write!(f, "injected bus error {id}"),
            Self::AddressNack => f.write_str("nothing answered at the I2C address"),
            Self::DataNack => f.write_str("an I2C byte was not acknowledged"),
        }
    }
}

impl std::error::Error for Error {}

impl digital::Error for Error {
    fn kind(&self) -> digital::ErrorKind {
        digital::ErrorKind::Other
    }
}

impl i2c::Error for Error {
    fn kind(&self) -> i2c::ErrorKind {
        match self {
            Self::Injected(_) => i2c::ErrorKind::Bus,
            Self::AddressNack => i2c::ErrorKind::NoAcknowledge(i2c::NoAcknowledgeSource::Address),
            Self::DataNack => i2c::ErrorKind::NoAcknowledge(i2c::NoAcknowledgeSource::Data),
        }
    }
}

impl spi::Error for Error {
    fn kind(&self) -> spi::ErrorKind {
        spi::ErrorKind::Other
    }
}
