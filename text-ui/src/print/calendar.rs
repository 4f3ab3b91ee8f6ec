//! Times and dates, and the parts that they and IPv4 addresses are shown and edited in.

use crate::{DateFormat, Decimal, Line, Print, print_with};

/// A time of day. It prints as `hh:mm:ss`.
///
/// ```
/// use lcdkit_text_ui::Time;
///
/// assert_eq!(Time::from_seconds(3_661), Time::new(1, 1, 1).unwrap());
/// assert_eq!(Time::new(24, 0, 0), None);
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Time {
    hour: u8,
    minute: u8,
    second: u8,
}

impl Time {
    /// 00:00:00.
    pub const MIDNIGHT: Self = Self::from_seconds(0);

    /// The time, or `None` past 23:59:59.
    pub const fn new(hour: u8, minute: u8, second: u8) -> Option<Self> {
        if hour < 24 && minute < 60 && second < 60 {
            Some(Self {
                hour,
                minute,
                second,
            })
        } else {
            None
        }
    }

    /// The time this long after a midnight. Whole days are left out.
    pub const fn from_seconds(seconds: u32) -> Self {
        Self {
            hour: (seconds / 3600 % 24) as u8,
            minute: (seconds / 60 % 60) as u8,
            second: (seconds % 60) as u8,
        }
    }

    /// The seconds since midnight.
    pub const fn to_seconds(self) -> u32 {
        self.hour as u32 * 3600 + self.minute as u32 * 60 + self.second as u32
    }

    /// From 0 to 23.
    pub const fn hour(self) -> u8 {
        self.hour
    }

    /// From 0 to 59.
    pub const fn minute(self) -> u8 {
        self.minute
    }

    /// From 0 to 59.
    pub const fn second(self) -> u8 {
        self.second
    }

    /// Prints as `hh:mm`.
    pub fn without_seconds(self) -> impl Print {
        print_with(move |line| Part::print_whole(&Part::HOUR_MINUTE, self.pack(), line))
    }

    pub(crate) const fn pack(self) -> u32 {
        u32::from_be_bytes([0, self.hour, self.minute, self.second])
    }

    pub(crate) fn unpack(packed: u32) -> Self {
        let [_, hour, minute, second] = packed.to_be_bytes();
        Self::new(hour, minute, second).unwrap_or_default()
    }
}

impl Print for Time {
    fn print(&self, line: &mut Line<'_>) {
        Part::print_whole(&Part::HOUR_MINUTE_SECOND, self.pack(), line);
    }
}

/// A day of the Gregorian calendar, in the years 1 to 9999. It prints in the language's
/// [`DateFormat`].
///
/// ```
/// use lcdkit_text_ui::Date;
///
/// assert_eq!(Date::new(2028, 2, 28).unwrap().next_day(), Date::new(2028, 2, 29).unwrap());
/// assert_eq!(Date::new(2100, 2, 29), None);
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Date {
    year: u16,
    month: u8,
    day: u8,
}

impl Date {
    const LAST_YEAR: u16 = 9999;

    /// The date, or `None` if there is no such day.
    pub const fn new(year: u16, month: u8, day: u8) -> Option<Self> {
        let date = Self { year, month, day };
        match (year, month, day) {
            (1..=Self::LAST_YEAR, 1..=12, 1..) if day <= date.days_in_month() => Some(date),
            _ => None,
        }
    }

    /// From 1 to 9999.
    pub const fn year(self) -> u16 {
        self.year
    }

    /// From 1 to 12.
    pub const fn month(self) -> u8 {
        self.month
    }

    /// From 1 to 31.
    pub const fn day(self) -> u8 {
        self.day
    }

    /// The day after. The last day of 9999 stays as it is.
    #[must_use]
    pub fn next_day(self) -> Self {
        Self::new(self.year, self.month, self.day.wrapping_add(1))
            .or_else(|| Self::new(self.year, self.month.wrapping_add(1), 1))
            .or_else(|| Self::new(self.year.wrapping_add(1), 1, 1))
            .unwrap_or(self)
    }

    #[inline(never)]
    pub(crate) const fn days_in_month(self) -> u8 {
        match self.month {
            2 if self.year % 4 == 0 && (self.year % 100 != 0 || self.year % 400 == 0) => 29,
            2 => 28,
            4 | 6 | 9 | 11 => 30,
            _ => 31,
        }
    }

    pub(crate) const fn pack(self) -> u32 {
        (self.year as u32) << 16 | (self.month as u32) << 8 | self.day as u32
    }

    /// A day past the end of its month becomes the last one.
    pub(crate) fn unpack(packed: u32) -> Self {
        let mut date = Self {
            year: Part::YEAR.get(packed) as u16,
            month: Part::MONTH.get(packed) as u8,
            day: Part::DAY.get(packed) as u8,
        };
        date.day = date.day.min(date.days_in_month());
        date
    }
}

impl Default for Date {
    /// 1 January 2000.
    fn default() -> Self {
        Self {
            year: 2000,
            month: 1,
            day: 1,
        }
    }
}

impl Print for Date {
    fn print(&self, line: &mut Line<'_>) {
        Part::print_whole(
            Part::of_date(line.language().date_format),
            self.pack(),
            line,
        );
    }
}

/// One number of several that are packed into a `u32`.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Part {
    shift: u8,
    pub(crate) min: u8,
    pub(crate) max: u16,
    digits: u8,
    /// The ASCII character between it and the part before.
    separator: u8,
}

impl Part {
    const HOUR: Self = Self::new(16, 0, 23, 2, b':');
    const MINUTE: Self = Self::new(8, 0, 59, 2, b':');
    const YEAR: Self = Self::new(16, 1, Date::LAST_YEAR, 4, b'-');
    const MONTH: Self = Self::new(8, 1, 12, 2, b'-');
    const DAY: Self = Self::new(0, 1, 31, 2, b'-');

    pub(crate) const HOUR_MINUTE: [Self; 2] = [Self::HOUR, Self::MINUTE];
    pub(crate) const HOUR_MINUTE_SECOND: [Self; 3] =
        [Self::HOUR, Self::MINUTE, Self::new(0, 0, 59, 2, b':')];
    pub(crate) const OCTETS: [Self; 4] = [
        Self::octet(24),
        Self::octet(16),
        Self::octet(8),
        Self::octet(0),
    ];

    const fn new(shift: u8, min: u8, max: u16, digits: u8, separator: u8) -> Self {
        Self {
            shift,
            min,
            max,
            digits,
            separator,
        }
    }

    const fn octet(shift: u8) -> Self {
        Self::new(shift, 0, 255, 1, b'.')
    }

    const fn after(self, separator: u8) -> Self {
        Self { separator, ..self }
    }

    pub(crate) const fn of_date(format: DateFormat) -> &'static [Self; 3] {
        match format {
            DateFormat::YearFirst => &[Self::YEAR, Self::MONTH, Self::DAY],
            DateFormat::DayFirst => {
                &const { [Self::DAY, Self::MONTH.after(b'.'), Self::YEAR.after(b'.')] }
            }
            DateFormat::MonthFirst => {
                &const { [Self::MONTH, Self::DAY.after(b'/'), Self::YEAR.after(b'/')] }
            }
        }
    }

    fn mask(self) -> u32 {
        if self.max > 0xFF { 0xFFFF } else { 0xFF }
    }

    /// Its value, brought into range.
    pub(crate) fn get(self, packed: u32) -> u32 {
        let value = packed.wrapping_shr(self.shift.into()) & self.mask();
        value.max(self.min.into()).min(self.max.into())
    }

    pub(crate) fn replace(self, packed: u32, value: u32) -> u32 {
        let shift = u32::from(self.shift);
        packed & !self.mask().wrapping_shl(shift) | value.wrapping_shl(shift)
    }

    pub(crate) fn print_all(parts: &[Self], packed: u32, marked: Option<u8>, line: &mut Line<'_>) {
        for (index, part) in (0..u8::MAX).zip(parts) {
            if index != 0 {
                line.character(char::from(part.separator));
            }
            let number = Decimal::new(part.get(packed)).zero_padded(part.digits);
            if marked == Some(index) {
                line.put_marked(number);
            } else {
                line.put(number);
            }
        }
    }

    pub(crate) fn print_whole(parts: &[Self], packed: u32, line: &mut Line<'_>) {
        line.put_whole(print_with(|line| {
            Self::print_all(parts, packed, None, line)
        }));
    }
}
