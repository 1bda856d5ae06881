//! Claims that a product settles. How its factor was found does not matter, and is not trusted.

use hermith_matrix::Matrix;
use hermith_ring::{BezoutDomain, PrincipalRing};

use super::arithmetic::product;
use super::failure::Failure;
use crate::routes::table::routes;
use crate::{Options, jobs};

/// Whether an inverse costs less than the minors of the checkers: over a field, and over R/(n).
pub(super) fn are_inverses_cheap<R: PrincipalRing>(ring: &R) -> bool {
    ring.modulus().is_some() || (routes(&Options::default()).is_field)(ring.cover())
}

/// Whether the solver finds an X with `square`·X = I.
pub(super) fn has_inverse<R: PrincipalRing>(
    ring: &R,
    square: &Matrix<R::Elem>,
) -> Result<bool, Failure> {
    let identity = Matrix::identity(ring, square.rows());
    let found = jobs::systems::solve(ring, square, &identity, &Options::default());
    match found.map_err(Failure::of)?.value.x {
        Ok(x) => Ok(product(ring, square, &x)? == identity),
        Err(_) => Ok(false),
    }
}

/// Whether substitution finds a Q with Q·H = `vectors`. H is in echelon form, with these `pivots`
/// and no zero rows.
pub(super) fn spans<R: PrincipalRing>(
    ring: &R,
    h: &Matrix<R::Elem>,
    pivots: &[usize],
    vectors: &Matrix<R::Elem>,
) -> Result<bool, Failure> {
    let triangle = h.select_cols(pivots.to_vec());
    let q = quotients(ring, &vectors.select_cols(pivots.to_vec()), &triangle)?;
    Ok(product(ring, &q, h)? == *vectors)
}

/// The multiples of the rows of an upper `triangle` that reduce the rows of W, half by half.
fn quotients<R: PrincipalRing>(
    ring: &R,
    w: &Matrix<R::Elem>,
    triangle: &Matrix<R::Elem>,
) -> Result<Matrix<R::Elem>, Failure> {
    let order = triangle.rows();
    if order <= 1 {
        return Ok(w.map(|x| ring.cover().quotient(x, &triangle[(0, 0)])));
    }
    let half = order / 2;
    let first = triangle.select(0..half, 0..half);
    let left = quotients(ring, &w.select_cols(0..half), &first)?;

    let taken = product(ring, &left, &triangle.select(0..half, half..order))?;
    let rest = Matrix::from_fn(w.rows(), order - half, |i, j| {
        ring.sub(&w[(i, half + j)], &taken[(i, j)])
    });
    let right = quotients(ring, &rest, &triangle.select(half..order, half..order))?;
    left.beside(&right).map_err(|e| Failure::of(e.into()))
}
