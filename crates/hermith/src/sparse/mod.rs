//! The jobs whose answers are matrices, with those answers sparse.
//!
//! Each runs elimination with a log of its operations, and replays the answer for the small dense
//! rest through that log. So time and memory follow the size of the answer. A transform stays a
//! [`LinearMap`](crate::LinearMap), which is applied without being written out. Every result is
//! proved.
//!
//! ```
//! use hermith::{BigInt, Integers, Options, SparseMatrix};
//!
//! // x₀ − x₁, x₁ − x₂, …: a path with a hundred thousand edges.
//! let n = 100_000;
//! let entries = (0..n).flat_map(|i| [(i, i, BigInt::from(1)), (i, i + 1, BigInt::from(-1))]);
//! let a = SparseMatrix::from_entries(&Integers, n, n + 1, entries)?;
//! let kernel = hermith::sparse::kernel(&Integers, &a, &Options::default())?;
//! assert_eq!((kernel.rows(), kernel.nonzeros()), (1, n + 1));
//! # Ok::<(), hermith::Error>(())
//! ```

mod lattice;

use hermith_blackbox::internal::bases;
pub use hermith_blackbox::{SparseHermite, SparseSmith, SparseSolutions};
use hermith_forms::verify::Failure;
use hermith_forms::{Error, Options};
use hermith_matrix::SparseMatrix;
use hermith_ring::PrincipalRing;
pub use lattice::SparseLattice;

use crate::options::for_elimination;

/// The Hermite form; see [`forms::hermite`](crate::forms::hermite) for its definition.
///
/// # Errors
/// If the options name another algorithm than `elimination` or ask for LLL reduction, the job
/// outgrows the memory, or the monitor cancels.
pub fn hermite<R: PrincipalRing>(
    ring: &R,
    a: &SparseMatrix<R::Elem>,
    options: &Options,
) -> Result<SparseHermite<R::Elem>, Error> {
    bases::hermite(ring, a, &*for_elimination::<R>(options)?)
}

/// The Smith form with its transforms, and with their inverses if `options.inverse`. For the
/// invariants alone, [`smith`](crate::smith) is faster.
///
/// # Errors
/// As for [`hermite`].
pub fn smith<R: PrincipalRing>(
    ring: &R,
    a: &SparseMatrix<R::Elem>,
    options: &Options,
) -> Result<SparseSmith<R::Elem>, Error> {
    bases::smith(ring, a, &*for_elimination::<R>(options)?)
}

/// A saturated basis of {x : A·x = 0}, one vector a row. Over R/(n) the rows are its Howell form.
///
/// # Errors
/// As for [`hermite`].
pub fn kernel<R: PrincipalRing>(
    ring: &R,
    a: &SparseMatrix<R::Elem>,
    options: &Options,
) -> Result<SparseMatrix<R::Elem>, Error> {
    bases::kernel(ring, a, &*for_elimination::<R>(options)?)
}

/// The basis of {A·x} that is in Hermite form, one vector a row.
///
/// # Errors
/// As for [`hermite`].
pub fn image<R: PrincipalRing>(
    ring: &R,
    a: &SparseMatrix<R::Elem>,
    options: &Options,
) -> Result<SparseMatrix<R::Elem>, Error> {
    bases::row_basis(ring, &a.transpose(), &*for_elimination::<R>(options)?)
}

/// All X over the ring with A·X = B, or a proof that there is none.
///
/// # Errors
/// If A and B differ in their numbers of rows, or as for [`hermite`].
pub fn solve<R: PrincipalRing>(
    ring: &R,
    a: &SparseMatrix<R::Elem>,
    b: &SparseMatrix<R::Elem>,
    options: &Options,
) -> Result<SparseSolutions<R::Elem>, Error> {
    bases::solve(ring, a, b, &*for_elimination::<R>(options)?)
}

/// [`verify::hermite`](crate::verify::hermite) in the convention of the options, by sparse products
/// and the determinant of U. The inner result is the verdict.
///
/// # Errors
/// If the check could not be finished, as for [`hermite`].
pub fn verify_hermite<R: PrincipalRing>(
    ring: &R,
    a: &SparseMatrix<R::Elem>,
    h: &SparseMatrix<R::Elem>,
    u: &SparseMatrix<R::Elem>,
    options: &Options,
) -> Result<Result<(), Failure>, Error> {
    bases::check_hermite(ring, [a, h, u], &*for_elimination::<R>(options)?)
}

/// [`verify::smith`](crate::verify::smith), by sparse products and the determinants of U and V. The
/// inner result is the verdict.
///
/// # Errors
/// If the check could not be finished, as for [`hermite`].
pub fn verify_smith<R: PrincipalRing>(
    ring: &R,
    a: &SparseMatrix<R::Elem>,
    invariants: &[R::Elem],
    u: &SparseMatrix<R::Elem>,
    v: &SparseMatrix<R::Elem>,
    options: &Options,
) -> Result<Result<(), Failure>, Error> {
    let options = for_elimination::<R>(options)?;
    bases::check_smith(ring, [a, u, v], invariants, &options)
}
