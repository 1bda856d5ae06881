//! Normal forms of matrices of fractions, with transforms over the ring itself.
//!
//! For the least common denominator d of A, the form of A is that of d·A, divided by d. Over Z the
//! Hermite form is then the canonical basis of a rational lattice, and over K\[s\] the Smith form is
//! the Smith–McMillan form of a transfer matrix.
//!
//! ```
//! use hermith_forms::ring::Rationals;
//! use hermith_forms::{Matrix, Options, fractions};
//!
//! let q = Rationals::default();
//! let halves = [1, 1, -1, 1].map(|n| q.fraction(&n.into(), &2.into()).unwrap());
//! let a = Matrix::from_vec(2, 2, halves.into())?;
//! let form = fractions::smith(&q, &a, &Options::default())?;
//! assert_eq!(form.invariants[0].to_string(), "1/2");
//! # Ok::<(), hermith_forms::Error>(())
//! ```

use hermith_matrix::Matrix;
use hermith_ring::{BezoutDomain, EuclideanDomain, Fraction, Fractions};

use crate::{Error, Hermite, Options, Smith};

type Fractional<R> = Matrix<Fraction<<R as hermith_ring::Ring>::Elem>>;

/// The least common denominator d of the entries, and d·A.
pub fn clear<R: BezoutDomain>(
    field: &Fractions<R>,
    a: &Fractional<R>,
) -> (R::Elem, Matrix<R::Elem>) {
    let (denominator, entries) = field.clear_denominators(a.entries());
    let cleared = Matrix::from_vec(a.rows(), a.cols(), entries);
    (
        denominator,
        cleared.expect("clearing keeps the number of entries"),
    )
}

/// A/d in lowest terms, for a d that is not zero.
#[doc(hidden)]
pub fn over<R: BezoutDomain>(
    field: &Fractions<R>,
    a: &Matrix<R::Elem>,
    d: &R::Elem,
) -> Fractional<R> {
    let entries = field.over(a.entries().iter(), d).collect();
    Matrix::from_vec(a.rows(), a.cols(), entries).expect("dividing keeps the number of entries")
}

/// U·A = H, where U is invertible over R, and the rows of H are the canonical basis of the R-module
/// that those of A span.
///
/// # Errors
/// As for [`hermite`](crate::hermite).
pub fn hermite<R: EuclideanDomain>(
    field: &Fractions<R>,
    a: &Fractional<R>,
    options: &Options,
) -> Result<Hermite<Fraction<R::Elem>>, Error> {
    let (denominator, cleared) = clear(field, a);
    let form = crate::hermite(field.base(), &cleared, options)?;
    let embed = |u: Matrix<R::Elem>| u.into_map(|x| field.embed(x));
    Ok(Hermite {
        h: over(field, &form.h, &denominator),
        pivots: form.pivots,
        u: form.u.map(embed),
        u_inverse: form.u_inverse.map(embed),
        algorithm: form.algorithm,
    })
}

/// U·A·V = S, where U and V are invertible over R, and each invariant is the one before it times an
/// element of R.
///
/// # Errors
/// As for [`smith`](crate::smith).
pub fn smith<R: EuclideanDomain>(
    field: &Fractions<R>,
    a: &Fractional<R>,
    options: &Options,
) -> Result<Smith<Fraction<R::Elem>>, Error> {
    let (denominator, cleared) = clear(field, a);
    let form = crate::smith(field.base(), &cleared, options)?;
    let invariants = field.over(form.invariants.iter(), &denominator).collect();
    Ok(Smith {
        invariants,
        ..form.convert(|x| field.embed(x))
    })
}
