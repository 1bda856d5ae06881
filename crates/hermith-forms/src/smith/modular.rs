//! The Smith form modulo a gcd of maximal minors (Iliopoulos, 1989; Hafner and McCurley, 1991).
//!
//! If A has rank r and d is a gcd of nonzero r×r minors, every nonzero invariant factor divides d,
//! so they are the first r invariants modulo d. For transforms, A is first compressed to a
//! nonsingular M. The column operations done modulo det M make an invertible V over the ring, and
//! then U = S·(M·V)⁻¹ lies in the ring and is invertible. The cost is O(m·n·r) operations modulo d.

use hermith_matrix::{Matrix, Monitor, bareiss_det, bareiss_rank_profile};
use hermith_ring::{BezoutDomain, EuclideanDomain};

use super::diagonal::Diagonal;
use super::singular::{NonsingularSmith, smith_from_nonsingular};
use crate::hermite::modular::hermite_modular;
use crate::steps::{normal_det, solve_square};
use crate::tuning::Tuning;
use crate::{Algorithm, Error, Options, Smith};

/// U·A·V = S by elimination modulo a gcd of maximal minors, for every shape and rank.
///
/// # Errors
/// If the monitor cancels.
pub fn smith_modular<R: EuclideanDomain>(
    ring: &R,
    a: &Matrix<R::Elem>,
    options: &Options,
) -> Result<Smith<R::Elem>, Error> {
    let monitor = &options.monitor;
    let tuning = options.tuning();
    if options.transform {
        let smith = |square| nonsingular(ring, &square, monitor, tuning);
        return smith_from_nonsingular(
            ring,
            a,
            options,
            Algorithm::Modular,
            hermite_modular,
            smith,
        );
    }
    let (rank, d) = gcd_of_minors(ring, a, monitor)?;
    let mut invariants = Diagonal::new(ring, a.clone(), a.cols(), &d, monitor, tuning)?.invariants;
    invariants.truncate(rank);
    Ok(Smith::of(a, invariants, Algorithm::Modular))
}

/// The rank, and the gcd of the first and the last maximal minor that are not zero.
fn gcd_of_minors<R: EuclideanDomain>(
    ring: &R,
    a: &Matrix<R::Elem>,
    monitor: &Monitor,
) -> Result<(usize, R::Elem), Error> {
    let first_minor = |a: &Matrix<R::Elem>| {
        let profile = bareiss_rank_profile(ring, a, monitor)?;
        let square = a.select(profile.rows, profile.cols);
        Ok::<_, Error>((square.rows(), bareiss_det(ring, &square, monitor)?))
    };
    let (rank, first) = first_minor(a)?;
    let d = ring.normal(&first);
    if rank == a.rows().max(a.cols()) {
        return Ok((rank, d));
    }
    let mut reversed = a.clone();
    reversed.entries_mut().reverse();
    let (_, last) = first_minor(&reversed)?;
    Ok((rank, ring.gcd(&d, &last)))
}

/// U·M·V = S, with V from elimination modulo det M, and U = S·(M·V)⁻¹.
fn nonsingular<R: EuclideanDomain>(
    ring: &R,
    m: &Matrix<R::Elem>,
    monitor: &Monitor,
    tuning: &Tuning,
) -> Result<NonsingularSmith<R::Elem>, Error> {
    let r = m.rows();
    let d = normal_det(ring, m, monitor)?;
    let diagonal = Diagonal::new(ring, m.clone(), r, &d, monitor, tuning)?;
    let v = diagonal.column_transform(ring, &d);
    let s = Matrix::diagonal(ring, r, r, &diagonal.invariants);
    let u = solve_square(ring, &s, &m.mul(ring, &v)?, monitor)?;
    Ok(NonsingularSmith {
        invariants: diagonal.invariants,
        u,
        v,
    })
}
