//! From a Hermite routine for nonsingular matrices to every shape and rank, with the transform.
//!
//! Fraction-free elimination finds the pivot columns J and as many independent rows. With those
//! rows first, M = \[A_J | E\] is nonsingular, where E is the identity on the other rows. If T is
//! its Hermite form, then U = T·M⁻¹ is invertible and U·A is the Hermite form of A. This follows
//! part 2 of the paper on modular Hermite and Smith reductions, and adds O(m³ + m²·n) ring
//! operations.

use hermith_matrix::internal::{MatrixBudget, complement};
use hermith_matrix::{Matrix, Monitor, RankProfile, bareiss_rank_profile};
use hermith_ring::BezoutDomain;

use crate::steps::{border, solve_square};
use crate::{Algorithm, Error, Hermite, Options};

/// The m×m matrices held at once: M, T, their transposes, and the two halves of the system for U.
const SQUARES: u64 = 6;

/// The Hermite form of a square matrix whose leading minors are not zero.
type Routine<'a, E> = &'a dyn Fn(Matrix<E>) -> Result<Matrix<E>, Error>;

/// M = \[A_J | E\].
struct Bordered<E> {
    matrix: Matrix<E>,
    /// J.
    pivots: Vec<usize>,
    /// An order of the rows in which no leading minor of M is zero.
    order: Vec<usize>,
}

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
    let bordered = bordered(ring, a, &options.monitor)?;
    let triangle = routine(bordered.matrix.select_rows(bordered.order.clone()))?;
    recover(ring, a, bordered, &triangle, options, algorithm)
}

/// [`hermite_from_nonsingular`], compiled once for all the routines of this crate.
pub(super) fn by_routine<R: BezoutDomain>(
    ring: &R,
    a: &Matrix<R::Elem>,
    options: &Options,
    algorithm: Algorithm,
    routine: Routine<'_, R::Elem>,
) -> Result<Hermite<R::Elem>, Error> {
    hermite_from_nonsingular(ring, a, options, algorithm, routine)
}

/// Completes the pivot columns of A to a nonsingular matrix.
fn bordered<R: BezoutDomain>(
    ring: &R,
    a: &Matrix<R::Elem>,
    monitor: &Monitor,
) -> Result<Bordered<R::Elem>, Error> {
    let m = a.rows();
    monitor.budget().check_dense(ring, m, m, SQUARES)?;
    let RankProfile { rows, cols } = bareiss_rank_profile(ring, a, monitor)?;
    let others = complement(&rows, m);
    Ok(Bordered {
        matrix: border(ring, a, &cols, &others),
        pivots: cols,
        order: [rows, others].concat(),
    })
}

/// U = T·M⁻¹ and H = U·A. If every column of A has a pivot, H is the start of T, and needs no U.
fn recover<R: BezoutDomain>(
    ring: &R,
    a: &Matrix<R::Elem>,
    bordered: Bordered<R::Elem>,
    triangle: &Matrix<R::Elem>,
    options: &Options,
    algorithm: Algorithm,
) -> Result<Hermite<R::Elem>, Error> {
    let Bordered { matrix, pivots, .. } = bordered;
    let (h, u) = if pivots.len() == a.cols() && !options.transform {
        (triangle.select_cols(0..a.cols()), None)
    } else {
        let u = solve_square(ring, triangle, &matrix, &options.monitor)?;
        (u.mul(ring, a)?, options.transform.then_some(u))
    };
    Ok(Hermite {
        h,
        pivots,
        u,
        u_inverse: None,
        algorithm,
    })
}
