//! Dense and sparse matrices over any ring, with the elimination that needs no gcd.
//!
//! A matrix stores bare elements; operations take the ring as their first argument.
//!
//! ```
//! use hermith_matrix::{Monitor, bareiss_det, matrix};
//! use hermith_ring::Integers;
//!
//! let a = matrix![[2, 1], [4, -15]];
//! assert_eq!(bareiss_det(&Integers, &a, &Monitor::default())?, (-34).into());
//! assert_eq!(a.to_string(), "[2   1]\n[4 -15]");
//! # Ok::<(), hermith_matrix::Error>(())
//! ```
//!
//! # The feature `serde`
//!
//! With it, both kinds of matrix implement `Serialize` and `Deserialize`, and so do the elements of
//! `hermith-ring`. A matrix has the fields `rows`, `cols` and `entries`.
//!
//! | Type | `entries` | Deserialising checks |
//! |---|---|---|
//! | [`Matrix`] | the values, row after row | that there are `rows`·`cols` of them |
//! | [`SparseMatrix`] | (row, column, value), from 0 | that they lie in the matrix, ascend by row and then by column, and are not zero, which is the [`Default`] of their type |
//!
//! ```
//! # #[cfg(feature = "serde")] {
//! use hermith_matrix::{Matrix, matrix};
//!
//! let a: Matrix<i64> = matrix![[1, 2], [3, 4]];
//! let text = serde_json::to_string(&a).unwrap();
//! assert_eq!(text, r#"{"rows":2,"cols":2,"entries":[1,2,3,4]}"#);
//! assert_eq!(serde_json::from_str::<Matrix<i64>>(&text).unwrap(), a);
//! # }
//! ```

mod bareiss;
mod berkowitz;
mod denominators;
mod dense;
#[cfg(feature = "serde")]
mod deserialize;
mod display;
mod footprint;
mod linear_map;
mod literal;
mod log;
mod operations;
mod replay;
mod rows;
mod sparse;
mod sparse_parts;
mod sparse_product;
mod sum;
mod tuning;

pub use bareiss::{RankProfile, Solution, bareiss_det, bareiss_rank_profile, bareiss_solve};
pub use berkowitz::{berkowitz_charpoly, berkowitz_det};
pub use dense::Matrix;
pub use hermith_runtime::{Budget, Error, MAX_DENSE_ENTRIES, Monitor, Observer, ParseBudgetError};
pub use linear_map::LinearMap;
pub use sparse::SparseMatrix;

/// Shared with the other Hermith crates; not part of the public interface.
#[doc(hidden)]
pub mod internal {
    pub use hermith_runtime::internal::check_same;

    pub use crate::dense::{check_dense_size, check_square, complement, sample_places, zero_bytes};
    pub use crate::footprint::MatrixBudget;
    pub use crate::literal::from_arrays;
    pub use crate::log::{Log, Mix};
    pub use crate::sparse::{Entry, starts};
    pub use crate::sparse_parts::{ByRows, NO_PLACE, places};
    pub use crate::sum::Sum;
}
