//! Runs a firmware: one cycle for each instruction, and interrupts between instructions.

use std::ops::Range;

use anyhow::{Context, Result, anyhow, bail, ensure};
use unicorn_engine::{HookType, Prot, Unicorn};

use crate::bench::Bench;
use crate::cpu::{Cpu, Halt};
use crate::hook::{Host, attempt};
use crate::image::Image;
use crate::missing::{Missing, Read};
use crate::profile::{Call, Profile};
use crate::soc::{Dma, Interrupt, Soc};

/// Handlers run on a stack of their own, at addresses that none of the chips has. Their depth
/// can then be added to the main program's, as if one had come at the worst moment.
const HANDLER_STACK: Range<u64> = 0x3000_0000..0x3000_2000;
/// Handlers return here, to a page that is never executed.
const HANDLER_EXIT: u64 = HANDLER_STACK.end;
const PAGE: u64 = 0x1000;
const NOWHERE: u64 = 0xFFFF_FFF0;

/// How much of the main stack is watched.
const WATCHED_STACK: u64 = 16 * 1024;
const PAINT: u8 = 0xC5;
const WAIT_FOR_EVENT_NS: u64 = 20_000;
const LONGEST_HANDLER_NS: u64 = 10_000_000;
const MILLISECOND_NS: u64 = 1_000_000;

/// What the engine's hooks can reach.
struct State<S> {
    soc: S,
    bench: Bench,
    missing: Missing,
    /// The cycle at which the engine hands control back.
    pause_at: u64,
    paused: bool,
    in_handler: bool,
    instruction: u64,
    profile: Profile,
    failure: Option<anyhow::Error>,
}

impl<S> Host for State<S> {
    fn bench(&mut self) -> &mut Bench {
        &mut self.bench
    }

    fn fail(&mut self, error: anyhow::Error) {
        self.failure.get_or_insert(error);
        self.pause_at = 0;
    }
}

impl<S: Soc> State<S> {
    fn read(&mut self, address: u32) -> Result<u32> {
        let value = self.soc.read(address, &mut self.bench)?;
        let Some(peripheral) = self.soc.missing(address) else {
            return Ok(value);
        };
        let read = Read {
            peripheral,
            register: address,
            instruction: self.instruction,
            ns: self.bench.now_ns(),
            traffic: self.bench.traffic,
        };
        let answer = self.missing.read(read, value)?;
        self.bench.now += self.bench.clock.cycles_in(answer.takes_ns);
        Ok(answer.value)
    }

    fn write(&mut self, address: u32, value: u32, dma: &mut dyn Dma) -> Result<()> {
        if let Some(peripheral) = self.soc.missing(address) {
            self.missing.write(peripheral);
            if self.missing.is_assumed_ready() && self.soc.finish(address, value, &self.bench) {
                self.missing.name_wait(peripheral, address);
            }
        }
        let hertz = self.bench.clock.hertz();
        self.soc.write(address, value, &mut self.bench, dma)?;
        // The write may have brought an interrupt forward, or moved the cycle at which time is up.
        if let (Some(interrupt), false) = (self.soc.next_interrupt(), self.in_handler) {
            self.pause_at = self.pause_at.min(interrupt.at);
        }
        if self.bench.clock.hertz() != hertz || self.bench.flash.is_stale() {
            self.pause_at = self.pause_at.min(self.bench.now);
        }
        Ok(())
    }

    /// Unicorn lets the store through, so the cells are shown again before the next instruction.
    fn store_to_flash(&mut self, address: u32, bytes: &[u8]) {
        self.soc.store(address, bytes, &mut self.bench);
        self.bench
            .flash
            .mark_stale(address..address + bytes.len() as u32);
        self.pause_at = 0;
    }

    fn awaited(&self, began_by_ns: u64) -> Option<&'static str> {
        self.missing.awaited(began_by_ns, self.bench.now_ns())
    }
}

pub(crate) struct Machine<S: Soc> {
    engine: Unicorn<'static, State<S>>,
    image: Image,
    stack: Range<u64>,
}

impl<S: Soc> Machine<S> {
    /// Flashes `image` and resets the chip. `counted` names a function to count instructions in.
    pub(crate) fn new(
        image: Image,
        bench: Bench,
        missing: Missing,
        counted: Option<&str>,
    ) -> Result<Self> {
        let function = counted.map(|name| image.symbol(name)).transpose()?;
        let mut engine = S::Cpu::engine(State {
            soc: S::default(),
            bench,
            missing,
            pause_at: 0,
            paused: false,
            in_handler: false,
            instruction: 0,
            profile: Profile::new(function),
            failure: None,
        })?;

        for memory in S::MEMORY
            .iter()
            .chain([&(HANDLER_STACK.start..HANDLER_EXIT + PAGE)])
        {
            engine.mem_map(memory.start, memory.end - memory.start, Prot::ALL)?;
        }
        // Unicorn decodes an instruction before it can stop at it. This one is valid on both.
        engine.mem_write(HANDLER_EXIT, &[1, 0].repeat(PAGE as usize / 4))?;
        for peripherals in S::PERIPHERALS {
            map_peripherals(&mut engine, peripherals)?;
        }
        if let Some(flash) = mapped_flash::<S>() {
            engine.add_mem_hook(
                HookType::MEM_WRITE,
                flash.start,
                flash.end - 1,
                |engine, _, address, size, value| {
                    engine
                        .get_data_mut()
                        .store_to_flash(address as u32, &value.to_le_bytes()[..size]);
                    true
                },
            )?;
        }
        show_flash(&mut engine)?;
        for (address, bytes) in &image.segments {
            let written = engine.mem_write(*address, bytes);
            written.with_context(|| {
                format!("the chip has no memory for the segment at {address:#x}")
            })?;
        }
        engine.add_code_hook(1, 0, |engine, address, _| {
            before_instruction(engine, address)
        })?;
        S::install(&mut engine, &image)?;

        let top = image.symbol("_stack_start")?;
        let stack = image.symbol("_stack_end")?.max(top - WATCHED_STACK)..top;
        for range in [&stack, &HANDLER_STACK] {
            engine.mem_write(
                range.start,
                &vec![PAINT; (range.end - range.start) as usize],
            )?;
        }
        S::Cpu::reset(&mut engine, &image)?;
        Ok(Self {
            engine,
            image,
            stack,
        })
    }

    pub(crate) fn bench(&mut self) -> &mut Bench {
        &mut self.engine.get_data_mut().bench
    }

    /// Has `hear` told of each call of a function, if the firmware has one of that name.
    pub(crate) fn on_call(&mut self, function: &str, hear: impl Fn() + 'static) -> Result<()> {
        if let Some(start) = self.image.function(function) {
            self.engine
                .add_code_hook(start, start, move |_, _, _| hear())?;
        }
        Ok(())
    }

    /// Runs until the time `end_ns`, and on until a wait for a missing peripheral is decided.
    pub(crate) fn run(&mut self, end_ns: u64) -> Result<()> {
        self.run_until(end_ns)?;
        while self.engine.get_data().awaited(end_ns).is_some() {
            let now_ns = self.bench().now_ns();
            self.run_until(now_ns + MILLISECOND_NS)?;
        }
        Ok(())
    }

    /// An error if a run that has ended by itself went wrong all the same.
    pub(crate) fn check_end(&self) -> Result<()> {
        let state = self.engine.get_data();
        state.soc.check_end()?;
        state.bench.check_end()?;
        let missing = state.missing.named();
        ensure!(
            state.bench.traffic > 0 || missing.is_empty(),
            "nothing has reached the display, and the firmware is in {}. It may be waiting for \
             what is not emulated: {}{}",
            self.image.function_at(state.instruction),
            missing.join(", "),
            state.missing.remedy()
        );
        Ok(())
    }

    fn run_until(&mut self, end_ns: u64) -> Result<()> {
        while self.bench().now_ns() < end_ns {
            let end = self.bench().clock.cycle_at(end_ns);
            self.step(end).with_context(|| {
                let address = self.engine.get_data().instruction;
                format!(
                    "the firmware stopped at {address:#x}, in {}",
                    self.image.function_at(address)
                )
            })?;
        }
        Ok(())
    }

    /// Serves a pending interrupt, or else runs until the next is due.
    fn step(&mut self, end: u64) -> Result<()> {
        let now = self.bench().now;
        match self.engine.get_data().soc.next_interrupt() {
            Some(interrupt) if interrupt.at > now => self.execute(end.min(interrupt.at)),
            Some(interrupt) if S::Cpu::interrupts_enabled(&self.engine)? => self.serve(interrupt),
            // It waits for the end of a critical section.
            Some(_) => self.execute(now + 1),
            None => self.execute(end),
        }
    }

    fn serve(&mut self, interrupt: Interrupt) -> Result<()> {
        let interrupted = self.engine.context_init()?;
        let now = self.bench().now;
        self.engine.get_data_mut().soc.acknowledge(now);
        S::Cpu::enter(
            &mut self.engine,
            &self.image,
            interrupt.number,
            HANDLER_STACK.end,
            HANDLER_EXIT,
        )?;

        self.engine.get_data_mut().in_handler = true;
        let deadline = now + self.bench().clock.cycles_in(LONGEST_HANDLER_NS);
        while self.engine.pc_read()? != HANDLER_EXIT {
            if self.bench().now >= deadline {
                let cause = self.engine.get_data().awaited(u64::MAX);
                let cause = cause.map(|name| format!(", polling {name}, which is not emulated"));
                bail!(
                    "an interrupt handler ran for 10 ms{}",
                    cause.unwrap_or_default()
                );
            }
            self.execute(deadline)?;
        }
        self.engine.get_data_mut().in_handler = false;
        Ok(self.engine.context_restore(&interrupted)?)
    }

    /// Executes instructions until the cycle `pause_at`, or until one needs attention.
    fn execute(&mut self, pause_at: u64) -> Result<()> {
        let state = self.engine.get_data_mut();
        (state.pause_at, state.paused) = (pause_at, false);
        let outcome = self
            .engine
            .emu_start(S::Cpu::resume_address(&self.engine)?, NOWHERE, 0, 0);
        show_flash(&mut self.engine)?;

        let state = self.engine.get_data_mut();
        if let Some(failure) = state.failure.take() {
            return Err(failure);
        }
        if state.paused && outcome.is_ok() {
            return Ok(());
        }
        let (instruction, pause_at) = (state.instruction, state.pause_at);
        let halt = S::Cpu::halt(&mut self.engine, instruction)?;
        let State { bench, missing, .. } = self.engine.get_data_mut();
        let wake = match halt.ok_or_else(|| anyhow!("the processor faulted: {outcome:?}"))? {
            Halt::WaitForInterrupt => pause_at,
            Halt::WaitForEvent => {
                pause_at.min(bench.now + bench.clock.cycles_in(WAIT_FOR_EVENT_NS))
            }
            Halt::Skipped => return Ok(()),
        };
        missing.slept();
        bench.now = wake.max(bench.now);
        Ok(())
    }

    /// The most bytes that the main program used, plus the most that a handler used.
    pub(crate) fn stack_depth(&self) -> Result<u64> {
        let depth = |stack: &Range<u64>| -> Result<u64> {
            let bytes = self
                .engine
                .mem_read_as_vec(stack.start, (stack.end - stack.start) as usize)?;
            let untouched = bytes.iter().take_while(|&&byte| byte == PAINT).count();
            ensure!(untouched > 0, "the stack grew beyond {} bytes", bytes.len());
            Ok(((bytes.len() - untouched) as u64).next_multiple_of(4))
        };
        Ok(depth(&self.stack)? + depth(&HANDLER_STACK)?)
    }

    pub(crate) fn profile(&self) -> &Profile {
        &self.engine.get_data().profile
    }

    pub(crate) fn image(&self) -> &Image {
        &self.image
    }
}

/// The addresses of the flash, if the processor has it in its memory.
fn mapped_flash<S: Soc>() -> Option<&'static Range<u64>> {
    let start = u64::from(S::FLASH.addresses.start);
    S::MEMORY.iter().find(|memory| memory.start == start)
}

/// Brings the processor's view of the flash up to date.
fn show_flash<S: Soc>(engine: &mut Unicorn<State<S>>) -> Result<()> {
    for (address, bytes) in engine.get_data_mut().bench.flash.take_stale() {
        if mapped_flash::<S>().is_some() {
            engine.mem_write(address.into(), &bytes)?;
        }
    }
    Ok(())
}

fn before_instruction<S: Soc>(engine: &mut Unicorn<State<S>>, address: u64) {
    let state = engine.get_data_mut();
    if state.bench.now >= state.pause_at || address == HANDLER_EXIT {
        state.paused = true;
        // It cannot fail while the engine runs.
        let _ = engine.emu_stop();
        return;
    }
    state.bench.now += 1;
    state.instruction = address;
    state.profile.executed += 1;
    if !state.in_handler && state.profile.note(address) == Call::Begins {
        attempt(engine, |engine| {
            let exit = S::Cpu::return_address(engine)?;
            engine.get_data_mut().profile.enter(address, exit);
            Ok(())
        });
    }
}

fn map_peripherals<S: Soc>(
    engine: &mut Unicorn<'static, State<S>>,
    range: &Range<u64>,
) -> Result<()> {
    let base = range.start;
    let read = move |engine: &mut Unicorn<State<S>>, offset, _| {
        let state = engine.get_data_mut();
        let value = state.read((base + offset) as u32);
        value.map_err(|error| state.fail(error)).unwrap_or(0).into()
    };
    let write = move |engine: &mut Unicorn<State<S>>, offset, _, value| {
        attempt(engine, |engine| {
            let mut memory = engine.clone();
            let address = (base + offset) as u32;
            engine
                .get_data_mut()
                .write(address, value as u32, &mut memory)
        });
    };
    Ok(engine.mmio_map(base, range.end - base, Some(read), Some(write))?)
}
