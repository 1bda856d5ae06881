//! The product of two matrices.

use hermith_matrix::Matrix;
use hermith_ring::{EuclideanDomain, PrincipalRing};

use crate::routes::table::routes;
use crate::{Error, Options};

/// A·B, by the fastest method for the ring; over R/(n), that over R, reduced.
pub fn product<R: PrincipalRing>(
    ring: &R,
    a: &Matrix<R::Elem>,
    b: &Matrix<R::Elem>,
    options: &Options,
) -> Result<Matrix<R::Elem>, Error> {
    let cover = ring.cover();
    let exact = routes(options).mul(cover, a, b, options)?;
    Ok(match ring.modulus() {
        Some(n) => exact.map(|x| cover.rem(x, n)),
        None => exact,
    })
}
