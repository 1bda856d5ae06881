//! The randomness, the monitor and the executor that a computation carries.

use std::fmt;
use std::hash::{DefaultHasher, Hash, Hasher};
use std::sync::Arc;

use rand::rngs::Xoshiro256PlusPlus;
use rand::{RngExt, SeedableRng};

use crate::tasks::workload::{Shared, Workload};
use crate::thresholds::Thresholds;
use crate::{Error, Executor, Monitor};

/// A seeded source of randomness and a [`Monitor`]. The default has seed 0 and no observer.
///
/// The same seed makes the same choices on any number of threads.
#[derive(Clone)]
pub struct Context {
    rng: Xoshiro256PlusPlus,
    monitor: Monitor,
    executor: Option<Arc<dyn Executor>>,
    thresholds: Thresholds,
    minor_bits: f64,
}

impl Context {
    /// A context with this seed and monitor.
    pub fn new(seed: u64, monitor: Monitor) -> Self {
        Self {
            rng: Xoshiro256PlusPlus::seed_from_u64(seed),
            monitor,
            executor: None,
            thresholds: Thresholds::Measured,
            minor_bits: f64::INFINITY,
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

    /// Selects the `Tuning` of every crate.
    #[doc(hidden)]
    #[must_use]
    pub fn with_thresholds(self, thresholds: Thresholds) -> Self {
        Self { thresholds, ..self }
    }

    /// Which `Tuning` is selected.
    #[doc(hidden)]
    pub fn thresholds(&self) -> Thresholds {
        self.thresholds
    }

    /// Vouches that log₂ of the magnitude of every minor of the input is at most this.
    #[doc(hidden)]
    #[must_use]
    pub fn with_minor_bits(self, minor_bits: f64) -> Self {
        Self { minor_bits, ..self }
    }

    /// That bound; infinite if there is none.
    #[doc(hidden)]
    pub fn minor_bits(&self) -> f64 {
        self.minor_bits
    }

    /// Makes `workload` ready for any number of batches of tasks.
    #[doc(hidden)]
    pub fn share<'a, W: Workload>(&self, workload: &'a W) -> Shared<'a, W> {
        Shared::new(workload, self.monitor.clone(), self.executor.clone())
    }

    /// The outcomes of one batch of tasks, in their order.
    #[doc(hidden)]
    pub fn spread<W: Workload>(
        &self,
        stage: &str,
        workload: &W,
        tasks: &[W::Task],
    ) -> Result<Vec<W::Outcome>, Error> {
        self.share(workload).spread(stage, tasks)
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

    /// Makes the later choices depend on `input` too, so that it cannot have been built against
    /// them.
    #[doc(hidden)]
    pub fn stir(&mut self, input: &impl Hash) {
        let mut hasher = DefaultHasher::new();
        (self.rng.random::<u64>(), input).hash(&mut hasher);
        self.rng = Xoshiro256PlusPlus::seed_from_u64(hasher.finish());
    }

    /// An independent context, for work on another thread.
    #[doc(hidden)]
    pub fn fork(&mut self) -> Self {
        Self {
            rng: Xoshiro256PlusPlus::seed_from_u64(self.rng.random()),
            ..self.clone()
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
