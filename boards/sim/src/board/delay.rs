//! Waiting on the virtual clock.

use crate::Sim;

/// A blocking and async delay that costs exactly what was asked. From [`Sim::delay`].
#[derive(Clone, Debug)]
pub struct Delay {
    pub(super) sim: Sim,
}

impl embedded_hal::delay::DelayNs for Delay {
    fn delay_ns(&mut self, ns: u32) {
        self.sim.advance_ns(ns.into());
    }
}

impl embedded_hal_async::delay::DelayNs for Delay {
    async fn delay_ns(&mut self, ns: u32) {
        for part in [ns / 2, ns - ns / 2] {
            self.sim.pause().await;
            self.sim.advance_ns(part.into());
        }
    }
}
