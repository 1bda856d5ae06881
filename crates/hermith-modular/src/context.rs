//! The randomness, the monitor and the executor that a computation carries.

use std::fmt;
use std::hash::{DefaultHasher, Hash, Hasher};
use std::sync::Arc;

use hermith_matrix::Monitor;
use rand::rngs::Xoshiro256PlusPlus;
use rand::{RngExt, SeedableRng};

use crate::Executor;

/// A seeded source of randomness and a [`Monitor`]. The default has seed 0 and no observer.
///
/// The same seed makes the same choices on any number of threads.
#[derive(Clone)]
pub struct Context {
    rng: Xoshiro256PlusPlus,
    monitor: Monitor,
    executor: Option<Arc<dyn Executor>>,
}

impl Context {
    /// A context with this seed and monitor.
    pub fn new(seed: u64, monitor: Monitor) -> Self {
        Self {
            rng: Xoshiro256PlusPlus::seed_from_u64(seed),
            monitor,
            executor: None,
        }
    }

    /// Sends the independent steps to this executor.
    #[must_use]
    pub fn with_executor(self, executor: Arc<dyn Executor>) -> Self {
        Self {
            executor: Some(executor),
            ..self
        }
    }

    pub(crate) fn executor(&self) -> Option<&dyn Executor> {
        self.executor.as_deref()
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

    /// Makes the later choices depend on `input` too, so that it cannot have been built against them.
    pub(crate) fn stir(&mut self, input: &impl Hash) {
        let mut hasher = DefaultHasher::new();
        (self.rng.random::<u64>(), input).hash(&mut hasher);
        self.rng = Xoshiro256PlusPlus::seed_from_u64(hasher.finish());
    }

    /// An independent context, for work on another thread.
    #[doc(hidden)]
    pub fn fork(&mut self) -> Self {
        Self {
            executor: self.executor.clone(),
            ..Self::new(self.rng.random(), self.monitor.clone())
        }
    }
}

impl Default for Context {
    fn default() -> Self {
        Self::new(0, Monitor::default())
    }
}

impl fmt::Debug for Context {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Context")
            .field("monitor", &self.monitor)
            .finish_non_exhaustive()
    }
}
