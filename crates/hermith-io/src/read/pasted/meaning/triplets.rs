//! `sparse` of MATLAB and Julia, which takes the rows, the columns and the entries as three lists.

use super::Evaluator;
use super::arguments::Call;
use super::convert::over;
use super::diagonal::zero;
use super::shapes::{Shape, is_scalar, misfit};
use super::value::{Kind, List, Rule, Value};
use crate::read::cells::Span;
use crate::read::claim::Claim;
use crate::read::pasted::outcome::{Outcome, refuse};

/// Both languages count rows and columns from 1.
const FIRST_INDEX: usize = 1;

pub(super) fn sparse<'a>(evaluator: &mut Evaluator<'a>, call: &mut Call<'a>) -> Outcome<Kind> {
    match call.remaining() {
        // `sparse(A)`.
        1 => Ok(call.required()?.kind),
        // `sparse(m, n)`.
        2 if call.peek().is_some_and(is_scalar) => zero(evaluator, call),
        _ => from_triplets(evaluator, call),
    }
}

/// `sparse(rows, columns, entries)`, and then both dimensions or neither.
fn from_triplets<'a>(evaluator: &mut Evaluator<'a>, call: &mut Call<'a>) -> Outcome<Kind> {
    let [rows, columns, entries] = equal_lists(evaluator, call)?;
    let rule = |((row, column), entry): ((Span, Span), Span)| {
        let at = evaluator.respelled.origin(&row);
        Rule {
            at,
            key: vec![row, column],
            values: vec![entry],
            ring: Claim::Unstated,
            origin: FIRST_INDEX,
        }
    };
    let rules = rows
        .cells
        .into_iter()
        .zip(columns.cells)
        .zip(entries.cells)
        .map(rule)
        .collect();
    let shape = Shape::of(&evaluator.counts(call)?, call.at)?;
    if shape.rows.is_some() != shape.cols.is_some() {
        return misfit(call.at);
    }
    let data = Value {
        at: call.at,
        kind: Kind::Rules(rules),
    };
    over(
        evaluator.filled(shape, data, call.at)?,
        entries.ring,
        call.at,
    )
}

/// The next three arguments as lists of one length. A single value stands for a list that repeats
/// it.
fn equal_lists<'a>(evaluator: &mut Evaluator<'a>, call: &mut Call<'a>) -> Outcome<[List; 3]> {
    let mut next = || match call.required()? {
        value if is_scalar(&value.kind) => evaluator.flat(value),
        value => evaluator.vector(value, call.name),
    };
    let mut lists = [next()?, next()?, next()?];
    let length = lists
        .iter()
        .map(|list| list.cells.len())
        .find(|&length| length != 1)
        .unwrap_or(1);
    for list in &mut lists {
        if let [single] = &list.cells[..] {
            evaluator.spend(single.len().saturating_mul(length), call.at)?;
            list.cells = vec![single.clone(); length];
        }
        if list.cells.len() != length {
            return refuse(
                call.at,
                "the lists of rows, columns and entries differ in length",
            );
        }
    }
    Ok(lists)
}
