//! Unit pivots that need no arithmetic at all, found from the pattern.
//!
//! A row with a single active column pivots there. When there is none, a row with the fewest pivots
//! on a unit and sets its other columns aside. The pivot block is then triangular, as in a discrete
//! Morse matching, and on boundary matrices it holds all but a fraction of a percent of the rank.
//! The cost is O(nonzeros·log rows).

use std::cmp::Reverse;
use std::collections::{BinaryHeap, VecDeque};

use hermith_matrix::SparseMatrix;
use hermith_ring::BigInt;
use hermith_runtime::internal::parallel;
use num_traits::One;

/// A triangular block of unit pivots: a pivot row meets no later pivot column.
pub(super) struct Peeling {
    /// Whether it lies in the transpose, to which the rows and columns then refer.
    pub(super) transposed: bool,
    /// The row of each pivot.
    pub(super) rows: Vec<usize>,
    /// The column of each.
    pub(super) columns: Vec<usize>,
}

impl Peeling {
    /// The largest block that either order finds in the matrix or its transpose.
    pub(super) fn new(a: &SparseMatrix<BigInt>) -> Self {
        const ATTEMPTS: [(bool, Order); 4] = [
            (false, Order::Oldest),
            (false, Order::Lowest),
            (true, Order::Oldest),
            (true, Order::Lowest),
        ];
        let by_rows = pattern(a, false);
        let by_columns = pattern(a, true);
        let attempts = parallel::map(ATTEMPTS.len(), |k| {
            let (transposed, order) = ATTEMPTS[k];
            let (rows, columns) = if transposed {
                peel(&by_columns, &by_rows, order)
            } else {
                peel(&by_rows, &by_columns, order)
            };
            Self {
                transposed,
                rows,
                columns,
            }
        });
        let best = attempts.into_iter().max_by_key(|found| found.rows.len());
        best.expect("the list of attempts is not empty")
    }
}

/// The entries of a line, as (crossing line, whether the entry is a unit).
type Line = Vec<(u32, bool)>;

/// The rows of the matrix, or of its transpose.
fn pattern(a: &SparseMatrix<BigInt>, transposed: bool) -> Vec<Line> {
    let mut lines = vec![Vec::new(); if transposed { a.cols() } else { a.rows() }];
    for (i, j, x) in a.iter() {
        let is_unit = x.magnitude().is_one();
        if transposed {
            lines[j].push((i as u32, is_unit));
        } else {
            lines[i].push((j as u32, is_unit));
        }
    }
    lines
}

/// The rows and the columns of the pivots, in order.
fn peel(rows: &[Line], columns: &[Line], order: Order) -> (Vec<usize>, Vec<usize>) {
    let mut waiting = Waiting::new(rows, order);
    let mut active = vec![true; columns.len()];
    let mut pivot_rows = Vec::new();
    let mut pivot_columns = Vec::new();
    while let Some(i) = waiting.pop() {
        let row = &rows[i as usize];
        let Some(&(pivot, _)) = row.iter().find(|&&(j, unit)| unit && active[j as usize]) else {
            continue;
        };
        pivot_rows.push(i as usize);
        pivot_columns.push(pivot as usize);
        for &(j, _) in row {
            if std::mem::take(&mut active[j as usize]) {
                for &(k, _) in &columns[j as usize] {
                    waiting.lose_column(k);
                }
            }
        }
    }
    (pivot_rows, pivot_columns)
}

/// Which row goes first among those with equally many active columns. Neither is always better.
#[derive(Clone, Copy)]
enum Order {
    Oldest,
    Lowest,
}

/// The rows, by how many active columns they have.
struct Waiting {
    counts: Vec<usize>,
    /// Bucket c holds the rows that have or once had c.
    buckets: Vec<Bucket>,
    /// The buckets from 1 up to this one, without it, are empty.
    least: usize,
}

impl Waiting {
    fn new(rows: &[Line], order: Order) -> Self {
        let counts: Vec<usize> = rows.iter().map(Vec::len).collect();
        let longest = counts.iter().copied().max().unwrap_or(0);
        let mut buckets: Vec<Bucket> = (0..=longest).map(|_| Bucket::new(order)).collect();
        for (i, &count) in counts.iter().enumerate() {
            buckets[count].push(i as u32);
        }
        Self {
            counts,
            buckets,
            least: 1,
        }
    }

    /// Removes a row with the fewest active columns, but some. It comes back when it loses one.
    fn pop(&mut self) -> Option<u32> {
        loop {
            match self.buckets.get_mut(self.least)?.pop() {
                None => self.least += 1,
                Some(i) if self.counts[i as usize] == self.least => return Some(i),
                Some(_) => {}
            }
        }
    }

    /// Row i has one active column less.
    #[inline]
    fn lose_column(&mut self, i: u32) {
        let count = &mut self.counts[i as usize];
        *count -= 1;
        if *count > 0 {
            self.buckets[*count].push(i);
            self.least = self.least.min(*count);
        }
    }
}

/// Rows in one of the two orders.
enum Bucket {
    Oldest(VecDeque<u32>),
    Lowest(BinaryHeap<Reverse<u32>>),
}

impl Bucket {
    fn new(order: Order) -> Self {
        match order {
            Order::Oldest => Self::Oldest(VecDeque::new()),
            Order::Lowest => Self::Lowest(BinaryHeap::new()),
        }
    }

    fn push(&mut self, i: u32) {
        match self {
            Self::Oldest(queue) => queue.push_back(i),
            Self::Lowest(heap) => heap.push(Reverse(i)),
        }
    }

    fn pop(&mut self) -> Option<u32> {
        match self {
            Self::Oldest(queue) => queue.pop_front(),
            Self::Lowest(heap) => heap.pop().map(|first| first.0),
        }
    }
}
