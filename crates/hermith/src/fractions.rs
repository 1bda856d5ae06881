//! Normal forms of matrices of fractions, with transforms over the ring itself: rational lattices,
//! and the Smith–McMillan form. See [`forms::fractions`](crate::forms::fractions).

use hermith_forms::fractions as forms;
pub use hermith_forms::fractions::clear;
use hermith_forms::{Error, Hermite, Matrix, Options, Smith};
use hermith_ring::{EuclideanDomain, Fraction, Fractions};

use crate::options::routed;

/// [`forms::hermite`], by the fastest route over R.
///
/// # Errors
/// As there.
pub fn hermite<R: EuclideanDomain>(
    field: &Fractions<R>,
    a: &Matrix<Fraction<R::Elem>>,
    options: &Options,
) -> Result<Hermite<Fraction<R::Elem>>, Error> {
    forms::hermite(field, a, &routed::<R>(options))
}

/// [`forms::smith`], by the fastest route over R.
///
/// # Errors
/// As there.
pub fn smith<R: EuclideanDomain>(
    field: &Fractions<R>,
    a: &Matrix<Fraction<R::Elem>>,
    options: &Options,
) -> Result<Smith<Fraction<R::Elem>>, Error> {
    forms::smith(field, a, &routed::<R>(options))
}
