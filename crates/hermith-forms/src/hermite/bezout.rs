//! The Hermite form by Bézout steps alone, over any explicit Bézout domain.
//!
//! Column by column, each entry below the pivot is removed by a 2×2 step of determinant 1. It takes
//! O(m·n·r) ring operations, but nothing controls the entries, which can grow exponentially in r.

use hermith_matrix::Matrix;
use hermith_ring::BezoutDomain;

use crate::results::reduction::Reduction;
use crate::steps::{augment, eliminate, reduce_above};
use crate::{Algorithm, Error, Hermite, Options};

/// U·A = H by Bézout steps, for every shape and rank.
///
/// # Errors
/// If the monitor cancels.
pub fn hermite_bezout<R: BezoutDomain>(
    ring: &R,
    a: &Matrix<R::Elem>,
    options: &Options,
) -> Result<Hermite<R::Elem>, Error> {
    let mut work = augment(ring, a, options.transform);
    let mut pivots = Vec::new();
    for j in 0..a.cols() {
        let r = pivots.len();
        for i in r + 1..a.rows() {
            options.monitor.step("Bézout steps", j, a.cols())?;
            eliminate(ring, &mut work, r, i, j);
        }
        if r < a.rows() && !ring.is_zero(&work[(r, j)]) {
            pivots.push(j);
        }
    }
    reduce_above(ring, &mut work, &pivots);
    Reduction::from_augmented(ring, work, a.cols(), options.transform, Algorithm::Bezout).finish()
}
