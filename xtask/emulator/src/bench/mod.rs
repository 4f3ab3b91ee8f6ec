//! What the chip's peripherals reach: the simulated module, the encoder and the flash.

mod backpack;
mod flash;
mod i2c;
mod stalls;
mod strangers;

use std::collections::BTreeMap;

use anyhow::{Context, Result, ensure};
use lcdkit_sim::{Config, Panel, Pins};

use self::backpack::Backpack;
pub(crate) use self::backpack::{Answer, Fault};
pub(crate) use self::flash::{BLANK, Flash, FlashSpec, REGION_SIZE};
pub(crate) use self::i2c::{BITS_PER_BYTE, Clocked, I2cPins, Reply};
use self::strangers::Strangers;
use crate::clock::Clock;
use crate::knob::{Contact, Knob};

/// A PCF8574 with its jumpers open.
const USUAL_ADDRESS: u8 = 0x27;

/// How the backpack differs from a sound one at the usual address.
#[derive(Clone, Copy, Debug)]
pub(crate) struct BackpackOptions {
    pub(crate) address: Option<u8>,
    pub(crate) fault: Option<Fault>,
}

/// What the chip does to its pins, a bit for each.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Pads {
    pub(crate) output: u32,
    /// The level of those that are outputs.
    pub(crate) high: u32,
    pub(crate) pull_up: u32,
}

impl Pads {
    fn driven_low(self) -> u32 {
        self.output & !self.high
    }
}

enum Display {
    Parallel {
        panel: Box<Panel>,
        wires: Wires,
    },
    /// `pins` are SCL and SDA.
    Backpack {
        backpack: Backpack,
        pins: [u32; 2],
    },
}

/// The chip's pin on each of the module's, as a mask. It is 0 where none is wired.
struct Wires {
    rs: u32,
    rw: u32,
    e: u32,
    data: [u32; 8],
}

impl Wires {
    /// The data lines whose pin is in `pins`.
    fn data_lines(&self, pins: u32) -> u8 {
        (0..8)
            .filter(|&line| self.data[line] & pins != 0)
            .map(|line| 1 << line)
            .sum()
    }
}

pub(crate) struct Bench {
    /// Cycles since the chip and the module got power.
    pub(crate) now: u64,
    pub(crate) clock: Clock,
    /// How often the firmware has addressed the display, by a pulse on E or over I2C.
    pub(crate) traffic: u64,
    /// Every I2C transfer, if they are wanted.
    pub(crate) i2c_log: Option<String>,
    pub(crate) flash: Flash,
    strangers: Strangers,
    pads: Pads,
    display: Display,
    knob: Knob,
    contacts: [(Contact, u32); 3],
}

impl Bench {
    /// `pins` has the chip's pin for each signal of the wiring tables. With SCL, it is a backpack.
    pub(crate) fn new(
        config: Config,
        pins: &BTreeMap<&str, u32>,
        knob: Knob,
        clock: Clock,
        options: BackpackOptions,
        flash: Flash,
    ) -> Result<Self> {
        let mask = |signal: &str| pins.get(signal).map_or(0, |pin| 1 << pin);
        let display = if let Some(&scl) = pins.get("SCL") {
            let address = options.address.unwrap_or(USUAL_ADDRESS);
            Display::Backpack {
                backpack: Backpack::new(config, address, options.fault),
                pins: [scl, *pins.get("SDA").context("SCL is wired, but not SDA")?],
            }
        } else {
            ensure!(
                options.address.is_none() && options.fault.is_none(),
                "--address and --fault are for a backpack, and this wiring is parallel"
            );
            let data = std::array::from_fn(|line| mask(&format!("D{line}")));
            let wires = Wires {
                rs: mask("RS"),
                rw: mask("R/W"),
                e: mask("E"),
                data,
            };
            Display::Parallel {
                panel: Box::new(Panel::new(config)),
                wires,
            }
        };
        let contacts = [
            (Contact::A, mask("Encoder A")),
            (Contact::B, mask("Encoder B")),
            (Contact::Button, mask("Button")),
        ];
        Ok(Self {
            now: 0,
            clock,
            traffic: 0,
            i2c_log: None,
            flash,
            strangers: Strangers::default(),
            pads: Pads::default(),
            display,
            knob,
            contacts,
        })
    }

    pub(crate) fn now_ns(&self) -> u64 {
        self.clock.ns_at(self.now)
    }

    /// The chip's pins have changed.
    pub(crate) fn drive(&mut self, pads: Pads) {
        let before = std::mem::replace(&mut self.pads, pads);
        let time = self.now_ns();
        match &mut self.display {
            Display::Parallel { panel, wires } => {
                // The module pulls every line up but E, which has a resistor to ground.
                let high = pads.high | !pads.output;
                let enable = |pads: Pads| pads.high & pads.output & wires.e != 0;
                let pins = Pins::IDLE
                    .with_rs(high & wires.rs != 0)
                    .with_rw(high & wires.rw != 0)
                    .with_e(enable(pads))
                    .with_data(wires.data_lines(high), wires.data_lines(pads.output));
                panel.drive(time, pins);
                self.traffic += u64::from(enable(pads) && !enable(before));
            }
            Display::Backpack {
                backpack,
                pins: [scl, _],
            } => match [before, pads].map(|pads| pads.driven_low() >> *scl & 1 != 0) {
                [false, true] => backpack.scl_falls(time),
                [true, false] => backpack.scl_rises(time),
                _ => {}
            },
        }
    }

    /// The chip samples the pins in `port`. A pin that nothing drives or pulls reads low.
    pub(crate) fn levels(&mut self, port: u32) -> u32 {
        let Pads {
            output,
            high,
            pull_up,
        } = self.pads;
        let time = self.now_ns();
        let mut inputs = pull_up;
        for (contact, pin) in self.contacts {
            if pin & port != 0 && self.knob.is_closed(contact, time / 1000) {
                inputs &= !pin;
            }
        }
        if let Display::Parallel { panel, wires } = &mut self.display {
            let lines = wires.data_lines(port & !output);
            let levels = if lines == 0 {
                0
            } else {
                panel.sample(time, lines)
            };
            for (line, pin) in wires.data.into_iter().enumerate() {
                inputs = if levels >> line & 1 != 0 {
                    inputs | pin
                } else {
                    inputs & !pin
                };
            }
        }
        if let Display::Backpack {
            backpack,
            pins: [scl, sda],
        } = &self.display
        {
            inputs |= u32::from(backpack.is_plugged_in(time)) * (1 << scl | 1 << sda);
            inputs &= !(u32::from(backpack.holds_sda()) << sda);
        }
        (output & high | !output & inputs) & port
    }

    /// The module as it is now.
    pub(crate) fn panel(&self) -> Panel {
        match &self.display {
            Display::Parallel { panel, .. } => {
                let mut panel = Panel::clone(panel);
                panel.advance_to(self.now_ns());
                panel
            }
            Display::Backpack { backpack, .. } => backpack.panel(self.now_ns()),
        }
    }

    /// The flash's, and then the module's.
    pub(crate) fn broken_rules(&self) -> Vec<String> {
        let mut rules = self.flash.broken_rules.clone();
        rules.extend(self.panel().violations().iter().map(ToString::to_string));
        rules
    }

    /// An error if the run has ended on a stuck bus, or before the last key.
    pub(crate) fn check_end(&self) -> Result<()> {
        ensure!(
            self.knob.amid_erase.is_none() && self.knob.end() <= self.now_ns() / 1000,
            "the run has ended too soon for the key of --amid-erase"
        );
        match &self.display {
            Display::Parallel { .. } => Ok(()),
            Display::Backpack { backpack, .. } => backpack.check_freed(),
        }
    }
}
