//! The functions that make complexes and graphs. Both are only their lists of vertices.

use std::collections::HashSet;

use super::arguments::Call;
use super::value::{Kind, List, Row, Rule, Value};
use super::{Evaluator, Purpose};
use crate::error::quote;
use crate::read::claim::Claim;
use crate::read::pasted::outcome::{Outcome, refuse};
use crate::read::pasted::syntax::tree::Bracket;

impl Evaluator<'_> {
    pub(super) fn edge(&mut self, from: Value, to: Value) -> Outcome<Kind> {
        self.joined(vec![from, to]).map(Kind::from)
    }

    /// The edges of `{0: [1, 2], 1: [0, 2]}`. One that is given from both ends counts once, and a
    /// vertex on no edge is a list of its own.
    pub(super) fn adjacent(&mut self, rules: Vec<Rule>) -> Outcome<List> {
        let mut edges = List::flat(Vec::new(), Claim::Unstated, Bracket::Square);
        let mut seen = HashSet::new();
        let mut vertices = Vec::new();
        for Rule {
            at,
            key,
            values,
            origin,
            ..
        } in rules
        {
            let (&[from], 0) = (&self.integers(&key)?[..], origin) else {
                return refuse(
                    at,
                    "expected an undirected edge such as `1 <-> 2`, or a vertex and its neighbours",
                );
            };
            vertices.push((at, from, key[0].clone()));
            for (to, cell) in self.integers(&values)?.into_iter().zip(values) {
                if from == to || !seen.contains(&(to, from)) {
                    seen.insert((from, to));
                    edges.cells.extend([key[0].clone(), cell]);
                    edges.rows.push(Row {
                        at,
                        end: edges.cells.len(),
                    });
                }
            }
        }
        let ends: HashSet<i64> = seen.into_iter().flat_map(<[i64; 2]>::from).collect();
        for (at, _, cell) in vertices
            .into_iter()
            .filter(|(_, vertex, _)| !ends.contains(vertex))
        {
            edges.cells.push(cell);
            edges.rows.push(Row {
                at,
                end: edges.cells.len(),
            });
        }
        Ok(edges)
    }

    fn check_purpose(&self, call: &Call<'_>) -> Outcome<()> {
        match self.purpose {
            Purpose::Lists => Ok(()),
            Purpose::Matrix => refuse(
                call.at,
                format!(
                    "{} makes no matrix; it is for `homology` and `sandpile`",
                    quote(call.name)
                ),
            ),
        }
    }
}

pub(super) fn complex<'a>(evaluator: &mut Evaluator<'a>, call: &mut Call<'a>) -> Outcome<Kind> {
    evaluator.check_purpose(call)?;
    let facets = call.required()?;
    if matches!(facets.kind, Kind::List(_)) {
        Ok(facets.kind)
    } else {
        facets.is_not("a list of facets")
    }
}

pub(super) fn graph<'a>(evaluator: &mut Evaluator<'a>, call: &mut Call<'a>) -> Outcome<Kind> {
    evaluator.check_purpose(call)?;
    let given = call.required()?;
    let edges = match given.kind {
        Kind::Rules(rules) => evaluator.adjacent(rules)?,
        Kind::List(list) if list.each_row().all(|(_, ends)| ends.len() == 2) && !list.is_flat() => {
            *list
        }
        _ => return given.is_not("a list of edges, each with two ends and no weight"),
    };
    let allows_multiple = |value: Value| match value.kind {
        Kind::Flag(flag) => Ok(flag),
        _ => value.is_not("`True` or `False`"),
    };
    let multiple = call
        .keyword(&["multiedges"])
        .map(allows_multiple)
        .transpose()?;
    if multiple != Some(true) && !call.is_bracketed && call.name != "MultiGraph" {
        check_simple(evaluator, &edges)?;
    }
    Ok(edges.into())
}

/// A simple graph would merge an edge that is given twice, and a multigraph would count it twice.
fn check_simple(evaluator: &mut Evaluator<'_>, edges: &List) -> Outcome<()> {
    let mut seen = HashSet::new();
    for (at, ends) in edges.each_row() {
        let mut ends = evaluator.integers(ends)?;
        ends.sort_unstable();
        if !seen.insert(ends) {
            return refuse(
                at,
                "this edge was already given; remove it, or write `MultiGraph`",
            );
        }
    }
    Ok(())
}

pub(super) fn edge<'a>(evaluator: &mut Evaluator<'a>, call: &mut Call<'a>) -> Outcome<Kind> {
    let from = call.required()?;
    evaluator.edge(from, call.required()?)
}
