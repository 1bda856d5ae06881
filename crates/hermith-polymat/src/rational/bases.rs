//! Popov bases from images modulo primes: Las Vegas.
//!
//! For the rows of A, the proof is [that of the Hermite form](super::hermite). For a kernel or for
//! approximants, let N be a [candidate](super::reconstruction), and M the product of its primes.
//! Over a number field, the proof is about their [restrictions](super::restriction).
//!
//! 1. The terms of A·Nᵀ that must vanish are multiples of M. If the coefficients of A and N are too
//!    short to reach M, those terms are zero, and the vectors lie in the module.
//! 2. Modulo a prime, the conditions on a vector can only lose rank. So a kernel over Q is no
//!    larger than the candidate's, and the approximants have no smaller index. That proves the
//!    latter.
//! 3. A kernel basis must be saturated. The monic gcd of the maximal minors of N divides the monic
//!    minor on its pivots, so it keeps its degree at a prime where N equals its image. There it is
//!    1.

use hermith_forms::{Algorithm, Error, Options};
use hermith_ring::{BigInt, Polynomials};
use num_traits::Signed;

use super::field::NumberField;
use super::hermite::row_form;
use super::integral::Integral;
use super::reconstruction::{Candidate, reconstruct_form};
use super::restriction::{SlicedMatrix, sliced};
use super::tasks::Job;
use crate::bases::module::Module;
use crate::entries::PolynomialMatrix;

/// The Popov basis of the module, one vector a row; `None` if the default should do without images,
/// or the primes run out.
pub(crate) fn popov_basis<K: NumberField>(
    ring: &Polynomials<K>,
    a: &PolynomialMatrix<K>,
    module: Module,
    shift: &[i64],
    options: &Options,
) -> Result<Option<PolynomialMatrix<K>>, Error> {
    if options.algorithm == Algorithm::Auto && !ring.field().suits_images(a, options) {
        return Ok(None);
    }
    let found = proved_basis(&sliced(ring, a, options)?, module, shift, options)?;
    if found.is_none() && options.algorithm != Algorithm::Auto {
        return Err(options.outgrown_primes());
    }
    Ok(found.map(|candidate| candidate.over(ring)))
}

fn proved_basis(
    a: &SlicedMatrix,
    module: Module,
    shift: &[i64],
    options: &Options,
) -> Result<Option<Candidate>, Error> {
    let job = Job::Basis(module, shift.to_vec());
    if matches!(module, Module::Rows) {
        return row_form(a, &job, options);
    }
    let map = a.restricted_map();
    reconstruct_form(a, &job, a.cols(), options, |candidate| {
        Ok(candidate.faithful_primes().next().is_some() && vanishes_over_z(candidate, &map))
    })
}

/// Part 1: whether no coefficient of A times the candidate can reach the product of its primes.
fn vanishes_over_z(candidate: &Candidate, a: &Integral) -> bool {
    let sum = |row: &[Vec<BigInt>]| row.iter().flatten().map(Signed::abs).sum::<BigInt>().bits();
    let of_a = a.0.iter_rows().map(sum).max();
    let of_candidate = candidate
        .h
        .entries()
        .iter()
        .flatten()
        .map(BigInt::bits)
        .max();
    let of_primes: u64 = candidate.primes.iter().map(|p| u64::from(p.ilog2())).sum();
    of_a.unwrap_or(0) + of_candidate.unwrap_or(0) <= of_primes
}
