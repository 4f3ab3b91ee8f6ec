//! A setting's value, apart from its field.

use core::net::Ipv4Addr;

use super::{Flaw, Plain, Stored, Type};
use crate::{Date, Language, Time};

/// The value of a setting, as it is stored. Floats are equal if their bits are.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub enum Datum<'a> {
    /// Of a toggle.
    Toggle(bool),
    /// Of a number, of parts or flags, or the index of a `list`. It is what the field holds, whatever
    /// its width and however many decimals it shows with.
    Number(i64),
    /// Of a float.
    Float(f32),
    /// The [`Code`] of a choice's option.
    Choice(u32),
    /// Of a text. One of more than 255 bytes cannot be stored.
    Text(&'a str),
    /// Of a time.
    Time(Time),
    /// Of a date.
    Date(Date),
    /// Of an address.
    Address(Ipv4Addr),
    /// How many elements a list has.
    Length(u8),
}

impl<'a> Datum<'a> {
    pub(crate) fn stored(self) -> Stored<'a> {
        match self {
            Self::Toggle(is_on) => is_on.to_stored(),
            Self::Number(number) => Stored::new(Type::NUMBER, number),
            Self::Float(float) => float.to_stored(),
            Self::Choice(code) => Stored::new(Type::CHOICE, code),
            Self::Text(text) => Stored::text(text.as_bytes()),
            Self::Time(time) => time.to_stored(),
            Self::Date(date) => date.to_stored(),
            Self::Address(address) => address.to_stored(),
            Self::Length(length) => Stored::new(Type::LENGTH, length),
        }
    }

    pub(crate) fn of(stored: Stored<'a>) -> Result<Self, Flaw> {
        match stored.of {
            Type::TOGGLE => Plain::from_stored(stored).map(Self::Toggle),
            Type::NUMBER => Ok(Self::Number(stored.number)),
            Type::FLOAT => Plain::from_stored(stored).map(Self::Float),
            Type::CHOICE => stored.number_of(Type::CHOICE).map(Self::Choice),
            Type::TEXT => stored.as_text().map(Self::Text),
            Type::TIME => Plain::from_stored(stored).map(Self::Time),
            Type::DATE => Plain::from_stored(stored).map(Self::Date),
            Type::ADDRESS => Plain::from_stored(stored).map(Self::Address),
            _ => stored.number_of(Type::LENGTH).map(Self::Length),
        }
    }
}

impl PartialEq for Datum<'_> {
    fn eq(&self, other: &Self) -> bool {
        self.stored() == other.stored()
    }
}

impl Eq for Datum<'_> {}

/// The number that an option of a choice is stored as. It must differ from the other options', and
/// stay the same from one firmware to the next.
///
/// ```
/// use lcdkit_text_ui::settings::Code;
///
/// #[derive(Clone, Copy)]
/// enum Mode {
///     Heat = 0,
///     Dry = 2, // came later
///     Cool = 1,
/// }
///
/// impl Code for Mode {
///     fn code(self) -> u32 {
///         self as u32
///     }
/// }
/// # assert_eq!([Mode::Heat, Mode::Dry, Mode::Cool].map(Code::code), [0, 2, 1]);
/// ```
#[diagnostic::on_unimplemented(
    message = "a choice of `{Self}` cannot be saved until each value has a code",
    note = "number its variants, and write `impl Code for {Self} {{ fn code(self) -> u32 {{ self as u32 }} }}`"
)]
pub trait Code: Copy {
    /// The number.
    fn code(self) -> u32;
}

macro_rules! codes {
    ($($plain:ty),+) => {$(
        impl Code for $plain {
            fn code(self) -> u32 {
                self as u32
            }
        }
    )+};
}

codes!(bool, char, u8, u16, u32, usize, i8, i16, i32);

/// Its place in a [`tr!`](crate::tr).
impl Code for Language {
    fn code(self) -> u32 {
        self.index().into()
    }
}
