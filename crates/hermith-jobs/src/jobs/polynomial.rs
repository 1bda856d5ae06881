//! The jobs that are special to fields and to K\[x\].

use std::time::Instant;

use hermith::forms::internal::Work;
use hermith::io::Syntax;
use hermith::ring::{Field, Polynomials};
use hermith::{Algorithm, polymat};

use crate::algebra::answers::{Provenance, matrices, timed};
use crate::algebra::plain_operands::Plain;
use crate::error::Result;
use crate::job::Job;
use crate::response::{Part, Response};
use crate::summary;
use crate::value::{Grid, Value, runs};

pub(crate) fn frobenius<K: Field + Syntax>(operands: &Plain<'_, K>) -> Result<Response> {
    let Plain { ring, problem, .. } = *operands;
    let a = operands.dense(&operands.a, Work::FROBENIUS)?;
    let (form, provenance) = timed(|| hermith::frobenius(ring, &a, problem.options))?;

    let mut response = problem.response(operands.a.shape());
    provenance.found(form.rank(ring), ()).record(&mut response);
    let invariants = runs(&Polynomials::new(ring.clone()), &form.invariants);
    response.summary = Some(summary::factors(summary::borrowed(&invariants)));
    response.summarised("invariants", Value::counted(invariants));
    let f = Grid::dense(ring, form.matrix(ring));
    response.parts.push(Part::matrix("F", f));
    Ok(response)
}

pub(crate) fn popov<K: Field + Syntax>(operands: &Plain<'_, Polynomials<K>>) -> Result<Response> {
    let Plain { ring, problem, .. } = *operands;
    let a = operands.dense(&operands.a, Work::popov(problem.options))?;
    let start = Instant::now();
    let form = match problem.job {
        Job::WeakPopov => polymat::weak_popov(ring, &a, problem.options)?,
        _ => polymat::popov(ring, &a, problem.options)?,
    };
    let provenance = Provenance::since(start, Algorithm::Popov);

    let mut response = problem.response(operands.a.shape());
    provenance
        .found(form.pivots.len(), ())
        .record(&mut response);
    let parts = matrices(ring, &["P", "U"], &mut [Some(form.p), form.u]);
    response.parts.extend(parts);
    Ok(response)
}
