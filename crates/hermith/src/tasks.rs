//! Running past one machine, and resuming.
//!
//! The primes, evaluation points and local eliminations of the multi-modular and black-box routes
//! are independent. Given an [`Executor`] in the options, a route hands it each [`Batch`] of them
//! as bytes. The executor carries those to a [`Worker`], anywhere, and gives each result to
//! [`Batch::combine`]. The answer is the same as without an executor.
//!
//! ```
//! use std::sync::Arc;
//!
//! use hermith::matrix::Error;
//! use hermith::tasks::{Batch, Executor, Worker};
//! use hermith::{Algorithm, BigInt, Integers, Matrix, Options};
//!
//! struct Elsewhere;
//!
//! impl Executor for Elsewhere {
//!     fn execute(&self, batch: &Batch<'_>) -> Result<(), Error> {
//!         let worker = Worker::new(batch.workload())?;
//!         batch.tasks().iter().enumerate().try_for_each(|(k, task)| batch.combine(k, &worker.run(task)?))
//!     }
//! }
//!
//! let a: Matrix<BigInt> = Matrix::from_rows([[2, 1], [4, 5]])?;
//! let options = Options::default().with_algorithm(Algorithm::Wiedemann).with_executor(Arc::new(Elsewhere));
//! assert_eq!(hermith::det(&Integers, &a, &options)?.value, 6.into());
//! # Ok::<(), hermith::Error>(())
//! ```

use hermith_matrix::Error;
use hermith_modular::internal::Prepared;
use hermith_runtime::internal::{Loaded, load};
pub use hermith_runtime::{Batch, Checkpoint, Executor, Threads};

/// A workload that has arrived, ready to run any task of any batch that shares it.
pub struct Worker(Loaded);

impl Worker {
    /// Reads [`Batch::workload`].
    ///
    /// # Errors
    /// If it is damaged, or comes from a release with other tasks.
    pub fn new(workload: &[u8]) -> Result<Self, Error> {
        let kinds = [
            load::<Prepared>,
            hermith_polymat::load_workload,
            hermith_blackbox::load_workload,
        ];
        let unknown = || {
            Err(Error::Tasks(
                "the workload is damaged, or comes from another release".into(),
            ))
        };
        kinds
            .iter()
            .find_map(|load| load(workload).transpose())
            .unwrap_or_else(unknown)
            .map(Self)
    }

    /// The result of one of [`Batch::tasks`].
    ///
    /// # Errors
    /// If the task is damaged, or belongs to another workload.
    pub fn run(&self, task: &[u8]) -> Result<Vec<u8>, Error> {
        (self.0)(task)
    }
}
