//! A delay that never returns early.

use embedded_hal::delay::DelayNs;

/// A hardware counter that runs freely upward.
pub trait Counter {
    /// Ticks in a microsecond, from 1 to 999. Round it up.
    const MEGAHERTZ: u32;

    /// The low 16 bits of the count.
    fn now(&mut self) -> u16;
}

/// A busy wait on a [`Counter`], exact to a tick or two and never short.
///
/// The HALs' own delays count whole microseconds, and some return up to one early, which turns
/// a wait of 230 ns into none.
///
/// ```
/// use embedded_hal::delay::DelayNs;
/// use lcdkit_firmware::{Counter, CounterDelay};
///
/// struct Timer(u16);
///
/// impl Counter for Timer {
///     const MEGAHERTZ: u32 = 16;
///
///     fn now(&mut self) -> u16 {
///         self.0 = self.0.wrapping_add(1);
///         self.0
///     }
/// }
///
/// let mut delay = CounterDelay::new(Timer(0));
/// delay.delay_ns(230);
/// assert_eq!(delay.release().0, 6);
/// ```
#[derive(Clone, Debug)]
pub struct CounterDelay<C>(C);

impl<C: Counter> CounterDelay<C> {
    /// A delay on `counter`, which must be running.
    pub const fn new(counter: C) -> Self {
        const {
            assert!(
                matches!(C::MEGAHERTZ, 1..1000),
                "MEGAHERTZ must be from 1 to 999"
            )
        };
        Self(counter)
    }

    /// Gives the counter back.
    pub fn release(self) -> C {
        self.0
    }
}

impl<C: Counter> DelayNs for CounterDelay<C> {
    #[inline(never)]
    fn delay_ns(&mut self, ns: u32) {
        let mut before = self.0.now();
        // Ticks in a nanosecond, as a fraction of 2^32, so that no division is needed.
        let rate = const { ((C::MEGAHERTZ as u64) << 32).div_ceil(1000) };
        // One more to round up, and one because the first tick may come at once.
        let mut left = ((u64::from(ns) * rate) >> 32) as u32 + 2;
        while left > 0 {
            let now = self.0.now();
            left = left.saturating_sub(now.wrapping_sub(before).into());
            before = now;
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// Each reading takes `step` nanoseconds.
    struct Clock<const MHZ: u32> {
        ns: u64,
        step: u64,
    }

    impl<const MHZ: u32> Counter for Clock<MHZ> {
        const MEGAHERTZ: u32 = MHZ;

        fn now(&mut self) -> u16 {
            self.ns += self.step;
            (self.ns * u64::from(MHZ) / 1000) as u16
        }
    }

    fn assert_exact<const MHZ: u32>(start: u64, step: u64, ns: u32) {
        let mut delay = CounterDelay::new(Clock::<MHZ> { ns: start, step });
        delay.delay_ns(ns);
        let waited = delay.release().ns - start - step;
        let slack = 2 * 1000_u64.div_ceil(MHZ.into()) + step + u64::from(ns) / 1_000_000;
        assert!(
            (ns.into()..=u64::from(ns) + slack).contains(&waited),
            "{waited} ns for {ns} ns at {MHZ} MHz, from {start} ns"
        );
    }

    #[test]
    fn it_is_never_short_wherever_in_a_tick_it_starts() {
        for start in 0..70 {
            for ns in [0, 1, 40, 62, 63, 125, 230, 999, 1000, 1001] {
                assert_exact::<16>(start, 1, ns);
                assert_exact::<72>(start, 1, ns);
            }
        }
    }

    #[test]
    fn the_longest_wait_outlasts_the_counters_wraps() {
        assert_exact::<1>(0, 50_000, u32::MAX);
        assert_exact::<999>(0, 50_000, u32::MAX);
    }
}
