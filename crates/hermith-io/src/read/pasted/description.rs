//! What pasted text comes to: a matrix whose entries are still text.

use hermith_matrix::{Budget, Matrix, SparseMatrix};

use super::meaning::{Entries, Formal, Respelled, Scalar};
use crate::calculator::{Calculator, Stack};
use crate::expression::{ZERO_DIVISOR, evaluate};
use crate::read::cells::{Span, Text};
use crate::read::claim::Claim;
use crate::read::parsed::Parsed;
use crate::read::values::Cells;
use crate::read::{doubts, rounding};
use crate::{Error, Syntax};

/// A matrix with at most this many places is made dense, however it was given: 64×64 costs next to
/// nothing, and `diagonal_matrix([2, 3])` then gives the same output as its rows do.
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
        let (rows, cols) = self.shape();
        let mut values = match self.matrix.entries {
            Entries::Identity => ones(ring, rows.min(cols), budget)?,
            _ => self.cells().values(ring, budget)?,
        };
        self.scale(ring, &mut values, budget)?;
        if let Entries::Dense(_) = self.matrix.entries {
            return Ok(Parsed::Dense(Matrix::from_vec(rows, cols, values)?));
        }
        let mut placed = Vec::with_capacity(values.len());
        for value in values {
            let (i, j) = self.place(placed.len());
            placed.push((i, j, value));
        }
        let sparse = SparseMatrix::from_entries(ring, rows, cols, placed)?;
        if rows.max(1).saturating_mul(cols.max(1)) <= SMALL {
            return Ok(Parsed::Dense(sparse.to_dense_within(ring, budget)?));
        }
        Ok(Parsed::Sparse(sparse))
    }

    /// The row and the column of value number `k` of a sparse or an identity matrix.
    #[inline]
    fn place(&self, k: usize) -> (usize, usize) {
        match &self.matrix.entries {
            Entries::Sparse { places, .. } => places[k],
            _ => (k, k),
        }
    }

    fn cells(&self) -> Cells<'_> {
        Cells::read_by(
            Text(&self.text),
            self.matrix.entries.cells(),
            Box::new(|calculator, cell| self.push_cell(calculator, cell)),
        )
    }

    fn push_cell(&self, calculator: &mut dyn Calculator, cell: &Span) -> Result<(), Error> {
        evaluate(calculator, self.respelled.spelling(&self.text, cell)).map_err(
            |(offset, cause)| {
                let is_plain = cell.end <= self.text.len();
                let at = if is_plain {
                    cell.start + offset
                } else {
                    self.respelled.origin(cell)
                };
                Error::at(&self.text, at, cause)
            },
        )
    }

    /// Multiplies and divides by the factors that stood beside the matrix.
    fn scale<R: Syntax>(
        &self,
        ring: &R,
        values: &mut [R::Elem],
        budget: &Budget,
    ) -> Result<(), Error> {
        let Formal { times, over, .. } = &self.matrix;
        let factor = self.scalar(ring, times, values.len(), budget)?;
        let divisor = self.scalar(ring, over, values.len(), budget)?;
        if let Some(factor) = factor {
            for value in values.iter_mut() {
                *value = ring.mul(value, &factor);
            }
        }
        if let (Some(over), Some(divisor)) = (over, divisor) {
            for value in values {
                let Some(quotient) = ring.fraction(value, &divisor) else {
                    return Err(self.no_quotient(over, ring.is_zero(&divisor)));
                };
                *value = quotient;
            }
        }
        Ok(())
    }

    /// The value of a factor or a divisor, if there is room for `count` entries to grow by its
    /// size.
    fn scalar<R: Syntax>(
        &self,
        ring: &R,
        scalar: &Option<Scalar>,
        count: usize,
        budget: &Budget,
    ) -> Result<Option<R::Elem>, Error> {
        let Some(scalar) = scalar else {
            return Ok(None);
        };
        let mut stack = Stack::new(ring);
        self.push_scalar(&mut stack, scalar)?;
        let value = stack.pop();
        check_multiple(budget, count, ring.heap_bytes(&value))?;
        Ok(Some(value))
    }

    fn push_scalar(&self, calculator: &mut dyn Calculator, scalar: &Scalar) -> Result<(), Error> {
        evaluate(calculator, &scalar.text)
            .map_err(|(_, cause)| Error::at(&self.text, scalar.at, cause))
    }

    fn no_quotient(&self, divisor: &Scalar, is_zero: bool) -> Error {
        let cause = if is_zero {
            ZERO_DIVISOR
        } else {
            "a quotient is not an element of the ring; for fractions give `--ring Q`"
        };
        Error::at(&self.text, divisor.at, cause)
    }
}

/// The diagonal of an identity matrix, if there is room for it and then for the places too.
fn ones<R: Syntax>(ring: &R, count: usize, budget: &Budget) -> Result<Vec<R::Elem>, Error> {
    let each =
        size_of::<R::Elem>() + size_of::<(usize, usize, R::Elem)>() + ring.heap_bytes(&ring.one());
    check_identity(budget, count, each)?;
    Ok(vec![ring.one(); count])
}

/// Asks for `count` ones of so many bytes `each`.
fn check_identity(budget: &Budget, count: usize, each: usize) -> Result<(), Error> {
    let what = || format!("an identity matrix of order {count}");
    Ok(budget.check(count as u64 * each as u64, what)?)
}

/// Asks for `count` entries to grow by so many bytes `each`.
fn check_multiple(budget: &Budget, count: usize, each: usize) -> Result<(), Error> {
    let growth = (count as u64).saturating_mul(each as u64);
    Ok(budget.check(growth, || "a multiple of the matrix".into())?)
}
