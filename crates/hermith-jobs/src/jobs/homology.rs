//! Homology and cohomology.

use std::time::Instant;

use hermith::blackbox::homology_over;
use hermith::blackbox::internal::cohomology_of;
use hermith::io::{RingName, Syntax};
use hermith::ring::PrincipalRing;
use hermith::{BigInt, ChainComplex, Integers};

use crate::algebra::answers::Provenance;
use crate::algebra::homology::{self, Answer, Built, Group, Product};
use crate::error::Result;
use crate::input::complexes::{Complex, Complexes, refuse_transpose};
use crate::input::matrix::{RawMatrix, into_sparse};
use crate::job::Job;
use crate::problem::Problem;
use crate::response::Response;
use crate::summary;
use crate::value::Value;

pub(crate) fn run<R: PrincipalRing + Syntax>(
    ring: &R,
    problem: &Problem<'_>,
    given: Complexes,
) -> Result<Response> {
    let has_facets = given.source.cells.lists.is_some();
    if has_facets {
        characteristic(problem)?;
        refuse_transpose(problem.transpose)?;
    }
    let answer = if problem.generators {
        homology::with_generators(ring, problem, given)?
    } else if has_facets || lifts_to_integers(problem, &given.source) {
        from_integral_groups(problem, given.source)?
    } else {
        homology::groups(ring, problem, given.source)?
    };
    Ok(respond(problem, answer))
}

/// `None` for Z; 0 for Q, and n for Z/n or GF(n). Facets take no other coefficients.
fn characteristic<'a>(problem: &Problem<'a>) -> Result<Option<&'a BigInt>> {
    match problem.ring {
        RingName::Integers => Ok(None),
        RingName::Rationals => Ok(Some(&BigInt::ZERO)),
        RingName::PrimeField(n) | RingName::Residues(n) => Ok(Some(n)),
        _ => Err(problem.job.wrong_ring()),
    }
}

/// Whether the boundary matrices, read over Z, are a complex that gives the same groups. That is
/// tried for Z/n, whose own groups would need cycles.
fn lifts_to_integers(problem: &Problem<'_>, given: &Complex) -> bool {
    let RingName::Residues(n) = problem.ring else {
        return *problem.ring == RingName::Integers;
    };
    let over_integers = |matrix: &RawMatrix| {
        let a = into_sparse(&Integers, matrix.read(&Integers).ok()?);
        Some(if problem.transpose { a.transpose() } else { a })
    };
    let matrices = given.cells.matrices.iter().map(over_integers);
    let Some(boundaries) = matrices.collect::<Option<Vec<_>>>() else {
        return false;
    };
    // A cell takes its faces into the subcomplex, and a multiple of n names a face only over Z.
    let mut entries = boundaries.iter().flat_map(|boundary| boundary.iter());
    if given.relative.is_some() && entries.any(|(_, _, x)| x % n == BigInt::ZERO) {
        return false;
    }
    ChainComplex::new(&boundaries).is_ok()
}

/// The groups of a complex over Z, by the universal coefficient theorem. Over a field and over Z/n,
/// the cohomology is isomorphic to the homology.
fn from_integral_groups(problem: &Problem<'_>, given: Complex) -> Result<Answer> {
    let start = Instant::now();
    let complex = Built::new(&Integers, problem, given)?;
    let found = hermith::homology(complex.chains(), problem.options)?;
    let provenance = Provenance::since(start, found.algorithm).with_error(found.error_bound);
    let groups = match characteristic(problem)? {
        Some(n) => homology_over(&found.value, n),
        None if problem.job == Job::Cohomology => cohomology_of(&Integers, found.value),
        None => found.value,
    };
    Ok(Answer::of_groups(&Integers, &groups, provenance))
}

fn respond(problem: &Problem<'_>, answer: Answer) -> Response {
    let mut response = Response::new(problem.job, problem.ring);
    if problem.transpose {
        response.detail("transposed", Value::Truth(true));
    }
    answer.provenance.found(None, ()).record(&mut response);
    let mut lines = lines(problem, "H", &answer.groups);
    response.summarised("groups", groups_value(answer.groups));
    if let Some(products) = answer.products {
        let products = products.into_iter().map(product_value).collect();
        response.summarised("products", Value::List(products));
    }
    if let Some((groups, maps)) = answer.induced {
        lines.append(&mut self::lines(problem, "K", &groups));
        response.summarised("target_groups", groups_value(groups));
        let maps = maps.into_iter().map(Value::Matrix).collect();
        response.summarised("maps", Value::List(maps));
    }
    response.summary = Some(lines.join("\n"));
    response
}

/// `H1 = Z/2` for each group, or in cohomology `H^1 = Z/2`.
fn lines(problem: &Problem<'_>, letter: &str, groups: &[Group]) -> Vec<String> {
    let mark = match problem.job {
        Job::Cohomology => "^",
        _ => "",
    };
    let line = |(k, group): (usize, &Group)| {
        let module = summary::module(problem.ring, group.free_rank, &group.torsion);
        format!("{letter}{mark}{k} = {module}")
    };
    groups.iter().enumerate().map(line).collect()
}

fn groups_value(groups: Vec<Group>) -> Value {
    let object = |group: Group| {
        let mut pairs = vec![
            ("free_rank", group.free_rank.into()),
            ("torsion", Value::counted(group.torsion)),
        ];
        if let Some(cycles) = group.generators {
            pairs.push(("generators", Value::Chains(cycles)));
        }
        Value::Object(pairs)
    };
    Value::List(groups.into_iter().map(object).collect())
}

fn product_value(Product { factors, result }: Product) -> Value {
    let [left, right] = factors.map(|(k, number)| Value::List(vec![k.into(), (number + 1).into()]));
    let result = Value::Coordinates(result);
    Value::Object(vec![("left", left), ("right", right), ("result", result)])
}
