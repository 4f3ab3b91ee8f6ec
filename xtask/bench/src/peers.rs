//! The other drivers, each used in the quickest way that its interface allows.
//!
//! None keeps a frame, so each is handed just the text that has to go out, in DDRAM order.

use i2c_character_display::{CharacterDisplayPCF8574T, LcdDisplayType};
use lcd1602_driver::lcd::{Basic, Config, Lcd};
use lcd1602_driver::sender::{I2cSender, ParallelSender, SendCommand};
use lcdkit_sim::{Delay, Line};
use liquid_crystal::prelude::{Bus4Bits, LCD20X4, Text, lcd_dummy};
use liquid_crystal::{Interface, LiquidCrystal};

use crate::adapters::{LcdHardware, NoPin, Old};
use crate::trial::{ADDRESS, Driver, Trial, Wiring};

pub const ALL: [Driver; 5] = [
    Driver {
        name: "hd44780-driver",
        run: hd44780_driver,
    },
    Driver {
        name: "lcd",
        run: lcd,
    },
    Driver {
        name: "liquid_crystal",
        run: liquid_crystal,
    },
    Driver {
        name: "lcd1602-driver",
        run: lcd1602_driver,
    },
    Driver {
        name: "i2c-character-display",
        run: i2c_character_display,
    },
];

fn hd44780_driver(trial: &mut Trial) {
    use hd44780_driver::{HD44780, bus::DataBus};

    fn drive(trial: &mut Trial, mut lcd: HD44780<impl DataBus>) {
        let mut delay = Old(trial.sim.delay());
        trial.print_with(|column, text| {
            lcd.set_cursor_pos(column, &mut delay).unwrap();
            lcd.write_str(text, &mut delay).unwrap();
        });
    }

    let mut delay = Old(trial.sim.delay());
    match trial.wiring {
        Wiring::Timed => {
            let lines = [Line::Rs, Line::E, Line::D4, Line::D5, Line::D6, Line::D7];
            let [rs, e, d4, d5, d6, d7] = lines.map(|line| Old(trial.sim.pin(line)));
            drive(
                trial,
                HD44780::new_4bit(rs, e, d4, d5, d6, d7, &mut delay).unwrap(),
            );
        }
        Wiring::BusyFlag => {}
        Wiring::Pcf8574 { hertz } => {
            let lcd = HD44780::new_i2c(Old(trial.i2c(hertz)), ADDRESS, &mut delay);
            drive(trial, lcd.unwrap());
        }
    }
}

fn lcd(trial: &mut Trial) {
    use lcd::{Display, DisplayBlink, DisplayCursor, DisplayMode, FunctionDots, FunctionLine};

    if matches!(trial.wiring, Wiring::Pcf8574 { .. }) {
        return;
    }
    let mut lcd = Display::new(LcdHardware::new(
        &trial.sim,
        trial.wiring == Wiring::BusyFlag,
    ));
    lcd.init(FunctionLine::Line2, FunctionDots::Dots5x8);
    lcd.display(
        DisplayMode::DisplayOn,
        DisplayCursor::CursorOff,
        DisplayBlink::BlinkOff,
    );
    trial.print_with(|column, text| {
        lcd.position(column, 0);
        lcd.print(text);
    });
}

fn liquid_crystal(trial: &mut Trial) {
    fn drive(trial: &mut Trial, mut interface: impl Interface) {
        let mut delay = trial.sim.delay();
        let mut lcd = LiquidCrystal::new(&mut interface, Bus4Bits, LCD20X4);
        lcd.begin(&mut delay);
        trial.print_with(|column, text| {
            lcd.set_cursor(&mut delay, 0, column)
                .write(&mut delay, Text(text));
        });
    }

    match trial.wiring {
        Wiring::Timed => {
            let [d4, d5, d6, d7] = Line::DATA4.map(|line| trial.sim.pin(line));
            let (rs, e) = (trial.sim.pin(Line::Rs), trial.sim.pin(Line::E));
            drive(
                trial,
                liquid_crystal::Parallel::new(d4, d5, d6, d7, rs, e, lcd_dummy),
            );
        }
        Wiring::BusyFlag => {}
        Wiring::Pcf8574 { hertz } => {
            drive(trial, liquid_crystal::I2C::new(trial.i2c(hertz), ADDRESS))
        }
    }
}

fn lcd1602_driver(trial: &mut Trial) {
    fn drive<const READS: bool>(trial: &mut Trial, mut sender: impl SendCommand<Delay, READS>) {
        let mut delay = trial.sim.delay();
        // Without the busy flag, this is how it is told the execution time.
        let interval = (!READS).then(|| trial.execution_us());
        let mut lcd = Lcd::new(&mut sender, &mut delay, Config::default(), interval);
        trial.print_with(|column, text| {
            lcd.set_cursor_pos((column, 0));
            text.bytes().for_each(|byte| lcd.write_byte_to_cur(byte));
        });
    }

    let [rs, rw, e] = [Line::Rs, Line::Rw, Line::E].map(|line| trial.sim.pin(line));
    let [d4, d5, d6, d7] = Line::DATA4.map(|line| trial.sim.open_drain(line));
    let backlight = None::<NoPin>;
    match trial.wiring {
        Wiring::Timed => drive(
            trial,
            ParallelSender::new_4pin_write_only(rs, e, d4, d5, d6, d7, backlight),
        ),
        Wiring::BusyFlag => drive(
            trial,
            ParallelSender::new_4pin(rs, rw, e, d4, d5, d6, d7, backlight),
        ),
        Wiring::Pcf8574 { hertz } => drive(trial, I2cSender::new(&mut trial.i2c(hertz), ADDRESS)),
    }
}

fn i2c_character_display(trial: &mut Trial) {
    let Wiring::Pcf8574 { hertz } = trial.wiring else {
        return;
    };
    let (i2c, delay) = (trial.i2c(hertz), trial.sim.delay());
    let mut lcd =
        CharacterDisplayPCF8574T::new_with_address(i2c, ADDRESS, LcdDisplayType::Lcd20x4, delay);
    lcd.init().unwrap();
    trial.print_with(|column, text| {
        lcd.set_cursor(column, 0).unwrap().print(text).unwrap();
    });
}
