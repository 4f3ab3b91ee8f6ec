//! Reads the wiring tables in `docs/boards/`.
//!
//! The emulator is wired from these tables, and the tests below compare them with each board's
//! `pins.rs`, so a page cannot drift from the firmware.

use anyhow::Result;

use crate::board::Board;
use crate::process::{read, root};

/// One row of a wiring table.
#[derive(Debug, PartialEq, Eq)]
pub(crate) struct Wire {
    /// The module's pin number, in the table that has one.
    number: Option<u8>,
    pub(crate) signal: String,
    to: String,
}

impl Wire {
    /// The microcontroller's pin, which the tables set in backticks.
    pub(crate) fn gpio(&self) -> Option<&str> {
        self.to.strip_prefix('`')?.split('`').next()
    }

    /// Whether it belongs to the parallel wiring, or else to the backpack's. The encoder is in both.
    pub(crate) fn is_used(&self, parallel: bool) -> bool {
        if parallel {
            !["SDA", "SCL"].contains(&self.signal.as_str())
        } else {
            self.number.is_none()
        }
    }
}

/// Every row of every table that has the columns "Signal" and "Connect to".
pub(crate) fn of(board: Board) -> Result<Vec<Wire>> {
    Ok(parse(&read(
        root().join(format!("docs/boards/{board}.md")),
    )?))
}

fn parse(page: &str) -> Vec<Wire> {
    let mut wires = Vec::new();
    let mut signal_column = None;
    for line in page.lines() {
        let cells: Vec<&str> = line.split('|').map(str::trim).collect();
        if !line.starts_with('|') {
            signal_column = None;
        } else if let Some(column) = signal_column {
            if let (Some(&[signal, to]), false) =
                (cells.get(column..column + 2), line.starts_with("|-"))
            {
                let number = cells[column - 1].parse().ok();
                wires.push(Wire {
                    number,
                    signal: signal.into(),
                    to: to.into(),
                });
            }
        } else {
            signal_column = cells
                .windows(2)
                .position(|pair| pair == ["Signal", "Connect to"]);
        }
    }
    wires
}

#[cfg(test)]
mod tests {
    use std::collections::{BTreeMap, BTreeSet};

    use super::*;

    /// The name in `pins.rs` of each signal in the tables.
    fn alias(signal: &str) -> String {
        match signal {
            "RS" => "RegisterSelect".into(),
            "R/W" => "ReadWrite".into(),
            "E" => "Enable".into(),
            "SDA" => "Sda".into(),
            "SCL" => "Scl".into(),
            other => other.replace(' ', ""),
        }
    }

    /// Each `pub type Alias = PIN;` in the board's `pins.rs`.
    fn pins_in_code(board: Board) -> BTreeMap<String, String> {
        let source = read(root().join(board.directory()).join("src/pins.rs")).unwrap();
        let pins = source.lines().filter_map(|line| {
            let (alias, pin) = line.strip_prefix("pub type ")?.split_once(" = ")?;
            Some((
                alias.into(),
                pin.split(['<', ';']).next()?.replace('_', "."),
            ))
        });
        pins.collect()
    }

    fn connection(board: Board, signal: &str) -> Wire {
        of(board)
            .unwrap()
            .into_iter()
            .find(|wire| wire.signal == signal)
            .unwrap()
    }

    #[test]
    fn each_page_names_the_pins_that_the_code_uses() {
        for board in Board::ALL {
            let wires = of(board).unwrap();
            let on_page: BTreeMap<_, _> = wires
                .iter()
                .filter_map(|wire| Some((alias(&wire.signal), wire.gpio()?.to_owned())))
                .collect();
            assert!(on_page.len() >= 11, "{board} has only {on_page:?}");
            assert_eq!(
                on_page,
                pins_in_code(board),
                "{board}: the page, then pins.rs"
            );
        }
    }

    #[test]
    fn each_page_accounts_for_all_sixteen_module_pins() {
        let names = "VSS VDD V0 RS R/W E D0 D1 D2 D3 D4 D5 D6 D7 A K";
        for board in Board::ALL {
            let wires = of(board).unwrap();
            let listed: Vec<_> = wires
                .iter()
                .filter(|wire| !wire.to.is_empty())
                .filter_map(|wire| Some((wire.number?, wire.signal.as_str())))
                .collect();
            assert_eq!(
                listed,
                (1..).zip(names.split(' ')).collect::<Vec<_>>(),
                "{board}"
            );
        }
    }

    #[test]
    fn no_pin_serves_two_signals_of_one_wiring() {
        for board in Board::ALL {
            let wires = of(board).unwrap();
            for parallel in [true, false] {
                let mut seen = BTreeSet::new();
                for pin in wires
                    .iter()
                    .filter(|wire| wire.is_used(parallel))
                    .filter_map(Wire::gpio)
                {
                    assert!(seen.insert(pin), "{board} uses {pin} twice");
                }
            }
        }
    }

    #[test]
    fn only_the_tolerant_board_lets_the_module_drive() {
        assert!(connection(Board::BluePill, "R/W").gpio().is_some());
        assert_eq!(connection(Board::Esp32C3, "R/W").to, "GND");
        assert_eq!(connection(Board::Nrf52, "R/W").to, "GND");
    }

    #[test]
    fn the_blue_pill_meets_5_volts_on_tolerant_pins_only() {
        // The pins marked FT in the STM32F103x8 datasheet, for the 48-pin package.
        let tolerant = "PA8 PA9 PA10 PA11 PA12 PA13 PA14 PA15 PB2 PB3 PB4 PB6 PB7 PB8 PB9 PB10 \
                        PB11 PB12 PB13 PB14 PB15";
        for signal in ["RS", "R/W", "E", "D4", "D5", "D6", "D7", "SDA", "SCL"] {
            let wire = connection(Board::BluePill, signal);
            assert!(
                tolerant.split(' ').any(|pin| wire.gpio() == Some(pin)),
                "{wire:?}"
            );
        }
    }

    #[test]
    fn no_board_takes_a_pin_that_has_another_job() {
        let reserved = [
            // USB, SWD and JTAG, BOOT1.
            (Board::BluePill, "PA11 PA12 PA13 PA14 PA15 PB3 PB4 PB2"),
            // Strapping, flash, USB with its debugger.
            (
                Board::Esp32C3,
                "GPIO2 GPIO8 GPIO9 GPIO11 GPIO12 GPIO13 GPIO14 GPIO15 GPIO16 GPIO17 GPIO18 GPIO19",
            ),
            // Crystal, the debugger's UART, NFC, reset on either chip, the DK's QSPI flash.
            (
                Board::Nrf52,
                "P0.00 P0.01 P0.05 P0.06 P0.07 P0.08 P0.09 P0.10 P0.18 P0.21 P0.17 P0.19 P0.20 \
                 P0.22 P0.23",
            ),
        ];
        for (board, pins) in reserved {
            for (alias, pin) in pins_in_code(board) {
                assert!(
                    pins.split(' ').all(|taken| taken != pin),
                    "{board}: {alias} is on {pin}"
                );
            }
        }
    }
}
