//! The routes over Q\[x\]: images modulo many primes, and a proof of what they give.

mod bases;
mod det;
mod division;
mod hermite;
mod integral;
mod reconstruction;
mod shape;
mod smith;
mod tasks;

use hermith_forms::internal::{
    Condition, Method, MultimodularMethods, PolynomialMethods, Reduction, SystemRoute, Work,
    augment,
};
use hermith_forms::{Algorithm, Computed, Error, Options, Smith};
use hermith_ring::{Rationals, Ring};
use hermith_runtime::internal::{Loaded, load};

pub(crate) use self::bases::{popov_basis, solutions};
use self::integral::{Integral, Qx, quotient};
use crate::crossover::suits_images;
use crate::entries::{Poly, PolynomialMatrix};
use crate::routes::OverField;

/// The algorithms that work on images modulo primes.
pub(crate) struct ByImages;

impl MultimodularMethods for ByImages {
    const MULTIMODULAR: Method<Qx> = Method {
        hermite: hermite_by_images,
        smith: |ring, a, options| {
            let (integral, _) = Integral::new(a);
            let found = smith::invariants(ring, integral, options)?;
            Ok(found.map(|invariants| Smith::new(a.rows(), a.cols(), proved(invariants))))
        },
        det: |ring, a, options| {
            let (integral, scale) = Integral::new(a);
            let found = det::det(&integral, options)?;
            Ok(found.map(|det| proved(quotient(ring, &det, &scale))))
        },
        rank: |_, a, options| {
            let (integral, _) = Integral::new(a);
            Ok(shape::rank(&integral, options)?.map(proved))
        },
    };
    const SOLVE: SystemRoute<Qx> = |routes, ring, a, b, options| {
        let is_led = match options.algorithm {
            Algorithm::Auto => suits_images(a, options),
            named => named == Algorithm::Multimodular,
        };
        if is_led
            && !options.lll
            && let Some(found) = bases::solve(routes, ring, [a, b], options)?
        {
            return Ok(proved(found));
        }
        OverField::SOLVE(routes, ring, a, b, options)
    };
    const SUITS_IMAGES: Condition<Qx> = Condition {
        text: "unless a thin matrix has very long coefficients",
        holds: |_, a, options| suits_images(a, options),
    };
}

/// The workload in `message`, if it is one of this crate's.
#[doc(hidden)]
pub fn load_workload(message: &[u8]) -> Result<Option<Loaded>, hermith_matrix::Error> {
    load::<Integral>(message)
}

/// U·A = H, from the Hermite form of \[A | I\] with its denominators cleared; `None` if the primes
/// run out.
fn hermite_by_images(
    ring: &Qx,
    a: &PolynomialMatrix<Rationals>,
    options: &Options,
) -> Result<Option<Reduction<Poly<Rationals>>>, Error> {
    // The copy over Z[x], its image and its weak Popov form, and the result. The other images ask
    // for themselves.
    Work::check_augmented(ring, a, 7, options)?;
    let (integral, _) = Integral::new(&augment(ring, a, options.transform));
    let Some(echelon) = hermite::hermite(&integral, options)? else {
        return Ok(None);
    };
    let mut form = echelon.over_q(ring);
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

fn proved<T>(value: T) -> Computed<T> {
    Computed::new(value, Algorithm::Multimodular)
}
