//! The routes over Q\[x\], and over the polynomials of a number field: images modulo many primes, and
//! a proof of what they give.

mod bases;
mod conjugates;
mod det;
mod division;
mod field;
mod hermite;
mod integral;
mod reconstruction;
mod restriction;
mod shape;
mod smith;
mod systems;
mod tasks;

use hermith_forms::internal::{
    Condition, Method, MultimodularMethods, PolynomialMethods, Reduction, SystemRoute, Work,
    augment,
};
use hermith_forms::{Algorithm, Computed, Error, Options, Smith};
use hermith_ring::{Polynomials, Ring};
use hermith_runtime::internal::{Loaded, load};

pub(crate) use self::bases::popov_basis;
use self::det::Determinants;
use self::field::NumberField;
use self::integral::Integral;
use self::restriction::{SlicedMatrix, check_infinite, sliced};
use crate::entries::{Poly, PolynomialMatrix};
use crate::routes::OverField;

/// The algorithms that work on images modulo primes.
pub(crate) struct ByImages;

impl<K: Determinants> MultimodularMethods<K> for ByImages {
    const METHOD: Method<Polynomials<K>> = Method {
        hermite: hermite_by_images,
        smith: |ring, a, options| {
            let found = smith::invariants(ring, sliced(ring, a, options)?, options)?;
            let found = found.map(|invariants| Computed::new(invariants, Algorithm::Multimodular));
            Ok(found.map(|invariants| Smith::new(a.rows(), a.cols(), invariants)))
        },
        det: |ring, a, options| {
            check_infinite(ring, options)?;
            let found = K::det(ring, a, options)?;
            Ok(found.map(|det| Computed::new(det, Algorithm::Multimodular)))
        },
        rank: |ring, a, options| {
            let a = sliced(ring, a, options)?;
            let found = shape::rank(&a.restricted_rows(), options)?;
            Ok(found.map(|rank| Computed::new(rank / a.degree(), Algorithm::Multimodular)))
        },
    };
    const SOLVE: SystemRoute<Polynomials<K>> = |routes, ring, a, b, options| {
        let is_led = match options.algorithm {
            Algorithm::Auto => ring.field().suits_images(a, options),
            named => named == Algorithm::Multimodular && ring.has_denominators(),
        };
        if is_led
            && !options.lll
            && let Some(found) = systems::solve(routes, ring, [a, b], options)?
        {
            return Ok(Computed::new(found, Algorithm::Multimodular));
        }
        OverField::SOLVE(routes, ring, a, b, options)
    };
    const SUITS_IMAGES: Condition<Polynomials<K>> = Condition {
        text: K::WHEN,
        holds: |ring, a, options| ring.field().suits_images(a, options),
    };
}

/// The workload in `message`, if it is one of this crate's.
#[doc(hidden)]
pub fn load_workload(message: &[u8]) -> Result<Option<Loaded>, hermith_matrix::Error> {
    match load::<Integral>(message)? {
        Some(found) => Ok(Some(found)),
        None => load::<SlicedMatrix>(message),
    }
}

/// U·A = H, from the Hermite form of \[A | I\]; `None` if the primes run out.
fn hermite_by_images<K: NumberField>(
    ring: &Polynomials<K>,
    a: &PolynomialMatrix<K>,
    options: &Options,
) -> Result<Option<Reduction<Poly<K>>>, Error> {
    // The copy over Z[x], its image and its weak Popov form, and the result. The other images ask
    // for themselves.
    Work::check_augmented(ring, a, 7, options)?;
    let whole = sliced(ring, &augment(ring, a, options.transform), options)?;
    let Some(echelon) = hermite::hermite(&whole, options)? else {
        return Ok(None);
    };
    let mut form = echelon.over(ring);
    form.resize_rows(a.rows(), ring.zero());
    let reduction = Reduction::from_augmented(
        ring,
        form,
        a.cols(),
        options.transform,
        Algorithm::Multimodular,
    );
    Ok(Some(reduction))
}
