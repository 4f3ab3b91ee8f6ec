//! Which pin carries which signal. None is 5 V tolerant, so the module's R/W goes to ground.
//!
//! The chip has too few pins for both wirings at once: the backpack takes two of the data lines'.

use esp_hal::peripherals::{GPIO0, GPIO1, GPIO3, GPIO4, GPIO5, GPIO6, GPIO7, GPIO10, GPIO21};

/// The module's RS.
pub type RegisterSelect = GPIO21<'static>;
/// The module's E.
pub type Enable = GPIO10<'static>;
/// The module's D4.
pub type D4 = GPIO4<'static>;
/// The module's D5.
pub type D5 = GPIO5<'static>;
/// The module's D6.
pub type D6 = GPIO6<'static>;
/// The module's D7.
pub type D7 = GPIO7<'static>;

/// The backpack's clock.
pub type Scl = GPIO5<'static>;
/// The backpack's data.
pub type Sda = GPIO4<'static>;

/// The encoder's contact A.
pub type EncoderA = GPIO0<'static>;
/// The encoder's contact B.
pub type EncoderB = GPIO1<'static>;
/// The encoder's push button.
pub type Button = GPIO3<'static>;
