//! The routes over Q\[x\]: images modulo many primes, and a proof of what they give.

mod hermite;
mod images;
mod smith;
mod tasks;

use hermith_forms::internal::{Reduction, Routes, augment};
use hermith_forms::{Algorithm, Computed, Error, Options};
use hermith_matrix::Matrix;
use hermith_modular::internal::{Loaded, load};
use hermith_ring::{BigInt, Polynomials, Rationals, Ring};
use images::Integral;

use crate::routes::FieldRoutes;
use crate::{Poly, PolynomialMatrix};

type Qx = Polynomials<Rationals>;

/// `numerators`/`denominator`, for a denominator that is not zero.
fn quotient(ring: &Qx, numerators: &[BigInt], denominator: &BigInt) -> Poly<Rationals> {
    ring.polynomial(
        numerators.iter().map(|c| ring.field().fraction(c, denominator).expect("a denominator")).collect(),
    )
}

fn by_images(options: &Options) -> bool {
    matches!(options.algorithm, Algorithm::Auto | Algorithm::Multimodular)
}

/// The workload in `message`, if it is one of this crate's.
#[doc(hidden)]
pub fn load_workload(message: &[u8]) -> Result<Option<Loaded>, hermith_matrix::Error> {
    load::<Integral>(message)
}

pub(crate) struct RationalRoutes;

impl Routes<Qx> for RationalRoutes {
    fn hermite(
        &self,
        ring: &Qx,
        a: &PolynomialMatrix<Rationals>,
        options: &Options,
    ) -> Result<Reduction<Poly<Rationals>>, Error> {
        if !by_images(options) {
            return FieldRoutes.hermite(ring, a, options);
        }
        let (rows, pivots) =
            hermite::hermite(&Integral::new(&augment(ring, a, options.transform)).0, options)?;
        let mut form = Matrix::par_from_fn(pivots.len(), rows.0.cols(), |i, j| {
            quotient(ring, &rows.0[(i, j)], rows.0[(i, pivots[i])].last().expect("a pivot is not zero"))
        });
        form.resize_rows(a.rows(), ring.zero());
        Ok(Reduction::from_augmented(ring, form, a.cols(), options.transform, Algorithm::Multimodular))
    }

    fn invariants(
        &self,
        ring: &Qx,
        a: &PolynomialMatrix<Rationals>,
        options: &Options,
    ) -> Result<Computed<Vec<Poly<Rationals>>>, Error> {
        if !by_images(options) {
            return FieldRoutes.invariants(ring, a, options);
        }
        Ok(Computed::new(smith::invariants(ring, Integral::new(a).0, options)?, Algorithm::Multimodular))
    }

    fn det(
        &self,
        ring: &Qx,
        a: &PolynomialMatrix<Rationals>,
        options: &Options,
    ) -> Result<Computed<Poly<Rationals>>, Error> {
        if !by_images(options) {
            return FieldRoutes.det(ring, a, options);
        }
        let (integral, scale) = Integral::new(a);
        Ok(Computed::new(quotient(ring, &integral.det(options)?, &scale), Algorithm::Multimodular))
    }

    fn rank(
        &self,
        ring: &Qx,
        a: &PolynomialMatrix<Rationals>,
        options: &Options,
    ) -> Result<Computed<usize>, Error> {
        if !by_images(options) {
            return FieldRoutes.rank(ring, a, options);
        }
        Ok(Computed::new(Integral::new(a).0.generic_shape(options)?.0, Algorithm::Multimodular))
    }
}
