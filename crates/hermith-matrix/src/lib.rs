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
mod footprint;
mod operations;
mod sparse;

pub use bareiss::{RankProfile, Solution, bareiss_det, bareiss_rank_profile, bareiss_solve};
pub use berkowitz::{berkowitz_charpoly, berkowitz_det};
pub use dense::Matrix;
pub use hermith_runtime::{Budget, Error, MAX_DENSE_ENTRIES, Monitor, Observer, ParseBudgetError};
pub use sparse::SparseMatrix;

/// Shared with the other Hermith crates; not part of the public interface.
#[doc(hidden)]
pub mod internal {
    pub use hermith_runtime::internal::check_same;

    pub use crate::dense::{check_dense_size, check_square, complement, zero_bytes};
    pub use crate::footprint::MatrixBudget;
}
