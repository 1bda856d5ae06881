//! From a Hermite routine for nonsingular matrices to every shape and rank, with the transform.
//!
//! Fraction-free elimination finds the pivot columns J and as many independent rows. With those
//! rows first, M = \[A_J | E\] is nonsingular, where E is the identity on the other rows. If T is its
//! Hermite form, then U = T·M⁻¹ is invertible and U·A is the Hermite form of A. This follows part 2
//! of the paper on modular Hermite and Smith reductions, and adds O(m³ + m²·n) ring operations.

use hermith_matrix::internal::MatrixBudget;
use hermith_matrix::internal::complement;
use hermith_matrix::{Matrix, RankProfile, bareiss_rank_profile, bareiss_solve};
use hermith_ring::BezoutDomain;

use crate::steps::exact;
use crate::{Algorithm, Error, Hermite, Options};

/// U·A = H for every shape and rank, from a `routine` that returns the Hermite form of a square
/// matrix whose leading minors are not zero. The result is labelled `algorithm`.
///
/// # Errors
/// If the routine fails, if A has too many rows to border, or if the monitor cancels.
pub fn hermite_from_nonsingular<R: BezoutDomain>(
    ring: &R,
    a: &Matrix<R::Elem>,
    options: &Options,
    algorithm: Algorithm,
    routine: impl FnOnce(Matrix<R::Elem>) -> Result<Matrix<R::Elem>, Error>,
) -> Result<Hermite<R::Elem>, Error> {
    let (m, monitor) = (a.rows(), &options.monitor);
    monitor.budget().check_dense(ring, m, m, 6)?;
    let RankProfile { rows, cols } = bareiss_rank_profile(ring, a, monitor)?;
    let (r, others) = (cols.len(), complement(&rows, m));
    let bordered = Matrix::from_fn(m, m, |i, j| match cols.get(j) {
        Some(&j) => a[(i, j)].clone(),
        None if others[j - r] == i => ring.one(),
        None => ring.zero(),
    });
    let triangle = routine(bordered.select_rows(rows.into_iter().chain(others)))?;
    let (h, u) = if r == a.cols() && !options.transform {
        (triangle.select_cols(0..r), None)
    } else {
        let solution = bareiss_solve(ring, &bordered.transpose(), &triangle.transpose(), monitor)?;
        let u = solution
            .numerators
            .transpose()
            .map(|x| exact(ring, x, &solution.denominator));
        (u.mul(ring, a)?, options.transform.then_some(u))
    };
    Ok(Hermite {
        h,
        pivots: cols,
        u,
        u_inverse: None,
        algorithm,
    })
}
