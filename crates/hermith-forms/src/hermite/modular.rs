//! The Hermite form modulo a determinant (Frumkin, 1977; Schrijver, 1986).
//!
//! If d = det M, the rows of d·I lie in the lattice of M, so M stacked on d·I has the same form.
//! While the row d·eⱼ is untouched, column j may be reduced modulo d. That row is brought in when
//! its column is reached, and what is left of it stays in play: plain reduction modulo d would be
//! wrong, as \[\[6, 1\], \[12, 4\]\] shows. The cost is O(n³) operations on entries below d.

use hermith_matrix::{Matrix, Monitor, bareiss_det};
use hermith_ring::{BezoutDomain, EuclideanDomain};

use super::singular::hermite_from_nonsingular;
use crate::steps::{eliminate, normalize, reduce, trim};
use crate::{Algorithm, Error, Hermite, Options};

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
    let mut work = Matrix::from_fn(
        n,
        a.cols(),
        |i, j| if i == j { d.clone() } else { ring.zero() },
    )
    .above(a)?;
    trim(ring, &mut work.entries_mut()[n * a.cols()..], d);
    for j in 0..n {
        monitor.step("elimination modulo d", j, n)?;
        for i in n..work.rows() {
            if !ring.is_zero(&work[(i, j)]) {
                if eliminate(ring, &mut work, j, i, j) {
                    trim(ring, &mut work.row_mut(j)[j + 1..], d);
                }
                trim(ring, &mut work.row_mut(i)[j + 1..], d);
            }
        }
    }
    work.resize_rows(n, ring.zero());
    reduce_modulo(ring, &mut work, n, d);
    Ok(work)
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
    hermite_from_nonsingular(ring, a, options, Algorithm::Modular, |square| {
        let d = ring.normal(&bareiss_det(ring, &square, &options.monitor)?);
        basis_modulo(ring, &square, square.cols(), &d, &options.monitor)
    })
}
