//! The editors that several kinds share.

pub(crate) mod entries;
pub(crate) mod packed;
pub(crate) mod range;
pub(crate) mod scalar;
pub(crate) mod typing;
