//! Names for the hardware, each tied to the driver's description of it and to the simulator's.

use std::fmt;
use std::str::FromStr;

use clap::ValueEnum;
use lcdkit_controller as driver;
use lcdkit_sim as sim;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, ValueEnum)]
pub(crate) enum ModuleName {
    #[default]
    Agm2004a,
    Agm1602w,
    C2004a1,
    Ac204a,
    #[value(name = "ac204a-3v3")]
    Ac204a3v3,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, ValueEnum)]
pub(crate) enum CornerName {
    /// 270 kHz
    Typical,
    /// 190 kHz
    Slow,
    /// 100 µs, and 4.1 ms for clear and home
    #[default]
    Wide,
}

impl CornerName {
    pub(crate) fn simulated(self) -> sim::Corner {
        match self {
            Self::Typical => sim::Corner::Typical,
            Self::Slow => sim::Corner::Slow,
            Self::Wide => sim::Corner::Wide,
        }
    }
}

impl fmt::Display for CornerName {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.to_possible_value().ok_or(fmt::Error)?.get_name())
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, ValueEnum)]
pub(crate) enum RomName {
    A00,
    A02,
    Cyrillic,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Size {
    driver: driver::Geometry,
    simulated: sim::Geometry,
}

impl FromStr for Size {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        let text = text.trim().to_lowercase().replace('×', "x");
        if text == "16x1-split" {
            return Ok(Self {
                driver: driver::Geometry::LCD_16X1_SPLIT,
                simulated: sim::Geometry::G16X1_SPLIT,
            });
        }
        let size = || {
            let (columns, rows) = text.trim_end_matches("-linear").split_once('x')?;
            let (columns, rows): (u8, u8) = (columns.parse().ok()?, rows.parse().ok()?);
            let simulated = sim::Geometry::new(columns.into(), rows.into())?;
            Some(Self {
                driver: driver::Geometry::new(columns, rows).ok()?,
                simulated,
            })
        };
        size().ok_or_else(|| "write COLUMNSxROWS, such as 20x4, with 1, 2 or 4 rows of up to 40 columns; or 16x1-split".to_owned())
    }
}

#[derive(Clone, Copy, Debug, Default, clap::Args)]
pub(crate) struct ModuleOptions {
    /// The module
    #[arg(long, default_value = "agm2004a", ignore_case = true)]
    pub module: ModuleName,
    /// Another glass than the module's, such as 16x2, 40x4 or 16x1-split
    #[arg(long, value_name = "COLUMNSxROWS")]
    pub size: Option<Size>,
    /// Another character ROM than the module's
    #[arg(long, ignore_case = true)]
    pub rom: Option<RomName>,
}

impl ModuleOptions {
    fn both(self) -> (driver::Module, sim::Module) {
        let (mut driver, mut simulated) = match self.module {
            ModuleName::Agm2004a => (driver::Module::AGM2004A, sim::Module::AGM2004A),
            ModuleName::Agm1602w => (driver::Module::AGM1602W, sim::Module::AGM1602W),
            ModuleName::C2004a1 => (driver::Module::C2004A1, sim::Module::C2004A1),
            ModuleName::Ac204a => (driver::Module::AC204A, sim::Module::AC204A),
            ModuleName::Ac204a3v3 => (driver::Module::AC204A_3V3, sim::Module::AC204A_3V3),
        };
        if let Some(size) = self.size {
            (driver, simulated) = (
                driver.with_geometry(size.driver),
                simulated.with_geometry(size.simulated),
            );
        }
        match self.rom {
            None => (driver, simulated),
            Some(RomName::A00) => (
                driver.with_rom(driver::Rom::A00),
                simulated.with_rom(sim::Rom::A00),
            ),
            Some(RomName::A02) => (
                driver.with_rom(driver::Rom::A02),
                simulated.with_rom(sim::Rom::A02),
            ),
            Some(RomName::Cyrillic) => (
                driver.with_rom(driver::Rom::CYRILLIC),
                simulated.with_rom(sim::Rom::Cyrillic),
            ),
        }
    }

    pub(crate) fn simulated(self) -> sim::Module {
        self.both().1
    }
}
