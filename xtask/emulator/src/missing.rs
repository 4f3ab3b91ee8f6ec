//! Watches what a firmware does with the peripherals that are not emulated.

use std::collections::{BTreeMap, BTreeSet};

use anyhow::{Result, ensure};

/// Polling for this long, without sleep or a word to the display, is waiting for ever.
const SPIN_NS: u64 = 1_000_000_000;
/// Reads that are further apart belong to different waits.
const GAP_NS: u64 = 20_000_000;
/// After this many reads, each takes `HURRIED_READ_NS`, so that the second passes quickly.
const PATIENT_READS: u64 = 1_000;
const HURRIED_READ_NS: u64 = 10_000;
/// An instruction that reads one register more often than this is waiting for it to change.
const HONEST_READS: u32 = 64;

#[derive(Default)]
pub(crate) struct Missing {
    is_assumed_ready: bool,
    named: Vec<&'static str>,
    named_waits: BTreeSet<u32>,
    wait: Option<Wait>,
}

struct Wait {
    peripheral: &'static str,
    since_ns: u64,
    last_ns: u64,
    reads: u64,
    /// By instruction and register.
    repeats: BTreeMap<(u64, u32), u32>,
    /// The count of signals to the display when it began.
    traffic: u64,
}

#[derive(Clone, Copy)]
pub(crate) struct Read {
    pub(crate) peripheral: &'static str,
    pub(crate) register: u32,
    pub(crate) instruction: u64,
    pub(crate) ns: u64,
    /// The count of signals to the display so far.
    pub(crate) traffic: u64,
}

pub(crate) struct Answer {
    pub(crate) value: u32,
    pub(crate) takes_ns: u64,
}

/// What a register might read when it is ready. One bit at a time, so that a ready flag comes without
/// the error flags beside it; then all and none, for a field of several.
fn guess(stored: u32, attempt: u32) -> u32 {
    match attempt % (u32::BITS + 2) {
        bit @ ..u32::BITS => stored ^ 1 << bit,
        u32::BITS => u32::MAX,
        _ => 0,
    }
}

impl Missing {
    /// A register that the firmware waits for reads one guess after another, until the wait ends.
    pub(crate) fn assumed_ready() -> Self {
        Self {
            is_assumed_ready: true,
            ..Self::default()
        }
    }

    pub(crate) fn is_assumed_ready(&self) -> bool {
        self.is_assumed_ready
    }

    /// What to add to an error about a wait.
    pub(crate) fn remedy(&self) -> &'static str {
        if self.is_assumed_ready {
            ""
        } else {
            ". Try --assume-ready"
        }
    }

    /// Names `peripheral` if it is new.
    fn touch(&mut self, peripheral: &'static str) {
        if !self.named.contains(&peripheral) {
            eprintln!(
                "note: {peripheral} is not emulated; its registers only keep what is written"
            );
            self.named.push(peripheral);
        }
    }

    pub(crate) fn name_wait(&mut self, peripheral: &str, register: u32) {
        if self.named_waits.insert(register) {
            eprintln!("note: the firmware waits for {peripheral} at {register:#x}; assumed ready");
        }
    }

    /// A write gives the peripheral new work, so a wait starts afresh, unless it goes on and on.
    pub(crate) fn write(&mut self, peripheral: &'static str) {
        self.touch(peripheral);
        if let Some(wait) = self.wait.as_mut().filter(|wait| wait.reads < PATIENT_READS) {
            wait.repeats.clear();
        }
    }

    /// Follows a read of a register that holds `stored`.
    pub(crate) fn read(&mut self, read: Read, stored: u32) -> Result<Answer> {
        let Read {
            peripheral,
            register,
            instruction,
            ns,
            traffic,
        } = read;
        self.touch(peripheral);
        let remedy = self.remedy();
        self.wait
            .take_if(|wait| wait.traffic != traffic || ns - wait.last_ns > GAP_NS);
        let wait = self.wait.get_or_insert(Wait {
            peripheral,
            since_ns: ns,
            last_ns: ns,
            reads: 0,
            repeats: BTreeMap::new(),
            traffic,
        });
        (wait.peripheral, wait.last_ns) = (peripheral, ns);
        wait.reads += 1;
        ensure!(
            ns - wait.since_ns < SPIN_NS,
            "it has polled {peripheral} for a second, and {peripheral} is not emulated{remedy}"
        );
        let repeats = wait.repeats.entry((instruction, register)).or_default();
        let attempt = repeats.checked_sub(HONEST_READS);
        *repeats += 1;
        // A wait that guesses will end is not hurried, or a long line on a UART would take seconds.
        let is_hurried = wait.reads > PATIENT_READS && !self.is_assumed_ready;
        let mut answer = Answer {
            value: stored,
            takes_ns: if is_hurried { HURRIED_READ_NS } else { 0 },
        };
        if let Some(attempt) = attempt.filter(|_| self.is_assumed_ready) {
            self.name_wait(peripheral, register);
            answer.value = guess(stored, attempt);
        }
        Ok(answer)
    }

    /// Firmware that sleeps is not spinning.
    pub(crate) fn slept(&mut self) {
        self.wait = None;
    }

    /// The peripheral of a wait that began by `began_by_ns`, and still goes on at `ns`.
    pub(crate) fn awaited(&self, began_by_ns: u64, ns: u64) -> Option<&'static str> {
        let wait = self.wait.as_ref()?;
        (wait.reads > 1 && wait.since_ns <= began_by_ns && ns - wait.last_ns <= GAP_NS)
            .then_some(wait.peripheral)
    }

    pub(crate) fn named(&self) -> &[&'static str] {
        &self.named
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// Reads once a millisecond for three seconds, and returns whether that passes.
    fn passes(mut between: impl FnMut(&mut Missing, u64) -> u64) -> bool {
        let mut missing = Missing::default();
        (0..3_000).all(|millis| {
            let traffic = between(&mut missing, millis);
            missing.read(of_adc(millis * 1_000_000, traffic), 0).is_ok()
        })
    }

    fn of_adc(ns: u64, traffic: u64) -> Read {
        Read {
            peripheral: "ADC1",
            register: 0,
            instruction: 0,
            ns,
            traffic,
        }
    }

    /// What a register that holds `stored` reads when a wait for `is_ready` ends.
    fn after_wait(mut missing: Missing, stored: u32, is_ready: fn(u32) -> bool) -> Option<u32> {
        let mut reads = (0..200).map(|ns| missing.read(of_adc(ns, 0), stored).unwrap().value);
        reads.find(|value| is_ready(*value))
    }

    #[test]
    fn a_wait_is_ended_by_the_least_change_and_only_on_request() {
        let assumed = Missing::assumed_ready;
        assert_eq!(after_wait(assumed(), 0, |it| it & 0x80 != 0), Some(0x80));
        assert_eq!(after_wait(assumed(), 0x0D, |it| it & 4 == 0), Some(0x09));
        assert_eq!(after_wait(assumed(), 0, |it| it & 6 == 6), Some(u32::MAX));
        assert_eq!(after_wait(assumed(), 0x30, |it| it & 0xF0 == 0), Some(0));
        assert_eq!(after_wait(Missing::default(), 0, |it| it != 0), None);
    }

    #[test]
    fn a_register_that_is_read_after_each_write_is_left_alone() {
        let mut missing = Missing::assumed_ready();
        for ns in 0..500 {
            missing.write("ADC1");
            assert_eq!(missing.read(of_adc(ns, 0), 7).unwrap().value, 7);
        }
    }

    #[test]
    fn polling_is_a_spin_only_without_sleep_and_without_traffic() {
        assert!(!passes(|_, _| 0));
        assert!(passes(|_, millis| millis / 500));
        assert!(passes(|missing, _| {
            missing.slept();
            0
        }));
    }
}
