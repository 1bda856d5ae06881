//! The checks of solutions, witnesses and kernels.

use hermith_matrix::Matrix;
use hermith_ring::{BezoutDomain, Domain, EuclideanDomain, PrincipalRing};

use super::arithmetic::{maximal_minor, product};
use super::failure::{Failure, require};
use crate::Witness;

/// Checks that A·X = B.
///
/// # Errors
/// If it does not hold.
pub fn solution<R: PrincipalRing>(
    ring: &R,
    a: &Matrix<R::Elem>,
    x: &Matrix<R::Elem>,
    b: &Matrix<R::Elem>,
) -> Result<(), Failure> {
    require(product(ring, a, x)? == *b, "A·X is not B")
}

/// Checks that `witness` proves that A·X = B has no solution.
///
/// # Errors
/// If it does not.
pub fn no_solution<R: PrincipalRing>(
    ring: &R,
    a: &Matrix<R::Elem>,
    b: &Matrix<R::Elem>,
    witness: &Witness<R::Elem>,
) -> Result<(), Failure> {
    let cover = ring.cover();
    let Witness {
        column,
        vector,
        modulus,
    } = witness;
    require(*column < b.cols(), "the witness names no column of B")?;
    let w = Matrix::from_fn(1, vector.len(), |_, i| vector[i].clone());
    let modulus = match ring.modulus() {
        Some(n) => cover.gcd(modulus, n),
        None => modulus.clone(),
    };
    let vanishes = |x: &R::Elem| cover.divide(x, &modulus).is_some();
    require(
        product(ring, &w, a)?.entries().iter().all(vanishes),
        "the witness does not vanish on A",
    )?;
    require(
        !vanishes(&product(ring, &w, b)?[(0, *column)]),
        "the witness vanishes on B",
    )
}

/// Checks that the rows of `basis` are a basis of the whole kernel of x ↦ A·x, over a domain.
///
/// They must lie in it, be as many as its rank, and have maximal minors with gcd 1. That gcd is
/// found by triangulating their transpose modulo one such minor.
///
/// # Errors
/// The first claim that is false.
pub fn kernel<R: EuclideanDomain>(
    ring: &R,
    a: &Matrix<R::Elem>,
    basis: &Matrix<R::Elem>,
) -> Result<(), Failure> {
    require(
        product(ring, a, &basis.transpose())?.is_zero(ring),
        "a vector is not in the kernel",
    )?;
    let minor = maximal_minor(ring, basis);
    let nullity = || maximal_minor(ring, a).other_cols.len();
    require(
        minor.other_rows.is_empty() && basis.rows() == nullity(),
        "the vectors do not have the rank of the kernel",
    )?;
    require(
        columns_span_all(ring, basis, &minor.value),
        "the vectors span only part of the kernel",
    )
}

/// Whether the columns of a matrix with k rows span Rᵏ, given a nonzero k×k `minor` of it.
fn columns_span_all<R: EuclideanDomain>(ring: &R, a: &Matrix<R::Elem>, minor: &R::Elem) -> bool {
    let mut lines = a.transpose();
    for j in 0..a.rows() {
        // The span contains `minor` times every unit vector.
        let mut pivot = vec![ring.zero(); a.rows()];
        pivot[j] = minor.clone();
        for i in 0..lines.rows() {
            absorb(ring, &mut pivot[j..], &mut lines.row_mut(i)[j..], minor);
        }
        if !ring.is_unit(&pivot[j]) {
            return false;
        }
    }
    true
}

/// A Bézout step modulo d that gives `pivot` the gcd of the two first entries. That of `line` is
/// left stale.
fn absorb<R: EuclideanDomain>(ring: &R, pivot: &mut [R::Elem], line: &mut [R::Elem], d: &R::Elem) {
    if ring.is_zero(&line[0]) {
        return;
    }
    let step = ring.bezout(&pivot[0], &line[0]);
    let x = ring.quotient(&pivot[0], &step.gcd);
    let y = ring.quotient(&line[0], &step.gcd);
    for (p, l) in pivot[1..].iter_mut().zip(&mut line[1..]) {
        let mixed = ring.add(&ring.mul(&step.s, p), &ring.mul(&step.t, l));
        *l = ring.rem(&ring.sub(&ring.mul(&x, l), &ring.mul(&y, p)), d);
        *p = ring.rem(&mixed, d);
    }
    pivot[0] = step.gcd;
}
