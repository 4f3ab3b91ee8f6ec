//! Exact counts of what crossed the wires.

use crate::{Executed, Operation};

macro_rules! counters {
    ($($field:ident: $doc:literal,)*) => {
        /// Running totals. Subtract an earlier reading to count one piece of work.
        #[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
        #[non_exhaustive]
        pub struct Counters {
            $(#[doc = $doc] pub $field: u64,)*
        }

        impl std::ops::Sub for Counters {
            type Output = Self;

            fn sub(self, earlier: Self) -> Self {
                Self { $($field: self.$field.saturating_sub(earlier.$field),)* }
            }
        }
    };
}

counters! {
    operations: "Instructions, RAM writes and RAM reads executed, by either controller.",
    instructions: "Instructions executed.",
    ddram_writes: "Bytes written to DDRAM.",
    cgram_writes: "Bytes written to CGRAM.",
    ram_reads: "Bytes read from either RAM.",
    status_reads: "Whole reads of the busy flag and address.",
    pulses: "Rising edges of the enables; two at once count as one.",
    pin_calls: "Calls to GPIO pins.",
    i2c_transactions: "I2C transactions begun.",
    i2c_bytes: "Bytes on the I2C bus, addresses included.",
    spi_transfers: "SPI transactions begun.",
}

impl Counters {
    pub(crate) fn count(&mut self, executed: &Executed) {
        self.operations += 1;
        *match executed.operation {
            Operation::Instruction(_) => &mut self.instructions,
            Operation::Write(_) if executed.in_cgram => &mut self.cgram_writes,
            Operation::Write(_) => &mut self.ddram_writes,
            Operation::Read(_) => &mut self.ram_reads,
        } += 1;
    }
}
