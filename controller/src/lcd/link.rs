//! Keeping the direct driver and its module in step.

use duplicate::duplicate_item;
use lcdkit_bus::{self as bus, AsyncBus, Bus};

use super::{AsyncLcd, Lcd};
use crate::instruction::Instruction;
use crate::protocol::{Sequence, Write};
use crate::{CursorStyle, Error};

#[duplicate_item(
    Driver     Interface  async   io(call);
    [Lcd]      [Bus]      []      [call];
    [AsyncLcd] [AsyncBus] [async] [call.await];
)]
impl<B: Interface> Driver<B> {
    /// Opens a call: brings the module into step if it may not be.
    #[inline]
    pub(super) async fn begin(&mut self) -> Result<(), bus::Error<B::Error>> {
        let needs = self.state.needs;
        if let Some(sequence) = needs {
            io([self.bus.reset()])?;
            io([self.bus.wait(self.state.protocol.lead_in(sequence))])?;
            let (entry, display) = (self.state.entry, self.state.display);
            let mut step = 0u8;
            while let Some(write) = self.state.protocol.step(sequence, step, entry, display) {
                io([self.send(write)])?;
                step = step.wrapping_add(1);
            }
        }
        self.state.needs = Some(Sequence::Recover);
        if needs == Some(Sequence::Recover) {
            io([self.seek()])?;
            io([self.show_cursor()])?;
        }
        Ok(())
    }

    /// Closes a call that went well.
    #[inline]
    pub(super) async fn end(&mut self) -> Result<(), Error<B::Error>> {
        io([self.bus.flush()])?;
        self.state.needs = None;
        Ok(())
    }

    #[inline]
    pub(super) async fn send(&mut self, write: Write) -> Result<(), bus::Error<B::Error>> {
        let sent = io([self.bus.write(write.access, write.byte)]);
        sent.map_err(|error| self.state.protocol.note(error))
    }

    /// Points the address counter at the place where the next character goes.
    #[inline]
    pub(super) async fn seek(&mut self) -> Result<(), bus::Error<B::Error>> {
        let (enable, address) = self.state.location();
        let instruction = Instruction::set_address(address);
        io([self.send(self.state.protocol.instruction(enable, instruction))])?;
        io([self.hand_over_cursor()])
    }

    /// Each of two controllers has a cursor, and only one may show it.
    #[inline]
    pub(super) async fn hand_over_cursor(&mut self) -> Result<(), bus::Error<B::Error>> {
        if self.has_two_controllers() && self.state.cursor != CursorStyle::Hidden {
            io([self.show_cursor()])?;
        }
        Ok(())
    }

    /// Sends the display mode and the cursor style.
    pub(super) async fn show_cursor(&mut self) -> Result<(), bus::Error<B::Error>> {
        let display = |cursor| Instruction::display(self.state.display, cursor);
        let without = self.state.to_all(display(CursorStyle::Hidden));
        let with = self
            .state
            .protocol
            .instruction(self.state.controller(), display(self.state.cursor));
        if self.has_two_controllers() {
            io([self.send(without)])?;
        }
        io([self.send(with)])
    }

    /// The bus is asked too, because its answer is known at compile time.
    #[inline]
    fn has_two_controllers(&self) -> bool {
        self.bus.wiring().has_second_enable() && self.state.geometry().has_two_controllers()
    }
}
