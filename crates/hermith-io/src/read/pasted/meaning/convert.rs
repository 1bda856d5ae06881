//! A value as the kind that is needed: an entry, a count, a matrix.

use hermith_ring::{BigInt, Variable};

use super::Evaluator;
use super::value::{Entries, Formal, Kind, List, Scalar, Value};
use crate::error::quote;
use crate::expression::{evaluate, integer};
use crate::limits::DIMENSION;
use crate::read::cells::{Span, ragged};
use crate::read::claim::Claim;
use crate::read::pasted::outcome::{Outcome, refuse};
use crate::read::pasted::syntax;
use crate::words::words;

impl<'a> Evaluator<'a> {
    pub(super) fn spelling(&self, cell: &Span) -> &str {
        self.respelled.spelling(self.text, cell)
    }

    /// A string is read as the expression that it holds.
    pub(super) fn unquoted(&mut self, value: Value) -> Outcome<Value> {
        let Kind::Quoted(inside) = value.kind else {
            return Ok(value);
        };
        self.evaluate(&syntax::quoted_expression(self.text, inside)?)
    }

    pub(super) fn scalar(&mut self, value: Value) -> Outcome<Scalar> {
        let value = self.unquoted(value)?;
        match value.kind {
            Kind::Scalar(scalar) => Ok(Scalar {
                at: value.at,
                ..*scalar
            }),
            Kind::Ring(ref ring) => match &**ring {
                Claim::Undefined(name) => super::names::unknown(name, value.at),
                _ => value.is_not("an entry"),
            },
            _ => value.is_not("an entry"),
        }
    }

    /// Stores a scalar as a cell, and adds what it tells of the ring to `ring`.
    pub(super) fn cell(&mut self, scalar: Scalar, ring: &mut Claim) -> Outcome<Span> {
        *ring = std::mem::take(ring)
            .merge(scalar.ring)
            .map_err(|cause| (scalar.at, cause))?;
        Ok(self.respelled.add(&scalar.text, scalar.at))
    }

    /// An entry or a flat list, as a flat list.
    pub(super) fn flat(&mut self, value: Value) -> Outcome<List> {
        if matches!(value.kind, Kind::Scalar(_)) {
            self.joined(vec![value])
        } else {
            value.into_flat_list()
        }
    }

    fn integer_in(&mut self, spelling: &str, at: usize) -> Outcome<BigInt> {
        let fault = || {
            (
                at,
                format!("expected an integer, found {}", quote(spelling)),
            )
        };
        let integer = integer(evaluate, spelling).ok_or_else(fault)?;
        self.spend((integer.bits() / 8) as usize, at)?;
        Ok(integer)
    }

    pub(super) fn integer(&mut self, value: Value) -> Outcome<BigInt> {
        let scalar = self.scalar(value)?;
        if scalar.ring != Claim::Unstated {
            return refuse(
                scalar.at,
                format!("expected an integer, found an element of {}", scalar.ring),
            );
        }
        self.integer_in(&scalar.text, scalar.at)
    }

    /// The cells as integers of 64 bits.
    pub(super) fn integers(&mut self, cells: &[Span]) -> Outcome<Vec<i64>> {
        let integer = |cell: &Span| {
            if let Ok(small) = self.spelling(cell).parse() {
                return Ok(small);
            }
            let at = self.respelled.origin(cell);
            let spelling = self.spelling(cell).to_owned();
            i64::try_from(self.integer_in(&spelling, at)?)
                .or_else(|_| refuse(at, "this must fit in 64 bits"))
        };
        cells.iter().map(integer).collect()
    }

    /// One dimension, or several in a list.
    pub(super) fn dimensions(&mut self, value: Value) -> Outcome<Vec<usize>> {
        let at = value.at;
        let cells = self.flat(value)?.cells;
        self.integers(&cells)?
            .into_iter()
            .map(|count| dimension(count, at))
            .collect()
    }

    /// A flat list is one row.
    pub(super) fn matrix(&mut self, value: Value) -> Outcome<Formal> {
        let list = match value.kind {
            Kind::Matrix(matrix) => return Ok(*matrix),
            Kind::List(list) => *list,
            _ => return value.is_not("a matrix"),
        };
        let cols = list.rows.first().map_or(list.cells.len(), |row| row.end);
        let rows = if list.is_flat() {
            usize::from(cols > 0)
        } else {
            list.rows.len()
        };
        if let Some((at, row)) = list.each_row().find(|(_, row)| row.len() != cols) {
            let at = row.get(cols).map_or(at, |cell| self.respelled.origin(cell));
            return refuse(at, ragged(row.len(), cols));
        }
        let matrix = Formal::new(rows, cols, Entries::Dense(list.cells), list.ring);
        Ok(if list.upright {
            matrix.transposed()
        } else {
            matrix
        })
    }

    pub(super) fn spans_lines(&self, cells: &[Span]) -> bool {
        let [first, .., last] = cells else {
            return false;
        };
        let between = self
            .text
            .get(self.respelled.origin(first)..self.respelled.origin(last));
        between.is_some_and(|between| between.contains('\n'))
    }

    /// Whether an entry or a factor has this symbol.
    pub(super) fn mentions(&self, matrix: &Formal, variable: Variable) -> bool {
        let cells = matrix.entries.cells().iter();
        let respelled = cells.filter(|cell| cell.start >= self.text.len());
        let factors = matrix.times.iter().chain(&matrix.over);
        let texts = respelled.map(|cell| self.spelling(cell));
        let mut names = texts
            .chain(factors.map(|x| x.text.as_str()))
            .flat_map(words);
        names.any(|name| name == variable.as_str())
    }
}

pub(super) fn dimension(count: i64, at: usize) -> Outcome<usize> {
    match usize::try_from(count) {
        Ok(count) if count <= DIMENSION => Ok(count),
        _ => refuse(
            at,
            format!("a dimension must be from 0 to the limit of {DIMENSION}"),
        ),
    }
}

/// The matrix, moved into the ring that its constructor names.
pub(super) fn over(mut matrix: Formal, ring: Claim, at: usize) -> Outcome<Kind> {
    matrix.ring = matrix.ring.convert(ring).map_err(|cause| (at, cause))?;
    Ok(matrix.into())
}
