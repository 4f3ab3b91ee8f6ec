//! From instructions to bus accesses, and the sequences that bring a module into step.

use lcdkit_bus::{self as bus, Access, Enable, Nanos, Pacing, Register, Transport, Width};

use crate::instruction::{Address, Instruction, Lines};
use crate::{ConfigError, CursorStyle, DisplayMode, EntryMode, Execution, Font, Geometry, Module};

/// The sequences cannot poll, so they allow for any oscillator whatever the corner. This is for
/// clear and home, and for the first function set, which may complete a home that was half sent.
const LONG_STEP: Nanos = Nanos::from_micros(4_200);
/// For every other step. The datasheets ask for more than 100 µs after the second function set.
const SHORT_STEP: Nanos = Nanos::from_micros(110);
/// The address counter moves 1.5 oscillator periods after the busy flag clears, so a status read
/// waits this long. It is for 100 kHz, the oscillator that the widest execution times imply.
pub(crate) const ADDRESS_DELAY: Nanos = Nanos::from_micros(15);
/// How many writes a sequence has.
pub(crate) const STEPS: u8 = 9;
/// How many steps of a sequence are single pulses.
pub(crate) const PULSES: u8 = 4;

/// The ways to bring a module into step, from any state.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Sequence {
    /// The datasheets' initialisation by instruction.
    Initialise,
    /// The same without blanking or clearing, for when the RAM may still be right.
    Recover,
    /// Changes nothing on a module that is healthy.
    ///
    /// The datasheets' 3, 3, 3, 2 takes a healthy 4-bit module through 8-bit, 1-line mode, which
    /// blanks half the glass for a moment. 8, 3, 8, 2 does not. In step, it is two address
    /// instructions. Half a byte out, the 3, 8 is a function set for 8 bits, and from 8 bits the
    /// last 2 selects 4. On an 8-bit bus, an address and three function sets do the same.
    Quiet,
}

/// One write, ready for the bus.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Write {
    pub(crate) access: Access,
    pub(crate) byte: u8,
}

/// What both drivers keep of a module.
#[derive(Clone, Debug)]
pub(crate) struct Protocol {
    pub(crate) geometry: Geometry,

    /// `Timed` while the busy flag is not to be trusted.
    pub(crate) pacing: Pacing,
    function: Instruction,
    execution: Execution,
    power_on: Nanos,
}

impl Protocol {
    /// Checks that `bus` can drive `module`, and gives it the timing.
    #[inline]
    pub(crate) fn new(bus: &mut impl Transport, module: &Module) -> Result<Self, ConfigError> {
        let geometry = module.geometry();
        if geometry.has_two_controllers() && !bus.wiring().has_second_enable() {
            return Err(ConfigError::SecondEnable);
        }
        if module.font() == Font::Dots5x10 && geometry.lines() == Lines::Two {
            return Err(ConfigError::Font);
        }
        bus.set_timing(module.timing());
        Ok(Self {
            geometry,

            pacing: Pacing::Polled,
            function: Instruction::function_set(
                bus.wiring().width(),
                geometry.lines(),
                module.font(),
            ),
            execution: module.execution(),
            // It also has to outlast a clear that was under way when the MCU restarted.
            power_on: module
                .power_on_wait()
                .max(LONG_STEP)
                .max(module.execution().clear()),
        })
    }

    pub(crate) const fn width(&self) -> Width {
        self.function.width()
    }

    pub(crate) const fn font(&self) -> Font {
        self.function.font()
    }

    #[inline]
    pub(crate) fn instruction(&self, enable: Enable, instruction: Instruction) -> Write {
        let time = match instruction.is_slow() {
            true => self.execution.clear(),
            false => self.execution.instruction(),
        };
        Write {
            access: self.access(Register::Instruction, time, enable),
            byte: instruction.byte(),
        }
    }

    #[inline]
    pub(crate) fn data(&self, enable: Enable) -> Access {
        self.access(Register::Data, self.execution.data(), enable)
    }

    /// Reading the busy flag and the address keeps the module busy for no time.
    pub(crate) fn status(&self, enable: Enable) -> Access {
        Access::new(Register::Instruction, Nanos::ZERO)
            .with_enable(enable)
            .with_pacing(Pacing::Timed)
    }

    #[inline]
    fn access(&self, register: Register, time: Nanos, enable: Enable) -> Access {
        Access::new(register, time)
            .with_enable(enable)
            .with_pacing(self.pacing)
    }

    /// Stops polling a busy flag that is stuck, so that the display goes on working by time.
    #[inline]
    pub(crate) fn note<E>(&mut self, error: bus::Error<E>) -> bus::Error<E> {
        if let bus::Error::BusyTimeout = error {
            self.distrust_busy_flag();
        }
        error
    }

    /// Goes by time from now on, and by the widest: whoever wired R/W may have left it to the flag
    /// to cope with a slow module.
    pub(crate) fn distrust_busy_flag(&mut self) {
        self.pacing = Pacing::Timed;
        self.execution = Execution::new(
            self.short_step(),
            SHORT_STEP.max(self.execution.data()),
            self.long_step(),
        );
    }

    /// The wait between resetting the bus and the first write of `sequence`. After an error the
    /// module may only just have been plugged in.
    #[inline]
    pub(crate) fn lead_in(&self, sequence: Sequence) -> Nanos {
        match sequence {
            Sequence::Initialise | Sequence::Recover => self.power_on,
            Sequence::Quiet => self.long_step(),
        }
    }

    /// Write number `step` of `sequence`. The last leaves the display unshifted, the cursor
    /// hidden and the address counter at home. All are timed, as the busy flag cannot be read
    /// until the module is in step.
    #[inline]
    pub(crate) fn step(
        &self,
        sequence: Sequence,
        step: u8,
        entry: EntryMode,
        display: DisplayMode,
    ) -> Option<Write> {
        let (function, wide) = (self.function, self.function.widened());
        let shown = Instruction::display(display, CursorStyle::Hidden);
        let entry = Instruction::entry_mode(entry);
        let mut steps: [_; STEPS as usize] = [
            wide,
            wide,
            wide,
            function,
            function,
            shown,
            Instruction::HOME,
            entry,
            shown,
        ];
        match sequence {
            Sequence::Initialise => {
                (steps[5], steps[6]) = (Instruction::DISPLAY_OFF, Instruction::CLEAR)
            }
            Sequence::Recover => {}
            Sequence::Quiet => {
                steps[0] = Instruction::set_address(Address::HOME);
                if function.width() == Width::Four {
                    steps[2] = steps[0];
                }
            }
        }
        let instruction = *steps.get(usize::from(step))?;
        let is_long = step == 6 || (step == 0 && sequence != Sequence::Quiet);
        let time = if is_long {
            self.long_step()
        } else {
            self.short_step()
        };
        let pacing = if step < PULSES {
            Pacing::SinglePulse
        } else {
            Pacing::Timed
        };
        let access =
            Access::new(Register::Instruction, time).with_enable(self.geometry.all_enables());
        Some(Write {
            access: access.with_pacing(pacing),
            byte: instruction.byte(),
        })
    }

    #[inline]
    fn long_step(&self) -> Nanos {
        LONG_STEP.max(self.execution.clear())
    }

    /// The wait after most steps of a sequence.
    #[inline]
    pub(crate) fn short_step(&self) -> Nanos {
        SHORT_STEP.max(self.execution.instruction())
    }
}
