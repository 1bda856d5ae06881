//! How a computation runs, whatever it computes.
//!
//! A [`Monitor`] reports progress, cancels, and holds the [`Budget`] of memory. A [`Context`] adds
//! seeded randomness and an [`Executor`], which runs independent tasks elsewhere or, as a
//! [`Checkpoint`], saves their results.
//!
//! ```
//! use std::sync::Arc;
//!
//! use hermith_runtime::{Error, Monitor, Observer};
//!
//! struct Impatient;
//!
//! impl Observer for Impatient {
//!     fn cancelled(&self) -> bool {
//!         true
//!     }
//! }
//!
//! let monitor = Monitor::new(Arc::new(Impatient));
//! assert_eq!(monitor.step("counting", 1, 10), Err(Error::Cancelled));
//! ```

mod checkpoint;
mod context;
mod error;
mod memory;
mod monitor;
mod parallel;
mod replace;
mod tasks;
mod thresholds;

pub use checkpoint::Checkpoint;
pub use context::Context;
pub use error::{Error, MAX_DENSE_ENTRIES};
pub use memory::{Budget, ParseBudgetError};
pub use monitor::{Monitor, Observer};
pub use tasks::executor::{Batch, Executor, Threads};

/// Shared with the other Hermith crates; not part of the public interface.
#[doc(hidden)]
pub mod internal {
    /// Loops on all threads that are cheap to compile.
    pub mod parallel {
        pub use crate::parallel::*;
    }
    pub use crate::error::check_same;
    pub use crate::replace::{folder_of, follow_links, replace, temporary_beside};
    pub use crate::tasks::wire::{Seal, seal_of};
    pub use crate::tasks::workload::{Loaded, Shared, Workload, load};
    pub use crate::thresholds::Thresholds;
}
