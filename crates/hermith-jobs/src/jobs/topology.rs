//! The jobs on lists of vertices: homology, and sandpile groups.

use hermith::blackbox::homology_over;
use hermith::io::RingName;
use hermith::{BigInt, ChainComplex, Integers};

use crate::algebra::answers::timed;
use crate::error::{Error, Result};
use crate::input::operands::Lists;
use crate::job::Job;
use crate::problem::Problem;
use crate::response::Response;
use crate::summary;
use crate::value::{Value, runs};

pub(crate) fn run(problem: &Problem<'_>, given: &Lists) -> Result<Response> {
    let characteristic = match (problem.job, problem.ring) {
        (_, RingName::Integers) => None,
        (Job::Homology, RingName::Rationals) => Some(&BigInt::ZERO),
        (Job::Homology, RingName::PrimeField(n) | RingName::Residues(n)) => Some(n),
        _ => return Err(problem.job.wrong_ring()),
    };
    if problem.transpose {
        return Err(Error::new(
            "`--transpose` is for matrices, not for lists of vertices",
        ));
    }
    match problem.job {
        Job::Homology => homology(problem, &given.lists, characteristic),
        Job::Sandpile => sandpile(problem, given),
        job => Err(job.wrong_ring()),
    }
}

/// With coefficients in Z, or else in Q or Z/n by their `characteristic`.
fn homology(
    problem: &Problem<'_>,
    facets: &[Vec<i64>],
    characteristic: Option<&BigInt>,
) -> Result<Response> {
    let (mut groups, provenance) = timed(|| {
        let complex = ChainComplex::from_facets_within(facets, problem.options.monitor.budget())?;
        hermith::homology(&complex, problem.options)
    })?;
    if let Some(n) = characteristic {
        groups = homology_over(&groups, n);
    }
    let mut lines = Vec::new();
    let mut objects = Vec::new();
    for (k, group) in groups.iter().enumerate() {
        let torsion = runs(&Integers, &group.torsion);
        let module = summary::module(problem.ring, group.free_rank, &torsion);
        lines.push(format!("H{k} = {module}"));
        objects.push(Value::Object(vec![
            ("free_rank", group.free_rank.into()),
            ("torsion", Value::counted(torsion)),
        ]));
    }
    let mut response = Response::new(problem.job, problem.ring);
    provenance.found(None, ()).record(&mut response);
    response.summary = Some(lines.join("\n"));
    response.summarised("groups", Value::List(objects));
    Ok(response)
}

fn edges(given: &Lists) -> Result<Vec<[i64; 2]>> {
    let edge = |(k, list): (usize, &Vec<i64>)| match list[..] {
        [u, v] => Ok([u, v]),
        _ => {
            let count = list.len();
            let cause = format!("edge {} should have 2 vertices, but has {count}", k + 1);
            Err(Error::new(cause).at(&given.name))
        }
    };
    given.lists.iter().enumerate().map(edge).collect()
}

fn sandpile(problem: &Problem<'_>, given: &Lists) -> Result<Response> {
    let edges = edges(given)?;
    let (orders, provenance) = timed(|| hermith::sandpile_group(&edges, problem.options))?;
    let torsion = runs(&Integers, &orders);
    let mut response = Response::new(problem.job, problem.ring);
    provenance.found(None, ()).record(&mut response);
    response.summary = Some(summary::module(problem.ring, 0, &torsion));
    response.summarised("torsion", Value::counted(torsion));
    Ok(response)
}
