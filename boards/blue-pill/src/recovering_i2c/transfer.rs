//! A transaction on I2C1's registers, by the master sequences of RM0008.
//!
//! The HAL has two drivers: one has no `transaction`, and the other no time-out.

use cortex_m::interrupt;
use embedded_hal::i2c::{NoAcknowledgeSource, Operation};
use stm32f1xx_hal::i2c::{Error, I2c};
use stm32f1xx_hal::pac::I2C1;
use stm32f1xx_hal::pac::i2c1::{RegisterBlock, sr1};
use stm32f1xx_hal::rcc::Clocks;

const TIME_OUT_MILLIS: u32 = 10;
/// A load, a test, a count and a branch.
const LEAST_CYCLES_PER_POLL: u32 = 4;

/// The bit that follows the address.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Direction {
    Write = 0,
    Read = 1,
}

impl Direction {
    fn of(operation: &Operation<'_>) -> Self {
        match operation {
            Operation::Write(_) => Self::Write,
            Operation::Read(_) => Self::Read,
        }
    }
}

#[derive(Clone, Copy)]
enum Condition {
    Start,
    Stop,
}

pub(super) struct Master {
    most_polls: u32,
}

impl Master {
    /// `_owner` holds I2C1 and has set it up, and is used only to reset it.
    pub(super) fn new(_owner: &I2c<I2C1>, clocks: &Clocks) -> Self {
        Self {
            most_polls: clocks.hclk().to_kHz() * TIME_OUT_MILLIS / LEAST_CYCLES_PER_POLL,
        }
    }

    #[allow(unsafe_code)]
    fn registers(&self) -> &RegisterBlock {
        // SAFETY: the HAL's driver, which `RecoveringI2c` keeps to itself, owns I2C1.
        unsafe { &*I2C1::ptr() }
    }

    pub(super) fn is_busy(&self) -> bool {
        self.registers().sr2().read().busy().bit()
    }

    pub(super) fn disable(&mut self) {
        self.registers().cr1().reset();
    }

    pub(super) fn start(&mut self) {
        self.request(Condition::Start);
    }

    /// Waits for the stop, after a transfer that has had this outcome.
    pub(super) fn finish(&mut self, outcome: Result<(), Error>) -> Result<(), Error> {
        match outcome {
            Ok(()) => {}
            Err(Error::NoAcknowledge(_)) => {
                self.request(Condition::Stop);
                self.registers().sr1().write(|w| w.af().clear_bit());
            }
            Err(error) => return Err(error),
        }
        let mut polls = 0..self.most_polls;
        let stopped = polls.any(|_| self.registers().cr1().read().stop().bit_is_clear());
        if stopped {
            outcome
        } else {
            Err(Error::Timeout)
        }
    }

    pub(super) fn write(&self, address: u8, bytes: &[u8]) -> Result<(), Error> {
        self.select(address, Direction::Write)?;
        self.release_clock();
        self.send_bytes(bytes)?;
        self.request(Condition::Stop);
        Ok(())
    }

    pub(super) fn read_byte(&self, address: u8, byte: &mut u8) -> Result<(), Error> {
        self.select_for_reading(address, 1)?;
        self.end_after_one_byte(Condition::Stop);
        self.wait_for_byte()?;
        *byte = self.registers().dr().read().dr().bits();
        Ok(())
    }

    /// Neighbours that go the same way are one run of bytes, under one address.
    pub(super) fn transfer(
        &self,
        address: u8,
        operations: &mut [Operation<'_>],
    ) -> Result<(), Error> {
        let mut runs = operations
            .chunk_by_mut(|a, b| Direction::of(a) == Direction::of(b))
            .peekable();
        while let Some(run) = runs.next() {
            let then = runs.peek().map_or(Condition::Stop, |_| Condition::Start);
            match run {
                [Operation::Read(_), ..] => self.receive(address, run, then)?,
                _ => self.send(address, run, then)?,
            }
        }
        Ok(())
    }

    fn send(&self, address: u8, run: &[Operation<'_>], then: Condition) -> Result<(), Error> {
        self.select(address, Direction::Write)?;
        self.release_clock();
        for operation in run {
            if let Operation::Write(bytes) = operation {
                self.send_bytes(bytes)?;
            }
        }
        self.request(then);
        Ok(())
    }

    fn send_bytes(&self, bytes: &[u8]) -> Result<(), Error> {
        for &byte in bytes {
            self.wait(NoAcknowledgeSource::Data, |status| status.tx_e().bit())?;
            self.registers().dr().write(|w| w.dr().set(byte));
        }
        if !bytes.is_empty() {
            self.wait_until_stalled()?;
        }
        Ok(())
    }

    /// The peripheral runs two bytes ahead of its reader, so the last byte's NACK and the
    /// condition after it are ordered early. An interrupt in those steps would add or spoil a byte.
    fn receive(
        &self,
        address: u8,
        run: &mut [Operation<'_>],
        then: Condition,
    ) -> Result<(), Error> {
        let length = slots(run).count().max(1);
        self.select_for_reading(address, length)?;

        let mut slots = slots(run);
        let mut take_byte = || {
            let byte = self.registers().dr().read().dr().bits();
            if let Some(slot) = slots.next() {
                *slot = byte;
            }
        };
        match length {
            1 => self.end_after_one_byte(then),
            2 => {
                interrupt::free(|_| {
                    self.release_clock();
                    self.refuse_next_byte();
                });
                self.wait_until_stalled()?;
                interrupt::free(|_| {
                    self.request(then);
                    take_byte();
                });
            }
            _ => {
                self.release_clock();
                for _ in 3..length {
                    self.wait_for_byte()?;
                    take_byte();
                }
                self.wait_until_stalled()?;
                self.refuse_next_byte();
                interrupt::free(|_| {
                    take_byte();
                    self.request(then);
                    take_byte();
                });
            }
        }
        self.wait_for_byte()?;
        take_byte();
        Ok(())
    }

    fn end_after_one_byte(&self, then: Condition) {
        interrupt::free(|_| {
            self.release_clock();
            self.request(then);
        });
    }

    fn select_for_reading(&self, address: u8, length: usize) -> Result<(), Error> {
        // CR1 must not be written while a start is pending.
        self.wait(NoAcknowledgeSource::Unknown, |status| status.sb().bit())?;
        let control = self.registers().cr1();
        // With POS, clearing ACK refuses the second byte and not the first.
        control.modify(|_, w| w.ack().bit(length > 1).pos().bit(length == 2));
        self.select(address, Direction::Read)
    }

    fn select(&self, address: u8, direction: Direction) -> Result<(), Error> {
        self.wait(NoAcknowledgeSource::Unknown, |status| status.sb().bit())?;
        let byte = address << 1 | direction as u8;
        self.registers().dr().write(|w| w.dr().set(byte));
        self.wait(NoAcknowledgeSource::Address, |status| status.addr().bit())
    }

    /// SCL is held after the address until SR1 and then SR2 have been read.
    fn release_clock(&self) {
        self.registers().sr1().read();
        self.registers().sr2().read();
    }

    fn refuse_next_byte(&self) {
        self.registers().cr1().modify(|_, w| w.ack().clear_bit());
    }

    fn request(&self, condition: Condition) {
        self.registers().cr1().modify(|_, w| match condition {
            Condition::Start => w.start().set_bit(),
            Condition::Stop => w.stop().set_bit(),
        });
    }

    fn wait_for_byte(&self) -> Result<(), Error> {
        self.wait(NoAcknowledgeSource::Data, |status| status.rx_ne().bit())
    }

    /// Until the peripheral holds SCL, with nothing more to send or no room to receive.
    fn wait_until_stalled(&self) -> Result<(), Error> {
        self.wait(NoAcknowledgeSource::Data, |status| status.btf().bit())
    }

    fn wait(&self, sent: NoAcknowledgeSource, is_ready: fn(&sr1::R) -> bool) -> Result<(), Error> {
        for _ in 0..self.most_polls {
            let status = self.registers().sr1().read();
            if status.arlo().bit() {
                return Err(Error::ArbitrationLoss);
            } else if status.berr().bit() {
                return Err(Error::Bus);
            } else if status.af().bit() {
                return Err(Error::NoAcknowledge(sent));
            } else if is_ready(&status) {
                return Ok(());
            }
        }
        Err(Error::Timeout)
    }
}

/// Every byte of every buffer that is to be read into.
fn slots<'a>(run: &'a mut [Operation<'_>]) -> impl Iterator<Item = &'a mut u8> {
    run.iter_mut().flat_map(|operation| match operation {
        Operation::Read(buffer) => &mut **buffer,
        Operation::Write(_) => &mut [],
    })
}
