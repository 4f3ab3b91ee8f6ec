//! Whether the firmware's settings have reached the flash.

use std::cell::Cell;
use std::rc::Rc;

use anyhow::{Result, bail};

use crate::machine::Machine;
use crate::soc::Soc;

/// Time for the last edit to settle and be saved.
const SAVING_NS: u64 = 5_000_000_000;
/// A save that is under way by then gets as long again, in steps of this.
const STEP_NS: u64 = 20_000_000;

/// The functions that lcdkit-firmware calls when a save fails.
const FAILURES: [(&str, &str); 2] = [
    (
        "lcdkit_firmware::saver::record_is_too_long",
        "the settings were not saved: their record is too long for the `Saver` or the flash. \
         Raise RECORD_SIZE; `cargo test` tells by how much",
    ),
    (
        "lcdkit_firmware::saver::flash_has_failed",
        "the settings were not loaded or not saved: the flash has failed",
    ),
];

/// The last failure.
pub(crate) struct Watch(Rc<Cell<Option<&'static str>>>);

impl Watch {
    pub(crate) fn on<S: Soc>(machine: &mut Machine<S>) -> Result<Self> {
        let failure = Rc::new(Cell::new(None));
        for (function, message) in FAILURES {
            let failure = Rc::clone(&failure);
            machine.on_call(function, move || failure.set(Some(message)))?;
        }
        Ok(Self(failure))
    }

    pub(crate) fn check(&self) -> Result<()> {
        self.0.get().map_or(Ok(()), |message| bail!(message))
    }
}

/// Runs on until the last edit has been saved, and does not stop in the middle of a save.
pub(crate) fn let_finish<S: Soc>(machine: &mut Machine<S>) -> Result<()> {
    let start_ns = machine.bench().now_ns();
    machine.run(start_ns + SAVING_NS)?;
    loop {
        let now_ns = machine.bench().now_ns();
        if !machine.bench().flash.stalls.is_saving(now_ns) {
            return Ok(());
        }
        if now_ns > start_ns + 2 * SAVING_NS {
            bail!("the firmware was still writing to the flash 10 s after the last key");
        }
        machine.run(now_ns + STEP_NS)?;
    }
}
