//! Progress reports, cancellation and the watch on memory.

use std::fmt;
use std::sync::Arc;

use crate::{Budget, Error};

/// Receives progress reports from any thread, and may stop the computation.
pub trait Observer: Send + Sync {
    /// `done` of about `total` steps of `stage` are finished. Stage names are for people and may
    /// change.
    fn progress(&self, stage: &str, done: u64, total: u64) {
        let _ = (stage, done, total);
    }

    /// Whether to give up with [`Error::Cancelled`]. It is asked at every report, so keep it cheap.
    fn cancelled(&self) -> bool {
        false
    }
}

/// What looks after a computation: an optional [`Observer`], and a [`Budget`] of memory.
#[derive(Clone, Default)]
pub struct Monitor {
    observer: Option<Arc<dyn Observer>>,
    budget: Budget,
}

impl Monitor {
    /// A monitor that reports to `observer`.
    pub fn new(observer: Arc<dyn Observer>) -> Self {
        Self {
            observer: Some(observer),
            budget: Budget::default(),
        }
    }

    /// A monitor that never stops anything, for a small step that has no way to fail.
    #[doc(hidden)]
    pub fn idle() -> Self {
        Self::default().with_budget(Budget::UNLIMITED)
    }

    /// Sets the budget.
    #[must_use]
    pub fn with_budget(self, budget: Budget) -> Self {
        Self { budget, ..self }
    }

    /// The budget.
    pub fn budget(&self) -> &Budget {
        &self.budget
    }

    /// Reports progress.
    ///
    /// # Errors
    /// [`Error::Cancelled`] if the observer asks to stop, or [`Error::Outgrown`] if the budget is
    /// nearly spent.
    #[inline]
    pub fn step(&self, stage: &str, done: usize, total: usize) -> Result<(), Error> {
        self.budget.watch(stage)?;
        let Some(observer) = &self.observer else {
            return Ok(());
        };
        observer.progress(stage, done as u64, total as u64);
        self.check()
    }

    /// The `total` items of a stage, with a [`step`](Self::step) for each.
    #[doc(hidden)]
    pub fn collect_in_steps<T>(
        &self,
        stage: &str,
        total: usize,
        items: impl Iterator<Item = T>,
    ) -> Result<Vec<T>, Error> {
        items
            .enumerate()
            .map(|(done, item)| self.step(stage, done, total).map(|()| item))
            .collect()
    }

    /// Asks the observer whether to go on, without a report.
    ///
    /// # Errors
    /// [`Error::Cancelled`] if it asks to stop.
    pub fn check(&self) -> Result<(), Error> {
        if self
            .observer
            .as_ref()
            .is_some_and(|observer| observer.cancelled())
        {
            Err(Error::Cancelled)
        } else {
            Ok(())
        }
    }
}

impl fmt::Debug for Monitor {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Monitor")
            .field("observed", &self.observer.is_some())
            .field("budget", &self.budget)
            .finish()
    }
}
