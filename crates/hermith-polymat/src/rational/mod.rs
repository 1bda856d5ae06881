//! The routes over Q\[x\]: images modulo many primes, and a proof of what they give.

mod det;
mod division;
mod hermite;
mod integral;
mod shape;
mod smith;
mod tasks;

use hermith_forms::internal::{Condition, Method, MultimodularMethods, Reduction, Work, augment};
use hermith_forms::{Algorithm, Computed, Error, Options, Smith};
use hermith_matrix::Matrix;
use hermith_ring::{Rationals, Ring};
use hermith_runtime::internal::{Loaded, load};
use integral::{Integral, Qx, over};

use crate::entries::{Poly, PolynomialMatrix};
use crate::tuning::Tuning;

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
            Ok(found.map(|det| proved(over(ring, &det, &scale))))
        },
        rank: |_, a, options| {
            let (integral, _) = Integral::new(a);
            Ok(shape::rank(&integral, options)?.map(proved))
        },
    };
    const SUITS_IMAGES: Condition<Qx> = Condition {
        text: "unless a thin matrix has very long coefficients",
        holds: |_, a, options| !is_thin_with_long_terms(a, Tuning::of(options.thresholds())),
    };
}

/// The workload in `message`, if it is one of this crate's.
#[doc(hidden)]
pub fn load_workload(message: &[u8]) -> Result<Option<Loaded>, hermith_matrix::Error> {
    load::<Integral>(message)
}

/// Whether images would lose: each prime costs a pass over every coefficient, so their time grows
/// with the square of its length.
fn is_thin_with_long_terms(a: &PolynomialMatrix<Rationals>, tuning: &Tuning) -> bool {
    let mut terms = a.entries().iter().flat_map(|entry| entry.coefficients());
    a.rows().min(a.cols()) <= tuning.thin_rank
        && terms
            .any(|c| c.numerator().bits() + c.denominator().bits() > tuning.long_coefficient_bits)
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
    let mut form = Matrix::par_from_fn(echelon.h.rows(), echelon.h.cols(), |i, j| {
        let lead = echelon.pivot(i).last().expect("a pivot is not zero");
        over(ring, &echelon.h[(i, j)], lead)
    });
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
