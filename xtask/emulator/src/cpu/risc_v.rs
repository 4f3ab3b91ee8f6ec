//! RV32IMC in machine mode, with vectored interrupts.

use std::ops::RangeInclusive;

use anyhow::Result;
use unicorn_engine::{Arch, Mode, RegisterRISCV, Unicorn, uc_error};

use super::{Cpu, Halt, read_word};
use crate::image::Image;

pub(crate) struct RiscV;

const WFI: u32 = 0x1050_0073;
const OPCODE_SYSTEM: u32 = 0x73;
/// Debug triggers and Espressif's own registers, none of which Unicorn has.
const MISSING_CSRS: RangeInclusive<u32> = 0x7A0..=0x8FF;

const MSTATUS_MIE: u64 = 1 << 3;
const MSTATUS_MPIE: u64 = 1 << 7;
const MSTATUS_MPP_MACHINE: u64 = 3 << 11;
const MCAUSE_INTERRUPT: u64 = 1 << 31;

impl Cpu for RiscV {
    fn engine<'a, D>(data: D) -> Result<Unicorn<'a, D>, uc_error> {
        Unicorn::new_with_data(Arch::RISCV, Mode::RISCV32, data)
    }

    fn reset<D>(engine: &mut Unicorn<D>, image: &Image) -> Result<()> {
        // The bootloader hands over with interrupts on, and none of their sources enabled.
        engine.reg_write(RegisterRISCV::MSTATUS, MSTATUS_MIE)?;
        Ok(engine.set_pc(image.entry)?)
    }

    fn resume_address<D>(engine: &Unicorn<D>) -> Result<u64> {
        Ok(engine.pc_read()?)
    }

    fn return_address<D>(engine: &Unicorn<D>) -> Result<u64> {
        Ok(engine.reg_read(RegisterRISCV::RA)?)
    }

    fn interrupts_enabled<D>(engine: &Unicorn<D>) -> Result<bool> {
        Ok(engine.reg_read(RegisterRISCV::MSTATUS)? & MSTATUS_MIE != 0)
    }

    fn enter<D>(
        engine: &mut Unicorn<D>,
        _: &Image,
        number: u32,
        stack: u64,
        exit: u64,
    ) -> Result<()> {
        let number = u64::from(number);
        let status = engine.reg_read(RegisterRISCV::MSTATUS)? & !MSTATUS_MIE;
        engine.reg_write(
            RegisterRISCV::MSTATUS,
            status | MSTATUS_MPIE | MSTATUS_MPP_MACHINE,
        )?;
        engine.reg_write(RegisterRISCV::MCAUSE, MCAUSE_INTERRUPT | number)?;
        engine.reg_write(RegisterRISCV::MEPC, exit)?;
        engine.reg_write(RegisterRISCV::SP, stack)?;
        let table = engine.reg_read(RegisterRISCV::MTVEC)? & !3;
        Ok(engine.set_pc(table + 4 * number)?)
    }

    fn halt<D>(engine: &mut Unicorn<D>, address: u64) -> Result<Option<Halt>> {
        let instruction = read_word(engine, address)?;
        let halt = if instruction == WFI {
            Halt::WaitForInterrupt
        } else if instruction & 0x7F == OPCODE_SYSTEM && MISSING_CSRS.contains(&(instruction >> 20))
        {
            let destination = (instruction >> 7 & 31) as i32;
            engine.reg_write(RegisterRISCV::X0 as i32 + destination, 0)?;
            Halt::Skipped
        } else {
            return Ok(None);
        };
        engine.set_pc(address + 4)?;
        Ok(Some(halt))
    }
}
