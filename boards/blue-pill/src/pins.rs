//! Which pin carries which signal. All that meet the module are 5 V tolerant.

use stm32f1xx_hal::gpio::{PA0, PA1, PA2, PB6, PB7, PB8, PB9, PB10, PB12, PB13, PB14, PB15};

/// The module's RS.
pub type RegisterSelect = PB8;
/// The module's R/W.
pub type ReadWrite = PB9;
/// The module's E.
pub type Enable = PB10;
/// The module's D4.
pub type D4 = PB12;
/// The module's D5.
pub type D5 = PB13;
/// The module's D6.
pub type D6 = PB14;
/// The module's D7.
pub type D7 = PB15;

/// The backpack's clock, on I2C1.
pub type Scl = PB6;
/// The backpack's data, on I2C1.
pub type Sda = PB7;

/// The encoder's contact A.
pub type EncoderA = PA0;
/// The encoder's contact B.
pub type EncoderB = PA1;
/// The encoder's push button.
pub type Button = PA2;
