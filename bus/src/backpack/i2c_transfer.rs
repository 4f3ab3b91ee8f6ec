//! The transactions of an I2C backpack, written once for blocking and async.

use duplicate::duplicate_item;
use embedded_hal::{delay::DelayNs, i2c::I2c};
use embedded_hal_async::{delay::DelayNs as AsyncDelayNs, i2c::I2c as AsyncI2c};

use super::board::{Board, Expander};
use super::i2c::Address;
use super::port::{BYTES_AFTER_READ, BYTES_AFTER_WRITE, Settling};
use super::scan::NEVER_READ;
use super::{CommonBackpack, I2cBackpack, find_address, find_address_async};
use crate::{Access, AsyncBus, Bus, Error, Nanos};

// MCP23008 registers and their values.
const IODIR: u8 = 0x00;
const ALL_OUTPUTS: u8 = 0x00;
const IOCON: u8 = 0x05;
/// SEQOP: a run of bytes all goes to one register.
const FIXED_ADDRESS: u8 = 0x20;
const GPIO: u8 = 0x09;

#[duplicate_item(Backpack; [I2cBackpack]; [CommonBackpack];)]
#[duplicate_item(
    Interface  Wire       Pause          send         settle         find                 async   io(call);
    [Bus]      [I2c]      [DelayNs]      [send]       [settle]       [find_address]       []      [call];
    [AsyncBus] [AsyncI2c] [AsyncDelayNs] [send_async] [settle_async] [find_address_async] [async] [call.await];
)]
const _: () = {
    impl<W: Wire, Delay: Pause> Interface for Backpack<W, Delay> {
        /// E is high after a PCF8574's power-on, and may be after an error. The outputs are read
        /// first so that it can fall with nothing else changing. Where they may not be read, they
        /// are taken to be as after power-on.
        async fn reset(&mut self) -> Result<(), Error<W::Error>> {
            self.port.take();
            if self.address == Address::Sought {
                let found = io([find(&mut self.i2c)])?;
                self.address = found.map_or(Address::Sought, Address::Known);
                if found == Some(NEVER_READ) {
                    // It may be a Grove LCD, whatever the caller had hoped to find.
                    self.port.board.forbid_reads();
                }
            }
            let mut levels = [u8::MAX];
            let has_registers = self.port.board.expander() == Expander::Mcp23008;
            if has_registers {
                io([self
                    .i2c
                    .write(self.address.get(), self.port.stage(&[IOCON, FIXED_ADDRESS]))])?;
                io([self.i2c.write_read(
                    self.address.get(),
                    self.port.stage(&[GPIO]),
                    &mut levels,
                )])?;
            } else if self.address.get() != NEVER_READ || self.port.can_read() {
                io([self.i2c.read(self.address.get(), &mut levels)])?;
            }
            self.port.push(self.port.board.pins().at_rest(levels[0]));
            io([self.send()])?;
            if has_registers {
                io([self
                    .i2c
                    .write(self.address.get(), self.port.stage(&[IODIR, ALL_OUTPUTS]))])?;
            }
            Ok(())
        }

        async fn write(&mut self, access: Access, byte: u8) -> Result<(), Error<W::Error>> {
            if self.port.is_full() {
                io([self.send()])?;
            }
            for levels in self
                .port
                .board
                .pins()
                .write_steps(self.port.levels, access, byte)
            {
                self.port.push(levels);
            }
            io([self.settle(access, BYTES_AFTER_WRITE)])
        }

        async fn read(&mut self, access: Access) -> Result<u8, Error<W::Error>> {
            if !self.port.can_read() {
                return Err(Error::WriteOnly);
            }
            if self.port.is_full() {
                io([self.send()])?;
            }
            let reading = self.port.board.pins().reading(access.register());
            let enable = self.port.board.pins().enable(access.enable().for_reading());
            if self
                .port
                .board
                .pins()
                .needs_setup(self.port.levels, reading)
            {
                self.port.push(reading);
            }
            let mut byte = 0u8;
            for _ in 0..2 {
                let mut levels = [0];
                self.port.push(reading | enable);
                io([self
                    .i2c
                    .write_read(self.address.get(), self.port.take(), &mut levels)])?;
                self.port.push(reading);
                byte = byte << 4 | self.port.board.pins().nibble(levels[0]);
            }
            io([self.settle(access, BYTES_AFTER_READ)])?;
            Ok(byte)
        }

        async fn wait(&mut self, time: Nanos) -> Result<(), Error<W::Error>> {
            io([self.send()])?;
            io([self.delay.delay_ns(time.get())]);
            Ok(())
        }

        async fn flush(&mut self) -> Result<(), Error<W::Error>> {
            if self.port.backlight_is_due() {
                io([self.send()])?;
                self.port.push(self.port.levels);
            }
            Ok(io([self.send()])?)
        }
    }

    impl<W: Wire, Delay: Pause> Backpack<W, Delay> {
        async fn send(&mut self) -> Result<(), W::Error> {
            match self.port.take() {
                [] => Ok(()),
                bytes => io([self.i2c.write(self.address.get(), bytes)]),
            }
        }

        async fn settle(&mut self, access: Access, following: u32) -> Result<(), Error<W::Error>> {
            match self.port.settling(access.execution(), following) {
                Settling::Fillers(count) => {
                    (0..count).for_each(|_| self.port.push(self.port.levels));
                    Ok(())
                }
                Settling::Delay(rest) => io([Interface::wait(self, rest)]),
            }
        }
    }
};
