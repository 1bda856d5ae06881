//! The Hermite form, or a Popov form, from its images modulo primes: Las Vegas, for every shape and
//! rank.
//!
//! A [candidate](super::reconstruction) H must pass a proof in two parts. Over a number field, that
//! is about the [restrictions](super::restriction) of A and H.
//!
//! 1. Every row of A divides out exactly by the rows of H, so A = W·H.
//! 2. The gcd g of the maximal minors of W is constant. It divides every maximal minor of A, so it
//!    keeps its degree modulo a prime at which one of those does. H was built from such a prime,
//!    where it is the form of A, and so g is constant there.

use hermith_forms::{Error, Options};

use super::division::Divisor;
use super::reconstruction::{Candidate, reconstruct_form};
use super::restriction::SlicedMatrix;
use super::shape::{generic_shape, shape_modulo};
use super::tasks::Job;

/// The Hermite form; `None` if the primes run out.
pub(super) fn hermite(a: &SlicedMatrix, options: &Options) -> Result<Option<Candidate>, Error> {
    row_form(a, &Job::Hermite, options)
}

/// The form of the rows of A that the job gives.
pub(super) fn row_form(
    a: &SlicedMatrix,
    job: &Job,
    options: &Options,
) -> Result<Option<Candidate>, Error> {
    let restricted = a.restricted_rows();
    let Some((shape, known)) = generic_shape(&restricted, options)? else {
        return Ok(None);
    };
    reconstruct_form(a, job, shape.rank / a.degree(), options, |candidate| {
        for p in candidate.faithful_primes() {
            if p == known || shape_modulo(&restricted, p, options)? == shape {
                let divisor = Divisor::new(a, &candidate.h, &candidate.pivots);
                return divisor.divides_all(a.slices.0.entries(), &options.monitor);
            }
        }
        Ok(false)
    })
}
