//! A firmware's ELF file.

use std::collections::BTreeMap;
use std::path::Path;

use anyhow::{Context, Result};
use object::elf::{PT_LOAD, SHF_ALLOC, SHF_WRITE};
use object::read::elf::{ElfFile32, ProgramHeader, SectionHeader};
use object::{Endianness, Object, ObjectSymbol, SymbolKind};

/// What a flasher would write, and what the linker knew.
pub(crate) struct Image {
    /// Each load address with its bytes.
    pub(crate) segments: Vec<(u64, Vec<u8>)>,
    pub(crate) symbols: Vec<(String, u64)>,
    /// The bytes of each function, by its readable name.
    pub(crate) sizes: Vec<(String, u64)>,
    pub(crate) entry: u64,
    /// Bytes of `.data`, `.bss` and the like.
    pub(crate) static_ram: u64,
}

impl Image {
    pub(crate) fn read(path: &Path) -> Result<Self> {
        let context = || format!("cannot read {} as a 32-bit ELF file", path.display());
        Self::parse(&std::fs::read(path).with_context(context)?).with_context(context)
    }

    fn parse(bytes: &[u8]) -> Result<Self> {
        let elf = ElfFile32::<Endianness>::parse(bytes)?;
        let endian = elf.endian();

        let mut segments = Vec::new();
        for header in elf.elf_program_headers() {
            if header.p_type(endian) == PT_LOAD && header.p_filesz(endian) > 0 {
                let data = header
                    .data(endian, bytes)
                    .ok()
                    .context("a segment is cut off")?;
                segments.push((header.p_paddr(endian).into(), data.to_vec()));
            }
        }

        let sections = elf.elf_section_table();
        let variables = sections.iter().filter(|section| {
            // esp-hal reserves address ranges, the stack among them, with empty sections.
            let name = sections.section_name(endian, section).unwrap_or_default();
            section.sh_flags(endian) & (SHF_ALLOC | SHF_WRITE) == SHF_ALLOC | SHF_WRITE
                && (name.starts_with(b".data") || name.starts_with(b".bss") || name == b".uninit")
        });

        // By address, since functions with the same code are merged into one.
        let functions: BTreeMap<_, _> = elf
            .symbols()
            .filter(|symbol| symbol.kind() == SymbolKind::Text && symbol.size() > 0)
            .filter_map(|symbol| {
                Some((
                    symbol.address(),
                    (readable(symbol.name().ok()?), symbol.size()),
                ))
            })
            .collect();

        Ok(Self {
            segments,
            symbols: elf
                .symbols()
                .filter_map(|symbol| Some((symbol.name().ok()?.to_owned(), symbol.address())))
                .collect(),
            sizes: functions.into_values().collect(),
            entry: elf.entry(),
            static_ram: variables
                .map(|section| u64::from(section.sh_size(endian)))
                .sum(),
        })
    }

    /// Bytes of code, constants and initial values.
    pub(crate) fn flash(&self) -> usize {
        self.segments.iter().map(|(_, bytes)| bytes.len()).sum()
    }

    pub(crate) fn symbol(&self, wanted: &str) -> Result<u64> {
        let found = self.symbols.iter().find(|(name, _)| name == wanted);
        Ok(found
            .with_context(|| format!("the ELF file has no symbol `{wanted}`"))?
            .1)
    }

    /// Where the function with this readable name starts, if it is linked.
    pub(crate) fn function(&self, wanted: &str) -> Option<u64> {
        let mut symbols = self.symbols.iter();
        Some(symbols.find(|(name, _)| readable(name) == wanted)?.1 & !1)
    }

    /// The nearest symbol at or before `address`, for error messages.
    pub(crate) fn function_at(&self, address: u64) -> String {
        self.symbols
            .iter()
            .filter(|(name, start)| *start & !1 <= address && !name.starts_with(['$', '.']))
            .max_by_key(|(_, start)| start)
            .map_or("?".into(), |(name, _)| readable(name))
    }
}

fn readable(symbol: &str) -> String {
    format!("{:#}", rustc_demangle::demangle(symbol))
}
