//! The remainder of a sparse vector by the rows of an echelon form.
//!
//! A heap holds the pivot columns in which the vector has or gains an entry, so the cost is that of
//! the rows that are subtracted, not of the width.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use hermith_matrix::internal::{NO_PLACE, Sum};
use hermith_ring::{BezoutDomain, PrincipalRing};

use crate::elimination::tableau::Row;

/// Rows that start in distinct columns.
pub(crate) struct Substitution<'a, R: PrincipalRing> {
    ring: &'a R,
    /// In the order in which they were given.
    pub(super) rows: Vec<Row<R::Elem>>,
    /// How many terms have been added so far.
    pub(super) terms: usize,
    /// For each column, the row that starts there, or `NO_PLACE`.
    row_at: Vec<usize>,
    sum: Sum<R::Elem>,
    pending: BinaryHeap<Reverse<u32>>,
}

impl<'a, R: PrincipalRing> Substitution<'a, R> {
    /// No rows yet, of this length.
    pub(crate) fn new(ring: &'a R, cols: usize) -> Self {
        Self {
            ring,
            rows: Vec::new(),
            terms: 0,
            row_at: vec![NO_PLACE; cols],
            sum: Sum::new(cols),
            pending: BinaryHeap::new(),
        }
    }

    /// Adds a row that is not zero.
    pub(crate) fn push(&mut self, row: Row<R::Elem>) {
        self.row_at[row[0].0 as usize] = self.rows.len();
        self.rows.push(row);
    }

    /// The vector, with a remainder under each pivot. `note` is told of each row that is added to
    /// it, with its factor.
    pub(crate) fn remainder(
        &mut self,
        vector: Row<R::Elem>,
        note: &mut dyn FnMut(usize, &R::Elem),
    ) -> Row<R::Elem> {
        let ring = self.ring;
        for (j, x) in vector {
            if self.row_at[j as usize] != NO_PLACE {
                self.pending.push(Reverse(j));
            }
            self.sum.add(ring, j, x);
        }
        while let Some(Reverse(j)) = self.pending.pop() {
            let k = self.row_at[j as usize];
            let row = &self.rows[k];
            let entry = self.sum.get(j).expect("a pending column has a term");
            let factor = ring.neg(&ring.cover().quotient(entry, &row[0].1));
            if ring.is_zero(&factor) {
                continue;
            }
            note(k, &factor);
            self.terms += row.len();
            for (l, x) in row {
                if self.row_at[*l as usize] != NO_PLACE && self.sum.get(*l).is_none() {
                    self.pending.push(Reverse(*l));
                }
                self.sum.add_product(ring, *l, &factor, x);
            }
        }
        self.sum.drain_sorted(ring).collect()
    }
}

/// The entries of a row of a sparse matrix.
pub(crate) fn row_of<E: Clone>(entries: &[(usize, usize, E)]) -> Row<E> {
    let placed = entries.iter().map(|(_, j, x)| (*j as u32, x.clone()));
    placed.collect()
}
