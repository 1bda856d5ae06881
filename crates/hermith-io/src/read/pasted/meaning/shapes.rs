//! Dimensions among the arguments of a call, and filling them with entries.

use std::collections::HashSet;

use super::Evaluator;
use super::arguments::Call;
use super::convert::dimension;
use super::value::{Entries, Formal, Kind, List, Rule, Value};
use crate::read::claim::Claim;
use crate::read::pasted::outcome::{Outcome, refuse};
use crate::read::pasted::syntax::tree::Bracket;

/// The dimensions that were given, of which either may follow from the entries.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub(super) struct Shape {
    pub(super) rows: Option<usize>,
    pub(super) cols: Option<usize>,
}

pub(super) fn is_scalar(kind: &Kind) -> bool {
    matches!(kind, Kind::Scalar(_))
}

pub(super) fn is_flat(kind: &Kind) -> bool {
    matches!(kind, Kind::List(list) if list.is_flat())
}

/// `{}`, which gives no place an entry.
fn is_empty_table(list: &List) -> bool {
    list.bracket == Bracket::Curly && list.is_flat() && list.cells.is_empty()
}

pub(super) fn misfit<T>(at: usize) -> Outcome<T> {
    refuse(at, "the dimensions given here do not fit the entries")
}

impl Shape {
    pub(super) fn of(dimensions: &[usize], at: usize) -> Outcome<Self> {
        if dimensions.len() > 2 {
            return refuse(
                at,
                "a matrix has two dimensions, and more numbers are given here",
            );
        }
        Ok(Self {
            rows: dimensions.first().copied(),
            cols: dimensions.get(1).copied(),
        })
    }

    /// One dimension stands for both.
    pub(super) fn square(self, at: usize) -> Outcome<(usize, usize)> {
        let Some(rows) = self.rows.or(self.cols) else {
            return refuse(at, "the dimensions are missing");
        };
        Ok((rows, self.cols.unwrap_or(rows)))
    }

    /// The dimensions that hold `len` entries.
    pub(super) fn holding(self, len: usize, at: usize) -> Outcome<(usize, usize)> {
        let other =
            |known: Option<usize>| known.and_then(|known| len.checked_div(known)).unwrap_or(0);
        let rows = self.rows.unwrap_or(other(self.cols));
        let cols = self.cols.unwrap_or(other(self.rows));
        if rows.checked_mul(cols) == Some(len) {
            Ok((rows, cols))
        } else {
            misfit(at)
        }
    }
}

impl<'a> Evaluator<'a> {
    /// The dimensions among the next arguments: at most two numbers.
    pub(super) fn counts(&mut self, call: &mut Call<'a>) -> Outcome<Vec<usize>> {
        let mut counts = Vec::new();
        while counts.len() < 2
            && let Some(count) = call.next_if(is_scalar)
        {
            counts.extend(self.dimensions(count)?);
        }
        Ok(counts)
    }

    /// Two numbers, or a pair, and the keywords that give dimensions.
    pub(super) fn shape(&mut self, call: &mut Call<'a>, mut counts: Vec<usize>) -> Outcome<Shape> {
        counts.extend(self.counts(call)?);
        if let Some(pair) = call.next_if(is_flat).or_else(|| call.keyword(&["shape"])) {
            counts.extend(self.dimensions(pair)?);
        }
        let mut shape = Shape::of(&counts, call.at)?;
        for (side, keyword) in [(&mut shape.rows, "nrows"), (&mut shape.cols, "ncols")] {
            if side.is_none()
                && let Some(count) = call.keyword(&[keyword])
            {
                *side = self.dimensions(count)?.pop();
            }
        }
        Ok(shape)
    }

    /// The matrix of this shape with these entries. A flat list fills it by rows.
    pub(super) fn filled(&mut self, shape: Shape, data: Value, at: usize) -> Outcome<Formal> {
        let has_shape = shape != Shape::default();
        let matrix = match data.kind {
            Kind::Rules(rules) => return self.sparse(shape, rules),
            Kind::List(list) if shape.cols.is_some() && is_empty_table(&list) => {
                return self.sparse(shape, Vec::new());
            }
            Kind::List(list) if has_shape && list.upright => return misfit(at),
            Kind::List(list) if has_shape && list.is_flat() && list.cells.is_empty() => {
                let (rows, cols) = shape.holding(0, at)?;
                Formal::new(rows, cols, Entries::ZERO, list.ring)
            }
            Kind::List(list) if has_shape && list.is_flat() => {
                let (rows, cols) = shape.holding(list.cells.len(), at)?;
                Formal::new(rows, cols, Entries::Dense(list.cells), list.ring)
            }
            Kind::Scalar(scalar) if scalar.text == "0" => {
                let (rows, cols) = shape.square(at)?;
                Formal::new(rows, cols, Entries::ZERO, scalar.ring)
            }
            Kind::Scalar(_) => {
                let cause =
                    "Sage puts one number on the diagonal, and Maple everywhere; write the entries";
                return refuse(data.at, cause);
            }
            Kind::Matrix(matrix) if matrix.may_be_repetition => {
                return refuse(
                    data.at,
                    "`*` repeats a list in Python; write the entries, or put the factor outside",
                );
            }
            _ => self.matrix(data)?,
        };
        let fits = |given: Option<usize>, found: usize| given.is_none_or(|given| given == found);
        if fits(shape.rows, matrix.rows) && fits(shape.cols, matrix.cols) {
            Ok(matrix)
        } else {
            misfit(at)
        }
    }

    /// Without dimensions, the matrix is just large enough.
    fn sparse(&mut self, shape: Shape, rules: Vec<Rule>) -> Outcome<Formal> {
        let mut places = Vec::new();
        let mut cells = Vec::new();
        let mut ring = Claim::Unstated;
        let mut seen = HashSet::new();
        let cols = shape.cols.or(shape.rows);
        for Rule {
            at,
            key,
            mut values,
            ring: entry_ring,
            origin,
        } in rules
        {
            let ([i, j], 1) = (&self.integers(&key)?[..], values.len()) else {
                return refuse(at, "expected a row and a column, and then one entry");
            };
            let index = |k: i64, limit: Option<usize>| {
                let index = dimension(k, at)?.checked_sub(origin);
                let inside =
                    index.filter(|&index| index < limit.unwrap_or(crate::limits::DIMENSION));
                inside.ok_or_else(|| (at, "this place lies outside the matrix".to_owned()))
            };
            let place = (index(*i, shape.rows)?, index(*j, cols)?);
            if !seen.insert(place) {
                return refuse(at, "this entry was already given; give each place once");
            }
            places.push(place);
            cells.append(&mut values);
            ring = ring.merge(entry_ring).map_err(|cause| (at, cause))?;
        }
        let extent = |side: fn(&(usize, usize)) -> usize| {
            places.iter().map(side).max().map_or(0, |last| last + 1)
        };
        let rows = shape.rows.unwrap_or_else(|| extent(|place| place.0));
        let cols = cols.unwrap_or_else(|| extent(|place| place.1));
        Ok(Formal::new(
            rows,
            cols,
            Entries::Sparse { places, cells },
            ring,
        ))
    }
}
