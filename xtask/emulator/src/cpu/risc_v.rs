//! RV32IMC in machine mode, with vectored interrupts.

use std::ops::RangeInclusive;

use anyhow::Result;
use unicorn_engine::{Arch, Mode, Prot, RegisterRISCV, Unicorn, uc_error};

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

/// A page that the chip does not have, for the bootloader's last instructions.
const BOOTLOADER: u64 = 0x3100_0000;
const PMPCFG0: u32 = 0x3A0;
const FOUR_LOCKED_ENTRIES: u64 = 0x8080_8080;
/// `jr t1`
const JUMP: u32 = 0x0003_0067;

/// `csrw CSR, t0`
const fn write_csr(csr: u32) -> u32 {
    csr << 20 | 0x0002_9073
}

/// The bootloader locks every entry of the memory protection, so esp-hal can add none. If it could,
/// Unicorn would refuse code in any page that a region ends in: it checks a fetch up to the page's end.
fn start_at<D>(engine: &mut Unicorn<D>, entry: u64) -> Result<()> {
    let code = (PMPCFG0..PMPCFG0 + 4).map(write_csr).chain([JUMP]);
    let code: Vec<_> = code.flat_map(u32::to_le_bytes).collect();
    engine.mem_map(BOOTLOADER, 0x1000, Prot::ALL)?;
    engine.mem_write(BOOTLOADER, &code)?;
    engine.reg_write(RegisterRISCV::T0, FOUR_LOCKED_ENTRIES)?;
    engine.reg_write(RegisterRISCV::T1, entry)?;
    Ok(engine.set_pc(BOOTLOADER)?)
}

impl Cpu for RiscV {
    fn engine<'a, D>(data: D) -> Result<Unicorn<'a, D>, uc_error> {
        Unicorn::new_with_data(Arch::RISCV, Mode::RISCV32, data)
    }

    fn reset<D>(engine: &mut Unicorn<D>, image: &Image) -> Result<()> {
        // The bootloader hands over with interrupts on, and none of their sources enabled.
        engine.reg_write(RegisterRISCV::MSTATUS, MSTATUS_MIE)?;
        start_at(engine, image.entry)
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

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn code_runs_in_a_page_that_the_firmware_protects_a_part_of() {
        const PMPADDR0: u32 = 0x3B0;
        // `lui t0, 1`, `addi t0, t0, 0x10`; `li t0, 0x8D`; `lui t1, 4`; `nop`
        const REGION_END_IN_WORDS: [u32; 2] = [0x0000_12B7, 0x0102_8293];
        const LOCKED_AND_EXECUTABLE: u32 = 0x08D0_0293;
        const START_OF_THAT_PAGE: u32 = 0x0000_4337;
        const NOP: u32 = 0x13;
        let firmware = [
            &REGION_END_IN_WORDS[..],
            &[write_csr(PMPADDR0), LOCKED_AND_EXECUTABLE],
            &[write_csr(PMPCFG0), START_OF_THAT_PAGE, JUMP],
        ];
        let mut engine = RiscV::engine(()).unwrap();
        engine.mem_map(0x1000, 0x4000, Prot::ALL).unwrap();
        for (address, code) in [(0x1000, firmware.concat()), (0x4000, vec![NOP; 2])] {
            let code: Vec<_> = code.into_iter().flat_map(u32::to_le_bytes).collect();
            engine.mem_write(address, &code).unwrap();
        }
        start_at(&mut engine, 0x1000).unwrap();
        assert_eq!(engine.emu_start(BOOTLOADER, 0x4004, 0, 0), Ok(()));
        assert_eq!(engine.pc_read(), Ok(0x4004));
    }
}
