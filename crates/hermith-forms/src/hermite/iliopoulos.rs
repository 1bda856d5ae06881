//! Iliopoulos's modular Hermite form (1989).
//!
//! It works on M stacked on d·I, d = det M, with one Bézout step a column. That step frees a row
//! whose entry is zero. One extended gcd of the whole column, d included, turns that row into the
//! pivot row, and the others are cleared by exact quotients. The cost is O(n³) operations on
//! entries below d.

use hermith_matrix::{Matrix, Monitor};
use hermith_ring::{BezoutDomain, Domain, EuclideanDomain};

use super::modular::reduce_modulo;
use super::singular::by_routine;
use crate::steps::{eliminate, exact, normal_det, trim};
use crate::{Algorithm, Error, Hermite, Options};

/// Coefficients, reduced modulo d, that combine `values` and d into their gcd; and that gcd.
fn column_gcd<R: EuclideanDomain>(
    ring: &R,
    values: &[R::Elem],
    d: &R::Elem,
) -> (Vec<R::Elem>, R::Elem) {
    let mut coefficients = vec![ring.zero(); values.len()];
    let mut gcd = d.clone();
    for (k, x) in values.iter().enumerate() {
        if ring.divide(x, &gcd).is_none() {
            let step = ring.bezout(&gcd, x);
            for c in &mut coefficients[..k] {
                *c = ring.rem(&ring.mul(c, &step.s), d);
            }
            coefficients[k] = step.t;
            gcd = step.gcd;
        }
    }
    (coefficients, gcd)
}

/// Makes row j, which is zero in column j, the pivot row of that column, and clears the rows below.
fn clear_column<R: EuclideanDomain>(ring: &R, work: &mut Matrix<R::Elem>, j: usize, d: &R::Elem) {
    let below = j + 1..work.rows();
    let column: Vec<_> = below.clone().map(|i| work[(i, j)].clone()).collect();
    let (coefficients, gcd) = column_gcd(ring, &column, d);
    for (i, c) in below.clone().zip(&coefficients) {
        work.add_row_multiple(ring, j, c, i);
    }
    trim(ring, &mut work.row_mut(j)[j + 1..], d);
    work[(j, j)] = gcd.clone();
    for (i, x) in below.zip(&column) {
        work.add_row_multiple(ring, i, &ring.neg(&exact(ring, x, &gcd)), j);
        trim(ring, work.row_mut(i), d);
    }
}

/// The Hermite form of a nonsingular matrix.
fn nonsingular<R: EuclideanDomain>(
    ring: &R,
    mut work: Matrix<R::Elem>,
    monitor: &Monitor,
) -> Result<Matrix<R::Elem>, Error> {
    let n = work.rows();
    let d = normal_det(ring, &work, monitor)?;
    trim(ring, work.entries_mut(), &d);
    for j in 0..n {
        monitor.step("elimination modulo d", j, n)?;
        // The row d·eⱼ comes in, and the one Bézout step frees row j.
        work.resize_rows(n + j + 1, ring.zero());
        work[(n + j, j)] = d.clone();
        eliminate(ring, &mut work, j + 1, j, j);
        clear_column(ring, &mut work, j, &d);
    }
    work.resize_rows(n, ring.zero());
    reduce_modulo(ring, &mut work, n, &d);
    Ok(work)
}

/// U·A = H by Iliopoulos's algorithm, for every shape and rank.
///
/// # Errors
/// If the monitor cancels.
pub fn hermite_iliopoulos<R: EuclideanDomain>(
    ring: &R,
    a: &Matrix<R::Elem>,
    options: &Options,
) -> Result<Hermite<R::Elem>, Error> {
    let routine = |square| nonsingular(ring, square, &options.monitor);
    by_routine(ring, a, options, Algorithm::Iliopoulos, &routine)
}
