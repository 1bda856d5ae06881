//! The functions that make matrices with zeros off the diagonal, and spaces of matrices.

use super::Evaluator;
use super::arguments::Call;
use super::convert::over;
use super::operators::scaled;
use super::shapes::{is_scalar, misfit};
use super::value::{Entries, Formal, Kind, List, Value};
use crate::error::quote;
use crate::limits::IDENTITY_ORDER;
use crate::read::claim::Claim;
use crate::read::pasted::outcome::{Outcome, refuse};

/// `diag([2, 3])`, `diag(2, 3)` or `DiagonalMatrix(R, 2, [2, 3])`.
pub(super) fn diagonal<'a>(evaluator: &mut Evaluator<'a>, call: &mut Call<'a>) -> Outcome<Kind> {
    let ring = call.ring()?;
    call.storage();
    let mut numbers: Vec<Value> = std::iter::from_fn(|| call.next_if(is_scalar)).collect();
    // Numbers are entries for SymPy's `diag`, and dimensions for all the others.
    let are_entries = call.name == "diag" && !numbers.is_empty();
    let list = match numbers.len() {
        _ if !are_entries => evaluator.vector(call.required()?, call.name)?,
        1 => {
            return refuse(
                call.at,
                "systems disagree on the diagonal of one number; write a list",
            );
        }
        _ => evaluator.joined(std::mem::take(&mut numbers))?,
    };
    let order = list.cells.len();
    for count in numbers {
        if evaluator.dimensions(count)? != [order] {
            return misfit(call.at);
        }
    }
    let entries = Entries::Sparse {
        places: (0..order).map(|k| (k, k)).collect(),
        cells: list.cells,
    };
    over(Formal::new(order, order, entries, list.ring), ring, call.at)
}

impl Evaluator<'_> {
    /// A flat list, or a column written as `[2; 3]`.
    pub(super) fn vector(&mut self, value: Value, function: &str) -> Outcome<List> {
        match value.kind {
            Kind::List(list) if list.is_flat() => Ok(*list),
            Kind::List(list) if list.has_row_ends && list.rows.len() == list.cells.len() => {
                Ok(*list)
            }
            Kind::Rules(_) => refuse(
                value.at,
                "a range such as `1:3` is not read; write out the list",
            ),
            _ => refuse(
                value.at,
                format!("{} is read only with one list of entries", quote(function)),
            ),
        }
    }
}

fn constant<'a>(
    evaluator: &mut Evaluator<'a>,
    call: &mut Call<'a>,
    entries: Entries,
) -> Outcome<Formal> {
    let ring = call.ring()?;
    call.storage();
    let shape = evaluator.shape(call, Vec::new())?;
    let (rows, cols) = shape.square(call.at)?;
    match entries {
        Entries::Identity => diagonal_of_ones(rows, cols, ring, call.at),
        _ if call.is_numpy() && shape.cols.is_none() => refuse(
            call.at,
            "with one dimension NumPy makes a vector; give both",
        ),
        _ => Ok(Formal::new(rows, cols, entries, ring)),
    }
}

pub(super) fn diagonal_of_ones(
    rows: usize,
    cols: usize,
    ring: Claim,
    at: usize,
) -> Outcome<Formal> {
    if rows.min(cols) > IDENTITY_ORDER {
        return refuse(
            at,
            format!("the order of an identity matrix exceeds the limit of {IDENTITY_ORDER}"),
        );
    }
    Ok(Formal::new(rows, cols, Entries::Identity, ring))
}

pub(super) fn identity<'a>(evaluator: &mut Evaluator<'a>, call: &mut Call<'a>) -> Outcome<Kind> {
    constant(evaluator, call, Entries::Identity).map(Kind::from)
}

pub(super) fn zero<'a>(evaluator: &mut Evaluator<'a>, call: &mut Call<'a>) -> Outcome<Kind> {
    constant(evaluator, call, Entries::ZERO).map(Kind::from)
}

/// `ScalarMatrix(R, n, a)`.
pub(super) fn scalar<'a>(evaluator: &mut Evaluator<'a>, call: &mut Call<'a>) -> Outcome<Kind> {
    if !matches!(call.peek(), Some(Kind::Ring(_))) {
        return refuse(
            call.at,
            "Magma gives the order first and Maple the entry; give the ring too",
        );
    }
    let factor = evaluator.scalar(call.last()?)?;
    Ok(scaled(constant(evaluator, call, Entries::Identity)?, factor)?.into())
}

pub(super) fn space<'a>(evaluator: &mut Evaluator<'a>, call: &mut Call<'a>) -> Outcome<Kind> {
    let Formal {
        rows, cols, ring, ..
    } = constant(evaluator, call, Entries::ZERO)?;
    Ok(Kind::Space(Box::new(ring), rows, cols))
}
