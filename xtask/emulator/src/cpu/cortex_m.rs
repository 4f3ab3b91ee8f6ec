//! ARMv7-M, as cortex-m-rt lays a program out for it.

use anyhow::Result;
use unicorn_engine::{Arch, ArmCpuModel, Mode, RegisterARM, Unicorn, uc_error};

use super::{Cpu, Halt, read_word};
use crate::image::Image;

pub(crate) struct CortexM<const FPU: bool>;
pub(crate) type CortexM3 = CortexM<false>;
pub(crate) type CortexM4 = CortexM<true>;

const THUMB: u64 = 1;
const WFE: u16 = 0xBF20;
const WFI: u16 = 0xBF30;

fn vector<D>(engine: &Unicorn<D>, image: &Image, number: u32) -> Result<u64> {
    // The table starts one word earlier, with the initial stack pointer.
    let table = image.symbol("__RESET_VECTOR")? - 4;
    Ok(read_word(engine, table + 4 * u64::from(number))?.into())
}

impl<const FPU: bool> Cpu for CortexM<FPU> {
    fn engine<'a, D>(data: D) -> Result<Unicorn<'a, D>, uc_error> {
        let mut engine = Unicorn::new_with_data(Arch::ARM, Mode::THUMB, data)?;
        let model = if FPU {
            ArmCpuModel::CORTEX_M4
        } else {
            ArmCpuModel::CORTEX_M3
        };
        engine.ctl_set_cpu_model(model as i32)?;
        Ok(engine)
    }

    fn reset<D>(engine: &mut Unicorn<D>, image: &Image) -> Result<()> {
        engine.reg_write(RegisterARM::SP, vector(engine, image, 0)?)?;
        Ok(engine.set_pc(vector(engine, image, 1)?)?)
    }

    fn resume_address<D>(engine: &Unicorn<D>) -> Result<u64> {
        Ok(engine.pc_read()? | THUMB)
    }

    fn return_address<D>(engine: &Unicorn<D>) -> Result<u64> {
        Ok(engine.reg_read(RegisterARM::LR)? & !THUMB)
    }

    fn interrupts_enabled<D>(engine: &Unicorn<D>) -> Result<bool> {
        Ok(engine.reg_read(RegisterARM::PRIMASK)? == 0)
    }

    fn enter<D>(
        engine: &mut Unicorn<D>,
        image: &Image,
        number: u32,
        stack: u64,
        exit: u64,
    ) -> Result<()> {
        // The most that the hardware pushes: its frame, the FPU's part, and a word to align.
        let frame = if FPU { 32 + 72 + 4 } else { 32 + 4_u64 }.next_multiple_of(8);
        engine.mem_write(stack - frame, &vec![0; frame as usize])?;
        engine.reg_write(RegisterARM::SP, stack - frame)?;
        engine.reg_write(RegisterARM::LR, exit | THUMB)?;
        Ok(engine.set_pc(vector(engine, image, number)?)?)
    }

    fn halt<D>(engine: &mut Unicorn<D>, address: u64) -> Result<Option<Halt>> {
        let halt = match read_word(engine, address)? as u16 {
            WFI => Halt::WaitForInterrupt,
            WFE => Halt::WaitForEvent,
            _ => return Ok(None),
        };
        engine.set_pc((address + 2) | THUMB)?;
        Ok(Some(halt))
    }
}
