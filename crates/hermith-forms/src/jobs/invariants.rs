//! Determinant, rank, determinantal divisors and cokernel.

use hermith_matrix::internal::check_square;
use hermith_matrix::{Matrix, berkowitz_det};
use hermith_ring::{EuclideanDomain, PrincipalRing};

use super::smith::smith;
use crate::footprint::Work;
use crate::routes::table::{quotients, routes};
use crate::{Algorithm, Cokernel, Computed, Error, Options};

/// The determinant of `a`; 1 for a 0×0 matrix.
///
/// # Errors
/// If `a` is not square, the algorithm does not apply, or the monitor cancels.
pub fn det<R: PrincipalRing>(
    ring: &R,
    a: &Matrix<R::Elem>,
    options: &Options,
) -> Result<Computed<R::Elem>, Error> {
    check_square(a)?;
    Work::DET.check(ring, a, options)?;
    match ring.modulus() {
        Some(n) if !R::IS_DOMAIN => det_modulo(ring, n, a, options),
        _ => routes(options).det(ring.cover(), a, options),
    }
}

fn det_modulo<R: PrincipalRing>(
    ring: &R,
    n: &R::Elem,
    a: &Matrix<R::Elem>,
    options: &Options,
) -> Result<Computed<R::Elem>, Error> {
    let cover = ring.cover();
    match (options.algorithm, quotients().det) {
        (Algorithm::Auto | Algorithm::Modular, Some(det)) => Ok(Computed::new(
            det(cover, n, a, options)?,
            Algorithm::Modular,
        )),
        // Without division, the entries can stay reduced.
        (Algorithm::Berkowitz, _) => {
            let det = berkowitz_det(ring, a, &options.monitor)?;
            Ok(Computed::new(det, Algorithm::Berkowitz))
        }
        _ => {
            let det = routes(options).det(cover, a, options)?;
            Ok(det.map(|det| cover.rem(&det, n)))
        }
    }
}

/// The rank of `a`. Over R/(n), the number of nonzero invariant factors.
///
/// # Errors
/// If the algorithm does not apply, or the monitor cancels.
pub fn rank<R: PrincipalRing>(
    ring: &R,
    a: &Matrix<R::Elem>,
    options: &Options,
) -> Result<Computed<usize>, Error> {
    let options = &options.delegated(false);
    Work::RANK.check(ring, a, options)?;
    match ring.modulus() {
        Some(_) => smith(ring, a, options).map(|form| form.computed(form.rank())),
        None => routes(options).rank(ring.cover(), a, options),
    }
}

/// The nonzero determinantal divisors of `a`: dₖ is the normal gcd of its k×k minors.
///
/// # Errors
/// As for [`smith`].
pub fn divisors<R: PrincipalRing>(
    ring: &R,
    a: &Matrix<R::Elem>,
    options: &Options,
) -> Result<Computed<Vec<R::Elem>>, Error> {
    let form = smith(ring, a, &options.delegated(false))?;
    form.monitored_divisors(ring, options)
}

/// The cokernel of x ↦ A·x: the columns of `a` are the relations.
///
/// # Errors
/// As for [`smith`].
pub fn cokernel<R: PrincipalRing>(
    ring: &R,
    a: &Matrix<R::Elem>,
    options: &Options,
) -> Result<Computed<Cokernel<R::Elem>>, Error> {
    let form = smith(ring, a, &options.delegated(false))?;
    Ok(form.cokernel(ring))
}
