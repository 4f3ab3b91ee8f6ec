//! A bench supply on a 20x4 module with an encoder, in async firmware. The output follows the knob
//! while the voltage is edited, and goes back if the edit is cancelled.
//!
//! `cargo run --example bench_supply` shows it in the terminal: `+` and `-` turn the knob, Enter
//! presses it, Esc is a long press, and `q` quits.

use embedded_hal_async::{delay::DelayNs, i2c::I2c};
use lcdkit_text_ui::bus::{BitRate, I2cBackpack, Nanos};
use lcdkit_text_ui::controller::ConfigError;
use lcdkit_text_ui::input::KeyQueue;
use lcdkit_text_ui::menu::{Item, Menu, Navigator};
use lcdkit_text_ui::widgets::{Bar, BigDigits, Label, Widget};
use lcdkit_text_ui::{App, Area, AsyncScreen, Decimal, Frame, Key, Millis, Module, field};

const MODULE: Module = Module::AGM2004A;

struct Output {
    centivolts: u16,
    limit_milliamps: u16,
    on: bool,
}

impl Output {
    /// Centivolts and milliamps, in place of an ADC. With a load of 10 Ω they are the same number.
    fn measure(&self) -> (u16, u16) {
        let milliamps = if self.on {
            self.centivolts.min(self.limit_milliamps)
        } else {
            0
        };
        (milliamps, milliamps)
    }
}

static MAIN: Menu<Output> = Menu::new(
    "",
    &[
        &Item::number("Voltage", field!(Output.centivolts))
            .range(0, 3000)
            .step(10)
            .decimals(2)
            .unit("V")
            .accelerate()
            .preview(),
        &Item::number("Limit", field!(Output.limit_milliamps))
            .range(0, 3000)
            .step(10)
            .unit("mA")
            .accelerate(),
        &Item::toggle("Output", field!(Output.on)),
    ],
);

/// The readings, above a menu of one row that is always there.
struct Supply {
    output: Output,
    menu: Navigator<Output>,
}

impl Supply {
    fn new() -> Self {
        Self {
            output: Output {
                centivolts: 500,
                limit_milliamps: 1000,
                on: false,
            },
            menu: Navigator::new(&MAIN).wrap(),
        }
    }
}

impl App for Supply {
    fn handle(&mut self, key: Key, now: Millis) {
        self.menu.handle(key, &mut self.output, now);
    }

    fn draw(&mut self, now: Millis, frame: &mut Frame) {
        let (centivolts, milliamps) = self.output.measure();
        let (volts, rest) = Area::of(frame).split_top(2);
        let (bar, current) = rest.row(0).split_right(7);
        BigDigits::new(Decimal::new(centivolts).decimals(2).unit("V")).draw(volts, frame);
        Bar::new(milliamps, 0..=self.output.limit_milliamps).draw(bar, frame);
        Label::new(Decimal::new(milliamps).unit("mA"))
            .right()
            .draw(current, frame);
        self.menu.draw_in(&self.output, now, rest.row(1), frame);
    }
}

/// The display's task. An interrupt fills `keys` from an `Encoder` and a `Button`.
#[cfg_attr(
    not(test),
    expect(dead_code, reason = "the terminal has a main loop of its own")
)]
async fn run(
    mut app: impl App,
    i2c: impl I2c,
    mut delay: impl DelayNs + Clone,
    keys: &KeyQueue,
    now: impl Fn() -> Millis,
) -> Result<(), ConfigError> {
    let bus = I2cBackpack::pcf8574(i2c, 0x27, BitRate::KHZ_100, delay.clone());
    let mut screen = AsyncScreen::new(bus, MODULE)?;
    loop {
        while let Some(key) = keys.pop() {
            app.handle(key, now());
        }
        app.tick(now());
        // After a bus error the next turn puts the glass right.
        let _ = screen.draw(|frame| app.draw(now(), frame)).await;
        let _ = screen.upkeep(now(), Nanos::from_millis(2)).await;
        delay.delay_ms(20).await;
    }
}

fn main() -> std::process::ExitCode {
    lcdkit_desktop::run(MODULE, Supply::new())
}

#[cfg(test)]
mod tests {
    use embassy_futures::{block_on, select::select, yield_now};
    use lcdkit_sim::{Config, PinMap, Sim};
    use lcdkit_text_ui::input::{Detent, Encoder};

    use super::*;

    #[test]
    fn the_output_follows_the_knob_until_the_edit_is_cancelled() {
        let sim = Sim::new(Config::new(lcdkit_sim::Module::AGM2004A).yielding(true));
        let i2c = sim.pcf8574(PinMap::YWROBOT, 0x27, 100_000);
        let now = || Millis::new((sim.now_ns() / 1_000_000) as u32);
        let keys = KeyQueue::new();
        let rows_after = async |pressed: &[Key]| {
            for &key in pressed {
                keys.push(key).unwrap();
            }
            let start = now();
            while now().since(start) < 300 {
                yield_now().await;
            }
            sim.glass().rows()
        };
        let levels = [
            (true, true),
            (false, true),
            (false, false),
            (true, false),
            (true, true),
        ];
        let mut encoder = Encoder::new(Detent::Full);
        let click = levels
            .into_iter()
            .find_map(|(a, b)| encoder.update(a, b))
            .unwrap();

        let user = async {
            rows_after(&[click, click, Key::Enter, click]).await;
            let rows = rows_after(&[Key::Enter, click, click]).await;
            assert!(rows[2].ends_with(" 520mA"), "{rows:#?}");
            assert_eq!(rows[3], ">Voltage     [5.20V]");
            let rows = rows_after(&[Key::Back]).await;
            assert!(rows[2].ends_with(" 500mA"), "{rows:#?}");
            assert!(rows[3].contains(" 5.00V"), "{rows:#?}");
        };
        let firmware = run(Supply::new(), i2c, sim.delay(), &keys, now);
        assert!(block_on(select(firmware, user)).is_second());
        sim.assert_no_violations();
    }
}
