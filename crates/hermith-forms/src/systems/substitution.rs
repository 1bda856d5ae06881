//! Writing a vector in the rows of an echelon form H.
//!
//! Forward substitution finds the coordinates, in O(r·n) ring operations for r rows of length n.
//! Where it fails, back substitution on the same rows gives a linear form that proves it.

use hermith_matrix::Matrix;
use hermith_ring::{BezoutDomain, Domain, EuclideanDomain, PrincipalRing, Ring};

use crate::Witness;
use crate::steps::{content, exact};

/// The y with y·H = b; or the first column at which there is none.
pub(crate) fn coordinates<R: Domain>(
    ring: &R,
    h: &Matrix<R::Elem>,
    pivots: &[usize],
    b: &[R::Elem],
) -> Result<Vec<R::Elem>, usize> {
    let mut rest = b.to_vec();
    let mut y = Vec::with_capacity(pivots.len());
    for j in 0..b.len() {
        let i = y.len();
        if pivots.get(i) == Some(&j) {
            let q = ring.divide(&rest[j], &h[(i, j)]).ok_or(j)?;
            if !ring.is_zero(&q) {
                ring.add_scaled_row(&mut rest[j..], &ring.neg(&q), &h.row(i)[j..]);
            }
            y.push(q);
        } else if !ring.is_zero(&rest[j]) {
            return Err(j);
        }
    }
    Ok(y)
}

/// A y with y·H = b over R/(n), for a Howell form H, if there is one.
pub(crate) fn coordinates_modulo<R: PrincipalRing>(
    ring: &R,
    n: &R::Elem,
    h: &Matrix<R::Elem>,
    pivots: &[usize],
    b: &[R::Elem],
) -> Option<Vec<R::Elem>> {
    let cover = ring.cover();
    let mut rest = b.to_vec();
    let mut y = Vec::with_capacity(pivots.len());
    for (i, &j) in pivots.iter().enumerate() {
        let q = cover.rem(&cover.divide(&rest[j], &h[(i, j)])?, n);
        ring.add_scaled_row(&mut rest, &ring.neg(&q), h.row(i));
        y.push(q);
    }
    rest.iter().all(|x| cover.is_zero(x)).then_some(y)
}

/// The primitive form, ending at column j, that vanishes on the rows of H with these pivots, all
/// before j.
fn vanishing_form<R: EuclideanDomain>(
    ring: &R,
    h: &Matrix<R::Elem>,
    pivots: &[usize],
    j: usize,
) -> Vec<R::Elem> {
    let mut w = vec![ring.zero(); h.cols()];
    // With the product of the pivots as the last entry, every division is exact.
    w[j] = ring.one();
    for (i, &own) in pivots.iter().enumerate() {
        w[j] = ring.mul(&w[j], &h[(i, own)]);
    }
    for (i, &own) in pivots.iter().enumerate().rev() {
        let mut sum = ring.zero();
        for (x, y) in h.row(i).iter().zip(&w) {
            if !ring.is_zero(x) {
                ring.add_product(&mut sum, x, y);
            }
        }
        w[own] = ring.neg(&exact(ring, &sum, &h[(i, own)]));
    }
    let common = content(ring, &ring.normal(&w[j]), &w, &ring.one());
    for x in &mut w {
        *x = exact(ring, x, &common);
    }
    w
}

/// The proof that a `column` of B, for which substitution failed at j, has no coordinates.
///
/// The modulus is the value of the form on the row that starts at j, if there is one.
fn witness<R: EuclideanDomain>(
    ring: &R,
    h: &Matrix<R::Elem>,
    pivots: &[usize],
    j: usize,
    column: usize,
) -> Witness<R::Elem> {
    let before = pivots.partition_point(|&p| p < j);
    let mut vector = vanishing_form(ring, h, &pivots[..before], j);
    let mut modulus = ring.zero();
    if pivots.get(before) == Some(&j) {
        modulus = ring.normal(&ring.mul(&vector[j], &h[(before, j)]));
        for x in &mut vector {
            *x = ring.rem(x, &modulus);
        }
    }
    Witness {
        column,
        vector,
        modulus,
    }
}

/// The coordinates of every column of B, one a row and padded to `width`.
pub(super) fn all_coordinates<R: EuclideanDomain>(
    ring: &R,
    h: &Matrix<R::Elem>,
    pivots: &[usize],
    b: &Matrix<R::Elem>,
    width: usize,
) -> Result<Matrix<R::Elem>, Witness<R::Elem>> {
    let mut y = Matrix::zero(ring, b.cols(), width);
    for (k, column) in b.transpose().iter_rows().enumerate() {
        let found =
            coordinates(ring, h, pivots, column).map_err(|j| witness(ring, h, pivots, j, k))?;
        y.row_mut(k)[..found.len()].clone_from_slice(&found);
    }
    Ok(y)
}
