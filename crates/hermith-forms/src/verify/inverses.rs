//! The checks of inverse transforms.

use hermith_matrix::Matrix;
use hermith_ring::PrincipalRing;

use super::arithmetic::product;
use super::failure::{Failure, require, require_shapes};
use super::systems::solution;
use crate::Convention;

/// Checks that U·`inverse` = I, where both are square.
///
/// # Errors
/// If it does not hold.
pub fn inverse<R: PrincipalRing>(
    ring: &R,
    u: &Matrix<R::Elem>,
    inverse: &Matrix<R::Elem>,
) -> Result<(), Failure> {
    let n = u.rows();
    require_shapes([u.cols(), inverse.rows(), inverse.cols()] == [n, n, n])?;
    require(
        product(ring, u, inverse)? == Matrix::identity(ring, n),
        "the product with the inverse is not the identity",
    )
}

/// Checks that `inverse` undoes the transform U of a Hermite form of A in this convention.
///
/// Over R/(n), where U need not be square, it only has to take H back to A.
///
/// # Errors
/// If it does not.
pub fn hermite_inverse<R: PrincipalRing>(
    ring: &R,
    a: &Matrix<R::Elem>,
    u: &Matrix<R::Elem>,
    inverse: &Matrix<R::Elem>,
    convention: Convention,
) -> Result<(), Failure> {
    let undoes = || {
        if ring.modulus().is_none() {
            self::inverse(ring, u, inverse)?;
        }
        match convention {
            Convention::Row => solution(ring, inverse, &product(ring, u, a)?, a),
            Convention::Column | Convention::Pari => {
                solution(ring, &product(ring, a, u)?, inverse, a)
            }
        }
    };
    require(undoes().is_ok(), "U_inverse does not undo U")
}
