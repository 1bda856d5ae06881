//! The Hermite form, and the operations on the lattices that rows span.

use crate::algebra::answers::{Basis, LatticeAnswer, LatticeOperation};
use crate::algebra::traits::Algebra;
use crate::error::{Error, Result};
use crate::problem::Problem;
use crate::response::{Part, Response};
use crate::value::Value;

pub(super) fn hermite(
    problem: &Problem<'_>,
    a: &dyn Algebra,
    response: &mut Response,
) -> Result<()> {
    let parts = a.hermite()?.record(response);
    let convention = problem.options.convention.name();
    response.detail("convention", Value::Word(convention.into()));
    response.parts.extend(parts);
    Ok(())
}

pub(super) fn add_basis(basis: Basis, response: &mut Response) {
    response.parts.push(Part::matrix("basis", basis.vectors));
    response.parts.extend(basis.ideals);
}

pub(super) fn operate(
    operation: LatticeOperation,
    operands: &dyn Algebra,
    response: &mut Response,
) -> Result<()> {
    let (_, width) = operands.shape();
    if let Some((_, other)) = operands.second_shape()
        && other != width
    {
        return Err(Error::new(format!(
            "the rows of the first matrix have {width} entries, and those of the second {other}"
        )));
    }
    match operands.lattice(operation)?.record(response) {
        LatticeAnswer::Basis(basis) => add_basis(basis, response),
        LatticeAnswer::Truth(yes) => {
            let key = match operation {
                LatticeOperation::Equal => "equal",
                _ => "contains",
            };
            response.answer(key, yes);
        }
    }
    Ok(())
}
