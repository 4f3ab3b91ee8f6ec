//! NOR flash whose power can be cut.

use std::cell::RefCell;
use std::fmt;
use std::ops::Range;
use std::rc::Rc;

use embedded_storage::nor_flash::{self, ErrorType, NorFlashError, NorFlashErrorKind};
use embedded_storage_async::nor_flash as async_nor_flash;

const BLANK: u8 = 0xFF;

/// NOR flash that writes `WRITE` bytes and erases `ERASE` bytes at a time, blocking and async.
/// Clones share the chip.
///
/// It is as strict as the strictest of the boards: every access is aligned to `WRITE`, and only blank
/// words can be written. It takes no time.
///
/// ```
/// use embedded_storage::nor_flash::NorFlash;
/// use lcdkit_sim::{Flash, FlashError};
///
/// let mut flash = Flash::<2, 1024>::new(2048);
/// flash.cut_power_after(3);
/// assert_eq!(flash.write(0, b"abcdef"), Err(FlashError::PowerOff));
/// assert!(flash.contents().starts_with(b"abc") && flash.contents()[4] == 0xFF);
/// ```
#[derive(Clone)]
pub struct Flash<const WRITE: usize, const ERASE: usize>(Rc<RefCell<Chip>>);

struct Chip {
    bytes: Vec<u8>,
    erases: Vec<u32>,
    worn_out: Vec<usize>,
    steps: u64,
    /// The step that the power does not last through.
    last_step: Option<u64>,
    noise: u64,
    tear: Tear,
    torn: Vec<Torn>,
}

/// What a power cut makes of the bytes that it catches.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Tear {
    /// They have random bits, which stay as they are.
    #[default]
    Stable,
    /// One bit of a half-written byte is weak. It reads as 0 or 1 by chance, anew at each start.
    WeakBit,
    /// Reading a half-written or half-erased word fails, as on flash with ECC.
    Unreadable,
}

/// A byte that a cut has caught, until its page is erased.
struct Torn {
    at: usize,
    weak_bit: u8,
}

/// Why a [`Flash`] refused.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum FlashError {
    /// The access does not start and end on its boundaries.
    NotAligned,
    /// It goes past the end.
    OutOfBounds,
    /// A word that is not blank was to be written.
    NotErased,
    /// The power has been cut.
    PowerOff,
    /// A word that a cut has left [unreadable](Tear::Unreadable) was to be read.
    Unreadable,
}

impl<const WRITE: usize, const ERASE: usize> Flash<WRITE, ERASE> {
    /// A blank chip of `size` bytes.
    pub fn new(size: usize) -> Self {
        Self::holding(vec![BLANK; size])
    }

    /// A chip that holds these bytes.
    pub fn holding(bytes: Vec<u8>) -> Self {
        Self(Rc::new(RefCell::new(Chip {
            erases: vec![0; bytes.len() / ERASE],
            bytes,
            worn_out: Vec::new(),
            steps: 0,
            last_step: None,
            noise: 0,
            tear: Tear::Stable,
            torn: Vec::new(),
        })))
    }

    /// Sets what every later power cut leaves behind.
    #[must_use]
    pub fn tearing(self, tear: Tear) -> Self {
        self.0.borrow_mut().tear = tear;
        self
    }

    /// What it holds.
    pub fn contents(&self) -> Vec<u8> {
        self.0.borrow().bytes.clone()
    }

    /// The steps that it has begun: one for each byte written, and one for each page erased.
    pub fn steps(&self) -> u64 {
        self.0.borrow().steps
    }

    /// How often each page has been erased.
    pub fn erases(&self) -> Vec<u32> {
        self.0.borrow().erases.clone()
    }

    /// Lets this many more [steps](Self::steps) end, and cuts the power in the next. A byte is then
    /// left half written, or a page with random bits. Every access fails from then on.
    pub fn cut_power_after(&self, steps: u64) {
        let mut chip = self.0.borrow_mut();
        let last_step = chip.steps.saturating_add(steps);
        (chip.last_step, chip.noise) = (Some(last_step), chip.noise ^ last_step);
    }

    /// Whether the power has been cut.
    pub fn is_off(&self) -> bool {
        self.0.borrow().is_off()
    }

    /// Brings the power back, and calls off a cut that has yet to come. It counts as a start.
    pub fn restore_power(&self) {
        let chip = &mut *self.0.borrow_mut();
        chip.last_step = None;
        for index in 0..chip.torn.len() {
            let Torn { at, weak_bit } = chip.torn[index];
            chip.bytes[at] ^= weak_bit & chip.random_byte();
        }
    }

    /// From now on the page at this index takes writes without a word, and keeps none of them.
    pub fn wear_out(&self, page: usize) {
        self.0.borrow_mut().worn_out.push(page);
    }
}

impl Chip {
    fn is_off(&self) -> bool {
        self.last_step.is_some_and(|last| self.steps > last)
    }

    fn span(&self, start: u32, length: usize, unit: usize) -> Result<Range<usize>, FlashError> {
        let span = start as usize..start as usize + length;
        match () {
            () if self.is_off() => Err(FlashError::PowerOff),
            () if span.end > self.bytes.len() => Err(FlashError::OutOfBounds),
            () if span.start % unit != 0 || length % unit != 0 => Err(FlashError::NotAligned),
            () => Ok(span),
        }
    }

    /// Begins a step, and says whether the power lasts through it.
    fn step(&mut self) -> bool {
        self.steps += 1;
        !self.is_off()
    }

    fn random_byte(&mut self) -> u8 {
        // Knuth's multiplier for 64 bits. Only the top bits are any good.
        self.noise = self
            .noise
            .wrapping_mul(6_364_136_223_846_793_005)
            .wrapping_add(1);
        (self.noise >> 56) as u8
    }

    fn tear(&mut self, at: usize, wanted: u8) {
        let weak_bit = match self.tear {
            // The lowest that was to be cleared.
            Tear::WeakBit => !wanted & wanted.wrapping_add(1),
            Tear::Stable | Tear::Unreadable => 0,
        };
        self.bytes[at] = wanted
            | if self.tear == Tear::WeakBit {
                weak_bit
            } else {
                self.random_byte()
            };
        if self.tear != Tear::Stable {
            self.torn.push(Torn { at, weak_bit });
        }
    }

    fn is_unreadable(&self, span: &Range<usize>) -> bool {
        self.tear == Tear::Unreadable && self.torn.iter().any(|torn| span.contains(&torn.at))
    }

    fn write(&mut self, span: Range<usize>, bytes: &[u8], page: usize) -> Result<(), FlashError> {
        let is_blank = self.bytes[span.clone()].iter().all(|byte| *byte == BLANK);
        if !is_blank || self.is_unreadable(&span) {
            return Err(FlashError::NotErased);
        }
        for (at, byte) in span.zip(bytes) {
            if !self.step() {
                self.tear(at, *byte);
                return Err(FlashError::PowerOff);
            }
            if !self.worn_out.contains(&(at / page)) {
                self.bytes[at] = *byte;
                // A weak bit that is written is weak no more.
                self.torn
                    .retain(|torn| torn.at != at || torn.weak_bit & byte != 0);
            }
        }
        Ok(())
    }

    fn erase(&mut self, span: Range<usize>, page: usize) -> Result<(), FlashError> {
        for start in span.step_by(page) {
            self.erases[start / page] += 1;
            if !self.step() {
                // From barely begun, with old frames still whole, to almost done.
                let (progress, is_programmed_first) =
                    (self.random_byte(), self.random_byte() & 1 == 0);
                for at in start..start + page {
                    if self.random_byte() < progress {
                        let old = if is_programmed_first {
                            0
                        } else {
                            self.bytes[at]
                        };
                        self.bytes[at] = old | self.random_byte();
                        if self.tear == Tear::Unreadable {
                            self.torn.push(Torn { at, weak_bit: 0 });
                        }
                    }
                }
                return Err(FlashError::PowerOff);
            }
            self.bytes[start..start + page].fill(BLANK);
            self.torn.retain(|torn| torn.at / page != start / page);
        }
        Ok(())
    }
}

impl<const WRITE: usize, const ERASE: usize> ErrorType for Flash<WRITE, ERASE> {
    type Error = FlashError;
}

impl<const WRITE: usize, const ERASE: usize> nor_flash::ReadNorFlash for Flash<WRITE, ERASE> {
    const READ_SIZE: usize = WRITE;

    fn read(&mut self, offset: u32, bytes: &mut [u8]) -> Result<(), FlashError> {
        let chip = self.0.borrow();
        let span = chip.span(offset, bytes.len(), WRITE)?;
        if chip.is_unreadable(&span) {
            return Err(FlashError::Unreadable);
        }
        bytes.copy_from_slice(&chip.bytes[span]);
        Ok(())
    }

    fn capacity(&self) -> usize {
        self.0.borrow().bytes.len()
    }
}

impl<const WRITE: usize, const ERASE: usize> nor_flash::NorFlash for Flash<WRITE, ERASE> {
    const WRITE_SIZE: usize = WRITE;
    const ERASE_SIZE: usize = ERASE;

    fn erase(&mut self, from: u32, to: u32) -> Result<(), FlashError> {
        let mut chip = self.0.borrow_mut();
        let length = to.checked_sub(from).ok_or(FlashError::OutOfBounds)?;
        let span = chip.span(from, length as usize, ERASE)?;
        chip.erase(span, ERASE)
    }

    fn write(&mut self, offset: u32, bytes: &[u8]) -> Result<(), FlashError> {
        let mut chip = self.0.borrow_mut();
        let span = chip.span(offset, bytes.len(), WRITE)?;
        chip.write(span, bytes, ERASE)
    }
}

impl<const WRITE: usize, const ERASE: usize> async_nor_flash::ReadNorFlash for Flash<WRITE, ERASE> {
    const READ_SIZE: usize = WRITE;

    async fn read(&mut self, offset: u32, bytes: &mut [u8]) -> Result<(), FlashError> {
        nor_flash::ReadNorFlash::read(self, offset, bytes)
    }

    fn capacity(&self) -> usize {
        nor_flash::ReadNorFlash::capacity(self)
    }
}

impl<const WRITE: usize, const ERASE: usize> async_nor_flash::NorFlash for Flash<WRITE, ERASE> {
    const WRITE_SIZE: usize = WRITE;
    const ERASE_SIZE: usize = ERASE;

    async fn erase(&mut self, from: u32, to: u32) -> Result<(), FlashError> {
        nor_flash::NorFlash::erase(self, from, to)
    }

    async fn write(&mut self, offset: u32, bytes: &[u8]) -> Result<(), FlashError> {
        nor_flash::NorFlash::write(self, offset, bytes)
    }
}

impl<const WRITE: usize, const ERASE: usize> fmt::Debug for Flash<WRITE, ERASE> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Flash")
            .field("erases", &self.erases())
            .finish_non_exhaustive()
    }
}

impl NorFlashError for FlashError {
    fn kind(&self) -> NorFlashErrorKind {
        match self {
            Self::NotAligned => NorFlashErrorKind::NotAligned,
            Self::OutOfBounds => NorFlashErrorKind::OutOfBounds,
            Self::NotErased | Self::PowerOff | Self::Unreadable => NorFlashErrorKind::Other,
        }
    }
}

impl fmt::Display for FlashError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::NotAligned => "the access is not aligned",
            Self::OutOfBounds => "the access goes past the end of the flash",
            Self::NotErased => "the word is not blank",
            Self::PowerOff => "the power is off",
            Self::Unreadable => "the word fails its error check",
        })
    }
}

impl std::error::Error for FlashError {}
