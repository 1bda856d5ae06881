//! The product of two matrices.

use hermith_matrix::Matrix;
use hermith_ring::{EuclideanDomain, PrincipalRing};

use crate::routes::table::{quotients, routes};
use crate::{Error, Options};

/// A·B, by the fastest method for the ring.
pub fn product<R: PrincipalRing>(
    ring: &R,
    a: &Matrix<R::Elem>,
    b: &Matrix<R::Elem>,
    options: &Options,
) -> Result<Matrix<R::Elem>, Error> {
    let cover = ring.cover();
    if !R::IS_DOMAIN
        && let Some((n, product)) = ring.modulus().zip(quotients().product)
    {
        return product(cover, n, a, b, options);
    }
    let exact = routes(options).mul(cover, a, b, options)?;
    Ok(match ring.modulus() {
        Some(n) => exact.map(|x| cover.rem(x, n)),
        None => exact,
    })
}
