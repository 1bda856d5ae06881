//! What pasted text comes to: a matrix whose entries are still text.

use hermith_matrix::{Budget, Matrix, SparseMatrix};

use super::meaning::{Entries, Formal, Respelled, Scalar};
use crate::expression::evaluate;
use crate::read::cells::{self, Span, Text};
use crate::read::claim::Claim;
use crate::read::{Parsed, doubts, rounding};
use crate::{Error, Syntax};

/// A matrix with at most this many places is made dense, however it was given: 64×64 costs next to nothing,
/// and `diagonal_matrix([2, 3])` then gives the same output as its rows do.
const SMALL: usize = 1 << 12;

#[derive(Debug)]
pub(crate) struct Description {
    text: String,
    matrix: Formal,
    respelled: Respelled,
}

impl Description {
    pub(super) fn new(
        text: String,
        matrix: Formal,
        respelled: Respelled,
        notes: &mut Vec<String>,
    ) -> Self {
        let plain = matrix
            .entries
            .cells()
            .iter()
            .filter(|cell| cell.end <= text.len());
        notes.extend(doubts::leading_zeros(
            Text(&text),
            plain.map(|cell| &text[cell.clone()]),
        ));
        notes.extend(rounding::note(Text(&text), std::iter::once(text.as_str())));
        Self {
            text,
            matrix,
            respelled,
        }
    }

    pub(crate) fn claim(&self) -> &Claim {
        &self.matrix.ring
    }

    pub(crate) fn shape(&self) -> (usize, usize) {
        (self.matrix.rows, self.matrix.cols)
    }

    pub(crate) fn with_empty_shape(mut self, rows: usize, cols: usize) -> Self {
        self.matrix.rows = rows;
        self.matrix.cols = cols;
        self
    }

    /// The matrix over `ring`.
    pub(crate) fn matrix<R: Syntax>(
        &self,
        ring: &R,
        budget: &Budget,
    ) -> Result<Parsed<R::Elem>, Error> {
        let Formal {
            rows,
            cols,
            entries,
            ..
        } = &self.matrix;
        let mut values = match entries {
            Entries::Identity => ones(ring, *rows.min(cols), budget)?,
            _ => cells::values(ring, entries.cells(), budget, |cell| self.value(ring, cell))?,
        };
        self.scale(ring, &mut values, budget)?;
        let listed = match entries {
            Entries::Dense(_) => return Ok(Parsed::Dense(Matrix::from_vec(*rows, *cols, values)?)),
            Entries::Sparse { places, .. } => Some(places),
            Entries::Identity => None,
        };
        let placed = values.into_iter().enumerate().map(|(k, value)| {
            let (i, j) = listed.map_or((k, k), |places| places[k]);
            (i, j, value)
        });
        let sparse = SparseMatrix::from_entries(ring, *rows, *cols, placed)?;
        let is_small = rows.max(&1).saturating_mul(*cols.max(&1)) <= SMALL;
        Ok(if is_small {
            Parsed::Dense(sparse.to_dense_within(ring, budget)?)
        } else {
            Parsed::Sparse(sparse)
        })
    }

    fn value<R: Syntax>(&self, ring: &R, cell: &Span) -> Result<R::Elem, Error> {
        evaluate(ring, self.respelled.spelling(&self.text, cell)).map_err(|(offset, cause)| {
            let is_plain = cell.end <= self.text.len();
            let at = if is_plain {
                cell.start + offset
            } else {
                self.respelled.origin(cell)
            };
            Error::at(&self.text, at, cause)
        })
    }

    /// Multiplies and divides by the factors that stood beside the matrix.
    fn scale<R: Syntax>(
        &self,
        ring: &R,
        values: &mut [R::Elem],
        budget: &Budget,
    ) -> Result<(), Error> {
        let factor = |scalar: &Scalar| {
            let value = evaluate(ring, &scalar.text)
                .map_err(|(_, cause)| Error::at(&self.text, scalar.at, cause))?;
            let growth = (ring.heap_bytes(&value) as u64).saturating_mul(values.len() as u64);
            budget.check(growth, || "a multiple of the matrix".into())?;
            Ok::<_, Error>(value)
        };
        let times = self.matrix.times.as_ref().map(factor).transpose()?;
        let over = self
            .matrix
            .over
            .as_ref()
            .map(|over| factor(over).map(|value| (over, value)))
            .transpose()?;
        if let Some(times) = times {
            values
                .iter_mut()
                .for_each(|value| *value = ring.mul(value, &times));
        }
        let Some((over, divisor)) = over else {
            return Ok(());
        };
        let cause = match ring.is_zero(&divisor) {
            true => "the divisor is zero in this ring",
            false => "a quotient is not an element of the ring; for fractions give `--ring Q`",
        };
        for value in values {
            *value = ring
                .fraction(value, &divisor)
                .ok_or_else(|| Error::at(&self.text, over.at, cause))?;
        }
        Ok(())
    }
}

fn ones<R: Syntax>(ring: &R, count: usize, budget: &Budget) -> Result<Vec<R::Elem>, Error> {
    let each =
        size_of::<R::Elem>() + size_of::<(usize, usize, R::Elem)>() + ring.heap_bytes(&ring.one());
    budget.check(count as u64 * each as u64, || {
        format!("an identity matrix of order {count}")
    })?;
    Ok(vec![ring.one(); count])
}
