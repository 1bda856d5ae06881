//! The check of a Smith form.

use hermith_matrix::Matrix;
use hermith_ring::{BezoutDomain, Domain, PrincipalRing};

use super::arithmetic::{determinant, is_normal, is_product, maximal_minor, product};
use super::certificates::{are_inverses_cheap, has_inverse};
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
    let ua = product(ring, u, a)?;
    let s = product(ring, &ua, v)?;
    require(
        s == Matrix::diagonal(ring, m, n, invariants),
        "U·A·V is not S",
    )?;
    let cover = ring.cover();
    let is_nonsingular = ring.modulus().is_none() && invariants.len() == m.max(n);
    let invertible = if is_nonsingular {
        // The inverses are A·V·S⁻¹ and S⁻¹·U·A, if those have their entries in the ring.
        let av = product(ring, a, v)?;
        divide_rows(cover, invariants, &av.transpose()) && divide_rows(cover, invariants, &ua)
    } else if are_inverses_cheap(ring) {
        has_inverse(ring, u)? && has_inverse(ring, v)?
    } else {
        are_dets_units(cover, a, invariants, u, v)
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

/// Whether each of the `divisors` divides its row.
fn divide_rows<R: Domain>(ring: &R, divisors: &[R::Elem], a: &Matrix<R::Elem>) -> bool {
    let divides = |(d, row): (_, &[_])| row.iter().all(|x| ring.divide(x, d).is_some());
    divisors.iter().zip(a.iter_rows()).all(divides)
}

/// Whether det A₁ = ±det S₁·det U₂·det V₂, which makes det U·det V a unit.
fn are_dets_units<R: BezoutDomain>(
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
