//! The elementary steps that the algorithms share.

use hermith_matrix::Matrix;
use hermith_ring::{Bezout, BezoutDomain, Domain, EuclideanDomain, Ring};
use rayon::prelude::*;

/// a/b, where b is known to divide a.
pub fn exact<R: Domain>(ring: &R, a: &R::Elem, b: &R::Elem) -> R::Elem {
    if ring.is_one(b) {
        a.clone()
    } else {
        ring.divide(a, b).expect("the division is exact")
    }
}

/// The place of the first nonzero entry.
pub fn leading<R: Ring>(ring: &R, row: &[R::Elem]) -> Option<usize> {
    row.iter().position(|x| !ring.is_zero(x))
}

/// The greatest divisor of a ≠ 0 that is coprime to b.
pub fn coprime_part<R: BezoutDomain>(ring: &R, a: &R::Elem, b: &R::Elem) -> R::Elem {
    let (mut a, mut common) = (a.clone(), ring.gcd(a, b));
    while !ring.is_one(&common) {
        a = exact(ring, &a, &common);
        common = ring.gcd(&a, &ring.mul(&common, &common));
    }
    a
}

/// The normal gcd of `start` and `values`. The scan stops at `floor`, a known common divisor.
pub(crate) fn content<'a, R: BezoutDomain>(
    ring: &R,
    start: &R::Elem,
    values: impl IntoIterator<Item = &'a R::Elem>,
    floor: &R::Elem,
) -> R::Elem {
    let mut gcd = start.clone();
    for x in values {
        if gcd == *floor {
            break;
        }
        if ring.divide(x, &gcd).is_none() {
            gcd = ring.gcd(&gcd, x);
        }
    }
    gcd
}

/// \[A | J\], with J the identity reversed, if `transform`; otherwise A.
///
/// Reversed, the column of each row comes before those of the rows above it, so a row that turns
/// out dependent becomes a new pivot row without disturbing the earlier relations.
pub fn augment<R: Ring>(ring: &R, a: &Matrix<R::Elem>, transform: bool) -> Matrix<R::Elem> {
    let (m, n) = (a.rows(), a.cols());
    let width = if transform { n + m } else { n };
    let border = |i, j| {
        if i + j + 1 == width {
            ring.one()
        } else {
            ring.zero()
        }
    };
    Matrix::from_fn(m, width, |i, j| {
        if j < n {
            a[(i, j)].clone()
        } else {
            border(i, j)
        }
    })
}

/// Makes entry (`i`, `j`) zero by a step of determinant 1 on rows `pivot` and `i`; says whether row `pivot` changed.
pub(crate) fn eliminate<R: BezoutDomain>(
    ring: &R,
    a: &mut Matrix<R::Elem>,
    pivot: usize,
    i: usize,
    j: usize,
) -> bool {
    let (x, y) = (&a[(pivot, j)], &a[(i, j)]);
    if let Some(q) = ring.divide(y, x) {
        a.add_row_multiple(ring, i, &ring.neg(&q), pivot);
        return false;
    }
    let Bezout { gcd, s, t } = ring.bezout(x, y);
    let step = [
        [s, t],
        [ring.neg(&exact(ring, y, &gcd)), exact(ring, x, &gcd)],
    ];
    a.combine_rows(ring, pivot, i, &step);
    true
}

/// Scales row i so that its entry in column j is normal.
pub(crate) fn normalize<R: BezoutDomain>(ring: &R, a: &mut Matrix<R::Elem>, i: usize, j: usize) {
    let unit = ring.normalizer(&a[(i, j)]);
    a.scale_row(ring, i, &unit);
}

/// Reduces entry (`i`, `j`) by the pivot that row `pivot` has there; says whether it changed.
pub(crate) fn reduce<R: BezoutDomain>(
    ring: &R,
    a: &mut Matrix<R::Elem>,
    pivot: usize,
    i: usize,
    j: usize,
) -> bool {
    if ring.is_zero(&a[(i, j)]) {
        return false;
    }
    let q = ring.quotient(&a[(i, j)], &a[(pivot, j)]);
    let changed = !ring.is_zero(&q);
    if changed {
        let (target, source) = a.two_rows_mut(i, pivot);
        ring.add_scaled_row(&mut target[j..], &ring.neg(&q), &source[j..]);
    }
    changed
}

/// Turns an echelon form with these pivot columns into the Hermite form, from the last row up.
pub fn reduce_above<R: BezoutDomain>(ring: &R, a: &mut Matrix<R::Elem>, pivots: &[usize]) {
    for (i, &own) in pivots.iter().enumerate().rev() {
        normalize(ring, a, i, own);
        for (k, &j) in pivots.iter().enumerate().skip(i + 1) {
            reduce(ring, a, k, i, j);
        }
    }
}

/// Replaces each value that is no smaller than d by its remainder. Smaller ones keep their sign, and stay short.
pub(crate) fn trim<R: EuclideanDomain>(ring: &R, values: &mut [R::Elem], d: &R::Elem) {
    values
        .iter_mut()
        .filter(|x| ring.compare_size(x, d).is_ge())
        .for_each(|x| *x = ring.rem(x, d));
}

/// B·T⁻¹, for a nonsingular upper triangular T, where that is known to lie in the ring.
pub fn solve_upper<R: Domain>(
    ring: &R,
    mut b: Matrix<R::Elem>,
    t: &Matrix<R::Elem>,
) -> Matrix<R::Elem> {
    let n = t.rows();
    let sparse: Vec<Vec<usize>> = (0..n)
        .map(|i| (i + 1..n).filter(|&j| !ring.is_zero(&t[(i, j)])).collect())
        .collect();
    b.entries_mut()
        .par_chunks_mut(n.max(1))
        .with_min_len(1 + 4096 / (1 + n * n))
        .for_each(|row| {
            for i in 0..n {
                if !ring.is_zero(&row[i]) {
                    row[i] = exact(ring, &row[i], &t[(i, i)]);
                    let factor = ring.neg(&row[i]);
                    sparse[i]
                        .iter()
                        .for_each(|&j| ring.add_product(&mut row[j], &factor, &t[(i, j)]));
                }
            }
        });
    b
}
