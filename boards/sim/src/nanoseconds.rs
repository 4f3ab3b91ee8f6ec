//! Times as people read them.

use std::fmt;

/// Shows nanoseconds exactly, in the largest unit that fits.
///
/// ```
/// assert_eq!(lcdkit_sim::Nanoseconds(37_950).to_string(), "37.95 µs");
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[doc(hidden)]
pub struct Nanoseconds(pub u64);

impl fmt::Display for Nanoseconds {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (digits, unit) = match self.0 {
            0..1_000 => (0, "ns"),
            1_000..1_000_000 => (3, "µs"),
            1_000_000..1_000_000_000 => (6, "ms"),
            _ => (9, "s"),
        };
        let one = 10_u64.pow(digits);
        let number = format!("{}.{:02$}", self.0 / one, self.0 % one, digits as usize);
        f.pad(&format!(
            "{} {unit}",
            number.trim_end_matches('0').trim_end_matches('.')
        ))
    }
}
