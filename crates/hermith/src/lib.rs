//! Hermite and Smith normal forms, and what follows from them: exact, and fast.
//!
//! Each function here does one job on a dense or sparse matrix of any shape and rank, over any of
//! the rings, and picks the route. Their matrices come back dense; those of [`sparse`] stay sparse.
//! The layers below are re-exported as modules.
//!
//! ```
//! use hermith::{BigInt, Integers, Options, matrix};
//!
//! let a = matrix![[2, 4, 4], [-6, 6, 12], [10, -4, -16]];
//! let form = hermith::smith(&Integers, &a, &Options::default().with_transform(true))?;
//! assert_eq!(form.invariants, [2, 6, 12].map(BigInt::from));
//!
//! let u = form.u.as_ref().unwrap();
//! let v = form.v.as_ref().unwrap();
//! assert_eq!(u.mul(&Integers, &a)?.mul(&Integers, v)?, form.matrix(&Integers));
//! # Ok::<(), hermith::Error>(())
//! ```

mod densified;
pub mod fractions;
mod input;
mod jobs;
pub mod many;
mod options;
pub mod sparse;
pub mod tasks;
mod topology;
mod tuning;

pub use hermith_blackbox as blackbox;
pub use hermith_blackbox::{
    ChainComplex, CupProduct, Generators, Homology, SimplicialComplex, homology,
    sandpile_generators, sandpile_group,
};
pub use hermith_forms as forms;
pub use hermith_forms::{
    Algorithm, Cokernel, Computed, Convention, Error, Hermite, Lattice, Options, Smith, Solutions,
    Witness, verify,
};
#[cfg(feature = "io")]
pub use hermith_io as io;
pub use hermith_matrix as matrix;
pub use hermith_matrix::matrix;
pub use hermith_matrix::{Budget, LinearMap, Matrix, Monitor, Observer, SparseMatrix};

pub use hermith_modular as modular;
pub use hermith_polymat as polymat;
pub use hermith_polymat::{Frobenius, frobenius};
pub use hermith_prufer as prufer;
pub use hermith_pseudo as pseudo;
pub use hermith_ring as ring;
pub use hermith_ring::{BigInt, Integers};
pub use hermith_runtime as runtime;
pub use input::Input;
pub use jobs::{
    cokernel, cokernel_generators, det, divisors, hermite, image, kernel, lattice, mul, rank,
    smith, solve,
};
pub use topology::{cohomology, cohomology_generators, homology_generators};

/// Shared with `hermith-jobs`; not part of the public interface.
#[doc(hidden)]
pub mod internal {
    pub use crate::jobs::{check_product, hermite_to_write};
    pub use crate::options::routed;
}

/// The Rust examples of the manual.
#[cfg(doctest)]
#[doc = include_str!("../../../README.md")]
#[doc = include_str!("../../../docs/library.md")]
struct Manual;
