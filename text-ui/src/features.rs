//! What the crate's features change. It is public so that lcdkit's other crates can follow them, and a
//! product names each only once. It is no part of the public API.

/// Whether menus take digits.
pub const KEYPAD: bool = cfg!(feature = "keypad");
/// Without it no item is repeated, labelled or timed, so nothing needs to ask.
pub(crate) const DYNAMIC: bool = cfg!(feature = "dynamic");

/// A value that only the feature `dynamic` has a use for, and that takes no RAM without it.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Dynamic<T>([T; DYNAMIC as usize]);

impl<T: Copy> Dynamic<T> {
    pub(crate) const fn new(value: T) -> Self {
        Self([value; DYNAMIC as usize])
    }

    pub(crate) const fn get(&self) -> Option<&T> {
        self.0.first()
    }

    pub(crate) const fn get_mut(&mut self) -> Option<&mut T> {
        self.0.first_mut()
    }
}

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
