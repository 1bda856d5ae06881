//! The randomness and the monitor that a computation carries.

use hermith_matrix::Monitor;
use rand::rngs::Xoshiro256PlusPlus;
use rand::{RngExt, SeedableRng};

/// A seeded source of randomness and a [`Monitor`]. The default has seed 0 and no observer.
///
/// The same seed makes the same choices on any number of threads.
#[derive(Debug, Clone)]
pub struct Context {
    rng: Xoshiro256PlusPlus,
    monitor: Monitor,
}

impl Context {
    /// A context with this seed and monitor.
    pub fn new(seed: u64, monitor: Monitor) -> Self {
        Self { rng: Xoshiro256PlusPlus::seed_from_u64(seed), monitor }
    }

    /// The monitor.
    pub fn monitor(&self) -> &Monitor {
        &self.monitor
    }

    /// A uniform integer in \[`low`, `high`\].
    #[doc(hidden)]
    pub fn draw(&mut self, low: i64, high: i64) -> i64 {
        self.rng.random_range(low..=high)
    }

    /// An independent context, for work on another thread.
    #[doc(hidden)]
    pub fn fork(&mut self) -> Self {
        Self::new(self.rng.random(), self.monitor.clone())
    }
}

impl Default for Context {
    fn default() -> Self {
        Self::new(0, Monitor::default())
    }
}
