//! Weak Popov and Popov forms, with their transforms.
//!
//! The transform is the identity, carried along beside A while [`Reduced`] works on the columns of
//! A.

use hermith_forms::internal::Work;
use hermith_forms::{Error, Options};
use hermith_matrix::Matrix;
use hermith_ring::{Field, Polynomial, Polynomials, Ring};

use crate::entries::PolynomialMatrix;
use crate::reduced::{Reduced, span};

/// U·A = P, with P in weak Popov or Popov form.
#[derive(Debug, Clone, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[cfg_attr(
    feature = "serde",
    serde(bound(deserialize = "Polynomial<E>: serde::Deserialize<'de>"))
)]
#[non_exhaustive]
pub struct Popov<E> {
    /// P, of the shape of A. Its rows are ordered by their pivot columns, zero rows last.
    pub p: Matrix<Polynomial<E>>,
    /// The pivot column of each nonzero row.
    pub pivots: Vec<usize>,
    /// U, which is invertible, if it was asked for.
    pub u: Option<Matrix<Polynomial<E>>>,
}

/// A weak Popov form of `a`: the nonzero rows have their pivots in distinct columns, so their
/// degrees are the least possible. It reads `transform` and `monitor` from the options.
///
/// # Errors
/// If the transform would be too large, or the monitor cancels.
pub fn weak_popov<K: Field>(
    ring: &Polynomials<K>,
    a: &PolynomialMatrix<K>,
    options: &Options,
) -> Result<Popov<K::Elem>, Error> {
    Ok(written_out(
        ring,
        &reduce(ring, a, options)?,
        a.rows(),
        options,
    ))
}

/// The Popov form of `a`: the unique weak Popov form whose pivots are monic, and of greater degree
/// than the other entries of their columns.
///
/// # Errors
/// As for [`weak_popov`].
pub fn popov<K: Field>(
    ring: &Polynomials<K>,
    a: &PolynomialMatrix<K>,
    options: &Options,
) -> Result<Popov<K::Elem>, Error> {
    let mut reduced = reduce(ring, a, options)?;
    reduced.normalize(&options.monitor)?;
    Ok(written_out(ring, &reduced, a.rows(), options))
}

/// A weak Popov form that carries its transform, if that is asked for.
fn reduce<'a, K: Field>(
    ring: &'a Polynomials<K>,
    a: &PolynomialMatrix<K>,
    options: &Options,
) -> Result<Reduced<'a, K>, Error> {
    Work::popov(options).check(ring, a, options)?;
    let width = if options.transform { a.rows() } else { 0 };
    let identity = Matrix::diagonal(ring, a.rows(), width, &vec![ring.one(); width]);
    let bordered = a.beside(&identity)?;
    let own = span(0..a.cols());
    let carried = span(a.cols()..bordered.cols());
    Reduced::new(ring, &bordered, &own, &carried, &options.monitor)
}

/// The form as matrices with this many rows.
fn written_out<K: Field>(
    ring: &Polynomials<K>,
    reduced: &Reduced<'_, K>,
    rows: usize,
    options: &Options,
) -> Popov<K::Elem> {
    let mut p = reduced.basis();
    p.resize_rows(rows, ring.zero());
    Popov {
        p,
        pivots: reduced.pivots(),
        u: options.transform.then(|| reduced.carried()),
    }
}
