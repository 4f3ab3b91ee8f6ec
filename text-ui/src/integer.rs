//! All integer types as one, so that logic is compiled once.

/// `u8`, `u16`, `u32`, `i8`, `i16` or `i32`. This trait is sealed.
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not an integer of up to 32 bits",
    note = "keep a fraction as a whole number of tenths or hundredths and use `.decimals(..)`",
    note = "a `bool` is an `Item::toggle`, and an enum an `Item::choice`"
)]
pub trait Integer: Ordinal {}

/// An integer as a `u32` that sorts the same way. It is not exported, which seals [`Integer`].
pub trait Ordinal: Copy + Sync + 'static {
    const MIN: Self;
    const MAX: Self;
    const ZERO_ORDINAL: u32;
    fn to_ordinal(self) -> u32;
    fn from_ordinal(ordinal: u32) -> Self;
}

macro_rules! integers {
    ($zero:expr => $($integer:ty),+) => {$(
        impl Integer for $integer {}

        impl Ordinal for $integer {
            const MIN: Self = <$integer>::MIN;
            const MAX: Self = <$integer>::MAX;
            const ZERO_ORDINAL: u32 = $zero;

            fn to_ordinal(self) -> u32 {
                self as u32 ^ Self::ZERO_ORDINAL
            }

            fn from_ordinal(ordinal: u32) -> Self {
                (ordinal ^ Self::ZERO_ORDINAL) as Self
            }
        }

        impl crate::Print for $integer {
            fn print(&self, line: &mut crate::Line<'_>) {
                line.put(crate::Decimal::new(*self));
            }
        }
    )+};
}

integers!(0 => u8, u16, u32);
integers!(1 << 31 => i8, i16, i32);
