//! When a change is saved.

use lcdkit_text_ui::Millis;

const LOOK_PERIOD: u32 = 1_000;
/// While values wait, the first look after a load or a key comes this soon, and each then takes twice as long.
const EAGER_PERIOD: u32 = 16;
const SETTLING: u32 = 2_000;
const FIRST_RETRY: u32 = 2_000;
const PATIENCE: u32 = 600_000;
/// How many saves that no user asked for may come in quick succession.
const BURST: u32 = 10;

/// All its durations are in milliseconds, and grow at each look.
#[derive(Debug)]
pub(crate) struct Pace {
    patience: u32,
    last_look: Option<Millis>,
    period: u32,
    /// The checksums of what the flash holds, if that is known, and of the settings at the last look.
    stored: Option<u32>,
    seen: u32,
    unchanged_for: u32,
    unsaved_for: u32,
    /// The last key, unless all that it may have changed is saved.
    input: Option<Millis>,
    /// Each save without input adds a `patience`, and time pays it off.
    debt: u32,
    retry_in: u32,
    next_retry: u32,
}

impl Pace {
    pub(crate) const fn new() -> Self {
        Self {
            patience: PATIENCE,
            last_look: None,
            period: LOOK_PERIOD,
            stored: None,
            seen: 0,
            unchanged_for: 0,
            unsaved_for: 0,
            input: None,
            debt: 0,
            retry_in: 0,
            next_retry: FIRST_RETRY,
        }
    }

    pub(crate) const fn set_patience(&mut self, millis: u32) {
        self.patience = millis;
    }

    pub(crate) const fn note_input(&mut self, now: Millis) {
        self.input = Some(now);
    }

    pub(crate) const fn look_soon(&mut self) {
        self.period = EAGER_PERIOD;
    }

    /// The next look comes at once, and saves any change as if it had settled.
    pub(crate) const fn hurry(&mut self, now: Millis) {
        (self.period, self.retry_in) = (0, 0);
        self.input = Some(Millis::new(now.get().wrapping_sub(SETTLING)));
    }

    pub(crate) fn idle_millis(&self, now: Millis) -> u32 {
        self.last_look
            .map_or(0, |last| self.period.saturating_sub(now.since(last)))
    }

    /// Says whether it is time to look at the settings, and no failure is being waited out.
    pub(crate) fn begin_look(&mut self, now: Millis) -> bool {
        if self.idle_millis(now) > 0 {
            return false;
        }
        let elapsed = self
            .last_look
            .replace(now)
            .map_or(0, |last| now.since(last));
        self.period = self
            .period
            .saturating_mul(2)
            .clamp(EAGER_PERIOD, LOOK_PERIOD);
        self.unchanged_for = self.unchanged_for.saturating_add(elapsed);
        self.unsaved_for = self.unsaved_for.saturating_add(elapsed);
        self.debt = self.debt.saturating_sub(elapsed);
        self.retry_in = self.retry_in.saturating_sub(elapsed);
        self.retry_in == 0
    }

    pub(crate) fn is_stored(&self, checksum: u32) -> bool {
        self.stored == Some(checksum)
    }

    /// Whether settings with this checksum are to be saved now.
    pub(crate) fn is_due(&mut self, checksum: u32, now: Millis) -> bool {
        if core::mem::replace(&mut self.seen, checksum) != checksum {
            self.unchanged_for = 0;
        }
        if self.is_stored(checksum) {
            (self.unsaved_for, self.input) = (0, None);
            return false;
        }
        // A counter that never rests must not hold up the user's edit.
        let is_left_alone = self.input.is_some_and(|input| now.since(input) >= SETTLING);
        let is_ripe =
            self.unchanged_for >= SETTLING || is_left_alone || self.unsaved_for >= self.patience;
        is_ripe && (self.input.is_some() || self.debt <= self.patience.saturating_mul(BURST - 1))
    }

    /// The flash holds settings with this checksum, or what amounts to them.
    pub(crate) const fn note_stored(&mut self, checksum: u32) {
        (self.stored, self.unsaved_for, self.input) = (Some(checksum), 0, None);
        (self.retry_in, self.next_retry) = (0, FIRST_RETRY);
    }

    /// The flash holds something that has to be replaced.
    pub(crate) const fn forget_stored(&mut self) {
        self.stored = None;
    }

    /// From here until it has succeeded, the flash may hold the old settings or the new.
    pub(crate) const fn begin_save(&mut self) {
        // A retry has been paid for.
        if self.stored.take().is_some() && self.input.is_none() {
            self.debt = self.debt.saturating_add(self.patience);
        }
    }

    pub(crate) fn note_failure(&mut self) {
        self.retry_in = self.next_retry;
        self.next_retry = self
            .next_retry
            .saturating_mul(2)
            .min(self.patience.max(FIRST_RETRY));
    }
}
