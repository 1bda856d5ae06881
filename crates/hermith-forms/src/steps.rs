//! The elementary steps that the algorithms share.

use hermith_matrix::{Matrix, Monitor, bareiss_det, bareiss_solve};
pub use hermith_ring::internal::coprime_part;
use hermith_ring::{Bezout, BezoutDomain, Domain, EuclideanDomain, Ring};
use hermith_runtime::internal::parallel::for_each;

use crate::Error;
use crate::tuning::Tuning;

/// a/b, where b is known to divide a.
pub fn exact<R: Domain>(ring: &R, a: &R::Elem, b: &R::Elem) -> R::Elem {
    if ring.is_one(b) {
        a.clone()
    } else {
        ring.divide(a, b)
            .expect("the caller knows that b divides a")
    }
}

/// The place of the first nonzero entry.
pub fn leading<R: Ring>(ring: &R, row: &[R::Elem]) -> Option<usize> {
    row.iter().position(|x| !ring.is_zero(x))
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
    let n = a.cols();
    let width = if transform { n + a.rows() } else { n };
    Matrix::from_fn(a.rows(), width, |i, j| {
        if j < n {
            a[(i, j)].clone()
        } else {
            indicator(ring, i + j + 1 == width)
        }
    })
}

/// Overwrites the block of `a` from (`top`, `left`).
pub(crate) fn paste<E: Clone>(a: &mut Matrix<E>, top: usize, left: usize, block: &Matrix<E>) {
    for i in 0..block.rows() {
        let place = &mut a.row_mut(top + i)[left..left + block.cols()];
        place.clone_from_slice(block.row(i));
    }
}

/// \[A | I\] if `transform`; otherwise A.
pub(crate) fn beside_identity<R: Ring>(
    ring: &R,
    a: &Matrix<R::Elem>,
    transform: bool,
) -> Result<Matrix<R::Elem>, Error> {
    if !transform {
        return Ok(a.clone());
    }
    Ok(a.beside(&Matrix::identity(ring, a.rows()))?)
}

/// \[A_J | E\], where J is `cols`, and E has the columns `units` of the identity.
pub(crate) fn border<R: Ring>(
    ring: &R,
    a: &Matrix<R::Elem>,
    cols: &[usize],
    units: &[usize],
) -> Matrix<R::Elem> {
    let width = cols.len() + units.len();
    Matrix::from_fn(a.rows(), width, |i, k| match cols.get(k) {
        Some(&j) => a[(i, j)].clone(),
        None => indicator(ring, units[k - cols.len()] == i),
    })
}

/// 1 or 0.
#[inline]
pub(crate) fn indicator<R: Ring>(ring: &R, holds: bool) -> R::Elem {
    if holds { ring.one() } else { ring.zero() }
}

/// Makes entry (`i`, `j`) zero by a step of determinant 1 on rows `pivot` and `i`; says whether row
/// `pivot` changed.
pub(crate) fn eliminate<R: BezoutDomain>(
    ring: &R,
    a: &mut Matrix<R::Elem>,
    pivot: usize,
    i: usize,
    j: usize,
) -> bool {
    let x = &a[(pivot, j)];
    let y = &a[(i, j)];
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

/// Replaces each value that is no smaller than d by its remainder. Smaller ones keep their sign,
/// and stay short.
pub(crate) fn trim<R: EuclideanDomain>(ring: &R, values: &mut [R::Elem], d: &R::Elem) {
    for x in values {
        if ring.compare_size(x, d).is_ge() {
            *x = ring.rem(x, d);
        }
    }
}

/// The normal associate of the determinant, by fraction-free elimination.
pub(crate) fn normal_det<R: BezoutDomain>(
    ring: &R,
    square: &Matrix<R::Elem>,
    monitor: &Monitor,
) -> Result<R::Elem, Error> {
    Ok(ring.normal(&bareiss_det(ring, square, monitor)?))
}

/// B·M⁻¹, for a nonsingular M, where that is known to lie in the ring.
pub(crate) fn solve_square<R: Domain>(
    ring: &R,
    b: &Matrix<R::Elem>,
    m: &Matrix<R::Elem>,
    monitor: &Monitor,
) -> Result<Matrix<R::Elem>, Error> {
    let solution = bareiss_solve(ring, &m.transpose(), &b.transpose(), monitor)?;
    let numerators = solution.numerators.transpose();
    Ok(numerators.map(|x| exact(ring, x, &solution.denominator)))
}

/// B·T⁻¹, for a nonsingular upper triangular T, where that is known to lie in the ring.
pub fn solve_upper<R: Domain>(
    ring: &R,
    b: Matrix<R::Elem>,
    t: &Matrix<R::Elem>,
) -> Matrix<R::Elem> {
    solve_upper_tuned(ring, b, t, &Tuning::MEASURED)
}

/// [`solve_upper`] by forward substitution, with the rows of B shared among the threads.
pub(crate) fn solve_upper_tuned<R: Domain>(
    ring: &R,
    mut b: Matrix<R::Elem>,
    t: &Matrix<R::Elem>,
    tuning: &Tuning,
) -> Matrix<R::Elem> {
    let n = t.rows();
    if b.entries().is_empty() {
        return b;
    }
    // The columns past the diagonal where each row of T is not zero.
    let mut support = vec![Vec::new(); n];
    for i in 0..n {
        support[i].extend((i + 1..n).filter(|&j| !ring.is_zero(&t[(i, j)])));
    }
    let substitute = |row: &mut [R::Elem]| {
        for i in 0..n {
            if ring.is_zero(&row[i]) {
                continue;
            }
            row[i] = exact(ring, &row[i], &t[(i, i)]);
            let factor = ring.neg(&row[i]);
            for &j in &support[i] {
                ring.add_product(&mut row[j], &factor, &t[(i, j)]);
            }
        }
    };
    let least = 1 + tuning.substitutions_per_piece / (1 + n * n);
    let rows_per_piece = if b.rows() < 2 * least {
        b.rows()
    } else {
        least
    };
    for_each(b.entries_mut().chunks_mut(rows_per_piece * n), |piece| {
        piece.chunks_mut(n).for_each(&substitute);
    });
    b
}

/// Calls `update` on each row, on all threads if that pays. It changes `length` > 0 entries of
/// each.
pub(crate) fn update_rows<E: Send>(
    mut rows: Vec<&mut [E]>,
    length: usize,
    tuning: &Tuning,
    update: impl Fn(&mut [E]) + Sync,
) {
    let update_piece = |piece: &mut [&mut [E]]| {
        for row in piece {
            update(row);
        }
    };
    if rows.len() * length < tuning.shared_entries {
        return update_piece(&mut rows);
    }
    let rows_per_piece = tuning.entries_per_piece.div_ceil(length);
    for_each(rows.chunks_mut(rows_per_piece), update_piece);
}

/// Each row times its least common denominator, and those denominators.
pub(crate) fn clear_rows<R: BezoutDomain>(
    field: &hermith_ring::Fractions<R>,
    a: &Matrix<hermith_ring::Fraction<R::Elem>>,
) -> (Matrix<R::Elem>, Vec<R::Elem>) {
    let mut entries = Vec::with_capacity(a.entries().len());
    let mut denominators = Vec::with_capacity(a.rows());
    for row in a.iter_rows() {
        let (denominator, cleared) = field.clear_denominators(row);
        denominators.push(denominator);
        entries.extend(cleared);
    }
    let cleared = Matrix::from_vec(a.rows(), a.cols(), entries)
        .expect("clearing keeps the length of each row");
    (cleared, denominators)
}
