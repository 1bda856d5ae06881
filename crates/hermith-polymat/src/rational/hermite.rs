//! The Hermite form over Q\[x\] from its images modulo primes: Las Vegas, for every shape and rank.
//!
//! A [candidate](super::reconstruction) H must pass a proof in two parts.
//!
//! 1. Every row of A divides out exactly by the rows of H, so A = W·H.
//! 2. The gcd g of the maximal minors of W is constant. It divides every maximal minor of A, so it
//!    keeps its degree modulo a prime at which one of those does. H was built from such a prime,
//!    where it is the Hermite form of A, and so g is constant there.

use hermith_forms::{Error, Options};
use rayon::prelude::*;

use super::division::divides_out;
use super::integral::Integral;
use super::reconstruction::{Candidate, reconstruct_form};
use super::shape::{generic_shape, shape_modulo};
use super::tasks::Job;

/// The Hermite form; `None` if the primes run out.
pub(super) fn hermite(a: &Integral, options: &Options) -> Result<Option<Candidate>, Error> {
    row_form(a, &Job::Hermite, options, |candidate| {
        let rows = (0..a.0.rows()).into_par_iter();
        Ok(rows.all(|i| divides_out(a.0.row(i), &candidate.h, &candidate.pivots)))
    })
}

/// The form of the rows of A that the job gives. `spans_rows` is part 1 of the proof.
pub(super) fn row_form(
    a: &Integral,
    job: &Job,
    options: &Options,
    spans_rows: impl Fn(&Candidate) -> Result<bool, Error>,
) -> Result<Option<Candidate>, Error> {
    let Some((shape, known)) = generic_shape(a, options)? else {
        return Ok(None);
    };
    reconstruct_form(a, job, shape.rank, options, |candidate| {
        for p in candidate.faithful_primes() {
            if p == known || shape_modulo(a, p, options)? == shape {
                return spans_rows(candidate);
            }
        }
        Ok(false)
    })
}
