//! The bookkeeping of Markowitz elimination: where the entries are, and which row is cheapest.
//!
//! It knows no values, so it is compiled once for all rings.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use hermith_matrix::{Error, Monitor};

use crate::tuning::Tuning;

/// The cost at which a row waits when it is not in the queue.
const ABSENT: u64 = u64::MAX;

/// The pattern of a matrix under elimination, by columns.
pub(super) struct Ledger {
    /// For each column, the rows that have or once had an entry in it.
    columns: Vec<Vec<u32>>,
    /// For each column, how many have one.
    counts: Vec<u32>,
    /// The columns that fell to one entry, until they are looked at.
    pub(super) singletons: Vec<u32>,
    nonzeros: usize,
    /// How many rows are not empty.
    live_rows: usize,
    /// How many columns are not.
    live_columns: usize,
    /// How many pivots are taken.
    pivots: usize,
}

impl Ledger {
    /// For an empty matrix with so many columns.
    pub(super) fn new(cols: usize) -> Self {
        Self {
            columns: vec![Vec::new(); cols],
            counts: vec![0; cols],
            singletons: Vec::new(),
            nonzeros: 0,
            live_rows: 0,
            live_columns: 0,
            pivots: 0,
        }
    }

    /// Counts the columns that are not empty, once all entries of the given matrix are inserted.
    pub(super) fn count_columns(&mut self) {
        self.live_columns = self.counts.iter().filter(|&&count| count > 0).count();
    }

    #[inline]
    pub(super) fn nonzeros(&self) -> usize {
        self.nonzeros
    }

    /// How many entries column j has.
    #[inline]
    pub(super) fn count(&self, j: u32) -> u32 {
        self.counts[j as usize]
    }

    /// The rows that have or once had an entry in column j, the latest last.
    #[inline]
    pub(super) fn column(&self, j: u32) -> &[u32] {
        &self.columns[j as usize]
    }

    /// Column j gains an entry in row i.
    #[inline]
    pub(super) fn insert(&mut self, i: u32, j: u32) {
        self.counts[j as usize] += 1;
        self.columns[j as usize].push(i);
    }

    /// Column j loses an entry.
    #[inline]
    pub(super) fn remove(&mut self, j: u32) {
        self.counts[j as usize] -= 1;
        match self.counts[j as usize] {
            0 => self.live_columns -= 1,
            1 => self.singletons.push(j),
            _ => {}
        }
    }

    /// A row goes from `before` entries to `after`.
    #[inline]
    pub(super) fn resize_row(&mut self, before: usize, after: usize) {
        self.nonzeros = self.nonzeros - before + after;
        self.live_rows = self.live_rows - usize::from(before > 0) + usize::from(after > 0);
    }

    /// The rows that have an entry in column j, ascending. The others are forgotten.
    pub(super) fn holders(&mut self, j: u32, holds: &dyn Fn(u32) -> bool) -> Vec<u32> {
        let column = &mut self.columns[j as usize];
        column.retain(|&i| holds(i));
        column.sort_unstable();
        column.dedup();
        column.clone()
    }

    /// A row of `len` entries pivots in column j. Returns the rows that may have an entry to clear.
    pub(super) fn take_pivot(&mut self, j: u32, len: usize) -> Vec<u32> {
        self.resize_row(len, 0);
        self.counts[j as usize] = 0;
        self.live_columns -= 1;
        self.pivots += 1;
        std::mem::take(&mut self.columns[j as usize])
    }

    /// How many entries the rest would have as a dense matrix.
    pub(super) fn places(&self) -> usize {
        self.live_rows * self.live_columns
    }

    /// Whether a sparse step of this cost is still faster than the dense routes.
    pub(super) fn pays(&self, cost: u64, tuning: &Tuning) -> bool {
        let is_sparse = tuning.filled_places * self.nonzeros < self.places()
            && self.nonzeros < tuning.filled_nonzeros;
        cost <= tuning.cheap_pivot || is_sparse
    }

    /// Tells the monitor how many pivots are taken, of as many as there can be.
    pub(super) fn report(&self, monitor: &Monitor) -> Result<(), Error> {
        let done = self.pivots;
        let left = self.live_rows.min(self.live_columns);
        monitor.step("unit pivots", done, done + left)
    }
}

/// Rows by the cost of their best pivot when it was last seen, and then by number.
pub(super) struct Queue {
    /// (cost, row). An item whose cost is not the row's in `costs` is stale.
    heap: BinaryHeap<Reverse<(u64, u32)>>,
    /// The cost at which each row waits.
    costs: Vec<u64>,
}

impl Queue {
    /// An empty queue for so many rows.
    pub(super) fn new(rows: usize) -> Self {
        Self {
            heap: BinaryHeap::new(),
            costs: vec![ABSENT; rows],
        }
    }

    /// Makes row i wait at this cost, unless it waits at a lower one.
    #[inline]
    pub(super) fn offer(&mut self, i: u32, cost: u64) {
        if cost < self.costs[i as usize] {
            self.costs[i as usize] = cost;
            self.heap.push(Reverse((cost, i)));
        }
    }

    /// Removes the cheapest row, and returns it with its cost.
    pub(super) fn pop(&mut self) -> Option<(u32, u64)> {
        loop {
            let Reverse((cost, i)) = self.heap.pop()?;
            if self.costs[i as usize] == cost {
                self.costs[i as usize] = ABSENT;
                return Some((i, cost));
            }
        }
    }
}
