//! The exact pin and delay sequences of the parallel bus.

use std::io::ErrorKind;

use embedded_hal_mock::eh1::MockError;
use embedded_hal_mock::eh1::delay::{CheckedDelay, NoopDelay, Transaction as Wait};
use embedded_hal_mock::eh1::digital::{Mock, State, Transaction};
use lcdkit_bus::{
    Access, Backlight, BacklightPin, Bus, DualEnable, Enable, Error, Nanos, NoPin, OpenDrain,
    Pacing, Parallel, Polarity, Register, Timing, Transport,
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

/// Whatever holds mocks.
trait Done {
    fn done(self);
}

macro_rules! done {
    ($($type:ty => |$part:pat_param| $check:expr;)+) => {
        $(impl Done for $type {
            fn done(self) {
                let $part = self;
                let _ = $check;
            }
        })+
    };
}

done! {
    Mock => |mut pin| Mock::done(&mut pin);
    CheckedDelay => |mut delay| CheckedDelay::done(&mut delay);
    NoopDelay => |_| ();
    NoPin => |_| ();
    [Mock; 4] => |pins| pins.map(Done::done);
    [Mock; 8] => |pins| pins.map(Done::done);
    (Mock, Mock, Mock, Mock) => |pins| <[Mock; 4]>::from(pins).done();
    OpenDrain<[Mock; 4]> => |pins| pins.into_inner().done();
    DualEnable<Mock, Mock> => |DualEnable(first, second)| [first, second].map(Done::done);
    BacklightPin<Mock> => |pin| pin.release().done();
}

/// Checks that each part has seen all that it expected.
fn done(bus: Parallel<Mock, impl Done, impl Done, impl Done, impl Done, impl Done>) {
    let parts = bus.release();
    parts.rs.done();
    parts.enable.done();
    parts.data.done();
    parts.delay.done();
    parts.read_write.done();
    parts.backlight.done();
}

#[test]
fn four_lines_send_the_high_half_first_and_wait_out_every_time() {
    let data = (pin("01"), pin("10"), pin("00"), pin("11"));
    let delay = delays(&[40, 230, 270, 40, 230, 270, 38_000 - 270]);
    let mut bus = Parallel::new(pin("1"), pin("1010"), data, delay);
    bus.set_timing(Timing::AT_5V);
    bus.write(DATA, 0xA9).unwrap();
    done(bus);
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
    done(bus);
}

#[test]
fn a_single_pulse_is_never_polled_and_can_reach_both_controllers() {
    let data = OpenDrain::new(["1", "1", "0", "0"].map(pin), Nanos::ZERO);
    let enables = DualEnable(pin("10"), pin("10"));
    let mut bus = Parallel::new(pin("0"), enables, data, NoopDelay).with_read_write(pin(""));
    let access = INSTRUCTION
        .with_pacing(Pacing::SinglePulse)
        .with_enable(Enable::Both);
    bus.write(access, 0x38).unwrap();
    done(bus);
}

#[test]
fn polling_releases_the_lines_and_reads_both_halves_until_the_flag_clears() {
    let data = OpenDrain::new(
        ["001llll", "001llll", "001llll", "001hhlh"].map(pin),
        Nanos::ZERO,
    );
    let e = pin(&"10".repeat(6));
    let mut bus = Parallel::new(pin("10"), e, data, NoopDelay).with_read_write(pin("10"));
    bus.write(DATA, 0).unwrap();
    done(bus);
}

#[test]
fn polling_gives_up_and_turns_the_bus_round() {
    // Four times 1.08 µs of patience is four polls of 1.08 µs, and the one that finds it spent.
    let data = OpenDrain::new(
        [(); 4].map(|()| pin(&format!("001{}", "hh".repeat(5)))),
        Nanos::ZERO,
    );
    let e = pin(&"1010".repeat(6));
    let mut bus = Parallel::new(pin("10"), e, data, NoopDelay).with_read_write(pin("10"));
    bus = bus.with_call_time(Nanos::ZERO);
    bus.set_timing(Timing::AT_5V);
    assert_eq!(
        bus.write(DATA.with_execution(Nanos::new(1_080)), 0),
        Err(Error::BusyTimeout)
    );
    done(bus);
}

#[test]
fn a_read_joins_the_halves_and_uses_one_controller() {
    let data = OpenDrain::new(["1lh", "1hl", "1ll", "1hh"].map(pin), Nanos::ZERO);
    let enables = DualEnable(pin("1010"), pin(""));
    let mut bus = Parallel::new(pin("1"), enables, data, NoopDelay).with_read_write(pin("10"));
    assert_eq!(
        bus.read(DATA.with_pacing(Pacing::Timed).with_enable(Enable::Both)),
        Ok(0xA9)
    );
    done(bus);
}

#[test]
fn errors_carry_their_cause_and_stop_the_transfer() {
    let mut bus = Parallel::new(pin("!"), pin(""), [""; 4].map(pin), NoopDelay);
    assert_eq!(
        bus.write(DATA, 0),
        Err(Error::Io(MockError::Io(ErrorKind::BrokenPipe)))
    );
    assert_eq!(bus.read(DATA), Err(Error::WriteOnly));
    done(bus);
}

#[test]
fn the_backlight_is_set_when_it_changes_and_with_either_polarity() {
    for (polarity, levels) in [(Polarity::ActiveHigh, "10"), (Polarity::ActiveLow, "01")] {
        let bus = Parallel::new(pin(""), pin("0"), [""; 4].map(pin), NoopDelay);
        let mut bus = bus.with_backlight(pin(levels), polarity);
        bus.reset().and_then(|()| bus.flush()).unwrap();
        bus.set_backlight(Backlight::Off);
        bus.flush().and_then(|()| bus.flush()).unwrap();
        done(bus);
    }
}

#[test]
fn open_drain_lines_get_time_to_rise() {
    let data = OpenDrain::new(["1", "1", "0", "0"].map(pin), Nanos::from_micros(4));
    let mut bus = Parallel::new(
        pin("0"),
        pin("10"),
        data,
        delays(&[40, 4_230, 270, 38_000 - 270]),
    );
    bus.set_timing(Timing::AT_5V);
    bus.write(INSTRUCTION.with_pacing(Pacing::SinglePulse), 0x30)
        .unwrap();
    done(bus);
}
