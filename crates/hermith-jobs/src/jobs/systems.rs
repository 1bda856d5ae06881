//! Linear systems and determinants.

use hermith::BigInt;

use crate::algebra::answers::{Basis, Solutions, Witness};
use crate::algebra::traits::Algebra;
use crate::error::Result;
use crate::problem::Problem;
use crate::response::{Part, Response, Role};
use crate::summary;
use crate::value::{Element, Grid, Value};

fn is_zero(x: &Element) -> bool {
    x.integer() == Some(&BigInt::ZERO)
}

pub(super) fn solve(operands: &mut dyn Algebra, response: &mut Response) -> Result<()> {
    let (rows, _) = operands.shape();
    if rows != 1 && operands.second_shape() == Some((1, rows)) {
        response.note("the right-hand side is one row, and was taken as a column");
        operands.transpose_second();
    }
    let solutions = operands.solve()?.record(response);
    response.verdict("solvable", matches!(solutions, Solutions::Some { .. }));
    match solutions {
        Solutions::Some { x, kernel } => add_solution(x, kernel, response),
        Solutions::None(Some(witness)) => add_witness(witness, response),
        Solutions::None(None) => response.summary = Some("no solution".into()),
    }
    Ok(())
}

fn add_solution(x: Grid, kernel: Basis, response: &mut Response) {
    let (summary, role) = match kernel.vectors.shape() {
        (0, _) => ("X is the only solution", Role::Summarised),
        _ => (
            "X is a solution, and the rows of `basis` span the kernel",
            Role::Shown,
        ),
    };
    response.summary = Some(summary.into());
    response.parts.push(Part::matrix("X", x));
    let basis = Value::Matrix(kernel.vectors);
    response.parts.push(Part::new("basis", role, basis));
    response.parts.extend(kernel.ideals);
}

fn add_witness(witness: Witness, response: &mut Response) {
    let column = witness.column + 1;
    let w = summary::listed(&witness.vector);
    let modulo = if is_zero(&witness.modulus) {
        String::new()
    } else {
        format!(" modulo {}", witness.modulus)
    };
    response.summary = Some(format!(
        "no solution: w·A is 0{modulo}, but w times column {column} of B is not, for\nw = ({w})"
    ));
    let vector = witness.vector.into_iter().map(Value::Element).collect();
    let parts = vec![
        ("column", column.into()),
        ("vector", Value::List(vector)),
        ("modulus", Value::Element(witness.modulus)),
    ];
    response.summarised("witness", Value::Object(parts));
}

pub(super) fn det(problem: &Problem<'_>, a: &dyn Algebra, response: &mut Response) -> Result<()> {
    let mut found = a.det()?;
    if !is_zero(&found.value.value) {
        found.rank = Some(a.shape().0);
    } else if problem.always_rank {
        found.rank = Some(a.proved_rank()?);
    }
    let det = found.record(response);
    if det.ideal.is_some() {
        // The number comes first, and the ideal under its name.
        response.summary = Some(det.value.to_string());
    }
    response.summarised("det", Value::Element(det.value));
    let ideal = det.ideal.map(Value::Ideal);
    let ideal = ideal.map(|ideal| Part::new("det_ideal", Role::Shown, ideal));
    response.parts.extend(ideal);
    Ok(())
}
