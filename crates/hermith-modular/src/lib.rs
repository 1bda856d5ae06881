//! Exact integer linear algebra on word-size residues.
//!
//! Big integers stay out of the inner loops: the work is done on residues modulo primes below
//! 2^23, held in `f64`, where elimination becomes matrix products. The same elimination serves
//! every other modulus, in a format that suits its size. Every result is proved. Randomness chooses
//! primes and probes, and can only cost time.
//!
//! ```
//! use hermith_matrix::Matrix;
//! use hermith_modular::{Context, det, solve};
//! use hermith_ring::BigInt;
//!
//! let a: Matrix<BigInt> = Matrix::from_rows([[2, 1], [4, 5]])?;
//! let mut context = Context::default();
//! assert_eq!(det(&a, &mut context)?, 6.into());
//! let x = solve(&a, &Matrix::from_rows([[1], [1]])?, &mut context)?;
//! assert_eq!((x.numerators, x.denominator), (Matrix::from_rows([[2], [-1]])?, 3.into()));
//! # Ok::<(), hermith_matrix::Error>(())
//! ```

mod binary;
mod bound;
mod cofactor;
mod convolution;
mod crt;
mod determinant;
mod elimination;
mod field;
mod formats;
mod fraction_free;
mod howell;
mod images;
mod leading_minors;
mod lifting;
mod minor;
mod modulo;
mod prepared;
mod primes;
mod product;
mod radix;
mod reconstruction;
mod remaindering;
mod residues;
mod solving;
mod tuning;
mod view;
mod word;

pub use determinant::det;
pub use field::{Pluq, mul_mod};
pub use hermith_runtime::{Batch, Context, Executor, Threads};
pub use minor::{rank, rank_profile};
pub use product::mul;
pub use reconstruction::rational_reconstruction;
pub use remaindering::chinese_remainder;
pub use solving::solve;

/// Shared with the other Hermith crates; not part of the public interface.
#[doc(hidden)]
pub mod internal {
    pub use crate::binary::extension::BinaryField;
    pub use crate::convolution::{Convolving, Encoding, Room, Wrapped};
    pub use crate::crt::Combiner;
    pub use crate::determinant::DetRoute;
    pub use crate::elimination::echelon::Echelon;
    pub use crate::elimination::local::LocalBasis;
    pub use crate::fraction_free::divide_exactly;
    pub use crate::howell::HowellForm;
    pub use crate::leading_minors::leading_minors;
    pub use crate::lifting::solver::{Solver, Solving};
    pub use crate::lifting::system::Side;
    pub use crate::minor::{Goal, Minor, rank_by_primes};
    pub use crate::modulo::Modulo;
    pub use crate::prepared::Prepared;
    pub use crate::primes::{PRIME_LIMIT, descending_primes, small_primes};
    pub use crate::product::mul_within;
    pub use crate::reconstruction::reconstruct_fractions;
    pub use crate::remaindering::{Lift, Remaindering};
    pub use crate::residues::{modulo, modulo_word};
    pub use crate::solving::lowest_terms;
    pub use crate::view::{View, ViewMut};
    pub use crate::word::gemm::{Packed, product};
    pub use crate::word::modulus::Modulus;
    pub use crate::word::vector::{gather_rows, reduce_all, scale_all, subtract_combination};
    pub use crate::word::vectorized;
    /// Linear algebra on floats that are rounded.
    pub mod real {
        pub use crate::word::real::*;
    }
}
