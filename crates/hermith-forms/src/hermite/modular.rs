//! The Hermite form modulo a determinant (Frumkin, 1977; Schrijver, 1986).
//!
//! If d = det M, the rows of d·I lie in the lattice of M, so M stacked on d·I has the same form.
//! While the row d·eⱼ is untouched, column j may be reduced modulo d. That row is brought in when
//! its column is reached, and what is left of it stays in play: plain reduction modulo d would be
//! wrong, as \[\[6, 1\], \[12, 4\]\] shows. The cost is O(n³) operations on entries below d.

use std::ops::Range;

use hermith_matrix::{Matrix, Monitor};
use hermith_ring::EuclideanDomain;

use super::singular::by_routine;
use crate::steps::{eliminate, normal_det, normalize, reduce, trim};
use crate::{Algorithm, Error, Hermite, Options};

/// The matrices of the size of A stacked on d·I that a caller of [`basis_modulo`] holds: the input,
/// the work, and the parts that it reads off.
pub(crate) const COPIES_MODULO: u64 = 3;

/// Reduces a triangular basis of a lattice that contains d·I, in its first `n` columns.
pub(super) fn reduce_modulo<R: EuclideanDomain>(
    ring: &R,
    basis: &mut Matrix<R::Elem>,
    n: usize,
    d: &R::Elem,
) {
    for i in (0..n).rev() {
        normalize(ring, basis, i, i);
        for j in i + 1..n {
            trim(ring, &mut basis.row_mut(i)[j..=j], d);
            reduce(ring, basis, j, i, j);
        }
        trim(ring, &mut basis.row_mut(i)[n..], d);
    }
}

/// The n×n Hermite form of the first n columns of `a` stacked on d·I, for a normal d ≠ 0.
///
/// Any further columns are carried along modulo d.
pub fn basis_modulo<R: EuclideanDomain>(
    ring: &R,
    a: &Matrix<R::Elem>,
    n: usize,
    d: &R::Elem,
    monitor: &Monitor,
) -> Result<Matrix<R::Elem>, Error> {
    let scalar = |i, j| if i == j { d.clone() } else { ring.zero() };
    let mut work = Matrix::from_fn(n, a.cols(), scalar).above(a)?;
    trim(ring, &mut work.entries_mut()[n * a.cols()..], d);
    for j in 0..n {
        monitor.step("elimination modulo d", j, n)?;
        for i in n..work.rows() {
            if ring.is_zero(&work[(i, j)]) {
                continue;
            }
            if eliminate(ring, &mut work, j, i, j) {
                trim(ring, &mut work.row_mut(j)[j + 1..], d);
            }
            trim(ring, &mut work.row_mut(i)[j + 1..], d);
        }
    }
    work.resize_rows(n, ring.zero());
    reduce_modulo(ring, &mut work, n, d);
    Ok(work)
}

/// Those of these rows of a [`basis_modulo`] d whose pivot is not d, and so is not zero modulo d.
pub(crate) fn pivots_modulo<E: PartialEq>(
    basis: &Matrix<E>,
    rows: Range<usize>,
    d: &E,
) -> Vec<usize> {
    rows.filter(|&j| basis[(j, j)] != *d).collect()
}

/// U·A = H by elimination modulo a determinant, for every shape and rank.
///
/// # Errors
/// If the monitor cancels.
pub fn hermite_modular<R: EuclideanDomain>(
    ring: &R,
    a: &Matrix<R::Elem>,
    options: &Options,
) -> Result<Hermite<R::Elem>, Error> {
    by_routine(ring, a, options, Algorithm::Modular, &|square| {
        let d = normal_det(ring, &square, &options.monitor)?;
        basis_modulo(ring, &square, square.cols(), &d, &options.monitor)
    })
}
