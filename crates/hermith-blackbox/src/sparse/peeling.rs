//! Unit pivots that need no arithmetic at all, found from the pattern.
//!
//! A row with a single active column pivots there. When there is none, a row with the fewest
//! pivots on a unit and sets its other columns aside. The pivot block is then triangular, as in a
//! discrete Morse matching, and on boundary matrices it holds all but a fraction of a percent of the
//! rank. The cost is O(nonzeros·log rows).

use std::cmp::Reverse;
use std::collections::{BinaryHeap, VecDeque};

/// Rows of (column, whether the entry is a unit).
pub(super) struct Pattern {
    rows: Vec<Vec<(u32, bool)>>,
}

/// The rows with a given number of active columns, in one of two orders. Neither is always better.
enum Bucket {
    Oldest(VecDeque<u32>),
    Lowest(BinaryHeap<Reverse<u32>>),
}

impl Bucket {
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

impl Pattern {
    pub(super) fn new(rows: usize, entries: impl Iterator<Item = (usize, usize, bool)>) -> Self {
        let mut rows = vec![Vec::new(); rows];
        entries.for_each(|(i, j, unit)| rows[i].push((j as u32, unit)));
        Self { rows }
    }

    /// (row, column) of each pivot. A pivot row meets no later pivot column.
    pub(super) fn peel(&self, transpose: &Self, oldest_first: bool) -> Vec<(u32, u32)> {
        let (mut counts, mut active): (Vec<usize>, _) = (
            self.rows.iter().map(Vec::len).collect(),
            vec![true; transpose.rows.len()],
        );
        let bucket = |_| {
            if oldest_first {
                Bucket::Oldest(VecDeque::new())
            } else {
                Bucket::Lowest(BinaryHeap::new())
            }
        };
        let mut buckets: Vec<Bucket> = (0..=counts.iter().copied().max().unwrap_or(0))
            .map(bucket)
            .collect();
        (0..)
            .zip(&counts)
            .for_each(|(i, &count)| buckets[count].push(i));
        let (mut pivots, mut least) = (Vec::new(), 1);
        while least < buckets.len() {
            let Some(i) = buckets[least].pop() else {
                least += 1;
                continue;
            };
            let row = if counts[i as usize] == least {
                &self.rows[i as usize][..]
            } else {
                &[]
            };
            let Some(&(pivot, _)) = row.iter().find(|&&(j, unit)| unit && active[j as usize])
            else {
                continue;
            };
            pivots.push((i, pivot));
            for &(j, _) in row
                .iter()
                .filter(|entry| std::mem::take(&mut active[entry.0 as usize]))
            {
                for &(k, _) in &transpose.rows[j as usize] {
                    let count = &mut counts[k as usize];
                    *count -= 1;
                    if *count > 0 {
                        buckets[*count].push(k);
                        least = least.min(*count);
                    }
                }
            }
        }
        pivots
    }
}
