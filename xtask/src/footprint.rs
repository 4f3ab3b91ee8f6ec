//! Where a program's flash and RAM go, from the map that lld writes.

use std::cmp::Reverse;
use std::collections::BTreeMap;
use std::fmt::Write;

use crate::board::Chip;

/// Output sections that take addresses, but neither bytes of flash nor variables.
const RESERVATIONS: [&str; 3] = ["stack", "dummy", "gap"];
/// Output sections of variables that have no first value in flash.
const UNLOADED: [&str; 3] = ["bss", "uninit", "noinit"];

const WAYS_OUT: &str = "Ways out:
  - In the product's Cargo.toml, leave out each feature of lcdkit-text-ui that it can do without.
  - In SCRIPTS, list only what `cargo test` asks for.
  - Build with opt-level \"z\", lto \"fat\" and codegen-units 1, and link with --icf=all.
  - If `core::fmt` is among the parts, print with ufmt or `Line`, and let the panic handler format nothing.
  - If `compiler_builtins` is large, keep fractions in integers with `decimals`, and not in floats.";

#[derive(Debug)]
struct Section {
    name: String,
    loaded_at: u64,
    size: u64,
}

#[derive(Debug, Default)]
pub(crate) struct Footprint {
    sections: Vec<Section>,
    /// The bytes of flash in each function, and in the constants.
    functions: BTreeMap<String, u64>,
    parts: BTreeMap<String, u64>,
}

/// The linker's complaint that a section ends beyond the flash.
#[derive(Debug, PartialEq)]
pub(crate) struct Overflow {
    section: String,
    bytes: u64,
}

impl Overflow {
    pub(crate) fn named_in(message: &str) -> Option<Self> {
        let (before, after) =
            message.split_once("' will not fit in region 'FLASH': overflowed by ")?;
        Some(Self {
            section: before.rsplit('\'').next()?.into(),
            bytes: after.split(' ').next()?.parse().ok()?,
        })
    }
}

impl Section {
    fn is_one_of(&self, kinds: &[&str]) -> bool {
        kinds.iter().any(|kind| self.name.contains(kind))
    }

    /// What is only for the debugger has no address, though an nRF52's flash starts at 0 too.
    fn is_on_the_chip(&self) -> bool {
        (self.loaded_at != 0 || self.name == ".vector_table") && !self.is_one_of(&RESERVATIONS)
    }

    fn takes_flash(&self) -> bool {
        self.is_on_the_chip() && !self.is_one_of(&UNLOADED)
    }

    fn takes_ram(&self) -> bool {
        let is_loaded_to_ram = [".data", ".rwtext", ".trap"]
            .iter()
            .any(|start| self.name.starts_with(start));
        self.is_on_the_chip() && (is_loaded_to_ram || self.is_one_of(&UNLOADED))
    }
}

impl Footprint {
    pub(crate) fn of_map(map: &str) -> Self {
        let mut footprint = Self::default();
        for (loaded_at, size, text) in map.lines().filter_map(row) {
            if text.starts_with('.') && !text.contains('=') {
                let name = text.into();
                footprint.sections.push(Section {
                    name,
                    loaded_at,
                    size,
                });
            } else if let Some((file, input)) = text.rsplit_once(":(") {
                footprint.add(file, input.trim_end_matches(')'), size);
            }
        }
        footprint
    }

    fn add(&mut self, file: &str, input_section: &str, size: u64) {
        if !self.sections.last().is_some_and(Section::takes_flash) {
            return;
        }
        let symbol = input_section.strip_prefix(".text.");
        let symbol = symbol.map(|symbol| symbol.trim_start_matches("unlikely."));
        let function = symbol.map(|symbol| format!("{:#}", rustc_demangle::demangle(symbol)));
        let part = match &function {
            _ if file.contains("libcompiler_builtins") => "compiler_builtins".into(),
            Some(function) => part_of(function),
            None if input_section.contains("data") => "constants: text, menus and glyphs".into(),
            None => "start-up and vectors".into(),
        };
        *self.parts.entry(part).or_default() += size;
        if let Some(function) = function {
            *self.functions.entry(function).or_default() += size;
        }
    }

    fn bytes(&self, counts: fn(&Section) -> bool) -> u64 {
        let sections = self.sections.iter().filter(|section| counts(section));
        sections.map(|section| section.size).sum()
    }

    /// The flash against the `room` that there is, and the static RAM.
    pub(crate) fn totals(&self, room: u64) -> String {
        let flash = self.bytes(Section::takes_flash);
        let margin = match room.checked_sub(flash) {
            Some(spare) => format!("{spare} spare"),
            None => format!("{} too many", flash - room),
        };
        let ram = self.bytes(Section::takes_ram);
        format!("flash      {flash:>7} of {room} bytes, {margin}\nstatic RAM {ram:>7} bytes\n")
    }

    pub(crate) fn largest(&self, top: usize) -> String {
        let title = "\nThe largest parts. What is inlined counts where it is used.\n";
        let parts = ranking(&self.parts, top);
        format!(
            "{title}{parts}\nThe largest functions\n{}",
            ranking(&self.functions, top)
        )
    }

    pub(crate) fn too_large(&self, overflow: &Overflow, chip: Chip) -> String {
        let start = self.sections.first().map_or(0, |first| first.loaded_at);
        let mut sections = self.sections.iter();
        let section = sections.find(|section| section.name == overflow.section);
        let end = section.map_or(0, |section| section.loaded_at + section.size);
        let room = end.saturating_sub(start + overflow.bytes);
        let larger = match chip {
            Chip::Stm32f103c8 => "\n  - Take the chip with 128 KiB: --chip stm32f103cb.",
            _ => "",
        };
        format!(
            "the product does not fit in the flash\n\n{}{}\n{WAYS_OUT}{larger}",
            self.totals(room),
            self.largest(8)
        )
    }
}

/// A row's load address, size and text. That is indented unless it names an output section.
fn row(mut line: &str) -> Option<(u64, u64, &str)> {
    let mut numbers = [0; 4];
    for number in &mut numbers {
        let digits;
        (digits, line) = line.trim_start().split_once(' ')?;
        *number = u64::from_str_radix(digits, 16).ok()?;
    }
    let [_, loaded_at, size, _] = numbers;
    Some((loaded_at, size, line))
}

/// The crate that a function is from, with its module if that is one of lcdkit's large crates or `core`.
fn part_of(function: &str) -> String {
    let is_path = |word: &&str| word.contains("::");
    let mut words = function.split(|c: char| !c.is_alphanumeric() && !"_:".contains(c));
    let Some(path) = words.find(is_path) else {
        return "main and the handlers".into();
    };
    let is_large = path.starts_with("lcdkit_text_ui::") || path.starts_with("core::");
    let segments = path.split("::").take(1 + usize::from(is_large));
    segments.collect::<Vec<_>>().join("::")
}

fn ranking(sizes: &BTreeMap<String, u64>, top: usize) -> String {
    let mut rows: Vec<_> = sizes.iter().map(|(name, size)| (&**name, *size)).collect();
    rows.sort_by_key(|&(_, size)| Reverse(size));
    let rest = rows.split_off(top.min(rows.len()));
    rows.push(("the others", rest.iter().map(|(_, size)| size).sum()));
    rows.iter().fold(String::new(), |mut text, (name, size)| {
        let _ = writeln!(text, "{size:>8}  {name}");
        text
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    const MAP: &str = "     VMA      LMA     Size Align Out     In      Symbol
       0        0        0     1 _settings_start = ORIGIN(FLASH) + LENGTH(FLASH)
 8000000  8000000      100     4 .vector_table
 8000100  8000100      300     4 .text
 8000100  8000100      200     2         a b/x.o:(.text._ZN14lcdkit_text_ui4menu4draw17h0123456789abcdefE)
 8000101  8000101      200     1                 lcdkit_text_ui::menu::draw::h0123456789abcdef
 8000300  8000300      100     2         libcompiler_builtins-1.rlib(c.o):(.text.memcpy)
20000000  8000400       10     4 .data
20000010 20000010       40     4 .bss
20000010 20000010       40     4         x.o:(.bss.KNOB)
       0        0      70c     1 .debug_abbrev
";

    #[test]
    fn a_program_that_is_too_large_is_told_its_room_and_its_parts() {
        let message = "section '.text' will not fit in region 'FLASH': overflowed by 24 bytes";
        let overflow = Overflow::named_in(message).unwrap();
        let report = Footprint::of_map(MAP).too_large(&overflow, Chip::Stm32f103c8);
        for line in [
            "flash         1040 of 1000 bytes, 40 too many\n",
            "static RAM      80 bytes\n",
            "     512  lcdkit_text_ui::menu\n     256  compiler_builtins\n",
            "     512  lcdkit_text_ui::menu::draw\n",
            "--chip stm32f103cb",
        ] {
            assert!(report.contains(line), "{line}: {report}");
        }
        assert_eq!(Overflow::named_in("undefined symbol"), None);
    }
}
