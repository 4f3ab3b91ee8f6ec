//! The MCP23008 of a backpack, and the MCP23017 of an RGB LCD shield. They have the same registers for each port.

// A port's registers, in the order of their addresses.
const IODIR: usize = 0;
const IPOL: usize = 1;
const IOCON: usize = 5;
const GPPU: usize = 6;
const INTF: usize = 7;
const INTCAP: usize = 8;
const GPIO: usize = 9;
const OLAT: usize = 10;

// Bits of IOCON.
const BANK: u8 = 0x80;
const SEQOP: u8 = 0x20;

/// The shield's buttons and two of its LEDs.
const A: usize = 0;
/// The module's port, and an MCP23008's only one.
const B: usize = 1;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Model {
    Mcp23008,
    Mcp23017,
}

/// How registers are numbered. IOCON's BANK bit switches an MCP23017 between the last two.
/// It is public for lcdkit-checker alone.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[doc(hidden)]
pub enum RegisterLayout {
    /// The PCF8574 has only its port.
    NoRegisters,
    OnePort,
    Paired,
    Apart,
}

impl RegisterLayout {
    /// Where port B's registers start when they are apart.
    pub const PORT_B: u8 = 0x10;

    /// The register and the port that a pointer names.
    pub fn register(self, pointer: u8) -> Option<(u8, usize)> {
        let (register, port) = match self {
            Self::NoRegisters | Self::OnePort => (pointer, 0),
            Self::Paired => (pointer / 2, pointer % 2),
            Self::Apart => (pointer % Self::PORT_B, pointer / Self::PORT_B),
        };
        (usize::from(register) <= OLAT && port < 2).then_some((register, port.into()))
    }
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Mcp {
    model: Model,
    ports: [[u8; OLAT + 1]; 2],
    pointer: u8,
    expects_pointer: bool,
}

impl Mcp {
    /// The state at power-on.
    pub(super) fn new(model: Model) -> Self {
        let mut port = [0; OLAT + 1];
        port[IODIR] = 0xFF;
        Self {
            model,
            ports: [port; 2],
            pointer: 0,
            expects_pointer: false,
        }
    }

    fn outputs(&self, port: usize) -> (u8, u8) {
        let port = &self.ports[port];
        (
            port[OLAT] & !port[IODIR] | port[GPPU] & port[IODIR],
            !port[IODIR],
        )
    }

    /// The levels that it gives the module's port, and which of them it drives hard.
    pub(super) fn module_outputs(&self) -> (u8, u8) {
        self.outputs(B)
    }

    /// A shield's red, green and blue. An output that is driven low lights each.
    pub(super) fn leds(&self) -> Option<[u8; 3]> {
        let leds = [(A, 0x40), (A, 0x80), (B, 0x01)].map(|(port, bit)| {
            let (levels, driven) = self.outputs(port);
            if !levels & driven & bit != 0 {
                u8::MAX
            } else {
                0
            }
        });
        (self.model == Model::Mcp23017).then_some(leds)
    }

    /// An address byte goes by.
    pub(super) fn begin_transfer(&mut self) {
        self.expects_pointer = true;
    }

    /// The port and the register that the pointer selects, if there is one.
    fn selected(&self) -> Option<(usize, usize)> {
        let (layout, first) = match (self.model, self.ports[A][IOCON] & BANK) {
            (Model::Mcp23008, _) => (RegisterLayout::OnePort, B),
            (Model::Mcp23017, 0) => (RegisterLayout::Paired, A),
            (Model::Mcp23017, _) => (RegisterLayout::Apart, A),
        };
        let (register, port) = layout.register(self.pointer)?;
        Some((first + port, register.into()))
    }

    pub(super) fn write(&mut self, byte: u8) {
        if std::mem::take(&mut self.expects_pointer) {
            self.pointer = byte;
            return;
        }
        match self.selected() {
            None | Some((_, INTF | INTCAP)) => {}
            Some((_, IOCON)) => {
                let implemented = match self.model {
                    Model::Mcp23008 => 0x3E,
                    Model::Mcp23017 => 0xFE,
                };
                [self.ports[A][IOCON], self.ports[B][IOCON]] = [byte & implemented; 2];
            }
            Some((port, GPIO)) => self.ports[port][OLAT] = byte,
            Some((port, register)) => self.ports[port][register] = byte,
        }
        self.step();
    }

    /// `module_port` samples port B. The buttons that are `pressed` pull port A low.
    pub(super) fn read(&mut self, pressed: u8, module_port: impl FnOnce() -> u8) -> u8 {
        let byte = match self.selected() {
            None => 0,
            Some((port, GPIO)) => {
                let pins = if port == A {
                    self.outputs(A).0 & !pressed
                } else {
                    module_port()
                };
                pins ^ self.ports[port][IPOL] & self.ports[port][IODIR]
            }
            Some((port, register)) => self.ports[port][register],
        };
        self.step();
        byte
    }

    fn step(&mut self) {
        let iocon = self.ports[A][IOCON];
        self.pointer = match (self.model, iocon & SEQOP != 0) {
            (Model::Mcp23017, true) if iocon & BANK == 0 => self.pointer ^ 1,
            (_, true) => self.pointer,
            (Model::Mcp23008, false) if self.selected().is_none() => 0,
            (_, false) if self.selected() == Some((B, OLAT)) => 0,
            (_, false) => self.pointer.wrapping_add(1),
        };
    }
}
