//! The two ways to a weak Popov or Popov form that work in K\[x\] itself.
//!
//! The transform is the identity, carried along beside A.

use hermith_forms::{Algorithm, Error, Options};
use hermith_matrix::Matrix;
use hermith_ring::{Field, Polynomial, Polynomials, Ring};

use crate::arithmetic::Arithmetic;
use crate::bases::lowering::Strength;
use crate::bases::popov::popov;
use crate::crossover::suits_single_steps;
use crate::entries::{PolynomialMatrix, rows_of, take_columns};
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
    /// What ran.
    #[cfg_attr(feature = "serde", serde(default = "first_algorithm"))]
    pub algorithm: Algorithm,
}

/// What found a form that was saved without its algorithm.
#[cfg(feature = "serde")]
fn first_algorithm() -> Algorithm {
    Algorithm::Popov
}

/// A weak Popov form for the shift 0, by the faster way.
pub(crate) fn reduced_form<K: Field>(
    ring: &Polynomials<K>,
    a: &PolynomialMatrix<K>,
    options: &Options,
) -> Result<Popov<K::Elem>, Error> {
    if suits_single_steps::<K>(a, options) {
        by_single_steps(ring, a, Strength::Weak, options)
    } else {
        by_approximants(ring, a, &vec![0; a.cols()], Strength::Weak, options)
    }
}

/// For the shift 0, by the steps of Mulders and Storjohann.
pub(crate) fn by_single_steps<K: Field>(
    ring: &Polynomials<K>,
    a: &PolynomialMatrix<K>,
    strength: Strength,
    options: &Options,
) -> Result<Popov<K::Elem>, Error> {
    let width = if options.transform { a.rows() } else { 0 };
    let identity = Matrix::diagonal(ring, a.rows(), width, &vec![ring.one(); width]);
    let bordered = a.beside(&identity)?;
    let own = span(0..a.cols());
    let carried = span(a.cols()..bordered.cols());
    let mut reduced = Reduced::new(ring, &bordered, &own, &carried, &options.monitor)?;
    if strength == Strength::Normal {
        reduced.normalize(&options.monitor)?;
    }
    let mut p = reduced.basis();
    p.resize_rows(a.rows(), ring.zero());
    Ok(Popov {
        p,
        pivots: reduced.pivots(),
        u: options.transform.then(|| reduced.carried()),
        algorithm: Algorithm::Popov,
    })
}

/// For any shift.
pub(crate) fn by_approximants<K: Field>(
    ring: &Polynomials<K>,
    a: &PolynomialMatrix<K>,
    shift: &[i64],
    strength: Strength,
    options: &Options,
) -> Result<Popov<K::Elem>, Error> {
    let n = a.cols();
    let mut rows = rows_of(ring, a, options.transform);
    let pivots = Arithmetic::run(ring, a, options, |arithmetic| {
        popov(arithmetic, &mut rows, shift, strength)
    })?;
    Ok(Popov {
        p: take_columns(&mut rows, 0..n),
        pivots,
        u: (options.transform).then(|| take_columns(&mut rows, n..n + a.rows())),
        algorithm: Algorithm::Approximant,
    })
}
