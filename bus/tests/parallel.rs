//! The exact pin and delay sequences of the parallel bus.

use std::io::ErrorKind;

use embedded_hal_mock::eh1::MockError;
use embedded_hal_mock::eh1::delay::{CheckedDelay, NoopDelay, Transaction as Wait};
use embedded_hal_mock::eh1::digital::{Mock, State, Transaction};
use lcdkit_bus::{
    Access, Backlight, Bus, DualEnable, Enable, Error, Nanos, OpenDrain, Pacing, Parallel,
    Polarity, Register, Timing, Transport,
};

const DATA: Access = Access::new(Register::Data, Nanos::from_micros(38));
const INSTRUCTION: Access = Access::new(Register::Instruction, Nanos::from_micros(38));

/// A pin that expects `0` and `1` to be set, gives `l` and `h` when read, and fails at `!`.
fn pin(script: &str) -> Mock {
    let step = |letter| match letter {
        '0' => Transaction::set(State::Low),
        '1' => Transaction::set(State::High),
        'l' => Transaction::get(State::Low),
        'h' => Transaction::get(State::High),
        _ => Transaction::set(State::High).with_error(MockError::Io(ErrorKind::BrokenPipe)),
    };
    Mock::new(&script.chars().map(step).collect::<Vec<_>>())
}

fn delays(nanos: &[u32]) -> CheckedDelay {
    CheckedDelay::new(
        &nanos
            .iter()
            .copied()
            .map(Wait::delay_ns)
            .collect::<Vec<_>>(),
    )
}

fn done(pins: impl IntoIterator<Item = Mock>) {
    pins.into_iter().for_each(|mut pin| pin.done());
}

#[test]
fn four_lines_send_the_high_half_first_and_wait_out_every_time() {
    let data = (pin("01"), pin("10"), pin("00"), pin("11"));
    let delay = delays(&[40, 230, 270, 40, 230, 270, 38_000 - 270]);
    let mut bus = Parallel::new(pin("1"), pin("1010"), data, delay);
    bus.set_timing(Timing::AT_5V);
    bus.write(DATA, 0xA9).unwrap();

    let (rs, e, data, mut delay, ..) = bus.release();
    done([rs, e, data.0, data.1, data.2, data.3]);
    delay.done();
}

#[test]
fn eight_lines_send_a_byte_in_one_pulse() {
    let data = ["1", "0", "0", "1", "0", "1", "0", "1"].map(pin);
    let mut bus = Parallel::new(
        pin("0"),
        pin("10"),
        data,
        delays(&[60, 450, 550, 38_000 - 550]),
    );
    bus.set_timing(Timing::AT_3V3);
    bus.write(INSTRUCTION, 0xA9).unwrap();

    let (rs, e, data, mut delay, ..) = bus.release();
    done(data.into_iter().chain([rs, e]));
    delay.done();
}

#[test]
fn a_single_pulse_is_never_polled_and_can_reach_both_controllers() {
    let data = OpenDrain(["1", "1", "0", "0"].map(pin));
    let enables = DualEnable(pin("10"), pin("10"));
    let mut bus = Parallel::new(pin("0"), enables, data, NoopDelay).with_read_write(pin(""));
    let access = INSTRUCTION
        .with_pacing(Pacing::SinglePulse)
        .with_enable(Enable::Both);
    bus.write(access, 0x38).unwrap();

    let (rs, DualEnable(e1, e2), data, _, rw, _) = bus.release();
    done(data.0.into_iter().chain([rs, e1, e2, rw]));
}

#[test]
fn polling_releases_the_lines_and_reads_both_halves_until_the_flag_clears() {
    let data = OpenDrain(["001llll", "001llll", "001llll", "001hhlh"].map(pin));
    let e = pin(&"10".repeat(6));
    let mut bus = Parallel::new(pin("10"), e, data, NoopDelay).with_read_write(pin("10"));
    bus.write(DATA, 0).unwrap();

    let (rs, e, data, _, rw, _) = bus.release();
    done(data.0.into_iter().chain([rs, e, rw]));
}

#[test]
fn polling_gives_up_and_turns_the_bus_round() {
    // Four times 1.08 µs of patience is four polls of 1.08 µs, and the one that finds it spent.
    let data = OpenDrain([(); 4].map(|()| pin(&format!("001{}", "hh".repeat(5)))));
    let e = pin(&"1010".repeat(6));
    let mut bus = Parallel::new(pin("10"), e, data, NoopDelay).with_read_write(pin("10"));
    bus.set_timing(Timing::AT_5V);
    assert_eq!(
        bus.write(DATA.with_execution(Nanos::new(1_080)), 0),
        Err(Error::BusyTimeout)
    );

    let (rs, e, data, _, rw, _) = bus.release();
    done(data.0.into_iter().chain([rs, e, rw]));
}

#[test]
fn a_read_joins_the_halves_and_uses_one_controller() {
    let data = OpenDrain(["1lh", "1hl", "1ll", "1hh"].map(pin));
    let enables = DualEnable(pin("1010"), pin(""));
    let mut bus = Parallel::new(pin("1"), enables, data, NoopDelay).with_read_write(pin("10"));
    assert_eq!(
        bus.read(DATA.with_pacing(Pacing::Timed).with_enable(Enable::Both)),
        Ok(0xA9)
    );

    let (rs, DualEnable(e1, e2), data, _, rw, _) = bus.release();
    done(data.0.into_iter().chain([rs, e1, e2, rw]));
}

#[test]
fn errors_carry_their_cause_and_stop_the_transfer() {
    let mut bus = Parallel::new(pin("!"), pin(""), [""; 4].map(pin), NoopDelay);
    assert_eq!(
        bus.write(DATA, 0),
        Err(Error::Io(MockError::Io(ErrorKind::BrokenPipe)))
    );
    assert_eq!(bus.read(DATA), Err(Error::WriteOnly));

    let (rs, e, data, ..) = bus.release();
    done(data.into_iter().chain([rs, e]));
}

#[test]
fn the_backlight_is_set_when_it_changes_and_with_either_polarity() {
    for (polarity, levels) in [(Polarity::ActiveHigh, "10"), (Polarity::ActiveLow, "01")] {
        let bus = Parallel::new(pin(""), pin("0"), [""; 4].map(pin), NoopDelay);
        let mut bus = bus.with_backlight(pin(levels), polarity);
        bus.reset().and_then(|()| bus.flush()).unwrap();
        bus.set_backlight(Backlight::Off);
        bus.flush().and_then(|()| bus.flush()).unwrap();

        let (rs, e, data, _, _, backlight) = bus.release();
        done(data.into_iter().chain([rs, e, backlight.release()]));
    }
}
