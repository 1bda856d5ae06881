//! The rank over K\[x\]: a lower bound from a value at one point, and the rank by an
//! [elimination](super::echelon).

use hermith_forms::Error;
use hermith_ring::Field;

use super::echelon::{Echelon, Goal};
use crate::arithmetic::Arithmetic;
use crate::entries::{Poly, PolynomialMatrix, coefficient, rows_of};

/// The points that are tried. The last is no likely root.
const POINTS: [i8; 3] = [0, 1, -7];

/// Whether the value of `a` at one of a few points has this rank, so that `a` has no less.
pub(crate) fn shows_rank<K: Field>(
    arithmetic: &Arithmetic<'_, K>,
    a: &PolynomialMatrix<K>,
    rank: usize,
) -> Result<bool, Error> {
    let field = arithmetic.field;
    let points = POINTS.map(|point| field.integer(&point.into()));
    for (k, x) in points.iter().enumerate() {
        arithmetic.options.monitor.check()?;
        let is_new = !points[..k].contains(x);
        if is_new && arithmetic.constant_rank(&a.map(|entry| value(field, entry, x)))? >= rank {
            return Ok(true);
        }
    }
    Ok(false)
}

/// By Horner's rule.
fn value<K: Field>(field: &K, f: &Poly<K>, x: &K::Elem) -> K::Elem {
    if field.is_zero(x) {
        return coefficient(field, f.coefficients(), 0);
    }
    let terms = f.coefficients().iter().rev();
    terms.fold(field.zero(), |sum, c| field.add(&field.mul(&sum, x), c))
}

pub(crate) fn rank<K: Field>(
    arithmetic: &Arithmetic<'_, K>,
    a: &PolynomialMatrix<K>,
) -> Result<usize, Error> {
    // With the fewer rows, the approximants are smaller.
    let mut rows = if a.rows() <= a.cols() {
        rows_of(arithmetic.ring, a, false)
    } else {
        rows_of(arithmetic.ring, &a.transpose(), false)
    };
    let cols = 0..a.rows().max(a.cols());
    Ok(Echelon::new(arithmetic, Goal::Kernel, &mut rows, cols)?.rank())
}
