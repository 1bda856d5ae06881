//! The arithmetic of fractional ideals, whose generators are the entries of matrices.

use std::time::Instant;

use hermith::Input;
use hermith::io::Syntax;
use hermith::prufer::{Elem, Ideal, PruferDomain};
use hermith::ring::{Domain, Ring};

use super::answers::Provenance;
use super::ideals::{Given, Id, OverDomain};
use crate::error::{Error, Result};
use crate::job::Job;
use crate::response::Response;
use crate::summary;
use crate::value::Value;

/// The ideal, with the generators that are given.
fn generated<D: PruferDomain>(ring: &D, given: &Given<D>) -> Result<Id<D>> {
    if given.has_ideals() {
        return Err(Error::new("the generators of an ideal take no ideals").at(&given.name));
    }
    let entries = Input::from(&given.matrix).into_sparse(ring.fractions());
    Ok(Ideal::new(
        ring.fractions(),
        entries.iter().map(|(_, _, x)| x.clone()),
    ))
}

/// A generator of the result, if the operation gives one from those of principal ideals.
fn known_generator<D: PruferDomain>(ring: &D, job: Job, [a, b]: [&Id<D>; 2]) -> Option<Elem<D>> {
    let field = ring.fractions();
    let ([x], [y]) = (a.generators(), b.generators()) else {
        return None;
    };
    match job {
        Job::IdealSimplify => Some(x.clone()),
        Job::IdealInverse => field.inverse(x),
        Job::IdealProduct => Some(field.mul(x, y)),
        Job::IdealQuotient => field.divide(x, y),
        _ => None,
    }
}

pub(crate) fn run<D: PruferDomain<Fractions: Syntax>>(
    domain: &OverDomain<'_, D>,
    first: &Given<D>,
    second: Option<&Given<D>>,
) -> Result<Response> {
    let OverDomain { ring, problem, .. } = *domain;
    let start = Instant::now();
    let a = &generated(ring, first)?;
    let b = &second.map_or(Ok(ring.unit_ideal()), |b| generated(ring, b))?;
    let no_inverse = || Error::new("the zero ideal has no inverse");
    let answer = match problem.job {
        Job::IdealContains => Answer::Truth("contains", ring.ideal_contains(a, b.generators())),
        Job::IdealEqual => Answer::Truth("equal", ring.ideals_equal(a, b)),
        job => Answer::Ideal(ring.simplify(&match job {
            Job::IdealInverse => ring.ideal_inverse(a).ok_or_else(no_inverse)?,
            Job::IdealSum => ring.ideal_sum(a, b),
            Job::IdealProduct => ring.ideal_product(a, b),
            Job::IdealIntersection => ring.ideal_intersection(a, b),
            Job::IdealQuotient => ring.ideal_quotient(a, b).ok_or_else(no_inverse)?,
            _ => a.clone(),
        })),
    };

    let mut response = Response::new(problem.job, problem.ring);
    let provenance = Provenance {
        algorithm: "ideals",
        seconds: start.elapsed().as_secs_f64(),
        error_bound: 0.0,
    };
    provenance.found(None, ()).record(&mut response);
    match answer {
        Answer::Truth(key, yes) => response.answer(key, yes),
        Answer::Ideal(mut ideal) => {
            if ideal.generators().len() > 1
                && let Some(x) = known_generator(ring, problem.job, [a, b])
            {
                ideal = Ideal::new(ring.fractions(), [x]);
            }
            if let Some(yes) = domain.is_principal(&ideal) {
                response.detail("principal", Value::Truth(yes));
            }
            let generators = domain.generators(&ideal);
            response.summary = Some(format!("({})", summary::listed(&generators)));
            response.summarised("ideal", Value::Ideal(generators));
        }
    }
    Ok(response)
}

enum Answer<I> {
    /// Yes or no, under its key.
    Truth(&'static str, bool),
    Ideal(I),
}
