//! The products and determinants of the checkers.

use hermith_matrix::Matrix;
use hermith_ring::{BezoutDomain, Domain, PrincipalRing};

use super::failure::Failure;
use crate::Options;
use crate::jobs;
use crate::steps::update_rows;
use crate::tuning::Tuning;

/// A·B. This is the library's product, whose kernels its eliminations use too.
pub(super) fn product<R: PrincipalRing>(
    ring: &R,
    a: &Matrix<R::Elem>,
    b: &Matrix<R::Elem>,
) -> Result<Matrix<R::Elem>, Failure> {
    jobs::product::product(ring, a, b, &Options::default()).map_err(Failure::of)
}

/// A maximal nonzero minor, up to sign.
pub(super) struct MaximalMinor<E> {
    pub(super) value: E,
    /// The rows that it leaves out.
    pub(super) other_rows: Vec<usize>,
    /// The columns that it leaves out.
    pub(super) other_cols: Vec<usize>,
}

/// The first such minor, by fraction-free elimination (Bareiss, 1968).
pub(super) fn maximal_minor<R: Domain>(ring: &R, a: &Matrix<R::Elem>) -> MaximalMinor<R::Elem> {
    let mut rows: Vec<Vec<R::Elem>> = a.iter_rows().map(<[_]>::to_vec).collect();
    let mut minor = MaximalMinor {
        value: ring.one(),
        other_rows: (0..a.rows()).collect(),
        other_cols: Vec::new(),
    };
    for j in 0..a.cols() {
        let Some(place) = rows.iter().position(|row| !ring.is_zero(&row[j])) else {
            minor.other_cols.push(j);
            continue;
        };
        let pivot = rows.remove(place);
        minor.other_rows.remove(place);
        condense(ring, &mut rows, &pivot, j, &minor.value);
        minor.value = pivot[j].clone();
    }
    minor
}

/// Takes the entries past column j from the minors that border `previous` to those that border
/// `pivot[j]`.
fn condense<R: Domain>(
    ring: &R,
    rows: &mut [Vec<R::Elem>],
    pivot: &[R::Elem],
    j: usize,
    previous: &R::Elem,
) {
    let is_scaled = pivot[j] != *previous;
    let changing = rows
        .iter_mut()
        .filter(|row| is_scaled || !ring.is_zero(&row[j]));
    let changing = changing.map(Vec::as_mut_slice).collect();
    update_rows(changing, pivot.len() - j, &Tuning::MEASURED, |row| {
        for k in j + 1..row.len() {
            let cross = ring.sub(&ring.mul(&row[k], &pivot[j]), &ring.mul(&row[j], &pivot[k]));
            let quotient = ring.divide(&cross, previous);
            row[k] = quotient.expect("by Sylvester's identity, the quotient is a minor");
        }
    });
}

/// The determinant up to sign.
pub(super) fn determinant<R: Domain>(ring: &R, square: &Matrix<R::Elem>) -> R::Elem {
    let minor = maximal_minor(ring, square);
    if minor.other_rows.is_empty() {
        minor.value
    } else {
        ring.zero()
    }
}

/// Whether a is the product of the factors, up to a unit.
pub(super) fn is_product<R: BezoutDomain>(ring: &R, a: &R::Elem, factors: &[R::Elem]) -> bool {
    let product = factors.iter().fold(ring.one(), |all, x| ring.mul(&all, x));
    ring.normal(a) == ring.normal(&product)
}

/// Whether x is normal: over R/(n), a normal divisor of n.
pub(super) fn is_normal<R: PrincipalRing>(ring: &R, x: &R::Elem) -> bool {
    let cover = ring.cover();
    let divides_modulus = || ring.modulus().is_none_or(|n| cover.divide(n, x).is_some());
    cover.normal(x) == *x && divides_modulus()
}
