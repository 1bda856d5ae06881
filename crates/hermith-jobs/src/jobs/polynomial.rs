//! The jobs that are special to fields and to K\[x\].

use std::time::Instant;

use hermith::forms::internal::Work;
use hermith::io::Syntax;
use hermith::ring::{Field, Polynomials};
use hermith::{Algorithm, polymat};

use crate::algebra::answers::{Method, matrices, timed};
use crate::algebra::plain::Plain;
use crate::error::Result;
use crate::job::Job;
use crate::response::{Part, Response};
use crate::summary;
use crate::value::{Grid, Value, runs};

pub(crate) fn frobenius<K: Field + Syntax>(operands: &Plain<'_, K>) -> Result<Response> {
    let Plain { ring, task, .. } = *operands;
    let a = operands.dense(&operands.a, Work::FROBENIUS)?;
    let (form, method) = timed(|| hermith::frobenius(ring, &a, task.options))?;

    let mut response = task.response(operands.a.shape());
    method.found(form.rank(ring), ()).record(&mut response);
    let invariants = runs(&Polynomials::new(ring.clone()), &form.invariants);
    response.summary = Some(summary::factors(summary::borrowed(&invariants)));
    response.summarised("invariants", Value::counted(invariants));
    let f = Grid::dense(ring, form.matrix(ring));
    response.parts.push(Part::matrix("F", f));
    Ok(response)
}

pub(crate) fn popov<K: Field + Syntax>(operands: &Plain<'_, Polynomials<K>>) -> Result<Response> {
    let Plain { ring, task, .. } = *operands;
    let a = operands.dense(&operands.a, Work::popov(task.options))?;
    let start = Instant::now();
    let form = match task.job {
        Job::WeakPopov => polymat::weak_popov(ring, &a, task.options)?,
        _ => polymat::popov(ring, &a, task.options)?,
    };
    let method = Method::since(start, Algorithm::Popov);

    let mut response = task.response(operands.a.shape());
    method.found(form.pivots.len(), ()).record(&mut response);
    let parts = matrices(ring, &["P", "U"], &mut [Some(form.p), form.u]);
    response.parts.extend(parts);
    Ok(response)
}
