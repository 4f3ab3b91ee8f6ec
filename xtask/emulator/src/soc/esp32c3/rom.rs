//! Answers the calls that the HAL makes into the chip's mask ROM.

use std::collections::BTreeMap;
use std::ops::Range;

use anyhow::{Context, Result, bail};
use unicorn_engine::{Prot, RegisterRISCV, Unicorn};

use super::libgcc;
use super::spi_flash::Routine;
use crate::cpu::{Cpu, RiscV};
use crate::hook::{Host, attempt};
use crate::image::Image;
use crate::soc::Dma;

const ROM: Range<u64> = 0x4000_0000..0x4006_0000;
/// `c.jr ra`
const RETURN: [u8; 2] = 0x8082_u16.to_le_bytes();
const RESET_BY_POWER_ON: u64 = 1;

/// Fills the ROM with returns, and does each function's work just before it returns.
pub(super) fn install(
    engine: &mut Unicorn<'static, impl Host + 'static>,
    image: &Image,
) -> Result<()> {
    let size = ROM.end - ROM.start;
    engine.mem_map(ROM.start, size, Prot::READ | Prot::EXEC)?;
    engine.mem_write(ROM.start, &RETURN.repeat(size as usize / 2))?;

    let mut names = BTreeMap::<u64, Vec<String>>::new();
    for (name, address) in image
        .symbols
        .iter()
        .filter(|(_, address)| ROM.contains(address))
    {
        names.entry(*address).or_default().push(name.clone());
    }
    engine.add_code_hook(ROM.start, ROM.end - 1, move |engine, address, _| {
        attempt(engine, |engine| {
            let names = names.get(&address).context("a jump into the ROM")?;
            for name in names {
                if call(engine, name)? {
                    return Ok(());
                }
            }
            bail!("the ROM function {} is not emulated", names.join(" or "))
        });
    })?;
    Ok(())
}

/// Returns whether `name` is known. Only a delay and the flash take time, which is the hardest case.
fn call(engine: &mut Unicorn<impl Host>, name: &str) -> Result<bool> {
    let argument = |register| engine.reg_read(register).map(|value| value as u32);
    let (a0, a1) = (argument(RegisterRISCV::A0)?, argument(RegisterRISCV::A1)?);
    let (a2, a3) = (argument(RegisterRISCV::A2)?, argument(RegisterRISCV::A3)?);

    let result = match name {
        "ets_delay_us" => {
            let bench = engine.get_data_mut().bench();
            bench.now += bench.clock.cycles_in(u64::from(a0) * 1000);
            0
        }
        "memset" => {
            engine.store(a0, &vec![a1 as u8; a2 as usize])?;
            a0.into()
        }
        "memcpy" | "memmove" => {
            let bytes = engine.load(a1, a2)?;
            engine.store(a0, &bytes)?;
            a0.into()
        }
        "memcmp" => engine.load(a0, a2)?.cmp(&engine.load(a1, a2)?) as i64 as u64,
        "rtc_get_reset_reason" => RESET_BY_POWER_ON,
        "ets_update_cpu_frequency" => 0,
        // The bus to the analogue parts: PLL, regulators and bias.
        _ if name.starts_with("rom_i2c_") => 0,
        _ => match Routine::named(name) {
            Some(routine) => use_flash(engine, routine, [a0, a1, a2])?,
            None => match libgcc::call(name, [a0, a1, a2, a3])? {
                Some(result) => result,
                None => return Ok(false),
            },
        },
    };
    engine.reg_write(RegisterRISCV::A0, result & 0xFFFF_FFFF)?;
    engine.reg_write(RegisterRISCV::A1, result >> 32)?;
    Ok(true)
}

fn use_flash(
    engine: &mut Unicorn<impl Host>,
    routine: Routine,
    arguments: [u32; 3],
) -> Result<u64> {
    let mut memory = engine.clone();
    let bench = engine.get_data_mut().bench();
    if RiscV::interrupts_enabled(&memory)? {
        let rule = "interrupts must be masked, since their handlers run from the same flash";
        bench.break_flash_rule(arguments[0], rule);
    }
    Ok(routine.call(arguments, bench, &mut memory)? as u64)
}
