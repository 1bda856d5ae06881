//! The coordinate formats, SMS and Matrix Market: what they share.

mod market;
mod sms;
mod values;
mod words;

use hermith_matrix::internal::zero_bytes;
use hermith_matrix::{Budget, SparseMatrix};
pub(super) use market::{banner, read_matrix_market};
pub(super) use sms::{is_sms, read_sms};
use values::Field;
use words::fields;

use super::cells::{Span, Text};
use super::real::Real;
use super::rounding;
use super::values::check_reading;
use crate::error::quote;
use crate::{Error, Syntax};

/// An entry has a place and a span, in lists that grow by doubling, and is sorted once to find
/// repeats.
pub(super) const ENTRY_BYTES: u64 = 2 * (16 + 16) + 24;

/// How the entries given stand for others.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
enum Symmetry {
    General,
    Symmetric,
    Skew,
    Hermitian,
}

/// A matrix as a list of entries, counted from 0.
#[derive(Debug)]
pub(super) struct Coordinates {
    rows: usize,
    cols: usize,
    places: Vec<(usize, usize)>,
    /// Empty for a pattern, whose entries are all 1.
    values: Vec<Span>,
    field: Field,
    symmetry: Symmetry,
}

fn count(text: Text<'_>, word: &str, what: &str) -> Result<usize, Error> {
    if word.is_empty() {
        Err(text.error(word, format!("expected {what}")))
    } else {
        text.count(word, what)
    }
}

/// A row or a column, from 0. Programs that save a table of floats spell it as one.
fn index(text: Text<'_>, word: &str, what: &str, limit: usize) -> Result<usize, Error> {
    let as_float = || usize::try_from(Real::parse(word)?.small_integer()?).ok();
    let hint = match word.parse().ok().or_else(as_float) {
        Some(k) if (1..=limit).contains(&k) => return Ok(k - 1),
        Some(0) => {
            "; this format counts from 1, so if the file counts from 0, add 1 to every row and column"
        }
        _ => "",
    };
    Err(text.error(
        word,
        format!("the {what} {} is not in 1 to {limit}{hint}", quote(word)),
    ))
}

impl Coordinates {
    /// A matrix without entries yet, from the line that gives its size.
    fn new(text: Text<'_>, size: &str, field: Field, symmetry: Symmetry) -> Result<Self, Error> {
        let [m, n, _] = fields(size);
        let rows = count(text, m, "the number of rows")?;
        let cols = count(text, n, "the number of columns")?;
        if symmetry != Symmetry::General && rows != cols {
            return Err(text.error(
                m,
                format!("a symmetric or skew matrix must be square, not {rows}×{cols}"),
            ));
        }
        Ok(Self {
            rows,
            cols,
            places: Vec::new(),
            values: Vec::new(),
            field,
            symmetry,
        })
    }

    fn push(&mut self, text: Text<'_>, [i, j, value]: [&str; 3]) -> Result<(), Error> {
        let is_pattern = self.field == Field::Pattern;
        if j.is_empty() || value.is_empty() != is_pattern {
            let expected = if is_pattern {
                "expected a row and a column only"
            } else {
                "expected a row, a column and a value; is the file truncated?"
            };
            return Err(text.error(i, expected));
        }
        self.places.push((
            index(text, i, "row", self.rows)?,
            index(text, j, "column", self.cols)?,
        ));
        if !is_pattern {
            self.values.push(text.span(value));
        }
        Ok(())
    }

    /// The number of an entry whose place, or its mirror image, was given before.
    fn find_repeat(&self) -> Option<usize> {
        let place = |&(i, j): &(usize, usize)| match self.symmetry {
            Symmetry::General => (i, j),
            _ => (i.max(j), i.min(j)),
        };
        let mut sorted: Vec<_> = self.places.iter().map(place).zip(0..).collect();
        sorted.sort_unstable();
        sorted
            .windows(2)
            .find(|pair| pair[0].0 == pair[1].0)
            .map(|pair| pair[1].1)
    }

    /// Programs disagree on whether a repeated entry adds or replaces, so it is refused.
    fn check_repeats<'a>(
        &self,
        text: Text<'a>,
        mut lines: impl Iterator<Item = &'a str>,
    ) -> Result<(), Error> {
        let Some(k) = self.find_repeat() else {
            return Ok(());
        };
        let cause = match self.symmetry {
            Symmetry::General => "this entry was already given; give each place once",
            _ => {
                "this entry or its mirror image was already given; give one triangle, or say `general`"
            }
        };
        Err(text.error(lines.nth(k).unwrap_or(text.0), cause))
    }

    /// A note on the first number that its writer may have rounded.
    fn rounding_note(&self, text: Text<'_>) -> Option<String> {
        let are_floats = matches!(self.field, Field::Real | Field::Complex);
        rounding::note_on_values(
            text,
            self.values.iter().map(|span| &text.0[span.clone()]),
            are_floats,
        )
    }

    fn values<R: Syntax>(
        &self,
        text: Text<'_>,
        ring: &R,
        budget: &Budget,
    ) -> Result<Vec<R::Elem>, Error> {
        match self.field {
            Field::Pattern => Ok(vec![ring.one(); self.places.len()]),
            field => field.cells(text, &self.values).values(ring, budget),
        }
    }

    /// What each value stands for across the diagonal.
    fn mirrored<R: Syntax>(
        &self,
        text: Text<'_>,
        ring: &R,
        values: &[R::Elem],
        budget: &Budget,
    ) -> Result<Vec<R::Elem>, Error> {
        match self.symmetry {
            Symmetry::General => Ok(Vec::new()),
            Symmetry::Skew => Ok(values.iter().map(|x| ring.neg(x)).collect()),
            Symmetry::Hermitian if self.field == Field::Complex => {
                values::conjugates(text, &self.values).values(ring, budget)
            }
            Symmetry::Symmetric | Symmetry::Hermitian => Ok(values.to_vec()),
        }
    }

    /// The matrix over `ring`.
    pub(super) fn matrix<R: Syntax>(
        &self,
        text: Text<'_>,
        ring: &R,
        budget: &Budget,
    ) -> Result<SparseMatrix<R::Elem>, Error> {
        // Each entry is a value first, and then has its place too. A mirror image doubles that.
        let each = zero_bytes(ring) + size_of::<(usize, usize, R::Elem)>() as u64;
        let is_general = self.symmetry == Symmetry::General;
        let count = self.places.len() * if is_general { 1 } else { 2 };
        check_reading(budget, count, each)?;
        let values = self.values(text, ring, budget)?;
        let mirrored = self.mirrored(text, ring, &values, budget)?;
        let mut entries = Vec::with_capacity(count);
        for (&(i, j), value) in self.places.iter().zip(values) {
            entries.push((i, j, value));
        }
        for (&(i, j), value) in self.places.iter().zip(mirrored) {
            if i != j {
                entries.push((j, i, value));
            }
        }
        Ok(SparseMatrix::from_entries(
            ring, self.rows, self.cols, entries,
        )?)
    }
}
