//! The Schur complement S of a triangular block of unit pivots, held implicitly.
//!
//! Given values on the columns without a pivot, each pivot row in turn fixes the value on its own
//! column, and the other rows then evaluate to S times the input. So S is a straight-line program
//! as long as the matrix has nonzeros, and there is never any fill-in. A is equivalent to I ⊕ S.

use std::collections::BTreeMap;
use std::ops::Range;

use hermith_matrix::SparseMatrix;
use hermith_matrix::internal::complement;
use hermith_ring::BigInt;
use num_traits::{Signed, ToPrimitive};
use rayon::prelude::*;
use serde::{Deserialize, Serialize};

use super::peeling::Peeling;

/// The program. Each column has a slot for its value, and each row is a sum of terms, an entry
/// times a slot.
#[derive(Clone, Serialize, Deserialize)]
pub(crate) struct Schur {
    /// How many columns S has. They take the first slots, and the pivot columns the rest, in order.
    pub(super) inputs: usize,
    /// Where the terms of each row start: first the pivot rows in order, without their pivots and
    /// negated if those are 1; then the other rows.
    starts: Vec<usize>,
    /// The slot of each term.
    pub(super) slots: Vec<u32>,
    /// The entry of each term, as its place in `distinct`.
    pub(super) values: Vec<u32>,
    pub(super) distinct: Vec<BigInt>,
    /// The rows of the original matrix that hold a pivot.
    pub(super) pivot_rows: Vec<usize>,
}

/// An entry of the matrix, at its place in the program.
struct Term<'a> {
    row: u32,
    slot: u32,
    entry: &'a BigInt,
}

impl Schur {
    /// Peels the matrix or its transpose, whichever gives more pivots. It has no zero lines.
    pub(crate) fn new(a: &SparseMatrix<BigInt>) -> Self {
        let peeling = Peeling::largest(a);
        let terms = terms_in_order(a, &peeling);
        let (cols, pivot_rows) = if peeling.transposed {
            (a.rows(), peeling.columns)
        } else {
            (a.cols(), peeling.rows)
        };
        let mut this = Self {
            inputs: cols - pivot_rows.len(),
            starts: vec![0],
            slots: Vec::new(),
            values: Vec::new(),
            distinct: Vec::new(),
            pivot_rows,
        };
        this.push_rows(&terms);
        this
    }

    /// Appends the rows, of which each pivot row is solved for its pivot.
    fn push_rows(&mut self, terms: &[Term<'_>]) {
        let mut known = BTreeMap::new();
        for (place, row) in terms.chunk_by(|x, y| x.row == y.row).enumerate() {
            // A pivot has the last slot of its row.
            let (row, negated) = match row.split_last() {
                Some((pivot, others)) if place < self.pivots() => {
                    (others, pivot.entry.is_positive())
                }
                _ => (row, false),
            };
            for &Term { slot, entry, .. } in row {
                let value = known.entry((entry, negated)).or_insert_with(|| {
                    let signed = if negated { -entry } else { entry.clone() };
                    self.distinct.push(signed);
                    self.distinct.len() as u32 - 1
                });
                self.slots.push(slot);
                self.values.push(*value);
            }
            self.starts.push(self.slots.len());
        }
    }

    pub(crate) fn pivots(&self) -> usize {
        self.pivot_rows.len()
    }

    /// The number of rows of the program: those with a pivot, and then those of S.
    pub(super) fn all_rows(&self) -> usize {
        self.starts.len() - 1
    }

    /// The numbers of rows and columns of S.
    pub(super) fn shape(&self) -> [usize; 2] {
        [self.all_rows() - self.pivots(), self.inputs]
    }

    /// The places of the terms of a row of the program.
    #[inline]
    pub(super) fn terms(&self, row: usize) -> Range<usize> {
        self.starts[row]..self.starts[row + 1]
    }

    /// A bound on the bits of the sum of magnitudes along any row of S.
    ///
    /// It runs the program on magnitudes, with every input 1, in logarithms.
    pub(super) fn bits(&self) -> f64 {
        /// More than rounding can take from one row.
        const ROUNDING: f64 = 1e-9;
        let sizes: Vec<f64> = self.distinct.iter().map(log_magnitude).collect();
        let mut logs = vec![0.0; self.inputs];
        for row in 0..self.all_rows() {
            let log_term = |k: usize| logs[self.slots[k] as usize] + sizes[self.values[k] as usize];
            let terms = self.terms(row).map(log_term);
            let top = terms.clone().fold(0.0, f64::max);
            let scaled_sum: f64 = terms.map(|term| (term - top).exp2()).sum();
            logs.push(top + scaled_sum.max(1.0).log2() + ROUNDING);
        }
        let outputs = &logs[self.inputs + self.pivots()..];
        outputs.iter().copied().fold(0.0, f64::max)
    }
}

/// log₂|x|, rounded up if x exceeds a word.
fn log_magnitude(x: &BigInt) -> f64 {
    match x.to_i64() {
        Some(word) => (word as f64).abs().log2(),
        None => x.bits() as f64,
    }
}

/// The entries of the peeled matrix, by row and slot: pivot rows come first, and pivot columns
/// last.
fn terms_in_order<'a>(a: &'a SparseMatrix<BigInt>, peeling: &Peeling) -> Vec<Term<'a>> {
    let oriented = |i, j| if peeling.transposed { (j, i) } else { (i, j) };
    let (rows, cols) = oriented(a.rows(), a.cols());
    let row_places = places(&peeling.rows, &complement(&peeling.rows, rows));
    let slots = places(&complement(&peeling.columns, cols), &peeling.columns);
    let mut terms = Vec::with_capacity(a.nonzeros());
    for (i, j, entry) in a.iter() {
        let (i, j) = oriented(i, j);
        terms.push(Term {
            row: row_places[i],
            slot: slots[j],
            entry,
        });
    }
    terms.par_sort_unstable_by_key(|term| (term.row, term.slot));
    terms
}

/// The inverse of the permutation that lists `first` and then `last`.
fn places(first: &[usize], last: &[usize]) -> Vec<u32> {
    let mut places = vec![0; first.len() + last.len()];
    for (place, &line) in first.iter().chain(last).enumerate() {
        places[line] = place as u32;
    }
    places
}
