//! The check of a Hermite or Howell form.

use hermith_matrix::Matrix;
use hermith_ring::{BezoutDomain, EuclideanDomain, PrincipalRing};

use super::arithmetic::{determinant, is_normal, is_product, maximal_minor, product};
use super::certificates::{are_inverses_cheap, has_inverse, spans};
use super::failure::{Failure, require, require_shapes};
use crate::Convention;

/// Checks that H is the Hermite form of A in this convention, and that U is an invertible transform
/// to it.
///
/// Over R/(n) it checks that H is the Howell form, that U takes A to it, and that H spans A.
///
/// # Errors
/// The first claim that is false.
pub fn hermite<R: PrincipalRing>(
    ring: &R,
    a: &Matrix<R::Elem>,
    h: &Matrix<R::Elem>,
    u: &Matrix<R::Elem>,
    convention: Convention,
) -> Result<(), Failure> {
    match convention {
        Convention::Row => row_hermite(ring, a, h, u),
        Convention::Column => row_hermite(ring, &a.transpose(), &h.transpose(), &u.transpose()),
        Convention::Pari => pari_hermite(ring, a, h, u),
    }
}

/// PARI's form is the row form of the transpose, with rows and columns reversed and no zero rows.
fn pari_hermite<R: PrincipalRing>(
    ring: &R,
    a: &Matrix<R::Elem>,
    h: &Matrix<R::Elem>,
    u: &Matrix<R::Elem>,
) -> Result<(), Failure> {
    let flip = |x: &Matrix<R::Elem>| x.select_rows((0..x.rows()).rev());
    let mut rows = flip(&flip(h).transpose());
    let is_full = rows.rows() <= u.cols() && hermite_shape(ring, &rows)?.len() == rows.rows();
    require(is_full, "H has a zero column")?;
    rows.resize_rows(u.cols(), ring.zero());
    row_hermite(ring, &flip(a).transpose(), &rows, &flip(&u.transpose()))
}

fn row_hermite<R: PrincipalRing>(
    ring: &R,
    a: &Matrix<R::Elem>,
    h: &Matrix<R::Elem>,
    u: &Matrix<R::Elem>,
) -> Result<(), Failure> {
    require_shapes(u.cols() == a.rows() && h.rows() == u.rows() && h.cols() == a.cols())?;
    let pivots = hermite_shape(ring, h)?;
    require(
        product(ring, u, a)? == *h,
        "the transform does not take A to H",
    )?;
    if let Some(n) = ring.modulus() {
        return howell_span(ring, n, a, h, &pivots);
    }
    require(u.rows() == u.cols(), "the transform is not square")?;
    let is_invertible = if pivots.len() == a.rows() {
        // The rows of H are independent, so Q·H = A makes U·Q = I.
        spans(ring, h, &pivots, a)?
    } else if are_inverses_cheap(ring) {
        has_inverse(ring, u)?
    } else {
        is_det_unit(ring.cover(), a, h, u, &pivots)
    };
    require(is_invertible, "the transform is not invertible")
}

/// The pivot columns of H, if it is a Hermite form in the row convention.
fn hermite_shape<R: PrincipalRing>(ring: &R, h: &Matrix<R::Elem>) -> Result<Vec<usize>, Failure> {
    let mut pivots: Vec<usize> = Vec::new();
    for (i, row) in h.iter_rows().enumerate() {
        let Some(j) = row.iter().position(|x| !ring.is_zero(x)) else {
            require(ring.modulus().is_none(), "a Howell form has no zero rows")?;
            continue;
        };
        let is_echelon = pivots.len() == i && pivots.last() < Some(&j);
        require(is_echelon, "H is not in echelon form")?;
        require(is_normal(ring, &row[j]), "a pivot of H is not normalised")?;
        let is_remainder = |k| ring.cover().rem(&h[(k, j)], &row[j]) == h[(k, j)];
        require(
            (0..i).all(is_remainder),
            "an entry of H is not reduced by its pivot",
        )?;
        pivots.push(j);
    }
    Ok(pivots)
}

/// Whether det A₁ = ±det H₁·det U₂, which makes det U a unit.
fn is_det_unit<R: BezoutDomain>(
    ring: &R,
    a: &Matrix<R::Elem>,
    h: &Matrix<R::Elem>,
    u: &Matrix<R::Elem>,
    pivots: &[usize],
) -> bool {
    let minor = maximal_minor(ring, &a.select_cols(pivots.to_vec()));
    let corner = u.select(pivots.len()..u.rows(), minor.other_rows);
    let mut factors = vec![determinant(ring, &corner)];
    for (i, &j) in pivots.iter().enumerate() {
        factors.push(h[(i, j)].clone());
    }
    is_product(ring, &minor.value, &factors)
}

/// Checks that the rows below each row span its multiples whose pivot vanishes modulo n, and that H
/// spans A.
fn howell_span<R: PrincipalRing>(
    ring: &R,
    n: &R::Elem,
    a: &Matrix<R::Elem>,
    h: &Matrix<R::Elem>,
    pivots: &[usize],
) -> Result<(), Failure> {
    // Such a multiple vanishes up to the pivot, so substitution uses only the rows below.
    let mut multiples = h.clone();
    for (i, &j) in pivots.iter().enumerate() {
        multiples.scale_row(ring, i, &ring.cover().quotient(n, &h[(i, j)]));
    }
    let is_howell = spans(ring, h, pivots, &multiples)?;
    require(is_howell, "H lacks the Howell property")?;
    let spans_all = spans(ring, h, pivots, a)?;
    require(spans_all, "H spans less than A")
}
