//! Homology and cohomology.

use std::time::Instant;

use hermith::blackbox::homology_over;
use hermith::blackbox::internal::cohomology_of;
use hermith::io::{RingName, Syntax};
use hermith::ring::{BezoutDomain, PrincipalRing, Ring};
use hermith::{BigInt, ChainComplex, Cokernel, Integers};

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
        refuse_transpose(problem.transpose)?;
    }
    let answer = if problem.generators {
        homology::with_generators(ring, problem, given)?
    } else if has_facets || lifts_to_integers(problem, &given.source) {
        from_integral_groups(ring, problem, given.source)?
    } else {
        homology::groups(ring, problem, given.source)?
    };
    Ok(respond(problem, answer))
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

/// The groups of a complex over Z, by the universal coefficient theorem. In a characteristic n, the
/// cohomology is isomorphic to the homology; otherwise the ring is flat over Z.
fn from_integral_groups<R: PrincipalRing + Syntax>(
    ring: &R,
    problem: &Problem<'_>,
    given: Complex,
) -> Result<Answer> {
    let start = Instant::now();
    let complex = Built::new(&Integers, problem, given)?;
    let found = hermith::homology(complex.chains(), problem.options)?;
    let provenance = Provenance::since(start, found.algorithm).with_error(found.error_bound);
    if let Some(n) = problem.ring.modulus() {
        let groups = homology_over(&found.value, n);
        return Ok(Answer::of_groups(&Integers, &groups, provenance));
    }
    let groups = match problem.job {
        Job::Cohomology => cohomology_of(&Integers, found.value),
        _ => found.value,
    };
    let domain = ring.cover();
    let extended = |group: &Cokernel<BigInt>| {
        let orders = group
            .torsion
            .iter()
            .map(|n| domain.normal(&domain.integer(n)));
        Cokernel::new(
            group.free_rank,
            orders.filter(|x| !domain.is_one(x)).collect(),
        )
    };
    let groups = Vec::from_iter(groups.iter().map(extended));
    Ok(Answer::of_groups(ring, &groups, provenance))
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
