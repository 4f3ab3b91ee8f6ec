//! The direct driver's text and glyphs.

use duplicate::duplicate_item;
use lcdkit_bus::{self as bus, AsyncBus, Bus};

use super::{AsyncLcd, Lcd};
use crate::instruction::{Address, Instruction};
use crate::protocol::{Sequence, Write};
use crate::{Bitmap, EntryMode, Error, SelfTest, rom, self_test, text};

#[duplicate_item(
    Driver     Interface  flavour    async   io(call);
    [Lcd]      [Bus]      [blocking] []      [call];
    [AsyncLcd] [AsyncBus] [asynch]   [async] [call.await];
)]
impl<B: Interface> Driver<B> {
    /// Prints text. It wraps in the order that the eye reads, and from the last cell to the first.
    ///
    /// A character that the ROM lacks shows as a plainer one (`é` as `e`), or as `?`; CGRAM is
    /// left to you. `\n` goes to the start of the next row and `\r` to the start of this one.
    /// Other control characters show as a blank.
    pub async fn print(&mut self, text: &str) -> Result<(), Error<B::Error>> {
        io([self.begin()])?;
        for character in text::cells(text) {
            if let '\n' | '\r' = character {
                self.state.end_line(character);
                io([self.seek()])?;
            } else {
                io([self.put(rom::nearest_code(self.state.rom.lookup(), character))])?;
            }
        }
        io([self.end()])
    }

    /// Writes codes to RAM as they are, wrapping as [`print`](Self::print) does. It links no
    /// Unicode table. Letters, digits and most other ASCII are their own codes in every ROM.
    #[inline]
    pub async fn print_codes(&mut self, codes: &[u8]) -> Result<(), Error<B::Error>> {
        io([self.begin()])?;
        for code in codes {
            io([self.put(*code)])?;
        }
        io([self.end()])
    }

    /// Prints the glyph in a CGRAM slot.
    ///
    /// # Errors
    ///
    /// [`Error::Slot`] past slot 7, or past slot 3 with the 5x10 font.
    pub async fn print_glyph(&mut self, slot: u8) -> Result<(), Error<B::Error>> {
        let (address, _) = self.state.slot(slot).ok_or(Error::Slot)?;
        io([self.print_codes(&[address >> 3])])
    }

    /// Loads a CGRAM slot. The cursor stays where it is.
    ///
    /// # Errors
    ///
    /// [`Error::Slot`] past slot 7, or past slot 3 with the 5x10 font.
    pub async fn define_glyph(&mut self, slot: u8, bitmap: Bitmap) -> Result<(), Error<B::Error>> {
        io([self.define_glyph_rows(slot, &bitmap.rows())])
    }

    /// [`define_glyph`](Self::define_glyph) from rows, top first and with bit 4 leftmost. A slot
    /// has 8 rows, or 11 with the 5x10 font: missing rows are blank, and further ones are ignored.
    pub async fn define_glyph_rows(
        &mut self,
        slot: u8,
        rows: &[u8],
    ) -> Result<(), Error<B::Error>> {
        let (address, height) = self.state.slot(slot).ok_or(Error::Slot)?;
        io([self.begin()])?;
        // CGRAM writes follow the entry mode's direction too.
        let entry = self.state.entry;
        if entry != EntryMode::DEFAULT {
            io([self.send(
                self.state
                    .to_all(Instruction::entry_mode(EntryMode::DEFAULT)),
            )])?;
        }
        io([self.send(
            self.state
                .to_all(Instruction::set_address(Address::cgram(address))),
        )])?;
        for row in 0..height {
            let access = self
                .state
                .protocol
                .data(self.state.geometry().all_enables());
            let byte = rows.get(row).copied().unwrap_or(0);
            io([self.send(Write { access, byte })])?;
        }
        if entry != EntryMode::DEFAULT {
            io([self.send(self.state.to_all(Instruction::entry_mode(entry)))])?;
        }
        io([self.seek()])?;
        io([self.end()])
    }

    /// Fills `codes` from RAM. The cursor moves as it does when printing.
    ///
    /// # Errors
    ///
    /// [`bus::Error::WriteOnly`] if the bus cannot read.
    pub async fn read_codes(&mut self, codes: &mut [u8]) -> Result<(), Error<B::Error>> {
        self.require_reads()?;
        io([self.begin()])?;
        // A read is only valid straight after an address, or after another read.
        io([self.seek()])?;
        for code in codes {
            let (enable, _) = self.state.location();
            let read = io([self.bus.read(self.state.protocol.data(enable))]);
            *code = read.map_err(|error| self.state.protocol.note(error))?;
            // A read moves the counter of one controller only.
            if !self.state.advance(self.state.entry.direction()) || enable == bus::Enable::Both {
                io([self.seek()])?;
            }
        }
        io([self.end()])
    }

    /// Tests the data lines and DDRAM, then initialises again. CGRAM may be overwritten.
    ///
    /// # Errors
    ///
    /// [`bus::Error::WriteOnly`] if the bus cannot read.
    pub async fn self_test(&mut self) -> Result<SelfTest, Error<B::Error>> {
        self.require_reads()?;
        self.state.needs = Some(Sequence::Recover);
        let verdict = io([self_test::flavour::run(&mut self.bus, &self.state.protocol)])?;
        io([self.init()])?;
        Ok(verdict)
    }

    #[inline]
    async fn put(&mut self, byte: u8) -> Result<(), bus::Error<B::Error>> {
        let access = self.state.protocol.data(self.state.location().0);
        io([self.send(Write { access, byte })])?;
        if !self.state.advance(self.state.entry.direction()) {
            io([self.seek()])?;
        }
        Ok(())
    }
}
