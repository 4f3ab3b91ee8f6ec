//! The embedded-hal parts: their costs, and the chips behind them.

use std::pin::pin;
use std::task::{Context, Waker};

use embedded_hal::digital::{InputPin, OutputPin};
use embedded_hal::{i2c::I2c, spi::SpiDevice};
use lcdkit_sim::{Config, Error, Line, Module, PinMap, Rule, Sim, Start};

fn settled() -> Sim {
    Sim::new(Config::new(Module::AGM1602W).start(Start::Settled))
}

/// Sends "Hi" through port writes, for a backpack wired as `[rs, e, d4, d5, d6, d7]`.
fn say_hi(sim: &Sim, [rs, e, data @ ..]: [u8; 6], mut port: impl FnMut(u8)) {
    let instructions = [2, 2, 8, 0, 0xC].map(|nibble| (0, nibble));
    for (is_data, nibble) in instructions
        .into_iter()
        .chain([4, 8, 6, 9].map(|nibble| (1, nibble)))
    {
        let lines: u8 = (0..4).map(|bit| (nibble >> bit & 1) << data[bit]).sum();
        for enable in [0, 1, 0] {
            port(lines | is_data << rs | enable << e);
        }
        sim.advance_ns(100_000);
    }
    sim.glass().assert_rows(&["Hi"]);
    sim.assert_no_violations();
}

#[test]
fn every_pcf8574_map_starts_all_high_without_an_access() {
    for (map, bits, lit_when_low) in [
        (PinMap::YWROBOT, [0, 2, 4, 5, 6, 7], false),
        (PinMap::ROBOT_LCM1602, [0, 2, 4, 5, 6, 7], true),
        (PinMap::MJKDZ, [6, 4, 0, 1, 2, 3], true),
        (PinMap::LCDXIO, [4, 6, 0, 1, 2, 3], true),
    ] {
        let sim = settled();
        let mut i2c = sim.pcf8574(map, 0x3F, 100_000);
        assert!(sim.inspect(|panel| panel.pins().e()));
        say_hi(&sim, bits, |byte| i2c.write(0x3F, &[byte]).unwrap());
        assert_eq!(sim.glass().is_backlit(), lit_when_low);
    }
}

#[test]
fn every_mcp23008_and_hc595_map() {
    for (map, bits) in [
        (PinMap::ADAFRUIT_I2C, [1, 2, 3, 4, 5, 6]),
        (PinMap::WIDE_HK, [4, 7, 0, 1, 2, 3]),
    ] {
        let sim = settled();
        let mut i2c = sim.mcp23008(map, 0x20, 400_000);
        i2c.write(0x20, &[0x00, 0x00]).unwrap();
        say_hi(&sim, bits, |byte| i2c.write(0x20, &[0x09, byte]).unwrap());
    }
    let sim = settled();
    let mut spi = sim.hc595(PinMap::ADAFRUIT_SPI, 1_000_000);
    say_hi(&sim, [1, 2, 6, 5, 4, 3], |byte| {
        spi.write(&[0xFF, byte]).unwrap()
    });
}

#[test]
fn outputs_change_at_each_acknowledge_and_other_addresses_get_none() {
    let sim = settled();
    let mut i2c = sim.pcf8574(PinMap::YWROBOT, 0x27, 100_000);
    i2c.write(0x27, &[0x00, 0x01]).unwrap();
    let times: Vec<_> = sim
        .trace()
        .changes()
        .iter()
        .map(|change| change.0)
        .collect();
    assert_eq!(
        (&times[2..], sim.now_ns()),
        (&[190_000, 280_000][..], 290_000)
    );
    assert_eq!(i2c.write(0x26, &[0xFF]), Err(Error::AddressNack));
    assert_eq!(
        (sim.counters().i2c_transactions, sim.counters().i2c_bytes),
        (2, 4)
    );
}

#[test]
fn a_pcf8574_reads_the_lines_that_it_leaves_high() {
    let sim = settled();
    let (mut i2c, mut port) = (sim.pcf8574(PinMap::YWROBOT, 0x27, 100_000), [0]);
    i2c.write_read(0x27, &[0xF2, 0xF6], &mut port).unwrap();
    assert_eq!(port, [0x06]);
    sim.assert_no_violations();
    i2c.write(0x27, &[0x76]).unwrap();
    assert_eq!(sim.violations()[0].rule(), Rule::Contention);
}

#[test]
fn the_mcp23008_steps_through_its_registers_unless_told_not_to() {
    let sim = settled();
    let (mut i2c, mut registers) = (sim.mcp23008(PinMap::ADAFRUIT_I2C, 0x20, 100_000), [0; 2]);
    i2c.write(0x20, &[0x0A, 0x80]).unwrap();
    assert!(!sim.glass().is_backlit(), "still an input");
    i2c.write(0x20, &[0x0A, 0x80, 0x00]).unwrap();
    assert!(sim.glass().is_backlit(), "the pointer rolled over to IODIR");
    i2c.write(0x20, &[0x05, 0x20]).unwrap();
    i2c.write(0x20, &[0x09, 0x01, 0x88]).unwrap();
    i2c.write_read(0x20, &[0x0A], &mut registers).unwrap();
    assert_eq!(registers, [0x88; 2]);
}

#[test]
fn a_high_push_pull_pin_contends_and_an_open_drain_one_does_not() {
    let sim = Sim::new(
        Config::new(Module::AGM1602W)
            .start(Start::Settled)
            .gpio_call_ns(200),
    );
    let mut d7 = sim.open_drain(Line::D7);
    d7.set_high().unwrap();
    sim.pin(Line::Rw).set_high().unwrap();
    sim.pin(Line::E).set_high().unwrap();
    assert_eq!(
        (d7.is_low(), sim.now_ns(), sim.violations()),
        (Ok(true), 800, vec![])
    );
    sim.pin(Line::D7).set_high().unwrap();
    assert_eq!(sim.violations()[0].rule(), Rule::Contention);
}

#[test]
fn an_async_write_matches_the_blocking_one_and_can_be_dropped_after_any_byte() {
    let blocking = settled();
    blocking
        .pcf8574(PinMap::YWROBOT, 0x27, 100_000)
        .write(0x27, &[1, 2, 3])
        .unwrap();
    for polls in 1..=6 {
        let sim = Sim::new(Config::new(Module::AGM1602W).yielding(true));
        let mut i2c = sim.pcf8574(PinMap::YWROBOT, 0x27, 100_000);
        let mut write = pin!(embedded_hal_async::i2c::I2c::write(
            &mut i2c,
            0x27,
            &[1, 2, 3]
        ));
        let done = (0..polls).any(|_| {
            write
                .as_mut()
                .poll(&mut Context::from_waker(Waker::noop()))
                .is_ready()
        });
        assert_eq!(
            (done, sim.counters().i2c_bytes),
            (polls == 6, (polls - 1).min(4))
        );
        assert_eq!(sim.trace() == blocking.trace(), polls >= 5);
    }
}

#[test]
fn an_async_delay_costs_what_was_asked() {
    let sim = Sim::new(Config::new(Module::AGM1602W).yielding(true));
    embassy_futures::block_on(embedded_hal_async::delay::DelayNs::delay_ns(
        &mut sim.delay(),
        101,
    ));
    assert_eq!(sim.now_ns(), 101);
}

#[test]
fn the_vcd_holds_each_change() {
    let (sim, mut vcd) = (settled(), Vec::new());
    sim.pin(Line::E).set_high().unwrap();
    sim.trace().write_vcd(&mut vcd).unwrap();
    let vcd = String::from_utf8(vcd).unwrap();
    assert!(
        vcd.contains("$var wire 1 # e $end") && vcd.ends_with("#50\n1#\n#1050\n"),
        "{vcd}"
    );
}
