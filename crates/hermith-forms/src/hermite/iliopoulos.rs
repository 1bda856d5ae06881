//! Iliopoulos's modular Hermite form (1989).
//!
//! It works on M stacked on d·I, d = det M, with one Bézout step a column. That step frees a row
//! whose entry is zero. One extended gcd of the whole column, d included, turns that row into the
//! pivot row, and the others are cleared by exact quotients. The cost is O(n³) operations on
//! entries below d.

use hermith_matrix::{Matrix, bareiss_det};
use hermith_ring::{BezoutDomain, Domain, EuclideanDomain};

use super::modular::reduce_modulo;
use super::singular::hermite_from_nonsingular;
use crate::steps::{eliminate, exact, trim};
use crate::{Algorithm, Error, Hermite, Options};

/// Coefficients, reduced modulo d, that combine `values` and d into their gcd; and that gcd.
fn column_gcd<R: EuclideanDomain>(
    ring: &R,
    values: &[R::Elem],
    d: &R::Elem,
) -> (Vec<R::Elem>, R::Elem) {
    let (mut coefficients, mut gcd) = (vec![ring.zero(); values.len()], d.clone());
    for (k, x) in values.iter().enumerate() {
        if ring.divide(x, &gcd).is_none() {
            let step = ring.bezout(&gcd, x);
            coefficients[..k]
                .iter_mut()
                .for_each(|c| *c = ring.rem(&ring.mul(c, &step.s), d));
            (coefficients[k], gcd) = (step.t, step.gcd);
        }
    }
    (coefficients, gcd)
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
    hermite_from_nonsingular(ring, a, options, Algorithm::Iliopoulos, |mut work| {
        let (n, d) = (
            work.rows(),
            ring.normal(&bareiss_det(ring, &work, &options.monitor)?),
        );
        trim(ring, work.entries_mut(), &d);
        for j in 0..n {
            options.monitor.step("elimination modulo d", j, n)?;
            work.resize_rows(n + j + 1, ring.zero());
            work[(n + j, j)] = d.clone();
            eliminate(ring, &mut work, j + 1, j, j);
            let column: Vec<_> = (j + 1..=n + j).map(|i| work[(i, j)].clone()).collect();
            let (coefficients, gcd) = column_gcd(ring, &column, &d);
            coefficients
                .iter()
                .enumerate()
                .for_each(|(k, c)| work.add_row_multiple(ring, j, c, j + 1 + k));
            trim(ring, &mut work.row_mut(j)[j + 1..], &d);
            work[(j, j)] = gcd.clone();
            for (k, x) in column.iter().enumerate() {
                work.add_row_multiple(ring, j + 1 + k, &ring.neg(&exact(ring, x, &gcd)), j);
                trim(ring, work.row_mut(j + 1 + k), &d);
            }
        }
        work.resize_rows(n, ring.zero());
        reduce_modulo(ring, &mut work, n, &d);
        Ok(work)
    })
}
