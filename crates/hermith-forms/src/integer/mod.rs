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
use hermith_modular::internal::{DetRoute, rank_by_primes};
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

/// The determinant by the algorithm that the options name, or by the fastest.
pub(crate) fn det(a: &Matrix<BigInt>, options: &Options) -> Result<Computed<BigInt>, Error> {
    let by_bareiss = || {
        Ok(Computed::new(
            bareiss_det(&Integers, a, &options.monitor)?,
            Algorithm::Bareiss,
        ))
    };
    let (route, name) = match (options.algorithm, DetRoute::for_order(a.rows())) {
        (Algorithm::Auto, DetRoute::Bareiss) => return by_bareiss(),
        (Algorithm::Auto, DetRoute::Primes) | (Algorithm::Pluq, _) => {
            (DetRoute::Primes, Algorithm::Pluq)
        }
        (Algorithm::Auto | Algorithm::Lifting, _) => (DetRoute::Lifting, Algorithm::Lifting),
        _ => return Generic.det(&Integers, a, options),
    };
    let found = in_pool(|| route.run(a, &mut options.context()))?;
    options.or_fall_back(found.map(|det| Computed::new(det, name)), by_bareiss)
}

/// The rank by elimination modulo a prime, with a proof by lifting if it is not full. Either name selects it.
pub(crate) fn rank(a: &Matrix<BigInt>, options: &Options) -> Result<Computed<usize>, Error> {
    let name = match options.algorithm {
        Algorithm::Auto | Algorithm::Pluq => Algorithm::Pluq,
        Algorithm::Lifting => Algorithm::Lifting,
        _ => return Generic.rank(&Integers, a, options),
    };
    let found = rank_by_primes(a, &mut options.context())?;
    options.or_fall_back(found.map(|rank| Computed::new(rank, name)), || {
        Generic.rank(&Integers, a, options)
    })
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
        options.or_fall_back(in_pool(|| hermite::reduction(a, options))?, || {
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
        options.or_fall_back(in_pool(|| smith::invariants(a, options))?, by_insertion)
    }

    fn det(
        &self,
        _: &Integers,
        a: &Matrix<BigInt>,
        options: &Options,
    ) -> Result<Computed<BigInt>, Error> {
        det(a, options)
    }

    fn rank(
        &self,
        _: &Integers,
        a: &Matrix<BigInt>,
        options: &Options,
    ) -> Result<Computed<usize>, Error> {
        rank(a, options)
    }

    fn mul(
        &self,
        _: &Integers,
        a: &Matrix<BigInt>,
        b: &Matrix<BigInt>,
    ) -> Result<Matrix<BigInt>, Error> {
        Ok(hermith_modular::mul(a, b)?)
    }

    fn shorten(
        &self,
        rows: &mut Matrix<BigInt>,
        first: usize,
        options: &Options,
    ) -> Result<(), Error> {
        lll::shorten(rows, first, &options.monitor)
    }
}
