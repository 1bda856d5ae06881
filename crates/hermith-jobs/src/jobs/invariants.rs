//! The Smith form, and what is read off it.

use hermith::io::RingName;
use hermith::{BigInt, Integers};

use crate::algebra::answers::{Module, Torsion};
use crate::algebra::traits::{Algebra, Invariants};
use crate::error::Result;
use crate::job::Job;
use crate::response::{Part, Response};
use crate::summary;
use crate::value::{Factor, Runs, Value, runs};

pub(super) fn smith(a: &dyn Invariants, response: &mut Response) -> Result<()> {
    let form = a.smith()?.record(response);
    response.summary = Some(summary::diagonal(&form.invariants, form.zeros));
    response.summarised("invariants", Value::counted(form.invariants));
    response.parts.extend(form.parts);
    Ok(())
}

pub(super) fn rank(a: &dyn Invariants, response: &mut Response) -> Result<()> {
    let rank = a.rank()?.record(response);
    response.summarised("rank", rank.into());
    Ok(())
}

pub(super) fn divisors(a: &dyn Invariants, response: &mut Response) -> Result<()> {
    let divisors = a.divisors()?.record(response);
    let runs = divisors.chunk_by(|x, y| x == y);
    response.summary = Some(summary::factors(runs.map(|run| (&run[0], run.len()))));
    let list = divisors.into_iter().map(Factor::into_value).collect();
    response.summarised("divisors", Value::List(list));
    Ok(())
}

pub(super) fn cokernel(a: &dyn Invariants, response: &mut Response) -> Result<()> {
    let module = a.cokernel()?.record(response);
    add_module(module, response);
    Ok(())
}

pub(super) fn generators(a: &dyn Algebra, response: &mut Response) -> Result<()> {
    let (module, parts) = a.generators()?.record(response);
    add_module(module, response);
    response.parts.extend(parts);
    Ok(())
}

fn add_module(Module { free_rank, torsion }: Module, response: &mut Response) {
    response.summarised("free_rank", free_rank.into());
    match torsion {
        Torsion::Orders(orders) => {
            response.summary = Some(summary::module(&response.ring, free_rank, &orders));
            response.summarised("torsion", Value::counted(orders));
        }
        Torsion::Ideals { ideals, steinitz } => {
            response.summary = Some(summary::module_of_ideals(free_rank, &steinitz, &ideals));
            response.summarised("steinitz", Value::Ideal(steinitz));
            response.summarised("torsion", Value::counted(ideals));
        }
        Torsion::Presented(t) => {
            let summary = format!("a free module of rank {free_rank}, plus the cokernel of T");
            response.summary = Some(summary);
            response.parts.push(Part::matrix("T", t));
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

pub(super) fn prime_powers(a: &dyn Invariants, response: &mut Response) -> Result<()> {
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
    add_module(module, response);
    response.summary = Some(summary);
    response.summarised("prime_powers", Value::counted(summands));
    Ok(())
}
