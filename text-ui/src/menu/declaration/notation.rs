//! Values as the console writes and reads them, whatever the language.

use core::net::Ipv4Addr;

use super::Datum;
use crate::{Date, Decimal, Line, Time};

pub(crate) fn print(datum: Option<Datum<'_>>, line: &mut Line<'_>) {
    match datum {
        Some(Datum::Toggle(is_on)) => line.text(if is_on { "on" } else { "off" }),
        Some(Datum::Number(number)) => match u32::try_from(number.unsigned_abs()) {
            Ok(magnitude) => line.put(((number < 0).then_some('-'), Decimal::new(magnitude))),
            Err(_) => line.character('?'),
        },
        Some(Datum::Choice(code)) => line.put(code),
        Some(Datum::Length(length)) => line.put(u32::from(length)),
        Some(Datum::Text(text)) => {
            line.character('"');
            text.chars().for_each(|letter| line.character(letter));
            line.character('"');
        }
        Some(Datum::Time(time)) => line.put(time),
        Some(Datum::Date(date)) => line.put(date),
        Some(Datum::Address(address)) => line.put(address),
        Some(Datum::Float(_)) | None => line.character('?'),
    }
}

/// A datum of the same type as `like`.
pub(crate) fn parse<'a>(like: Datum<'_>, text: &'a str) -> Option<Datum<'a>> {
    let small = |number: u32| u8::try_from(number).ok();
    Some(match (like, text) {
        (Datum::Toggle(_), "1") => Datum::Toggle(true),
        (Datum::Toggle(_), "0") => Datum::Toggle(false),
        (Datum::Toggle(_), _) if text.eq_ignore_ascii_case("on") => Datum::Toggle(true),
        (Datum::Toggle(_), _) if text.eq_ignore_ascii_case("off") => Datum::Toggle(false),
        (Datum::Number(_), _) => Datum::Number(decimal(text, 0)?),
        (Datum::Choice(_), _) => Datum::Choice(digits(text)?),
        (Datum::Length(_), _) => Datum::Length(small(digits(text)?)?),
        (Datum::Text(_), _) => Datum::Text(text),
        (Datum::Time(_), _) => match *numbers(text, b':')? {
            [hour, minute] => Datum::Time(Time::new(small(hour)?, small(minute)?, 0)?),
            [hour, minute, second] => {
                Datum::Time(Time::new(small(hour)?, small(minute)?, small(second)?)?)
            }
            _ => return None,
        },
        (Datum::Date(_), _) => match *numbers(text, b'-')? {
            [year, month, day] => Datum::Date(Date::new(
                year.try_into().ok()?,
                small(month)?,
                small(day)?,
            )?),
            _ => return None,
        },
        (Datum::Address(_), _) => match *numbers(text, b'.')? {
            [a, b, c, d] => {
                Datum::Address(Ipv4Addr::new(small(a)?, small(b)?, small(c)?, small(d)?))
            }
            _ => return None,
        },
        (Datum::Toggle(_) | Datum::Float(_), _) => return None,
    })
}

/// What stands before the first `separator`, and what follows it if there is one.
pub(crate) fn cut(text: &str, separator: u8) -> (&str, Option<&str>) {
    match text.bytes().position(|byte| byte == separator) {
        Some(at) => (
            text.get(..at).unwrap_or_default(),
            text.get(at.wrapping_add(1)..),
        ),
        None => (text, None),
    }
}

pub(crate) fn digits(text: &str) -> Option<u32> {
    let number = text.bytes().try_fold(0u32, |number, byte| {
        number
            .checked_mul(10)?
            .checked_add(char::from(byte).to_digit(10)?)
    });
    number.filter(|_| !text.is_empty())
}

/// Up to four whole numbers between separators.
pub(crate) fn numbers(text: &str, separator: u8) -> Option<heapless::Vec<u32, 4>> {
    let (mut found, mut rest) = (heapless::Vec::new(), Some(text));
    while let Some(text) = rest {
        let number;
        (number, rest) = cut(text, separator);
        found.push(digits(number)?).ok()?;
    }
    Some(found)
}

/// A number in units of its last decimal. It must need no more than `decimals`, since nothing is rounded.
pub(crate) fn decimal(text: &str, decimals: u8) -> Option<i64> {
    let unsigned = text.strip_prefix('-');
    let (whole, fraction) = cut(unsigned.unwrap_or(text), b'.');
    let mut fraction = fraction.unwrap_or_default().bytes();
    let magnitude = (0..decimals).try_fold(digits(whole)?, |number, _| {
        number
            .checked_mul(10)?
            .checked_add(char::from(fraction.next().unwrap_or(b'0')).to_digit(10)?)
    })?;
    let number = i64::from(magnitude);
    fraction
        .all(|digit| digit == b'0')
        .then_some(if unsigned.is_some() { -number } else { number })
}
