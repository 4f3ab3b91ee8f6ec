//! Which pin carries which signal. None is 5 V tolerant, so the module's R/W goes to ground.
//!
//! All are on port 0, so one map serves the nRF52840 DK and the nRF52 DK.

use embassy_nrf::peripherals::{
    P0_03, P0_04, P0_11, P0_12, P0_24, P0_26, P0_27, P0_28, P0_29, P0_30, P0_31,
};

/// The module's RS.
pub type RegisterSelect = P0_03;
/// The module's E.
pub type Enable = P0_04;
/// The module's D4.
pub type D4 = P0_28;
/// The module's D5.
pub type D5 = P0_29;
/// The module's D6.
pub type D6 = P0_30;
/// The module's D7.
pub type D7 = P0_31;

/// The backpack's clock.
pub type Scl = P0_27;
/// The backpack's data.
pub type Sda = P0_26;

/// The encoder's contact A.
pub type EncoderA = P0_11;
/// The encoder's contact B.
pub type EncoderB = P0_12;
/// The encoder's push button.
pub type Button = P0_24;
