//! What it takes for a matrix to be a change of pseudo-basis: it respects the ideals, and its
//! determinant ideal is the domain (2.3).

use hermith_forms::verify::{Failure, require};
use hermith_matrix::Matrix;
use hermith_prufer::{Elem, PruferDomain};
use hermith_ring::Domain;

use crate::PseudoMatrix;
use crate::determinants::product;
use crate::ideals::Id;

/// Checks that `inverse` is the inverse of the transform `u`, as a matrix over the field of
/// fractions.
///
/// # Errors
/// If the two are not square of one order, or U times it is not the identity.
pub fn inverse<D: PruferDomain>(
    domain: &D,
    u: &Matrix<Elem<D>>,
    inverse: &Matrix<Elem<D>>,
) -> Result<(), Failure> {
    let k = domain.fractions();
    let n = u.rows();
    require(
        [u.cols(), inverse.rows(), inverse.cols()] == [n, n, n],
        "the shapes do not fit",
    )?;
    require(
        u.mul(k, inverse) == Ok(Matrix::identity(k, n)),
        "the product with the inverse is not the identity",
    )
}

/// Checks that the matrix of this name takes ⊕ `source` into ⊕ `target`.
pub(super) fn maps<D: PruferDomain>(
    domain: &D,
    name: &str,
    matrix: Matrix<Elem<D>>,
    source: &[Id<D>],
    target: &[Id<D>],
) -> Result<(), Failure> {
    match PseudoMatrix::new(domain, matrix, source.to_vec(), target.to_vec()) {
        Ok(_) => Ok(()),
        Err(error) => require(false, &format!("{name} is not a pseudo-matrix: {error}")),
    }
}

/// Whether ∏`top`·∏`above` = `bottom`·∏`below`, and is not zero.
pub(super) fn balances<D: PruferDomain>(
    domain: &D,
    top: &[Elem<D>],
    above: &[Id<D>],
    bottom: &Elem<D>,
    below: &[Id<D>],
) -> bool {
    let k = domain.fractions();
    let right = product(domain, below).scaled(k, bottom);
    if right.is_zero() {
        return false;
    }
    let mut left = product(domain, above);
    for x in top {
        left = left.scaled(k, x);
    }
    domain.ideals_equal(&left, &right)
}

/// A nonzero minor of the greatest order.
pub(super) struct Minor<E> {
    /// Up to sign.
    pub(super) value: E,
    /// The rows that it leaves out.
    pub(super) other_rows: Vec<usize>,
    /// The columns that it leaves out.
    pub(super) other_columns: Vec<usize>,
}

/// By plain Gaussian elimination.
pub(super) fn maximal_minor<K: Domain>(k: &K, a: &Matrix<K::Elem>) -> Minor<K::Elem> {
    let mut a = a.clone();
    let mut value = k.one();
    let mut other_rows: Vec<usize> = (0..a.rows()).collect();
    let mut other_columns = Vec::new();
    for j in 0..a.cols() {
        let Some(place) = other_rows.iter().position(|&i| !k.is_zero(&a[(i, j)])) else {
            other_columns.push(j);
            continue;
        };
        let pivot = other_rows.remove(place);
        value = k.mul(&value, &a[(pivot, j)]);
        let inverse = k.inverse(&a[(pivot, j)]).expect("a pivot is not zero");
        for &i in &other_rows {
            let c = k.neg(&k.mul(&a[(i, j)], &inverse));
            a.add_row_multiple(k, i, &c, pivot);
        }
    }
    Minor {
        value,
        other_rows,
        other_columns,
    }
}

/// The determinant, up to sign.
pub(super) fn determinant<K: Domain>(k: &K, square: &Matrix<K::Elem>) -> K::Elem {
    let minor = maximal_minor(k, square);
    if minor.other_rows.is_empty() {
        minor.value
    } else {
        k.zero()
    }
}
