//! The module on the chip's own pins.

use lcdkit_bus::Parallel;
use stm32f1xx_hal::gpio::{Cr, Output, PB8, PB9, PB10};

use crate::{DataLines, pins};

/// The parallel bus, with R/W wired: it polls the busy flag and can read.
pub type ParallelBus<D> = Parallel<PB8<Output>, PB10<Output>, DataLines, D, PB9<Output>>;

/// The module on four data lines, with R/W wired.
pub struct ParallelPins {
    /// RS.
    pub rs: pins::RegisterSelect,
    /// R/W.
    pub rw: pins::ReadWrite,
    /// E.
    pub e: pins::Enable,
    /// D4.
    pub d4: pins::D4,
    /// D5.
    pub d5: pins::D5,
    /// D6.
    pub d6: pins::D6,
    /// D7.
    pub d7: pins::D7,
}

/// Takes the [`ParallelPins`] out of GPIOB's parts: `parallel_pins!(gpiob)`.
#[macro_export]
macro_rules! parallel_pins {
    ($from:ident) => {
        $crate::ParallelPins {
            rs: $from.pb8,
            rw: $from.pb9,
            e: $from.pb10,
            d4: $from.pb12,
            d5: $from.pb13,
            d6: $from.pb14,
            d7: $from.pb15,
        }
    };
}

impl ParallelPins {
    /// Sets the pins up. The bus keeps `crh` to turn the data lines round, so configure PB11 first
    /// if you use it.
    pub fn into_bus<D>(self, mut crh: Cr<'B', true>, delay: D) -> ParallelBus<D> {
        let e = self.e.into_push_pull_output(&mut crh);
        let rw = self.rw.into_push_pull_output(&mut crh);
        let rs = self.rs.into_push_pull_output(&mut crh);
        let data = DataLines::new((self.d4, self.d5, self.d6, self.d7), crh);
        Parallel::new(rs, e, data, delay).with_read_write(rw)
    }
}
