//! What differs between the two processor architectures.

mod cortex_m;
mod risc_v;

use anyhow::Result;
use unicorn_engine::{Unicorn, uc_error};

pub(crate) use self::cortex_m::{CortexM3, CortexM4};
pub(crate) use self::risc_v::RiscV;
use crate::image::Image;

/// What an instruction at which Unicorn stopped asks of the machine.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Halt {
    /// Sleep until an interrupt is pending.
    WaitForInterrupt,
    /// Sleep for as long as it suits: the architecture allows waking without a cause.
    WaitForEvent,
    /// Nothing. The instruction has been dealt with.
    Skipped,
}

pub(crate) trait Cpu {
    fn engine<'a, D>(data: D) -> Result<Unicorn<'a, D>, uc_error>;

    /// Does what the reset, or the bootloader, does before the firmware's first instruction.
    fn reset<D>(engine: &mut Unicorn<D>, image: &Image) -> Result<()>;

    /// The address to give Unicorn so that it goes on where it stopped.
    fn resume_address<D>(engine: &Unicorn<D>) -> Result<u64>;

    /// Where the function that has just been entered will return to.
    fn return_address<D>(engine: &Unicorn<D>) -> Result<u64>;

    fn interrupts_enabled<D>(engine: &Unicorn<D>) -> Result<bool>;

    /// Starts the handler of interrupt `number` on the stack below `stack`. When it has finished,
    /// the processor jumps to `exit`.
    fn enter<D>(
        engine: &mut Unicorn<D>,
        image: &Image,
        number: u32,
        stack: u64,
        exit: u64,
    ) -> Result<()>;

    /// Steps over the instruction at `address`, if it is one that Unicorn leaves to its user.
    fn halt<D>(engine: &mut Unicorn<D>, address: u64) -> Result<Option<Halt>>;
}

fn read_word<D>(engine: &Unicorn<D>, address: u64) -> Result<u32> {
    let mut bytes = [0; 4];
    engine.mem_read(address, &mut bytes)?;
    Ok(u32::from_le_bytes(bytes))
}
