//! Refuses an ELF file that cannot work on a chip, before it is flashed or emulated.

use std::fs;
use std::ops::Range;
use std::path::Path;

use anyhow::{Context, Result, bail, ensure};
use object::elf::{EF_ARM_ABI_FLOAT_HARD, PF_X, PT_LOAD};
use object::read::elf::{ElfFile32, FileHeader, ProgramHeader};
use object::{Architecture, Endianness, Object, ObjectSymbol};

use crate::board::Chip;

const CORTEX_M_RAM: u32 = 0x2000_0000;
const NRF52_UICR: Range<u64> = 0x1000_1000..0x1000_2000;
const KIB: u32 = 1024;

/// What a chip asks of a program.
struct Demands {
    architecture: Architecture,
    has_fpu: bool,
    /// Where a flasher or the bootloader can put bytes.
    memory: &'static [Range<u64>],
    /// The RAM of a Cortex-M, whose vector table begins with the top of the stack.
    ram_bytes: Option<u32>,
    linker_script: &'static str,
}

impl Demands {
    fn of(chip: Chip) -> Self {
        let cortex_m = |has_fpu, memory, ram_kib: u32| Self {
            architecture: Architecture::Arm,
            has_fpu,
            memory,
            ram_bytes: Some(ram_kib * KIB),
            linker_script: "link.x",
        };
        const STM32_64_KIB: Range<u64> = 0x0800_0000..0x0801_0000;
        const STM32_128_KIB: Range<u64> = 0x0800_0000..0x0802_0000;
        match chip {
            Chip::Stm32f103c8 => cortex_m(false, &[STM32_64_KIB], 20),
            Chip::Stm32f103cb => cortex_m(false, &[STM32_128_KIB], 20),
            Chip::Nrf52840 => cortex_m(true, &[0..0x10_0000, NRF52_UICR], 256),
            Chip::Nrf52832 => cortex_m(true, &[0..0x8_0000, NRF52_UICR], 64),
            Chip::Esp32c3 => Self {
                architecture: Architecture::Riscv32,
                has_fpu: false,
                // Flash and SRAM, each as data and as instructions, and the RTC's memory.
                memory: &[
                    0x3C00_0000..0x3C80_0000,
                    0x4200_0000..0x4280_0000,
                    0x3FC8_0000..0x3FCE_0000,
                    0x4037_C000..0x403E_0000,
                    0x5000_0000..0x5000_2000,
                ],
                ram_bytes: None,
                linker_script: "linkall.x",
            },
        }
    }
}

/// What a file says of itself.
#[derive(Clone)]
struct Program {
    architecture: Architecture,
    uses_fpu: bool,
    has_code: bool,
    /// The addresses that it loads, lowest first.
    segments: Vec<Range<u64>>,
    /// The flash that its linker script keeps for settings.
    settings: Option<Range<u64>>,
    first_word: Option<u32>,
}

impl Program {
    fn parse(bytes: &[u8]) -> Result<Self> {
        ensure!(!bytes.is_empty(), "the file is empty");
        let file = object::File::parse(bytes).context("it is not an ELF file")?;
        let architecture = file.architecture();
        let Ok(elf) = ElfFile32::<Endianness>::parse(bytes) else {
            bail!("it is for another chip: a 64-bit {architecture:?}, such as a computer has");
        };
        let (endian, mut has_code, mut loaded) = (elf.endian(), false, Vec::new());
        for header in elf.elf_program_headers() {
            if header.p_type(endian) == PT_LOAD && header.p_filesz(endian) > 0 {
                let data = header.data(endian, bytes).ok().context("it is cut off")?;
                has_code |= header.p_flags(endian) & PF_X != 0;
                loaded.push((u64::from(header.p_paddr(endian)), data));
            }
        }
        loaded.sort();
        let flags = elf.elf_header().e_flags(endian);
        let [start, end] = ["_settings_start", "_settings_end"]
            .map(|name| file.symbol_by_name(name).map(|symbol| symbol.address()));
        Ok(Self {
            architecture,
            settings: start.zip(end).map(|(start, end)| start..end),
            uses_fpu: architecture == Architecture::Arm && flags & EF_ARM_ABI_FLOAT_HARD != 0,
            has_code,
            first_word: loaded
                .first()
                .and_then(|(_, data)| Some(u32::from_le_bytes(*data.first_chunk()?))),
            segments: loaded
                .iter()
                .map(|&(start, data)| start..start + data.len() as u64)
                .collect(),
        })
    }

    fn read(elf: &Path) -> Result<Self> {
        Self::parse(&fs::read(elf).context("it cannot be read")?)
    }

    fn check(&self, chip: &Demands) -> Result<()> {
        self.check_code(chip)?;
        self.check_memory(chip)
    }

    fn check_code(&self, chip: &Demands) -> Result<()> {
        ensure!(
            self.architecture == chip.architecture,
            "it is for another chip: its code is {:?}, and not {:?}",
            self.architecture,
            chip.architecture
        );
        ensure!(
            self.has_code,
            "it has no code in it, as happens without a linker script. Have build.rs print \
             `cargo::rustc-link-arg=-T{}`, as that of a product from `cargo xtask new` does",
            chip.linker_script
        );
        Ok(())
    }

    fn check_memory(&self, chip: &Demands) -> Result<()> {
        for Range { start, end } in self.segments.iter().chain(&self.settings) {
            let fits = |memory: &Range<u64>| memory.start <= *start && *end <= memory.end;
            ensure!(
                chip.memory.iter().any(fits),
                "it is for another chip: it uses {start:#010x} to {end:#010x}, where this one \
                 has no such memory"
            );
        }
        ensure!(
            chip.has_fpu || !self.uses_fpu,
            "it is for another chip: it needs a floating-point unit"
        );
        if let (Some(bytes), Some(top)) = (chip.ram_bytes, self.first_word) {
            ensure!(
                (CORTEX_M_RAM + 1..=CORTEX_M_RAM + bytes).contains(&top),
                "it is for another chip: its stack starts at {top:#010x}, outside this one's {} KiB \
                 of RAM",
                bytes / KIB
            );
        }
        Ok(())
    }
}

/// The first of `chips` that `elf` can run on. It fails with what is wrong for the first.
pub(crate) fn first_suiting(elf: &Path, chips: &[Chip]) -> Result<Chip> {
    let refusal = || cannot_run(elf, chips[0]);
    let program = Program::read(elf).with_context(refusal)?;
    let check = |chip| program.check(&Demands::of(chip)).map(|()| chip);
    let suiting = chips.iter().find_map(|&chip| check(chip).ok());
    suiting.map_or_else(|| check(chips[0]).with_context(refusal), Ok)
}

/// Fails if `elf` holds no program for the processor of `chip`. Its addresses are believed.
pub(crate) fn check_code(elf: &Path, chip: Chip) -> Result<()> {
    Program::read(elf)
        .and_then(|program| program.check_code(&Demands::of(chip)))
        .with_context(|| cannot_run(elf, chip))
}

/// The bytes from the start of the program to its settings, or else to the end of the flash.
pub(crate) fn room(elf: &Path, chip: Chip) -> Result<u64> {
    /// From 64 KiB to the end of 4 MiB, in espflash's own table.
    const ESP_APP_PARTITION: u64 = 0x3F_0000;
    if chip == Chip::Esp32c3 {
        return Ok(ESP_APP_PARTITION);
    }
    let program = Program::read(elf)?;
    let start = program.segments.first().map_or(0, |first| first.start);
    let settings = program.settings.map(|settings| settings.start);
    let end = settings.filter(|&settings| settings > start);
    Ok(end
        .unwrap_or(Demands::of(chip).memory[0].end)
        .saturating_sub(start))
}

fn cannot_run(elf: &Path, chip: Chip) -> String {
    format!("{} cannot run on the {}", elf.display(), chip.part())
}

#[cfg(test)]
mod tests {
    use super::*;

    fn refusal(program: &Program, chip: Chip) -> String {
        let outcome = program.check(&Demands::of(chip));
        outcome.map_or_else(|error| error.to_string(), |()| "none".into())
    }

    #[test]
    fn each_mismatch_is_named() {
        let nrf52840 = Program {
            architecture: Architecture::Arm,
            uses_fpu: true,
            has_code: true,
            segments: vec![0..0x100, 0x100..0x9000],
            settings: None,
            first_word: Some(0x2004_0000),
        };
        let stm32f4 = Program {
            segments: vec![0x0800_0000..0x0800_0100, 0x0800_0100..0x0800_9000],
            ..nrf52840.clone()
        };
        let empty = Program {
            has_code: false,
            ..nrf52840.clone()
        };
        let small_with_late_settings = Program {
            uses_fpu: false,
            settings: Some(0x0801_E000..0x0802_0000),
            first_word: Some(0x2000_5000),
            ..stm32f4.clone()
        };
        for (program, chip, cause) in [
            (&small_with_late_settings, Chip::Stm32f103cb, "none"),
            (&small_with_late_settings, Chip::Stm32f103c8, "0x0801e000"),
            (&nrf52840, Chip::Nrf52840, "none"),
            (&nrf52840, Chip::Nrf52832, "outside this one's 64 KiB"),
            (&nrf52840, Chip::Stm32f103c8, "no such memory"),
            (&nrf52840, Chip::Esp32c3, "its code is Arm"),
            (&stm32f4, Chip::Stm32f103c8, "floating-point"),
            (&empty, Chip::Nrf52840, "-Tlink.x"),
        ] {
            let refusal = refusal(program, chip);
            assert!(refusal.contains(cause), "{chip:?}: {refusal}");
        }
    }

    #[test]
    fn other_files_are_told_from_programs() {
        for (bytes, cause) in [
            ("", "the file is empty"),
            (":10010000", "it is not an ELF file"),
        ] {
            let error = Program::parse(bytes.as_bytes()).err().unwrap();
            assert_eq!(error.to_string(), cause);
        }
    }
}
