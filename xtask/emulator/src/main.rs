//! Runs a board's ELF file on Unicorn, with the simulated module and an encoder on its pins.
//!
//! `cargo xtask emulate` and `cargo xtask size` are the ways to call it.

#[macro_use]
#[path = "../../../controller/src/module_names.rs"]
mod module_names;

mod bench;
mod clock;
mod cpu;
mod hook;
mod image;
mod knob;
mod machine;
mod missing;
mod profile;
mod saves;
mod settings_file;
mod soc;

use std::collections::BTreeMap;
use std::fmt::Debug;
use std::fs::File;
use std::io::{BufWriter, Write};
use std::path::PathBuf;
use std::process::ExitCode;

use anyhow::{Context, Result, bail};
use clap::{Parser, ValueEnum};
use lcdkit_sim::{Config, Corner, Module, Panel, Rom};

use crate::bench::{BackpackOptions, Bench, Fault};
use crate::clock::Clock;
use crate::image::Image;
use crate::knob::{AmidErase, Knob};
use crate::machine::Machine;
use crate::missing::Missing;
use crate::settings_file::SettingsFile;
use crate::soc::Soc;

/// From power-on, or from the end of a fault, to the first gesture: time to start up and draw, even over I2C.
const START_MICROS: u64 = 500_000;
/// The part of that which is the wait after power-on. A module that needs longer gets it.
const USUAL_POWER_ON_NS: u64 = 50_000_000;

#[derive(Clone, Copy, Debug, ValueEnum)]
enum Chip {
    Stm32f103c8,
    Stm32f103cb,
    Esp32c3,
    Nrf52840,
    Nrf52832,
}

#[derive(Debug, Parser)]
struct Arguments {
    chip: Chip,
    elf: PathBuf,
    /// A row of a wiring table, such as RS=PB8
    #[arg(long = "wire", value_name = "SIGNAL=PIN")]
    wires: Vec<String>,
    #[arg(long, default_value = "agm2004a")]
    module: String,
    #[arg(long)]
    rom: Option<String>,
    #[arg(long, default_value = "wide")]
    corner: String,
    #[arg(long, default_value = "")]
    keys: String,
    /// Milliseconds to run on after the last key
    #[arg(long, default_value_t = 0)]
    wait: u32,
    /// The backpack's address [default: 0x27]
    #[arg(long, value_parser = parse_address)]
    address: Option<u8>,
    /// What goes wrong with the backpack
    #[arg(long)]
    fault: Option<Fault>,
    /// The image of the settings' flash, kept between runs
    #[arg(long)]
    flash: Option<PathBuf>,
    /// One more key, which begins this many milliseconds into the first erase
    #[arg(long, value_name = "KEY@MS")]
    amid_erase: Option<AmidErase>,
    /// Get past waits on peripherals that are not emulated
    #[arg(long)]
    assume_ready: bool,
    /// Print each I2C transaction after the screen
    #[arg(long)]
    i2c_log: bool,
    #[arg(long)]
    png: Option<PathBuf>,
    #[arg(long)]
    vcd: Option<PathBuf>,
    /// Print the bytes of flash, static RAM and stack, and the work done, after the screen
    #[arg(long)]
    measure: bool,
    /// Print the instructions in the last call of this function, by where they were spent
    #[arg(long, value_name = "SYMBOL")]
    count: Option<String>,
}

impl Arguments {
    fn module(&self) -> Result<Module> {
        macro_rules! entry {
            ($name:literal $constant:ident $interface:ident) => {
                ($name, Module::$constant)
            };
        }
        let named = module_names!(entry);
        let Some(&(_, mut module)) = named.iter().find(|(name, _)| *name == self.module) else {
            bail!("the simulator has no module `{}`", self.module)
        };
        if let Some(rom) = &self.rom {
            module = module.with_rom(pick(Rom::ALL, rom)?);
        }
        Ok(module)
    }

    fn config(&self) -> Result<Config> {
        let corner = pick(Corner::ALL, &self.corner)?;
        Ok(Config::new(self.module()?)
            .corner(corner)
            .log(false)
            .trace(self.vcd.is_some()))
    }

    fn pins<S: Soc>(&self) -> Result<BTreeMap<&str, u32>> {
        let pins = self.wires.iter().map(|wire| {
            let parsed = wire
                .split_once('=')
                .and_then(|(signal, pin)| Some((signal, S::pin(pin)?)));
            parsed.with_context(|| format!("`{wire}` names no pin that is emulated"))
        });
        pins.collect()
    }
}

fn parse_address(text: &str) -> Result<u8> {
    let address = match text.to_ascii_lowercase().strip_prefix("0x") {
        Some(digits) => u8::from_str_radix(digits, 16),
        None => text.parse(),
    };
    match address {
        Ok(address @ (0x20..=0x27 | 0x38..=0x3F)) => Ok(address),
        _ => bail!(
            "a PCF8574 is at 0x20 to 0x27 and a PCF8574A at 0x38 to 0x3f; give the 7-bit address, \
             in hex with 0x or in decimal"
        ),
    }
}

/// The variant whose name, in any letter case, is `wanted`.
fn pick<T: Copy + Debug>(all: &[T], wanted: &str) -> Result<T> {
    let found = all
        .iter()
        .find(|value| format!("{value:?}").eq_ignore_ascii_case(wanted));
    found
        .copied()
        .with_context(|| format!("the simulator has no `{wanted}`"))
}

fn emulate<S: Soc>(arguments: &Arguments) -> Result<ExitCode> {
    let image = Image::read(&arguments.elf)?;
    let mut cells = S::flash(&image);
    let file = arguments.flash.as_deref();
    let file = file
        .map(|path| SettingsFile::load(path, &mut cells))
        .transpose()?;
    let late_start_ns = arguments
        .module()?
        .power_on_wait_ns()
        .saturating_sub(USUAL_POWER_ON_NS);
    let mut knob = Knob::new(
        &knob::gestures(&arguments.keys)?,
        (arguments.fault.map_or(0, Fault::over_at_ns) + late_start_ns) / 1000 + START_MICROS,
    );
    knob.amid_erase = arguments.amid_erase;
    let end_ns = (knob.end() + u64::from(arguments.wait) * 1000) * 1000;
    let mut bench = Bench::new(
        arguments.config()?,
        &arguments.pins::<S>()?,
        knob,
        Clock::new(S::RESET_HERTZ),
        BackpackOptions {
            address: arguments.address,
            fault: arguments.fault,
        },
        cells,
    )?;
    bench.i2c_log = arguments.i2c_log.then(String::new);
    let (flash, static_ram) = (image.flash(), image.static_ram);

    let missing = if arguments.assume_ready {
        Missing::assumed_ready()
    } else {
        Missing::default()
    };
    let mut machine = Machine::<S>::new(image, bench, missing, arguments.count.as_deref())?;
    let saves = saves::Watch::on(&mut machine)?;
    machine.run(end_ns)?;

    let panel = machine.bench().panel();
    println!("{}", panel.glass());
    print!("{}", machine.bench().i2c_log.take().unwrap_or_default());
    save(&panel, arguments)?;
    if let Some(file) = file {
        let finished = saves::let_finish(&mut machine);
        file.keep(&mut machine.bench().flash)?;
        finished?;
    }
    if arguments.measure {
        println!(
            "flash {flash}\nstatic {static_ram}\nstack {}",
            machine.stack_depth()?
        );
        println!("executed {}", machine.profile().executed);
        println!("cycles {}", machine.bench().now);
        for (name, size) in &machine.image().sizes {
            println!("bytes-in {size} {name}");
        }
    }
    if let Some(function) = &arguments.count {
        let Some(counts) = &machine.profile().last_call else {
            bail!("no call of `{function}` finished")
        };
        let mut by_function = BTreeMap::<_, u64>::new();
        for (&address, count) in counts {
            *by_function
                .entry(machine.image().function_at(address))
                .or_default() += count;
        }
        for (name, count) in by_function {
            println!("instructions-in {count} {name}");
        }
    }

    let hertz = machine.bench().clock.hertz();
    if hertz != S::USUAL_HERTZ {
        let [actual, usual] = [hertz, S::USUAL_HERTZ].map(|hertz| hertz as f64 / 1e6);
        eprintln!("note: the core runs at {actual} MHz, not at the board's usual {usual} MHz");
    }
    let bench = machine.bench();
    if bench.flash.stalls.any() {
        eprintln!("flash: {}", bench.flash.stalls);
    }
    let broken_rules = bench.broken_rules();
    for rule in broken_rules.iter().take(10) {
        eprintln!("broken rule: {rule}");
    }
    machine.check_end()?;
    saves.check()?;
    Ok(ExitCode::from(u8::from(!broken_rules.is_empty())))
}

fn save(panel: &Panel, arguments: &Arguments) -> Result<()> {
    let cannot_write = |path: &PathBuf| format!("cannot write {}", path.display());
    if let Some(path) = &arguments.png {
        panel
            .glass()
            .picture()
            .save_png(path)
            .with_context(|| cannot_write(path))?;
    }
    if let Some(path) = &arguments.vcd {
        let written = File::create(path).map(BufWriter::new).and_then(|mut file| {
            panel.trace().write_vcd(&mut file)?;
            file.flush()
        });
        written.with_context(|| cannot_write(path))?;
    }
    Ok(())
}

fn main() -> ExitCode {
    let arguments = Arguments::parse();
    let outcome = match arguments.chip {
        Chip::Stm32f103c8 => emulate::<soc::Stm32f103c8>(&arguments),
        Chip::Stm32f103cb => emulate::<soc::Stm32f103cb>(&arguments),
        Chip::Esp32c3 => emulate::<soc::Esp32c3>(&arguments),
        Chip::Nrf52840 => emulate::<soc::Nrf52840>(&arguments),
        Chip::Nrf52832 => emulate::<soc::Nrf52832>(&arguments),
    };
    outcome.unwrap_or_else(|error| {
        eprintln!("error: {error:#}");
        ExitCode::from(2)
    })
}

#[cfg(test)]
mod tests {
    use super::parse_address;

    #[test]
    fn an_address_is_hex_or_decimal_and_one_that_a_backpack_can_have() {
        for text in ["0x3f", "0X3F", "63"] {
            assert_eq!(parse_address(text).unwrap(), 0x3F);
        }
        for text in ["3f", "27", "0x7e", "0x100", "-1", ""] {
            assert!(parse_address(text).is_err(), "{text}");
        }
    }
}
