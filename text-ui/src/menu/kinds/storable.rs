//! How the value of each built-in kind is stored.

use super::packed::Packed;
use super::range::Range;
use super::scalar::Scalar;
use super::{
    Add, Choice, ChoiceList, DateEditor, Float, Following, Ipv4Editor, List, Number, Parts, Slider,
    TextEditor, TimeEditor, Toggle,
};
#[cfg(feature = "bare-console")]
use crate::Language;
#[cfg(feature = "bare-console")]
use crate::Line;
#[cfg(feature = "bare-console")]
use crate::console::notation;
use crate::menu::Field;
use crate::settings::{Code, Datum, Flaw, Storable, Text};
use crate::{Element, Integer};

/// The number at a place in a range, whose number 0 is at `zero`.
fn number_at(place: u32, zero: u32) -> Datum<'static> {
    Datum::Number(i64::from(place) - i64::from(zero))
}

/// The nearest place to a number.
fn place_of(datum: Datum<'_>, zero: u32) -> Result<u32, Flaw> {
    let Datum::Number(number) = datum else {
        return Err(Flaw::Retyped);
    };
    Ok(
        u32::try_from(number.saturating_add(zero.into())).unwrap_or(if number < 0 {
            0
        } else {
            u32::MAX
        }),
    )
}

fn nearest_number<S>(
    scalar: &dyn Scalar<S>,
    state: &S,
    element: Element,
    zero: u32,
    wanted: Datum<'_>,
) -> Result<Datum<'static>, Flaw> {
    let (range, start) = (scalar.range(state, element), scalar.get(state, element));
    let place = range.nearest_from(start, place_of(wanted, zero)?);
    allowed_if(!range.is_empty(), number_at(place, zero))
}

fn allowed_if(is_allowed: bool, datum: Datum<'_>) -> Result<Datum<'_>, Flaw> {
    is_allowed.then_some(datum).ok_or(Flaw::OutOfRange)
}

macro_rules! no_text {
    () => {
        fn text(&self, _: &S, _: Element) -> Option<Text> {
            None
        }
    };
}

/// `read` and `write` for a [`Scalar`] or a [`Packed`] whose number 0 is at `zero`.
macro_rules! as_number {
    ($zero:expr) => {
        no_text!();

        fn read<'a>(&self, state: &'a S, element: Element) -> Option<Datum<'a>> {
            Some(number_at(self.get(state, element), $zero))
        }

        fn write(&self, state: &mut S, element: Element, datum: Datum<'_>) {
            if let Ok(place) = place_of(datum, $zero) {
                self.set(state, element, place);
            }
        }
    };
}

/// Every method, for a kind that is stored as `$inner` is.
macro_rules! stored_as {
    (|$kind:ident, $state:pat_param, $element:pat_param| $inner:expr) => {
        fn read<'a>(&self, state: &'a S, element: Element) -> Option<Datum<'a>> {
            let ($kind, $state, $element) = (self, state, element);
            $inner.read(state, element)
        }

        fn nearest<'a>(
            &self,
            state: &S,
            element: Element,
            wanted: Datum<'a>,
        ) -> Result<Datum<'a>, Flaw> {
            let ($kind, $state, $element) = (self, state, element);
            $inner.nearest(state, element, wanted)
        }

        fn write(&self, state: &mut S, element: Element, datum: Datum<'_>) {
            let ($kind, $state, $element) = (self, &*state, element);
            $inner.write(state, element, datum);
        }

        fn text(&self, state: &S, element: Element) -> Option<Text> {
            let ($kind, $state, $element) = (self, state, element);
            $inner.text(state, element)
        }

        #[cfg(feature = "bare-console")]
        fn print_value(&self, state: &S, element: Element, line: &mut Line<'_>) {
            let ($kind, $state, $element) = (self, state, element);
            $inner.print_value(state, element, line);
        }

        #[cfg(feature = "bare-console")]
        fn parse_value<'a>(&self, state: &S, element: Element, text: &'a str) -> Option<Datum<'a>> {
            let ($kind, $state, $element) = (self, state, element);
            $inner.parse_value(state, element, text)
        }
    };
}

impl<S> Storable<S> for Toggle<S> {
    no_text!();

    fn read<'a>(&self, state: &'a S, element: Element) -> Option<Datum<'a>> {
        Some(Datum::Toggle(self.0.get(state, element)))
    }

    fn nearest<'a>(&self, _: &S, _: Element, wanted: Datum<'a>) -> Result<Datum<'a>, Flaw> {
        matches!(wanted, Datum::Toggle(_))
            .then_some(wanted)
            .ok_or(Flaw::Retyped)
    }

    fn write(&self, state: &mut S, element: Element, datum: Datum<'_>) {
        if let Datum::Toggle(is_on) = datum {
            self.0.set(state, element, is_on);
        }
    }
}

impl<S, T: Integer> Storable<S> for Number<S, T> {
    as_number!(T::ZERO_ORDINAL);

    fn nearest<'a>(
        &self,
        state: &S,
        element: Element,
        wanted: Datum<'a>,
    ) -> Result<Datum<'a>, Flaw> {
        nearest_number(self, state, element, T::ZERO_ORDINAL, wanted)
    }

    #[cfg(feature = "bare-console")]
    fn print_value(&self, state: &S, element: Element, line: &mut Line<'_>) {
        line.put(
            self.format
                .unit("")
                .with_ordinal(self.get(state, element), T::ZERO_ORDINAL),
        );
    }

    #[cfg(feature = "bare-console")]
    fn parse_value<'a>(&self, _: &S, _: Element, text: &'a str) -> Option<Datum<'a>> {
        notation::decimal(text, self.format.places()).map(Datum::Number)
    }
}

impl<S, T: Integer> Storable<S> for Slider<S, T> {
    stored_as!(|slider, _, _| slider.0);
}

impl<S> Storable<S> for List<S> {
    as_number!(0);

    fn nearest<'a>(
        &self,
        state: &S,
        element: Element,
        wanted: Datum<'a>,
    ) -> Result<Datum<'a>, Flaw> {
        nearest_number(self, state, element, 0, wanted)
    }
}

impl<S, T: Integer> Storable<S> for Parts<S, T> {
    as_number!(0);

    fn nearest<'a>(
        &self,
        state: &S,
        element: Element,
        wanted: Datum<'a>,
    ) -> Result<Datum<'a>, Flaw> {
        let wanted = self.range().limit(place_of(wanted, 0)?);
        let made = self.merged(self.get(state, element), wanted);
        allowed_if(self.range().limit(made) == wanted, number_at(wanted, 0))
    }
}

impl<S> Storable<S> for Float<S> {
    no_text!();

    fn read<'a>(&self, state: &'a S, element: Element) -> Option<Datum<'a>> {
        Some(Datum::Float(self.value.get(state, element)))
    }

    fn nearest<'a>(
        &self,
        state: &S,
        element: Element,
        wanted: Datum<'a>,
    ) -> Result<Datum<'a>, Flaw> {
        let Datum::Float(value) = wanted else {
            return Err(Flaw::Retyped);
        };
        let ((min, max), place) = (self.limits(), self.place_of(value));
        let nearest = self
            .range(state, element)
            .nearest_from(self.get(state, element), place);
        // Decimals beyond those that are shown are kept, as an editor that is not turned keeps them.
        if nearest == place && (min..=max).contains(&value) {
            return Ok(wanted);
        }
        allowed_if(
            !value.is_nan(),
            Datum::Float(self.value_at(nearest).max(min).min(max)),
        )
    }

    fn write(&self, state: &mut S, element: Element, datum: Datum<'_>) {
        if let Datum::Float(value) = datum {
            self.value.set(state, element, value);
        }
    }

    #[cfg(feature = "bare-console")]
    fn print_value(&self, state: &S, element: Element, line: &mut Line<'_>) {
        let mut bare = *self;
        bare.format = bare.format.unit("");
        bare.print_place(state, self.get(state, element), line);
    }

    #[cfg(feature = "bare-console")]
    fn parse_value<'a>(&self, _: &S, _: Element, text: &'a str) -> Option<Datum<'a>> {
        let number = Datum::Number(notation::decimal(text, self.format.places())?);
        Some(Datum::Float(
            self.value_at(place_of(number, super::float::ZERO).ok()?),
        ))
    }
}

impl<S, T: Code> Choice<S, T> {
    fn option(&self, datum: Datum<'_>) -> Result<&'static (T, &'static str), Flaw> {
        let Datum::Choice(code) = datum else {
            return Err(Flaw::Retyped);
        };
        self.options
            .iter()
            .find(|(option, _)| option.code() == code)
            .ok_or(Flaw::OutOfRange)
    }
}

impl<S, T: Code + PartialEq + Sync> Storable<S> for Choice<S, T> {
    no_text!();

    fn read<'a>(&self, state: &'a S, element: Element) -> Option<Datum<'a>> {
        Some(Datum::Choice(self.value.get(state, element).code()))
    }

    fn nearest<'a>(&self, _: &S, _: Element, wanted: Datum<'a>) -> Result<Datum<'a>, Flaw> {
        self.option(wanted).map(|_| wanted)
    }

    fn write(&self, state: &mut S, element: Element, datum: Datum<'_>) {
        if let Ok((option, _)) = self.option(datum) {
            self.value.set(state, element, *option);
        }
    }

    #[cfg(feature = "bare-console")]
    fn print_value(&self, state: &S, element: Element, line: &mut Line<'_>) {
        self.print_place(state, self.get(state, element), line);
    }

    #[cfg(feature = "bare-console")]
    fn parse_value<'a>(&self, _: &S, _: Element, text: &'a str) -> Option<Datum<'a>> {
        let mut options = self.options.iter();
        let (option, _) =
            options.find(|(_, name)| Language::new(0).pick(name).eq_ignore_ascii_case(text))?;
        Some(Datum::Choice(option.code()))
    }
}

impl<S, T: Code + PartialEq + Sync> Storable<S> for ChoiceList<S, T> {
    stored_as!(|list, _, _| list.0);
}

impl<S, const N: usize> Storable<S> for TextEditor<S, N> {
    fn read<'a>(&self, state: &'a S, element: Element) -> Option<Datum<'a>> {
        const {
            assert!(
                N <= u8::MAX as usize,
                "a text that is saved has at most 255 bytes"
            )
        };
        Some(Datum::Text(self.field.get_in(state, element).as_str()))
    }

    fn nearest<'a>(
        &self,
        state: &S,
        element: Element,
        wanted: Datum<'a>,
    ) -> Result<Datum<'a>, Flaw> {
        let Datum::Text(text) = wanted else {
            return Err(Flaw::Retyped);
        };
        // The editor keeps a letter that is there already, even if it is not on the wheel.
        let letters = [self.alphabet, self.field.get_in(state, element).as_str()];
        let can_be_had = |letter: char| {
            !letter.is_control()
                && letters
                    .iter()
                    .any(|known| known.chars().any(|known| known == letter))
        };
        allowed_if(text.len() <= N && text.chars().all(can_be_had), wanted)
    }

    fn write(&self, state: &mut S, element: Element, datum: Datum<'_>) {
        if let Datum::Text(text) = datum {
            // It fits, since it has been read from such a field or has passed `nearest`.
            let _ = self.field.get_in_mut(state, element).set(text);
        }
    }

    fn text(&self, _: &S, _: Element) -> Option<Text> {
        Some(Text::with_capacity(N))
    }
}

impl<S> Storable<S> for TimeEditor<S> {
    no_text!();

    fn read<'a>(&self, state: &'a S, element: Element) -> Option<Datum<'a>> {
        Some(Datum::Time(*self.field.get_in(state, element)))
    }

    fn nearest<'a>(&self, _: &S, _: Element, wanted: Datum<'a>) -> Result<Datum<'a>, Flaw> {
        let Datum::Time(time) = wanted else {
            return Err(Flaw::Retyped);
        };
        allowed_if(self.seconds || time.second() == 0, wanted)
    }

    fn write(&self, state: &mut S, element: Element, datum: Datum<'_>) {
        if let Datum::Time(time) = datum {
            *self.field.get_in_mut(state, element) = time;
        }
    }
}

/// For a kind that holds a field, any value of which it can make.
macro_rules! whole_field {
    ($kind:ident, $variant:ident) => {
        impl<S> Storable<S> for $kind<S> {
            no_text!();

            fn read<'a>(&self, state: &'a S, element: Element) -> Option<Datum<'a>> {
                Some(Datum::$variant(*self.0.get_in(state, element)))
            }

            fn nearest<'a>(&self, _: &S, _: Element, wanted: Datum<'a>) -> Result<Datum<'a>, Flaw> {
                matches!(wanted, Datum::$variant(_))
                    .then_some(wanted)
                    .ok_or(Flaw::Retyped)
            }

            fn write(&self, state: &mut S, element: Element, datum: Datum<'_>) {
                if let Datum::$variant(value) = datum {
                    *self.0.get_in_mut(state, element) = value;
                }
            }
        }
    };
}

whole_field!(DateEditor, Date);
whole_field!(Ipv4Editor, Address);

impl<S, T: Default, const N: usize> Storable<S> for Add<S, T, N> {
    no_text!();

    fn read<'a>(&self, state: &'a S, element: Element) -> Option<Datum<'a>> {
        Some(Datum::Length(self.0.get_in(state, element).len() as u8))
    }

    fn nearest<'a>(&self, _: &S, _: Element, wanted: Datum<'a>) -> Result<Datum<'a>, Flaw> {
        let Datum::Length(length) = wanted else {
            return Err(Flaw::Retyped);
        };
        Ok(Datum::Length(length.min(N as u8)))
    }

    fn goes_first(&self) -> bool {
        true
    }

    fn write(&self, state: &mut S, element: Element, datum: Datum<'_>) {
        if let Datum::Length(length) = datum {
            let (list, length) = (self.0.get_in_mut(state, element), usize::from(length));
            while list.remove(length).is_some() {}
            while list.len() < length && list.push(T::default()).is_ok() {}
        }
    }
}

impl<S, K: Storable<S> + Copy> Storable<S> for Following<S, K> {
    stored_as!(|following, state, element| following.now(state, element));

    fn goes_first(&self) -> bool {
        true
    }

    /// Its steps may have lain elsewhere when the value was made.
    fn tolerates(&self, state: &S, element: Element, datum: Datum<'_>) -> bool {
        let nearest = |extreme| self.nearest(state, element, extreme);
        let extremes = match datum {
            Datum::Float(_) => [f32::MIN, f32::MAX].map(Datum::Float),
            _ => [i64::MIN, i64::MAX].map(Datum::Number),
        };
        match (datum, extremes.map(nearest)) {
            (Datum::Number(number), [Ok(Datum::Number(min)), Ok(Datum::Number(max))]) => {
                (min..=max).contains(&number)
            }
            // By their bits, or every such item would link the code that compares floats.
            (Datum::Float(float), [Ok(Datum::Float(min)), Ok(Datum::Float(max))]) => {
                min.total_cmp(&float).is_le() && float.total_cmp(&max).is_le()
            }
            _ => false,
        }
    }
}

/// Any value of its type, for [`saved_field`](crate::menu::Item::saved_field).
impl<S, T: Integer> Storable<S> for Field<S, T> {
    no_text!();

    fn read<'a>(&self, state: &'a S, element: Element) -> Option<Datum<'a>> {
        Some(number_at(
            self.get_in(state, element).to_ordinal(),
            T::ZERO_ORDINAL,
        ))
    }

    fn nearest<'a>(&self, _: &S, _: Element, wanted: Datum<'a>) -> Result<Datum<'a>, Flaw> {
        let place = place_of(wanted, T::ZERO_ORDINAL)?;
        let nearest = Range::new(T::MIN.to_ordinal(), T::MAX.to_ordinal()).limit(place);
        allowed_if(number_at(nearest, T::ZERO_ORDINAL) == wanted, wanted)
    }

    fn write(&self, state: &mut S, element: Element, datum: Datum<'_>) {
        if let Ok(place) = place_of(datum, T::ZERO_ORDINAL) {
            *self.get_in_mut(state, element) = T::from_ordinal(place);
        }
    }
}

/// Any finite value, for [`saved_field`](crate::menu::Item::saved_field).
impl<S> Storable<S> for Field<S, f32> {
    no_text!();

    fn read<'a>(&self, state: &'a S, element: Element) -> Option<Datum<'a>> {
        Some(Datum::Float(*self.get_in(state, element)))
    }

    fn nearest<'a>(&self, _: &S, _: Element, wanted: Datum<'a>) -> Result<Datum<'a>, Flaw> {
        let Datum::Float(value) = wanted else {
            return Err(Flaw::Retyped);
        };
        allowed_if(value.is_finite(), wanted)
    }

    fn write(&self, state: &mut S, element: Element, datum: Datum<'_>) {
        if let Datum::Float(value) = datum {
            *self.get_in_mut(state, element) = value;
        }
    }
}
