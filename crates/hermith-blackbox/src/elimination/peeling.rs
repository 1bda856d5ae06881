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

use super::lines::Lines;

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
    /// The largest of the [`attempts`](Self::attempts).
    pub(super) fn largest(a: &SparseMatrix<BigInt>) -> Self {
        let attempts = Self::attempts(a, &|x| x.magnitude().is_one());
        let best = attempts.into_iter().max_by_key(|found| found.rows.len());
        best.expect("the list of attempts is not empty")
    }

    /// The blocks that either order finds in the matrix and in its transpose.
    pub(super) fn attempts<E>(a: &SparseMatrix<E>, is_unit: &dyn Fn(&E) -> bool) -> Vec<Self> {
        let pattern = a.iter().map(|(i, j, x)| (i as u32, j as u32, is_unit(x)));
        let entries: Vec<_> = pattern.collect();
        Self::of_pattern([a.rows(), a.cols()], &entries)
    }

    fn of_pattern([rows, cols]: [usize; 2], entries: &[(u32, u32, bool)]) -> Vec<Self> {
        const ATTEMPTS: [(bool, Order); 4] = [
            (false, Order::Oldest),
            (false, Order::Lowest),
            (true, Order::Oldest),
            (true, Order::Lowest),
        ];
        let transposed = entries.iter().map(|&(i, j, unit)| (j, i, unit));
        let (by_rows, by_columns) = &rayon::join(
            || Lines::new(rows, entries.iter().copied()),
            || Lines::new(cols, transposed),
        );
        parallel::map(ATTEMPTS.len(), |k| {
            let (transposed, order) = ATTEMPTS[k];
            let (rows, columns) = if transposed {
                peel(by_columns, by_rows, order)
            } else {
                peel(by_rows, by_columns, order)
            };
            Self {
                transposed,
                rows,
                columns,
            }
        })
    }

    /// The row and the column of each pivot in the matrix itself, in an order in which a pivot row
    /// meets no later pivot column.
    pub(super) fn places(&self) -> Vec<(usize, usize)> {
        let pairs = self.rows.iter().zip(&self.columns);
        if self.transposed {
            pairs.rev().map(|(&j, &i)| (i, j)).collect()
        } else {
            pairs.map(|(&i, &j)| (i, j)).collect()
        }
    }
}

/// The rows and the columns of the pivots, in order.
fn peel(rows: &Lines, columns: &Lines, order: Order) -> (Vec<usize>, Vec<usize>) {
    let mut waiting = Waiting::new(rows, order);
    let mut active = vec![true; columns.count()];
    let mut pivot_rows = Vec::new();
    let mut pivot_columns = Vec::new();
    while let Some(i) = waiting.pop() {
        let row = rows.line(i as usize);
        let Some(&(pivot, _)) = row.iter().find(|&&(j, unit)| unit && active[j as usize]) else {
            continue;
        };
        pivot_rows.push(i as usize);
        pivot_columns.push(pivot as usize);
        for &(j, _) in row {
            if std::mem::take(&mut active[j as usize]) {
                for &(k, _) in columns.line(j as usize) {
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
    fn new(rows: &Lines, order: Order) -> Self {
        let counts: Vec<usize> = (0..rows.count()).map(|i| rows.line(i).len()).collect();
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
