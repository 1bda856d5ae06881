//! The routes over Q\[x\]: images modulo many primes, and a proof of what they give.

mod hermite;
mod images;
mod smith;
mod tasks;

use hermith_forms::internal::{Condition, Method, MultimodularMethods, Reduction, Work, augment};
use hermith_forms::{Algorithm, Computed, Error, Options, Smith};
use hermith_matrix::Matrix;
use hermith_ring::{BigInt, Polynomials, Rationals, Ring};
use hermith_runtime::internal::{Loaded, load};
use images::Integral;

use crate::{Poly, PolynomialMatrix};

type Qx = Polynomials<Rationals>;

/// `numerators`/`denominator`, for a denominator that is not zero.
fn quotient(ring: &Qx, numerators: &[BigInt], denominator: &BigInt) -> Poly<Rationals> {
    ring.polynomial(
        numerators
            .iter()
            .map(|c| {
                ring.field()
                    .fraction(c, denominator)
                    .expect("a denominator")
            })
            .collect(),
    )
}

/// Whether images would lose: each prime costs a pass over every coefficient, so their time grows with the square of its length.
fn is_small_with_long_terms(a: &PolynomialMatrix<Rationals>) -> bool {
    // Up to this rank, arithmetic over Q has too few steps to swell.
    const RANK: usize = 2;
    // From this length on, the images take about a second.
    const BITS: u64 = 1 << 18;
    let mut terms = a.entries().iter().flat_map(|entry| entry.coefficients());
    a.rows().min(a.cols()) <= RANK
        && terms.any(|c| c.numerator().bits() + c.denominator().bits() > BITS)
}

fn hermite_by_images(
    ring: &Qx,
    a: &PolynomialMatrix<Rationals>,
    options: &Options,
) -> Result<Option<Reduction<Poly<Rationals>>>, Error> {
    // The copy over Z[x], its image and its weak Popov form, and the result. The other images ask for themselves.
    Work::check_augmented(ring, a, 7, options)?;
    let (integral, _) = Integral::new(&augment(ring, a, options.transform));
    let Some((rows, pivots)) = hermite::hermite(&integral, options)? else {
        return Ok(None);
    };
    let mut form = Matrix::par_from_fn(pivots.len(), rows.0.cols(), |i, j| {
        quotient(
            ring,
            &rows.0[(i, j)],
            rows.0[(i, pivots[i])].last().expect("a pivot is not zero"),
        )
    });
    form.resize_rows(a.rows(), ring.zero());
    Ok(Some(Reduction::from_augmented(
        ring,
        form,
        a.cols(),
        options.transform,
        Algorithm::Multimodular,
    )))
}

fn proved<T>(value: T) -> Computed<T> {
    Computed::new(value, Algorithm::Multimodular)
}

/// The workload in `message`, if it is one of this crate's.
#[doc(hidden)]
pub fn load_workload(message: &[u8]) -> Result<Option<Loaded>, hermith_matrix::Error> {
    load::<Integral>(message)
}

/// The algorithms that work on images modulo primes.
pub(crate) struct ByImages;

impl MultimodularMethods for ByImages {
    const MULTIMODULAR: Method<Qx> = Method {
        hermite: hermite_by_images,
        smith: |ring, a, options| {
            let found = smith::invariants(ring, Integral::new(a).0, options)?;
            Ok(found.map(|invariants| Smith::new(a.rows(), a.cols(), proved(invariants))))
        },
        det: |ring, a, options| {
            let (integral, scale) = Integral::new(a);
            Ok(integral
                .det(options)?
                .map(|det| proved(quotient(ring, &det, &scale))))
        },
        rank: |_, a, options| Ok(Integral::new(a).0.rank(options)?.map(proved)),
    };
    const SUITS_IMAGES: Condition<Qx> = Condition {
        text: "unless a thin matrix has very long coefficients",
        holds: |_, a, _| !is_small_with_long_terms(a),
    };
}
