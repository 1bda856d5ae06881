//! The Frobenius form, which is special to fields.

use hermith::forms::internal::Work;
use hermith::io::Syntax;
use hermith::ring::{Field, Polynomials};

use crate::algebra::answers::timed;
use crate::algebra::plain_operands::Plain;
use crate::error::Result;
use crate::response::{Part, Response, similarity_variable};
use crate::summary;
use crate::value::{Grid, Value, runs};

pub(crate) fn run<K: Field + Syntax>(operands: &Plain<'_, K>) -> Result<Response> {
    let Plain { ring, problem, .. } = *operands;
    let a = operands.dense(&operands.a, Work::FROBENIUS)?;
    let (form, provenance) = timed(|| hermith::frobenius(ring, &a, problem.options))?;

    let mut response = problem.response(operands.a.shape());
    provenance.found(form.rank(ring), ()).record(&mut response);
    let variable = similarity_variable(problem.ring);
    let polynomials = Polynomials::new(ring.clone()).with_variable(variable);
    let invariants = runs(&polynomials, &form.invariants);
    response.summary = Some(summary::factors(summary::borrowed(&invariants)));
    response.summarised("invariants", Value::counted(invariants));
    let f = Grid::dense(ring, form.matrix(ring));
    response.parts.push(Part::matrix("F", f));
    Ok(response)
}
