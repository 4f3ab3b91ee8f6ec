//! What each instruction does.

use lcdkit_sim::{Config, ModeBit, Modes, Module, Pins, Start, WarmState};

use crate::host::{Host, LONG};

#[test]
fn power_on_clears_everything_but_cgram() {
    let [a, again, b] = [1, 1, 2].map(|seed| Host::new(Config::new(Module::AC204A).seed(seed)));
    assert_eq!(a.registers().modes(), Modes::RESET);
    assert!((0..80).all(|address| a.registers().ddram(address) == Some(b' ')));
    assert_eq!(a.registers().cgram(), again.registers().cgram());
    assert_ne!(a.registers().cgram(), b.registers().cgram());
}

#[test]
fn the_counter_wraps_from_line_to_line() {
    for (function_set, address, next) in [(0x38, 0x27, 0x40), (0x38, 0x67, 0), (0x30, 0x4F, 0)] {
        let mut host = Host::on(Module::AGM2004A);
        host.instructions(&[function_set, 0x80 | address])
            .data(b"x");
        assert_eq!(host.read(LONG, false), next);
        assert_eq!(
            host.instructions(&[0x04]).data(b"y").read(LONG, false),
            address
        );
    }
    let mut host = Host::on(Module::AGM2004A);
    host.instructions(&[0x7F]).data(&[0xE1, 2]);
    assert_eq!(
        [63, 0].map(|address| host.registers().cgram()[address]),
        [0xE1, 2]
    );
}

#[test]
fn address_0x28_reaches_the_second_line() {
    Host::on(Module::AGM1602W)
        .instructions(&[0xA8])
        .data(b"x")
        .assert_rows(&["", "x"]);
}

#[test]
fn each_line_shifts_as_its_own_ring() {
    let mut host = Host::on(Module::AGM2004A);
    host.data(b"ab")
        .instructions(&[0xC0])
        .data(b"cd")
        .instructions(&[0x18]);
    host.assert_rows(&["b", "d", &format!("{:>20}", "a"), &format!("{:>20}", "c")]);
    assert_eq!(host.registers().address(), 0x42);
    host.instructions(&[0x1C, 0x1C])
        .assert_rows(&[" ab", " cd"]);
    host.instructions(&[0x02]).assert_rows(&["ab", "cd"]);
}

#[test]
fn only_ddram_writes_shift_the_display() {
    let mut host = Host::on(Module::AGM1602W);
    host.instructions(&[0x07, 0x84])
        .data(b"ab")
        .assert_rows(&["  ab"]);
    host.instructions(&[0x40])
        .data(&[0])
        .instructions(&[0x80])
        .read(LONG, true);
    assert_eq!(host.registers().shift(), 2);
}

#[test]
fn clear_undoes_the_shift_and_counts_up_but_keeps_s() {
    let mut host = Host::on(Module::AGM1602W);
    host.instructions(&[0x05])
        .data(b"ab")
        .instructions(&[0x40, 0x01])
        .assert_rows(&[]);
    let registers = host.registers();
    assert_eq!(
        (registers.address(), registers.in_cgram(), registers.shift()),
        (0, false, 0)
    );
    assert!(
        registers.modes().has(ModeBit::Increment) && registers.modes().has(ModeBit::ShiftOnWrite)
    );
}

#[test]
fn four_bit_transfers_write_and_read() {
    let mut host = Host::on(Module::AGM1602W);
    host.switch_to_four_bits();
    host.instructions(&[0xC5]).data(b"Hi").instructions(&[0xC5]);
    assert_eq!(host.read(2000, false), 0x80 | 0x45);
    assert_eq!([host.read(LONG, true), host.read(LONG, true)], *b"Hi");
    assert_eq!(host.panel.violations(), []);
    let log: Vec<_> = host.panel.log()[3..5]
        .iter()
        .map(ToString::to_string)
        .collect();
    assert_eq!(log[0].trim(), "20.001 ms  C5 set DDRAM address 0x45");
    assert_eq!(log[1].trim(), "25.002 ms  48 write DDRAM 0x45");
}

#[test]
fn three_nibbles_resynchronise_from_any_state_and_open_lines_read_high() {
    let eight_bit = WarmState::new(Modes::RESET);
    let four_bit = WarmState::new(Modes::RESET.with(ModeBit::EightBit, false));
    let half_way = (0..16).map(|nibble| four_bit.pending_nibble(nibble));
    for state in half_way.chain([eight_bit, four_bit]) {
        let mut host = Host::new(Config::new(Module::AGM2004A).start(Start::Warm(state)));
        for nibble in [0x30, 0x30, 0x30, 0x20] {
            host.pulse(LONG, Pins::IDLE.with_data(nibble, 0xF0));
        }
        let modes = host.registers().modes();
        assert!(
            !modes.has(ModeBit::EightBit) && modes.has(ModeBit::TwoLines),
            "{state:?}"
        );
        assert_eq!(
            (host.registers().pending_nibble(), host.panel.violations()),
            (None, &[][..])
        );
    }
}

#[test]
fn a_warm_start_can_be_busy() {
    let state = WarmState::new(Modes::RESET)
        .busy_ns(1_000_000)
        .ddram_address(5);
    let mut host = Host::new(Config::new(Module::AGM2004A).start(Start::Warm(state)));
    assert_eq!(
        [host.read(990_000, false), host.read(20_000, false)],
        [0x85, 0x05]
    );
}
