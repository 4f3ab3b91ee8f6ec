//! Lets lcdkit's other crates follow this one's features, so that a product names each only once. It
//! is no part of the public API.

/// Whether menus take digits.
pub const KEYPAD: bool = cfg!(feature = "keypad");

/// Its items, if this crate has the console.
#[cfg(feature = "bare-console")]
#[doc(hidden)]
#[macro_export]
macro_rules! __with_console {
    ($($items:tt)*) => { $($items)* };
}

#[cfg(not(feature = "bare-console"))]
#[doc(hidden)]
#[macro_export]
macro_rules! __with_console {
    ($($items:tt)*) => {};
}
