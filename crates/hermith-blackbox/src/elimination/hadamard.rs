//! One bound on all the minors of a sparse integer matrix.
//!
//! A Schur complement of unit pivots has long entries, so a bound on its determinant that is read
//! off them is far too high. But each of its minors is, up to sign, one of the sparse matrix; and
//! by Hadamard's inequality that is at most the product of the lengths of its longest rows.

use hermith_forms::Options;
use hermith_forms::internal::Shares;
use hermith_matrix::SparseMatrix;
use hermith_ring::{BigInt, PrincipalRing};
use num_traits::ToPrimitive;

use crate::route::integer_model;

/// More than rounding can take from the logarithm of one length.
const ROUNDING: f64 = 1e-6;

/// A bound on log₂ of the magnitude of every minor; infinite unless the ring is Z.
pub(super) fn minor_bits<R: PrincipalRing>(
    ring: &R,
    a: &SparseMatrix<R::Elem>,
    options: &Options,
) -> f64 {
    match integer_model(ring, a, options) {
        Some(model) if model.shares == Shares::Everything => integer_minor_bits(&model.matrix),
        _ => f64::INFINITY,
    }
}

/// The same over Z, from the rows or from the columns. An entry beyond the floats makes it
/// infinite.
pub(super) fn integer_minor_bits(a: &SparseMatrix<BigInt>) -> f64 {
    let mut row_squares = vec![0.0; a.rows()];
    let mut column_squares = vec![0.0; a.cols()];
    for (i, j, x) in a.iter() {
        let square = x.to_f64().unwrap_or(f64::INFINITY).powi(2);
        row_squares[i] += square;
        column_squares[j] += square;
    }
    let order = a.rows().min(a.cols());
    log_of_longest(row_squares, order).min(log_of_longest(column_squares, order))
}

/// log₂ of the product of the `count` greatest lengths that have these squares. Zero counts as 1.
fn log_of_longest(mut squares: Vec<f64>, count: usize) -> f64 {
    squares.sort_unstable_by(|x, y| y.total_cmp(x));
    let log_length = |square: &f64| square.max(1.0).log2() / 2.0 + ROUNDING;
    squares[..count].iter().map(log_length).sum()
}
