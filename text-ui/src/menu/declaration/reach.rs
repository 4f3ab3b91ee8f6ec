//! Lets `field!` ask whether a list has an element, whatever its type. Rust tries the three `has` in the
//! order in which they stand here. It is no part of the public API.

#![allow(missing_docs, missing_debug_implementations)]

pub struct List<'a, C: ?Sized>(pub &'a C);

impl<T, const N: usize> List<'_, [T; N]> {
    pub const fn has(&self, index: usize) -> Option<bool> {
        Some(index < N)
    }
}

pub trait Known {
    fn has(&self, index: usize) -> Option<bool>;
}

impl<T, C: core::ops::Deref<Target = [T]>> Known for List<'_, C> {
    fn has(&self, index: usize) -> Option<bool> {
        Some(index < self.0.len())
    }
}

pub trait Unknown {
    fn has(&self, _: usize) -> Option<bool> {
        None
    }
}

impl<C: ?Sized> Unknown for &List<'_, C> {}
