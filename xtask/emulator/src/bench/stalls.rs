//! How long the flash has held the core up.

use std::fmt;
use std::ops::Range;

/// Stalls that are closer together than this belong to one save.
const GAP_NS: u64 = 10_000_000;

#[derive(Clone, Copy, Debug)]
pub(crate) enum Work {
    Erase,
    /// Of this many bytes.
    Write(usize),
}

#[derive(Debug, Default)]
pub(crate) struct Stalls {
    erases: u32,
    bytes: usize,
    longest_ns: u64,
    /// From the start of the latest save's first stall to the end of its last.
    save: Option<Range<u64>>,
    longest_save_ns: u64,
}

impl Stalls {
    pub(super) fn note(&mut self, work: Work, ns: Range<u64>) {
        match work {
            Work::Erase => self.erases += 1,
            Work::Write(bytes) => self.bytes += bytes,
        }
        let ongoing = self.save.take().filter(|save| ns.start < save.end + GAP_NS);
        let start = ongoing.map_or(ns.start, |save| save.start);
        self.save = Some(start..ns.end);
        self.longest_ns = self.longest_ns.max(ns.end - ns.start);
        self.longest_save_ns = self.longest_save_ns.max(ns.end - start);
    }

    /// Whether more of the latest save may follow at the time `ns`.
    pub(crate) fn is_saving(&self, ns: u64) -> bool {
        self.save
            .as_ref()
            .is_some_and(|save| ns < save.end + GAP_NS)
    }

    pub(crate) fn any(&self) -> bool {
        self.save.is_some()
    }
}

impl fmt::Display for Stalls {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let [stall, save] = [self.longest_ns, self.longest_save_ns].map(|ns| ns as f64 / 1e6);
        write!(
            f,
            "pages erased {}, bytes written {}, longest stall {stall:.2} ms, longest save {save:.2} ms",
            self.erases, self.bytes
        )
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_pause_starts_another_save() {
        let mut stalls = Stalls::default();
        for (work, start, end) in [
            (Work::Erase, 0, 40),
            (Work::Write(2), 41, 43),
            (Work::Write(2), 900, 901),
        ] {
            stalls.note(work, start * 1_000_000..end * 1_000_000);
        }
        assert!(stalls.is_saving(905_000_000) && !stalls.is_saving(915_000_000));
        assert_eq!(
            stalls.to_string(),
            "pages erased 1, bytes written 4, longest stall 40.00 ms, longest save 43.00 ms"
        );
    }
}
