//! The routes over Z, and the choice between them.

pub mod factor;
mod group;
mod hermite;
pub mod lll;
mod machine;
mod merge;
mod smith;
mod tiny;

use hermith_matrix::{Matrix, bareiss_det};
use hermith_ring::{BigInt, Integers};

use crate::hermite::incremental;
use crate::routes::{Generic, Reduction, Routes};
use crate::smith::transforms::invariants_of_hermite;
use crate::steps::leading;
use crate::{Algorithm, Computed, Error, Options};

/// Up to this many rows or columns, insertion on big integers beats lifting.
const THIN: usize = 4;
/// So it does up to this many of both, however long the entries.
const SMALL: usize = 10;
/// Up to this order, fraction-free elimination beats the modular determinant.
const SMALL_DETERMINANT: usize = 9;

pub(crate) struct IntegerRoutes;

fn is_thin(a: &Matrix<BigInt>) -> bool {
    a.rows().min(a.cols()) <= THIN || a.rows().max(a.cols()) <= SMALL
}

/// Whether insertion suits A: it is thin, or no two rows start in the same column.
fn suits_insertion(a: &Matrix<BigInt>) -> bool {
    let mut taken = vec![false; a.cols()];
    is_thin(a)
        || a.iter_rows()
            .filter_map(|row| leading(&Integers, row))
            .all(|j| !std::mem::replace(&mut taken[j], true))
}

/// Runs `work` on a thread of the pool, where parallel steps start without a wake-up.
fn in_pool<T: Send>(work: impl FnOnce() -> T + Send) -> T {
    rayon::scope(|_| work())
}

/// The outcome of the projection route, or of the fallback if every prime was unlucky.
fn or_else<T>(
    found: Option<T>,
    options: &Options,
    fallback: impl FnOnce() -> Result<T, Error>,
) -> Result<T, Error> {
    match found {
        Some(value) => Ok(value),
        None if options.algorithm == Algorithm::Auto => fallback(),
        None => Err(Error::Unlucky("the choice of a prime")),
    }
}

impl Routes<Integers> for IntegerRoutes {
    fn hermite(
        &self,
        ring: &Integers,
        a: &Matrix<BigInt>,
        options: &Options,
    ) -> Result<Reduction<BigInt>, Error> {
        match options.algorithm {
            Algorithm::Auto => {
                if !options.transform
                    && let Some(form) = tiny::hermite(a)
                {
                    return Ok(form);
                }
                if let Some(form) = machine::hermite(a, options.transform) {
                    return Ok(Reduction::from_augmented(
                        ring,
                        form,
                        a.cols(),
                        options.transform,
                        Algorithm::Incremental,
                    ));
                }
                if suits_insertion(a) {
                    return incremental::reduction(ring, a, options);
                }
            }
            Algorithm::Projection => {}
            _ => return Generic.hermite(ring, a, options),
        }
        or_else(in_pool(|| hermite::reduction(a, options))?, options, || {
            incremental::reduction(ring, a, options)
        })
    }

    fn invariants(
        &self,
        ring: &Integers,
        a: &Matrix<BigInt>,
        options: &Options,
    ) -> Result<Computed<Vec<BigInt>>, Error> {
        let by_insertion =
            || invariants_of_hermite(ring, &incremental::reduction(ring, a, options)?, options);
        let by_insertion = || Ok(Computed::new(by_insertion()?, Algorithm::Incremental));
        match options.algorithm {
            Algorithm::Auto => {
                if let Some(invariants) = machine::invariants(a) {
                    return Ok(Computed::new(invariants, Algorithm::Incremental));
                }
                if is_thin(a) {
                    return by_insertion();
                }
            }
            Algorithm::Projection => {}
            _ => return Generic.invariants(ring, a, options),
        }
        or_else(in_pool(|| smith::invariants(a, options))?, options, by_insertion)
    }

    fn det(&self, ring: &Integers, a: &Matrix<BigInt>, options: &Options) -> Result<Computed<BigInt>, Error> {
        match options.algorithm {
            Algorithm::Auto if a.rows() <= SMALL_DETERMINANT => {
                Ok(Computed::new(bareiss_det(ring, a, &options.monitor)?, Algorithm::Bareiss))
            }
            Algorithm::Auto | Algorithm::Lifting => Ok(Computed::new(
                in_pool(|| hermith_modular::det(a, &mut options.context()))?,
                Algorithm::Lifting,
            )),
            _ => Generic.det(ring, a, options),
        }
    }

    fn rank(&self, ring: &Integers, a: &Matrix<BigInt>, options: &Options) -> Result<Computed<usize>, Error> {
        match options.algorithm {
            Algorithm::Auto | Algorithm::Pluq => {
                Ok(Computed::new(hermith_modular::rank(a, &mut options.context())?, Algorithm::Pluq))
            }
            _ => Generic.rank(ring, a, options),
        }
    }

    fn mul(&self, _: &Integers, a: &Matrix<BigInt>, b: &Matrix<BigInt>) -> Result<Matrix<BigInt>, Error> {
        Ok(hermith_modular::mul(a, b)?)
    }

    fn shorten(&self, rows: &mut Matrix<BigInt>, first: usize, options: &Options) -> Result<(), Error> {
        lll::shorten(rows, first, &options.monitor)
    }
}
