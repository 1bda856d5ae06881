//! The sandpile group of a graph.

use std::time::Instant;

use hermith::io::RingName;
use hermith::{BigInt, Integers};

use crate::algebra::answers::{Provenance, timed};
use crate::algebra::generators;
use crate::error::Result;
use crate::input::complexes::{Lists, refuse_transpose};
use crate::input::matrix::RawMatrix;
use crate::problem::Problem;
use crate::response::{Part, Response, Role};
use crate::summary;
use crate::value::{Value, runs};

/// The one matrix that there may be holds the divisors whose classes are asked for.
pub(crate) fn run(
    problem: &Problem<'_>,
    given: &Lists,
    mut matrices: Vec<RawMatrix>,
) -> Result<Response> {
    if *problem.ring != RingName::Integers {
        return Err(problem.job.wrong_ring());
    }
    refuse_transpose(problem.transpose)?;
    let edges = given.pairs("edge", "vertices")?;
    if !problem.generators {
        let (orders, provenance) = timed(|| hermith::sandpile_group(&edges, problem.options))?;
        return Ok(respond(problem, &orders, provenance));
    }
    let over_integers = |matrix: RawMatrix| matrix.sparse_over(&Integers, false);
    let divisors = matrices.pop().map(over_integers).transpose()?;
    let start = Instant::now();
    let (found, vertices) = hermith::sandpile_generators(&edges, problem.options)?;
    let provenance = Provenance::since(start, found.algorithm);

    let mut response = respond(problem, &found.value.group.torsion, provenance);
    let labels = vertices.into_iter().map(|&label| Value::Label(label));
    let vertices = Part::new("vertices", Role::Shown, Value::List(labels.collect()));
    response.parts.push(vertices);
    let parts = generators::parts(&Integers, found.value, divisors.as_ref(), problem.options)?;
    response.parts.extend(parts);
    Ok(response)
}

fn respond(problem: &Problem<'_>, orders: &[BigInt], provenance: Provenance) -> Response {
    let torsion = runs(&Integers, orders);
    let mut response = Response::new(problem.job, problem.ring);
    provenance.found(None, ()).record(&mut response);
    response.summary = Some(summary::module(problem.ring, 0, &torsion));
    response.summarised("torsion", Value::counted(torsion));
    response
}
