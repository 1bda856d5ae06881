//! The forms over K\[x\], by the routes of this crate.

use std::borrow::Cow;

use hermith_forms::internal::{PolynomialLayer, with_layer};
use hermith_forms::{Error, Hermite, Options, Smith};
use hermith_ring::{EuclideanDomain, Field, Polynomial, Polynomials};

use crate::entries::PolynomialMatrix;
use crate::rational::ByImages;
use crate::routes::OverField;

/// This crate, as the table of routes sees it.
struct Layer;

impl PolynomialLayer for Layer {
    type Over<K: Field> = OverField;
    type Multimodular = ByImages;
}

/// The options, with the routes of this crate if R is a ring of polynomials.
#[inline]
pub fn routed<R: EuclideanDomain>(options: &Options) -> Cow<'_, Options> {
    with_layer::<R, Layer>(options)
}

/// The options, with the routes for K\[x\] added. Every function of `hermith_forms` then uses them
/// over that ring.
pub fn with_polynomial_routes<K: Field>(options: &Options) -> Options {
    routed::<Polynomials<K>>(options).into_owned()
}

/// The Hermite form over K\[x\]; see [`hermith_forms::hermite`].
///
/// # Errors
/// If an option does not apply, a matrix would be too large, or the monitor cancels.
pub fn hermite<K: Field>(
    ring: &Polynomials<K>,
    a: &PolynomialMatrix<K>,
    options: &Options,
) -> Result<Hermite<Polynomial<K::Elem>>, Error> {
    hermith_forms::hermite(ring, a, &with_polynomial_routes::<K>(options))
}

/// The Smith form over K\[x\]; see [`hermith_forms::smith`].
///
/// # Errors
/// As for [`hermite`].
pub fn smith<K: Field>(
    ring: &Polynomials<K>,
    a: &PolynomialMatrix<K>,
    options: &Options,
) -> Result<Smith<Polynomial<K::Elem>>, Error> {
    hermith_forms::smith(ring, a, &with_polynomial_routes::<K>(options))
}
