//! The check of a Smith form.

use hermith_matrix::Matrix;
use hermith_ring::{BezoutDomain, Domain, PrincipalRing};

use super::arithmetic::{determinant, is_normal, is_product, maximal_minor, product};
use super::failure::{Failure, require, require_shapes};

/// Checks that U·A·V is the Smith form with these nonzero invariants, and that U and V are
/// invertible.
///
/// # Errors
/// The first claim that is false.
pub fn smith<R: PrincipalRing>(
    ring: &R,
    a: &Matrix<R::Elem>,
    invariants: &[R::Elem],
    u: &Matrix<R::Elem>,
    v: &Matrix<R::Elem>,
) -> Result<(), Failure> {
    let m = a.rows();
    let n = a.cols();
    let are_square = [u.rows(), u.cols(), v.rows(), v.cols()] == [m, m, n, n];
    require_shapes(are_square && invariants.len() <= m.min(n))?;
    normal_chain(ring, invariants)?;
    let s = product(ring, &product(ring, u, a)?, v)?;
    require(
        s == Matrix::diagonal(ring, m, n, invariants),
        "U·A·V is not S",
    )?;
    let cover = ring.cover();
    let invertible = match ring.modulus() {
        Some(modulus) => [u, v]
            .iter()
            .all(|x| is_invertible_modulo(cover, x, modulus)),
        None => are_invertible(cover, a, invariants, u, v),
    };
    require(invertible, "a transform is not invertible")
}

/// Checks that the invariants are normal and not zero, and that each divides the next.
fn normal_chain<R: PrincipalRing>(ring: &R, invariants: &[R::Elem]) -> Result<(), Failure> {
    let is_invariant = |s| !ring.is_zero(s) && is_normal(ring, s);
    require(
        invariants.iter().all(is_invariant),
        "an invariant is zero or not normalised",
    )?;
    let divides = |pair: &[R::Elem]| ring.cover().divide(&pair[1], &pair[0]).is_some();
    require(
        invariants.windows(2).all(divides),
        "an invariant does not divide the next",
    )
}

fn is_invertible_modulo<R: BezoutDomain>(ring: &R, square: &Matrix<R::Elem>, n: &R::Elem) -> bool {
    ring.is_one(&ring.gcd(&determinant(ring, square), n))
}

/// Whether det A₁ = ±det S₁·det U₂·det V₂, which makes det U·det V a unit.
fn are_invertible<R: BezoutDomain>(
    ring: &R,
    a: &Matrix<R::Elem>,
    invariants: &[R::Elem],
    u: &Matrix<R::Elem>,
    v: &Matrix<R::Elem>,
) -> bool {
    let r = invariants.len();
    let minor = maximal_minor(ring, a);
    if minor.other_rows.len() != a.rows() - r {
        return false;
    }
    let mut factors = invariants.to_vec();
    factors.push(determinant(ring, &u.select(r..a.rows(), minor.other_rows)));
    factors.push(determinant(ring, &v.select(minor.other_cols, r..a.cols())));
    is_product(ring, &minor.value, &factors)
}
