//! The Smith form, and what is read off it.

use hermith::io::RingName;
use hermith::{BigInt, Integers};

use crate::algebra::answers::{Module, Torsion};
use crate::algebra::traits::{Algebra, Invariants, SmithJobs};
use crate::error::Result;
use crate::job::Job;
use crate::problem::Problem;
use crate::response::Response;
use crate::summary;
use crate::value::{Element, Factor, Runs, Value, runs};

/// The invariants as people read them. If all but one are the ring, the determinant generates that
/// one. It depends on the matrix, so the parts of the result keep the canonical generators.
fn for_people(a: &dyn SmithJobs, invariants: &Runs) -> Result<Runs> {
    let mut shown = invariants.clone();
    let is_ring = |(ideal, _): &(Factor, usize)| *ideal == Factor::Ideal(vec![BigInt::ONE.into()]);
    if let [others @ .., (Factor::Ideal(generators), 1)] = &mut shown[..]
        && generators.len() > 1
        && others.iter().all(is_ring)
        && let Some(generator) = a.known_generator()?
    {
        *generators = vec![generator];
    }
    Ok(shown)
}

pub(super) fn smith(a: &dyn SmithJobs, response: &mut Response) -> Result<()> {
    let form = a.smith()?.record(response);
    let shown = for_people(a, &form.invariants)?;
    response.summary = Some(summary::diagonal(&shown, form.zeros));
    response.summarised("invariants", Value::counted(form.invariants));
    response.parts.extend(form.parts);
    Ok(())
}

pub(super) fn rank(a: &dyn Invariants, response: &mut Response) -> Result<()> {
    let rank = a.rank()?.record(response);
    response.summarised("rank", rank.into());
    Ok(())
}

pub(super) fn divisors(a: &dyn SmithJobs, response: &mut Response) -> Result<()> {
    let divisors = a.divisors()?.record(response);
    let runs = divisors.chunk_by(|x, y| x == y);
    response.summary = Some(summary::factors(runs.map(|run| (&run[0], run.len()))));
    let list = divisors.into_iter().map(Factor::into_value).collect();
    response.summarised("divisors", Value::List(list));
    Ok(())
}

/// Fₖ is the determinantal ideal of order rows − k. The list ends at the first that is the ring.
pub(super) fn fitting(
    problem: &Problem<'_>,
    a: &dyn SmithJobs,
    response: &mut Response,
) -> Result<()> {
    let divisors = a.divisors()?.record(response);
    let (rows, _) = a.shape();
    // Each ideal is a list, a value and a line of text.
    const BYTES_EACH: u64 = 256;
    let budget = problem.options.monitor.budget();
    budget.check(BYTES_EACH * rows as u64, || "the list of ideals".into())?;
    let principal = |n: BigInt| vec![Element::from(n)];
    let mut ideals = vec![principal(BigInt::ZERO); rows - divisors.len()];
    let generators = divisors.into_iter().rev().map(Factor::into_generators);
    ideals.extend(generators.take_while(|ideal| *ideal != principal(BigInt::ONE)));
    ideals.push(principal(BigInt::ONE));

    let line = |(k, ideal): (usize, &Vec<Element>)| format!("F{k} = ({})", summary::listed(ideal));
    let lines = Vec::from_iter(ideals.iter().enumerate().map(line));
    response.summary = Some(lines.join("\n"));
    let list = ideals.into_iter().map(Value::Ideal).collect();
    response.summarised("fitting_ideals", Value::List(list));
    Ok(())
}

pub(super) fn torsion_isomorphic(operands: &dyn Algebra, response: &mut Response) -> Result<()> {
    let yes = operands.torsion_isomorphic()?.record(response);
    response.answer("isomorphic", yes);
    Ok(())
}

pub(super) fn cokernel(a: &dyn SmithJobs, response: &mut Response) -> Result<()> {
    let module = a.cokernel()?.record(response);
    let shown = match &module.torsion {
        Torsion::Ideals { ideals, .. } if module.free_rank == 0 => Some(for_people(a, ideals)?),
        _ => None,
    };
    add_module(module, shown, response);
    Ok(())
}

pub(super) fn generators(a: &dyn Algebra, response: &mut Response) -> Result<()> {
    let (module, parts) = a.generators()?.record(response);
    add_module(module, None, response);
    response.parts.extend(parts);
    Ok(())
}

/// The summary has the `shown` ideals, if there are any, in place of those of the torsion.
fn add_module(Module { free_rank, torsion }: Module, shown: Option<Runs>, response: &mut Response) {
    response.summarised("free_rank", free_rank.into());
    match torsion {
        Torsion::Orders(orders) => {
            response.summary = Some(summary::module(&response.ring, free_rank, &orders));
            response.summarised("torsion", Value::counted(orders));
        }
        Torsion::Ideals { ideals, steinitz } => {
            let generators = &steinitz.generators;
            let shown = shown.as_ref().unwrap_or(&ideals);
            response.summary = Some(summary::module_of_ideals(free_rank, generators, shown));
            steinitz.record("the projective part", response);
            response.summarised("torsion", Value::counted(ideals));
        }
        Torsion::Presented { orders, t } => {
            response.summary = Some(summary::module(&response.ring, free_rank, &orders));
            // A result that has `T` has no `torsion`, and programs may tell it by that.
            response.summarised("invariants", Value::counted(orders));
            response.summarised("T", Value::Matrix(t));
        }
    }
}

/// The orders of the cyclic summands, with their repeats written out.
fn integer_orders(orders: &Runs) -> Vec<BigInt> {
    let mut all = Vec::new();
    for (order, count) in orders {
        if let Factor::Element(order) = order
            && let Some(order) = order.integer()
        {
            all.extend(std::iter::repeat_n(order.clone(), *count));
        }
    }
    all
}

pub(super) fn prime_powers(a: &dyn SmithJobs, response: &mut Response) -> Result<()> {
    if !matches!(response.ring, RingName::Integers | RingName::Residues(_)) {
        return Err(Job::PrimePowers.wrong_ring());
    }
    let module = a.cokernel()?.record(response);
    let Torsion::Orders(orders) = &module.torsion else {
        return Err(Job::PrimePowers.wrong_ring());
    };
    let split = hermith::forms::prime_powers(&integer_orders(orders));
    if !split.unfactored.is_empty() {
        response.note(format!(
            "{} summands, listed last, resisted factoring and are not prime powers",
            split.unfactored.len()
        ));
    }
    let summands = runs(&Integers, &split.orders());
    let summary = summary::module(&response.ring, module.free_rank, &summands);
    add_module(module, None, response);
    response.summary = Some(summary);
    response.summarised("prime_powers", Value::counted(summands));
    Ok(())
}
