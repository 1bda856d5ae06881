//! Making rows block triangular by steps of determinant 1 (Labahn, Neiger and Zhou, 2017).
//!
//! If there are half as many rows again as columns, a [descent](super::descent) whose order is
//! within three times the average degree makes the dependent rows vanish. That gives a row basis
//! and a kernel basis at once. Otherwise the columns are split: the first are eliminated in that
//! way, and the rows that vanish on them go on to the rest. They are half as many, and their
//! degrees twice as high. So an n×n matrix of average degree d costs O(log n·log(n·d)) products of
//! order n and degree d, whatever its rank.

use std::ops::Range;

use hermith_forms::Error;
use hermith_ring::Field;

use super::descent::Heights;
use crate::arithmetic::Arithmetic;
use crate::entries::{Borrowed, Row, all_zero, borrow, borrow_columns, longest};

/// What is wanted of the rows that do not vanish. The rows that do are always kept whole.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) enum Goal {
    /// Only their number.
    Kernel,
    /// The rows, in blocks that are each reduced on their columns.
    Basis,
    /// Only the pivots of an echelon form.
    Diagonal,
    /// The rows of an echelon form.
    Triangle,
}

impl Goal {
    /// Whether the rows of a block are wanted past its columns.
    fn needs_whole_rows(self) -> bool {
        matches!(self, Self::Basis | Self::Triangle)
    }
}

/// Some rows that are zero before these columns, and independent on them. Later rows are zero
/// there.
#[derive(Debug, Clone)]
pub(super) struct Block {
    pub(super) rows: Range<usize>,
    pub(super) cols: Range<usize>,
}

/// An elimination, and what it has found.
pub(super) struct Echelon<'a, K: Field> {
    arithmetic: &'a Arithmetic<'a, K>,
    goal: Goal,
    pub(super) blocks: Vec<Block>,
    /// Whether the rows have been swapped an odd number of times.
    pub(super) is_odd: bool,
}

/// Whether there are so many rows that a descent should take all the columns.
pub(super) fn is_tall(rows: usize, cols: usize) -> bool {
    2 * rows >= 3 * cols
}

/// The columns among `cols` in which some row is not zero.
fn used_columns<K: Field>(rows: &[Row<K>], cols: Range<usize>) -> Vec<usize> {
    cols.filter(|&j| rows.iter().any(|row| row[j].degree().is_some()))
        .collect()
}

impl<'a, K: Field> Echelon<'a, K> {
    /// Eliminates these columns, and carries those after them. The rows that vanish come last.
    pub(super) fn new(
        arithmetic: &'a Arithmetic<'a, K>,
        goal: Goal,
        rows: &mut [Row<K>],
        cols: Range<usize>,
    ) -> Result<Self, Error> {
        let mut echelon = Self {
            arithmetic,
            goal,
            blocks: Vec::new(),
            is_odd: false,
        };
        let width = rows.first().map_or(0, Vec::len);
        echelon.eliminate(rows, cols, width)?;
        Ok(echelon)
    }

    /// The number of rows that do not vanish.
    pub(super) fn rank(&self) -> usize {
        self.blocks.last().map_or(0, |block| block.rows.end)
    }

    /// Eliminates these columns of rows that are in no block yet, and carries the columns up to
    /// `end`.
    fn eliminate(
        &mut self,
        rows: &mut [Row<K>],
        cols: Range<usize>,
        mut end: usize,
    ) -> Result<(), Error> {
        let live = self.descend_while_tall(rows, &cols, end)?;
        let rows = &mut rows[..live];
        if live == 0 {
            return Ok(());
        }
        // Reduced rows are independent, so none of them will vanish.
        let is_reduced = || self.is_reduced(borrow_columns(rows, cols.clone()));
        let is_block = match self.goal {
            _ if live == 1 => true,
            Goal::Kernel | Goal::Basis => is_reduced()?,
            Goal::Diagonal if end > cols.end && is_reduced()? => {
                end = cols.end;
                false
            }
            Goal::Diagonal | Goal::Triangle => false,
        };
        let first = self.rank();
        if is_block {
            let rows = first..first + live;
            self.blocks.push(Block { rows, cols });
            return Ok(());
        }
        // The rows are not tall, so they use more than two thirds as many columns.
        let middle = used_columns::<K>(rows, cols.clone())[live / 2];
        self.eliminate(rows, cols.start..middle, end)?;
        let placed = self.rank() - first;
        self.eliminate(&mut rows[placed..], middle..cols.end, end)
    }

    /// Descends until few rows are left that are not zero on these columns, and returns how many.
    fn descend_while_tall(
        &mut self,
        rows: &mut [Row<K>],
        cols: &Range<usize>,
        end: usize,
    ) -> Result<usize, Error> {
        // Without a kernel to keep minimal, a very tall matrix is taken a few rows at a time.
        // With three for each column, a third stay and the others vanish.
        let most = if end == cols.end {
            self.arithmetic.tuning.batch_rows.max(3 * cols.len())
        } else {
            rows.len()
        };
        let mut live = self.retire(rows, rows.len(), cols);
        loop {
            let batch = &mut rows[..live.min(most)];
            if live == 0 || !is_tall(live, used_columns::<K>(batch, cols.clone()).len()) {
                return Ok(live);
            }
            self.descend(batch, cols, end)?;
            live = self.retire(&mut rows[..live], live.min(most), cols);
        }
    }

    /// Moves those of the first `count` rows that are zero on these columns to the end, and returns
    /// how many rows stay before them.
    fn retire(&mut self, rows: &mut [Row<K>], count: usize, cols: &Range<usize>) -> usize {
        let mut live = rows.len();
        for i in (0..count).rev() {
            if all_zero(&rows[i][cols.clone()]) {
                live -= 1;
                rows.swap(i, live);
                self.is_odd ^= i != live;
            }
        }
        live
    }

    /// One descent on these columns.
    fn descend(&self, rows: &mut [Row<K>], cols: &Range<usize>, end: usize) -> Result<(), Error> {
        let arithmetic = self.arithmetic;
        let shift = vec![0; cols.len()];
        let heights = Heights::new(arithmetic, borrow_columns(rows, cols.clone()), &shift);
        let mut descent =
            heights.descend(heights.generic_order().min(heights.affordable_order()))?;

        if !self.goal.needs_whole_rows() && end > cols.end {
            let lowered = borrow(&descent.lowered);
            let live = Vec::from_iter((0..rows.len()).filter(|&i| longest(lowered.row(i)) > 0));
            // Independent rows will never vanish, so what they carry is not needed.
            if self.is_reduced(lowered.select_rows(live.clone()))? {
                for i in live {
                    descent.transform.row_mut(i).fill(Default::default());
                }
            }
        }
        descent.apply(arithmetic, rows, cols, end)
    }

    fn is_reduced(&self, rows: Borrowed<'_, K::Elem>) -> Result<bool, Error> {
        let shift = vec![0; rows.cols()];
        Heights::new(self.arithmetic, rows, &shift).is_reduced()
    }
}
