//! What is wired to the chip's pins: the simulated module, and the encoder.

use std::collections::BTreeMap;

use anyhow::{Result, ensure};
use embedded_hal::i2c::I2c as _;
use lcdkit_sim::{Config, I2c, Panel, PinMap, Pins, Sim};

use crate::knob::{Contact, Knob};

const BACKPACK_ADDRESS: u8 = 0x27;
const I2C_HERTZ: u32 = 100_000;

/// What the chip does to its pins, a bit for each.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Pads {
    pub(crate) output: u32,
    /// The level of those that are outputs.
    pub(crate) high: u32,
    pub(crate) pull_up: u32,
}

/// The pins that the chip has given to SCL and SDA.
pub(crate) type I2cPins = [Option<u32>; 2];

pub(crate) struct I2cOutcome {
    pub(crate) received: Vec<u8>,
    /// The cycle at which the stop condition is over.
    pub(crate) done_at: u64,
}

enum Display {
    Parallel { panel: Box<Panel>, wires: Wires },
    Backpack { sim: Sim, i2c: I2c, pins: I2cPins },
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
    megahertz: u64,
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
        megahertz: u64,
    ) -> Self {
        let mask = |signal: &str| pins.get(signal).map_or(0, |pin| 1 << pin);
        let display = if pins.contains_key("SCL") {
            let sim = Sim::new(config);
            let i2c = sim.pcf8574(PinMap::YWROBOT, BACKPACK_ADDRESS, I2C_HERTZ);
            Display::Backpack {
                sim,
                i2c,
                pins: ["SCL", "SDA"].map(|signal| pins.get(signal).copied()),
            }
        } else {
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
        Self {
            now: 0,
            megahertz,
            pads: Pads::default(),
            display,
            knob,
            contacts,
        }
    }

    fn now_ns(&self) -> u64 {
        self.now * 1000 / self.megahertz
    }

    /// The chip's pins have changed.
    pub(crate) fn drive(&mut self, pads: Pads) {
        self.pads = pads;
        let time = self.now_ns();
        if let Display::Parallel { panel, wires } = &mut self.display {
            // The module pulls every line up but E, which has a resistor to ground.
            let high = pads.high | !pads.output;
            let pins = Pins::IDLE
                .with_rs(high & wires.rs != 0)
                .with_rw(high & wires.rw != 0)
                .with_e(pads.high & pads.output & wires.e != 0)
                .with_data(wires.data_lines(high), wires.data_lines(pads.output));
            panel.drive(time, pins);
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
        (output & high | !output & inputs) & port
    }

    /// Whether a device on `pins` acknowledges `address`.
    pub(crate) fn answers(&self, pins: I2cPins, address: u8) -> bool {
        address == BACKPACK_ADDRESS
            && matches!(self.display, Display::Backpack { pins: wired, .. } if wired == pins)
    }

    /// Puts one transfer on the wire: `bytes` is the address byte and any data after it. If that
    /// asks to read, `length` bytes are read.
    pub(crate) fn i2c(&mut self, pins: I2cPins, bytes: &[u8], length: usize) -> Result<I2cOutcome> {
        self.i2c_since(self.now, pins, bytes, length)
    }

    /// The cycles that a byte and its acknowledgement take.
    pub(crate) fn i2c_byte_time(&self) -> u64 {
        9 * self.megahertz * 1_000_000 / u64::from(I2C_HERTZ)
    }

    /// [`Self::i2c`] for a transfer that began at the cycle `start`.
    pub(crate) fn i2c_since(
        &mut self,
        start: u64,
        pins: I2cPins,
        bytes: &[u8],
        length: usize,
    ) -> Result<I2cOutcome> {
        let (address, reads) = (bytes[0] >> 1, bytes[0] & 1 != 0);
        let (time, answers) = (start * 1000 / self.megahertz, self.answers(pins, address));
        let mut received = vec![0xFF; if reads { length } else { 0 }];
        let mut done = time + 11 * 1_000_000_000 / u64::from(I2C_HERTZ);
        if let (Display::Backpack { sim, i2c, .. }, true) = (&mut self.display, answers) {
            sim.advance_ns(time.saturating_sub(sim.now_ns()));
            let sent = if reads {
                i2c.read(address, &mut received)
            } else {
                i2c.write(address, &bytes[1..])
            };
            ensure!(sent.is_ok(), "the backpack refused a transfer: {sent:?}");
            done = sim.now_ns();
        }
        Ok(I2cOutcome {
            received,
            done_at: (done * self.megahertz).div_ceil(1000),
        })
    }

    /// The module as it is now.
    pub(crate) fn panel(&self) -> Panel {
        let mut panel = match &self.display {
            Display::Parallel { panel, .. } => Panel::clone(panel),
            Display::Backpack { sim, .. } => sim.inspect(Panel::clone),
        };
        panel.advance_to(self.now_ns());
        panel
    }
}
