//! The Smith form.

use hermith_matrix::Matrix;
use hermith_ring::PrincipalRing;

use crate::footprint::Work;
use crate::routes::table::{quotients, routes};
use crate::smith::domain::smith_over_domain;
use crate::{Error, Options, Smith};

/// The Smith form of `a`, for every shape and rank.
///
/// U·A·V = S with U and V invertible and S diagonal. The invariant factors are unique, whatever the
/// algorithm, the seed and the transforms asked for; U and V are not.
///
/// # Errors
/// If the algorithm or `lll` does not apply, a transform would be too large, or the monitor
/// cancels.
pub fn smith<R: PrincipalRing>(
    ring: &R,
    a: &Matrix<R::Elem>,
    options: &Options,
) -> Result<Smith<R::Elem>, Error> {
    options.check_lll("LLL reduction shortens the transforms, so ask for them")?;
    Work::smith(options).check(ring, a, options)?;
    match ring.modulus() {
        Some(n) if !R::IS_DOMAIN => (quotients().smith)(ring.cover(), n, a, options),
        _ => smith_over_domain(routes(options), ring.cover(), a, options),
    }
}
