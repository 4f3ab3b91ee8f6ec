//! The port of a PCF8574, an MCP23008 or an MCP23017, from the traffic to it.

pub(super) use lcdkit_sim::RegisterLayout as Layout;

use super::decoder::Step;
use crate::capture::Levels;

/// The registers, numbered as in the MCP23008.
const IODIR: u8 = 0x00;
const IOCON: u8 = 0x05;
const GPIO: u8 = 0x09;
const OLAT: u8 = 0x0A;
/// In IOCON.
const BANK: u8 = 0x80;
const SEQOP: u8 = 0x20;
const PORT_B: u8 = Layout::PORT_B;

#[derive(Clone, Copy, Debug, Default)]
struct Port {
    /// `None` until the capture has shown it.
    latch: Option<u8>,
    inputs: u8,
    /// What the pins were last read as, if nothing has been written since.
    read: Option<u8>,
}

#[derive(Clone, Debug)]
pub(super) struct Expander {
    layout: Layout,
    ports: [Port; 2],
    /// `None` while the next byte is the pointer.
    pointer: Option<u8>,
    pointer_for_reads: u8,
    /// SEQOP, once the capture has shown it.
    pointer_stays: Option<bool>,
    began_at_port: bool,
    /// Pointers to registers that do not exist, which speak against this chip.
    pub strays: usize,
}

impl Expander {
    pub(super) fn new(layout: Layout) -> Self {
        Self {
            layout,
            ports: [Port::default(); 2],
            pointer: None,
            pointer_for_reads: 0,
            pointer_stays: None,
            began_at_port: false,
            strays: 0,
        }
    }

    /// Bit n of port A is line n, and of port B line 8 + n.
    pub(super) fn levels(&self) -> Levels {
        let mut levels = Levels::UNKNOWN;
        for line in 0..16 {
            let (port, mask) = (self.ports[line / 8], 1 << (line % 8));
            let driven = port.latch.filter(|_| port.inputs & mask == 0);
            // A PCF8574's high is only a pull-up, which the module can overcome.
            let yields =
                driven.is_none_or(|latch| self.layout == Layout::NoRegisters && latch & mask != 0);
            let byte = port
                .read
                .filter(|_| yields && port.latch.is_some())
                .or(driven);
            levels.set(line, byte.map(|byte| byte & mask != 0));
        }
        levels
    }

    pub(super) fn step(&mut self, step: Step) {
        match (step, self.layout, self.pointer) {
            (Step::Selected | Step::Refused, ..) => self.pointer = None,
            (Step::Written(byte), Layout::NoRegisters, _) => self.write(GPIO, 0, byte),
            (Step::Read(byte), Layout::NoRegisters, _) => self.ports[0].read = Some(byte),
            (Step::Written(pointer), _, None) => {
                let register = self.layout.register(pointer);
                self.strays += usize::from(register.is_none());
                self.began_at_port = matches!(register, Some((GPIO | OLAT, _)));
                (self.pointer, self.pointer_for_reads) = (Some(pointer), pointer);
            }
            (Step::Written(byte), _, Some(pointer)) => {
                if let Some((register, port)) = self.layout.register(pointer) {
                    self.write(register, port, byte);
                }
                self.pointer_for_reads = self.after(pointer);
                self.pointer = Some(self.pointer_for_reads);
            }
            (Step::Read(byte), ..) => {
                if let Some((GPIO, port)) = self.layout.register(self.pointer_for_reads) {
                    self.ports[port].read = Some(byte);
                }
                self.pointer_for_reads = self.after(self.pointer_for_reads);
            }
        }
    }

    fn write(&mut self, register: u8, port: usize, byte: u8) {
        let port = &mut self.ports[port];
        port.read = None;
        match register {
            GPIO | OLAT => port.latch = Some(byte),
            IODIR => port.inputs = byte,
            IOCON => {
                self.pointer_stays = Some(byte & SEQOP != 0);
                if self.layout != Layout::OnePort {
                    self.layout = if byte & BANK == 0 {
                        Layout::Paired
                    } else {
                        Layout::Apart
                    };
                }
            }
            _ => {}
        }
    }

    fn after(&self, pointer: u8) -> u8 {
        // Firmware that sends a burst to the port has set SEQOP, if before the capture.
        let stays = self.pointer_stays.unwrap_or(self.began_at_port);
        let next = pointer.wrapping_add(1);
        match self.layout {
            Layout::Paired if stays => pointer ^ 1,
            _ if stays => pointer,
            Layout::Apart if pointer == OLAT => PORT_B,
            layout if layout.register(next).is_none() => 0,
            _ => next,
        }
    }
}
