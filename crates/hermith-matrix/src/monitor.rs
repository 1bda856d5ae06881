//! Progress reports and cancellation.

use std::fmt;
use std::sync::Arc;

use crate::Error;

/// Receives progress reports from any thread, and may stop the computation.
pub trait Observer: Send + Sync {
    /// `done` of about `total` steps of `stage` are finished. Stage names are for people and may change.
    fn progress(&self, stage: &str, done: u64, total: u64) {
        let _ = (stage, done, total);
    }

    /// Whether to give up with [`Error::Cancelled`]. It is asked at every report, so keep it cheap.
    fn cancelled(&self) -> bool {
        false
    }
}

/// A handle on an optional [`Observer`]; the default has none.
#[derive(Clone, Default)]
pub struct Monitor(Option<Arc<dyn Observer>>);

impl Monitor {
    /// A monitor that reports to `observer`.
    pub fn new(observer: Arc<dyn Observer>) -> Self {
        Self(Some(observer))
    }

    /// Reports progress.
    ///
    /// # Errors
    /// [`Error::Cancelled`] if the observer asks to stop.
    #[inline]
    pub fn step(&self, stage: &str, done: usize, total: usize) -> Result<(), Error> {
        let Some(observer) = &self.0 else { return Ok(()) };
        observer.progress(stage, done as u64, total as u64);
        self.check()
    }

    /// Asks the observer whether to go on, without a report.
    ///
    /// # Errors
    /// [`Error::Cancelled`] if it asks to stop.
    pub fn check(&self) -> Result<(), Error> {
        if self.0.as_ref().is_some_and(|observer| observer.cancelled()) {
            Err(Error::Cancelled)
        } else {
            Ok(())
        }
    }
}

impl fmt::Debug for Monitor {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Monitor").field("observed", &self.0.is_some()).finish()
    }
}
