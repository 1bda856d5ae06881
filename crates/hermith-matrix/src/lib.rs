//! Dense and sparse matrices over any ring, with the elimination that needs no gcd.
//!
//! A matrix stores bare elements; operations take the ring as their first argument.
//!
//! ```
//! use hermith_matrix::{Matrix, Monitor, bareiss_det};
//! use hermith_ring::{BigInt, Integers};
//!
//! let a: Matrix<BigInt> = Matrix::from_rows([[2, 1], [4, 5]])?;
//! assert_eq!(bareiss_det(&Integers, &a, &Monitor::default())?, 6.into());
//! # Ok::<(), hermith_matrix::Error>(())
//! ```

mod bareiss;
mod berkowitz;
mod dense;
mod error;
mod memory;
mod monitor;
mod operations;
mod sparse;

pub use bareiss::{RankProfile, Solution, bareiss_det, bareiss_rank_profile, bareiss_solve};
pub use berkowitz::{berkowitz_charpoly, berkowitz_det};
pub use dense::{MAX_DENSE_ENTRIES, Matrix};
pub use error::Error;
pub use memory::{Budget, ParseBudgetError};
pub use monitor::{Monitor, Observer};
pub use sparse::SparseMatrix;

/// Shared with the other Hermith crates; not part of the public interface.
#[doc(hidden)]
pub mod internal {
    pub use crate::dense::{check_dense_size, complement};
    pub use crate::error::{check_same, check_square};
    pub use crate::memory::zero_bytes;
}
