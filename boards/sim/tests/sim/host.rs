//! A careful host for a bare panel.

use lcdkit_sim::{Config, Controller, Corner, Module, Panel, Pins, Registers, Start};

/// Longer than any operation at any corner.
pub(crate) const LONG: u64 = 5_000_000;

pub(crate) struct Host {
    pub panel: Panel,
    pub four_bit: bool,
    pub enables: (bool, bool),
}

impl Host {
    pub(crate) fn new(config: impl Into<Config>) -> Self {
        Self {
            panel: Panel::new(config),
            four_bit: false,
            enables: (true, false),
        }
    }

    /// On an 8-bit bus, in two-line mode, with the display on.
    pub(crate) fn ready(module: Module, corner: Corner) -> Self {
        let mut host = Self::new(Config::new(module).corner(corner).start(Start::Settled));
        host.enables = (true, true);
        host.instructions(&[0x38, 0x0C]);
        host.enables = (true, false);
        host
    }

    pub(crate) fn on(module: Module) -> Self {
        Self::ready(module, Corner::Typical)
    }

    pub(crate) fn switch_to_four_bits(&mut self) {
        self.instructions(&[0x28]);
        self.four_bit = true;
    }

    /// Waits, then changes the pins.
    pub(crate) fn after(&mut self, wait: u64, pins: Pins) -> &mut Self {
        self.panel.drive(self.panel.now_ns() + wait, pins);
        self
    }

    /// One pulse, 500 ns wide, that falls `wait` from now. Returns the data lines.
    pub(crate) fn pulse(&mut self, wait: u64, pins: Pins) -> u8 {
        let high = pins.with_e(self.enables.0).with_e2(self.enables.1);
        self.after(wait - 600, pins).after(100, high);
        let levels = self.panel.sample(self.panel.now_ns() + 500, 0xFF);
        self.after(0, pins);
        levels
    }

    pub(crate) fn write(&mut self, wait: u64, rs: bool, byte: u8) {
        let pins = Pins::IDLE.with_rs(rs);
        if self.four_bit {
            self.pulse(wait, pins.with_data(byte, 0xF0));
            self.pulse(1000, pins.with_data(byte << 4, 0xF0));
        } else {
            self.pulse(wait, pins.with_data(byte, 0xFF));
        }
    }

    pub(crate) fn read(&mut self, wait: u64, rs: bool) -> u8 {
        let pins = Pins::IDLE.with_rs(rs).with_rw(true);
        let first = self.pulse(wait, pins);
        if self.four_bit {
            first & 0xF0 | self.pulse(1000, pins) >> 4
        } else {
            first
        }
    }

    pub(crate) fn instructions(&mut self, bytes: &[u8]) -> &mut Self {
        bytes.iter().for_each(|&byte| self.write(LONG, false, byte));
        self
    }

    pub(crate) fn data(&mut self, bytes: &[u8]) -> &mut Self {
        bytes.iter().for_each(|&byte| self.write(LONG, true, byte));
        self
    }

    pub(crate) fn registers(&self) -> &Registers {
        self.panel.registers(Controller::First).unwrap()
    }

    #[track_caller]
    pub(crate) fn assert_rows(&self, rows: &[&str]) {
        self.panel.glass().assert_rows(rows);
    }
}
