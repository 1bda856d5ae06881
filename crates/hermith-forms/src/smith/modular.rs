//! The Smith form modulo a gcd of maximal minors (Iliopoulos, 1989; Hafner and McCurley, 1991).
//!
//! If A has rank r and d is a gcd of nonzero r×r minors, every nonzero invariant factor divides d,
//! so they are the first r invariants modulo d. For transforms, A is first compressed to a
//! nonsingular M. The column operations done modulo det M make an invertible V over the ring, and
//! then U = S·(M·V)⁻¹ lies in the ring and is invertible. The cost is O(m·n·r) operations modulo d.

use hermith_matrix::{Matrix, bareiss_det, bareiss_rank_profile, bareiss_solve};
use hermith_ring::{BezoutDomain, EuclideanDomain};

use super::diagonal::Diagonal;
use super::singular::{NonsingularSmith, smith_from_nonsingular};
use crate::hermite::modular::hermite_modular;
use crate::steps::exact;
use crate::{Algorithm, Computed, Error, Options, Smith};

/// U·A·V = S by elimination modulo a gcd of maximal minors, for every shape and rank.
///
/// # Errors
/// If the monitor cancels.
pub fn smith_modular<R: EuclideanDomain>(
    ring: &R,
    a: &Matrix<R::Elem>,
    options: &Options,
) -> Result<Smith<R::Elem>, Error> {
    let (m, n, monitor) = (a.rows(), a.cols(), &options.monitor);
    if options.transform {
        return smith_from_nonsingular(
            ring,
            a,
            options,
            Algorithm::Modular,
            hermite_modular,
            |square| {
                let (r, d) = (
                    square.rows(),
                    ring.normal(&bareiss_det(ring, &square, monitor)?),
                );
                let diagonal = Diagonal::new(ring, square.clone(), r, &d, monitor)?;
                let (v, s) = (
                    diagonal.column_transform(ring, &d),
                    Matrix::diagonal(ring, r, r, &diagonal.invariants),
                );
                let solution =
                    bareiss_solve(ring, &square.mul(ring, &v)?.transpose(), &s, monitor)?;
                let u = solution
                    .numerators
                    .transpose()
                    .map(|x| exact(ring, x, &solution.denominator));
                Ok(NonsingularSmith {
                    invariants: diagonal.invariants,
                    u,
                    v,
                })
            },
        );
    }
    // The first nonzero maximal minor, and the last.
    let (mut d, mut rank) = (ring.zero(), 0);
    for view in [a, &a.select((0..m).rev(), (0..n).rev())] {
        let profile = bareiss_rank_profile(ring, view, monitor)?;
        rank = profile.rank();
        d = ring.gcd(
            &d,
            &bareiss_det(ring, &view.select(profile.rows, profile.cols), monitor)?,
        );
        if rank == m.max(n) {
            break;
        }
    }
    let mut invariants = Diagonal::new(ring, a.clone(), n, &d, monitor)?.invariants;
    invariants.truncate(rank);
    Ok(Smith::new(
        m,
        n,
        Computed::new(invariants, Algorithm::Modular),
    ))
}
