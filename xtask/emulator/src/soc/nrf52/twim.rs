//! TWIM0, the I2C master with DMA.

use anyhow::{Result, ensure};

use super::SHORTS;
use crate::bench::Bench;
use crate::soc::{Dma, Registers};

pub(super) const BASE: u32 = 0x4000_3000;
const TASKS_STARTRX: u32 = BASE;
const TASKS_STARTTX: u32 = BASE + 0x008;
const TASKS_STOP: u32 = BASE + 0x014;
const EVENTS_STOPPED: u32 = BASE + 0x104;
const EVENTS_ERROR: u32 = BASE + 0x124;
const EVENTS_SUSPENDED: u32 = BASE + 0x148;
const ERRORSRC: u32 = BASE + 0x4C4;
const PSEL: [u32; 2] = [BASE + 0x508, BASE + 0x50C];
/// Each is followed by MAXCNT and AMOUNT.
const RXD_PTR: u32 = BASE + 0x534;
const TXD_PTR: u32 = BASE + 0x544;
const ADDRESS: u32 = BASE + 0x588;

const LASTTX_STARTRX: u32 = 7;
const LASTTX_SUSPEND: u32 = 8;
const ADDRESS_NOT_ACKNOWLEDGED: u32 = 1 << 1;

/// Runs the task at `address`, if there is one. Returns the event that it ends in, and when.
pub(super) fn write(
    address: u32,
    registers: &mut Registers,
    bench: &mut Bench,
    dma: &mut dyn Dma,
) -> Result<Option<(u32, u64)>> {
    let (sends, receives) = match address {
        TASKS_STARTTX => (true, registers.bit(BASE + SHORTS, LASTTX_STARTRX)),
        TASKS_STARTRX => (false, true),
        TASKS_STOP => return Ok(Some((EVENTS_STOPPED, bench.now))),
        ERRORSRC => {
            registers.set(ERRORSRC, 0);
            return Ok(None);
        }
        _ => return Ok(None),
    };
    let pins = PSEL.map(|register| Some(registers.get(register)));
    let target = (registers.get(ADDRESS) << 1) as u8;
    if !bench.answers(pins, target >> 1) {
        registers.set(ERRORSRC, ADDRESS_NOT_ACKNOWLEDGED);
        return Ok(Some((EVENTS_ERROR, bench.i2c(pins, &[target], 0)?.done_at)));
    }

    let mut done_at = bench.now;
    if sends {
        let (buffer, length) = claim(registers, TXD_PTR)?;
        done_at = bench
            .i2c(pins, &[vec![target], dma.load(buffer, length)?].concat(), 0)?
            .done_at;
    }
    if receives {
        let (buffer, length) = claim(registers, RXD_PTR)?;
        let outcome = bench.i2c(pins, &[target | 1], length as usize)?;
        dma.store(buffer, &outcome.received)?;
        done_at = outcome.done_at;
    }
    let suspends = registers.bit(BASE + SHORTS, LASTTX_SUSPEND);
    Ok(Some((
        if suspends {
            EVENTS_SUSPENDED
        } else {
            EVENTS_STOPPED
        },
        done_at,
    )))
}

/// A buffer's address and length. All of it counts as transferred.
fn claim(registers: &mut Registers, pointer: u32) -> Result<(u32, u32)> {
    let (buffer, length) = (registers.get(pointer), registers.get(pointer + 4));
    ensure!(
        length == 0 || buffer >> 28 == 2,
        "EasyDMA cannot reach {buffer:#x}, which is not in RAM"
    );
    registers.set(pointer + 8, length);
    Ok((buffer, length))
}
