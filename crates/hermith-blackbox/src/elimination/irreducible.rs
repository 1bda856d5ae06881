//! The diagonal blocks of the block triangular form of a square pattern (Dulmage and Mendelsohn).
//!
//! A perfect matching of rows and columns (Hopcroft and Karp, 1973) puts entries on the diagonal,
//! in O(nonzeros·√n) steps. Then a row leads to the rows that are matched with its columns, and the
//! blocks are the strong components of that graph (Tarjan, 1972). Both searches keep their own
//! stacks, since a path can be as long as the matrix.

use std::collections::VecDeque;

use hermith_matrix::internal::{NO_PLACE, starts};

/// The columns of the entries in each row of a square matrix.
pub(crate) struct Pattern {
    starts: Vec<usize>,
    columns: Vec<usize>,
}

impl Pattern {
    /// From the places of the entries, row after row.
    pub(crate) fn new(order: usize, places: Vec<(usize, usize)>) -> Self {
        Self {
            starts: starts(order, places.iter().map(|place| place.0)),
            columns: places.into_iter().map(|place| place.1).collect(),
        }
    }

    fn order(&self) -> usize {
        self.starts.len() - 1
    }

    fn row(&self, i: usize) -> &[usize] {
        &self.columns[self.starts[i]..self.starts[i + 1]]
    }

    /// A number for each row and each column, which is the same on the lines of one block; `None`
    /// if no transversal has an entry in every row.
    pub(crate) fn blocks(&self) -> Option<[Vec<usize>; 2]> {
        let row_of_column = Matching::perfect(self)?;
        let of_rows = self.strong_components(&row_of_column);
        let of_columns = row_of_column.iter().map(|&i| of_rows[i]).collect();
        Some([of_rows, of_columns])
    }

    /// For each row, the first of its component that the search meets.
    fn strong_components(&self, row_of_column: &[usize]) -> Vec<usize> {
        let n = self.order();
        let mut component = vec![NO_PLACE; n];
        // The rows that have been met but have no component yet, and the place of each among them.
        let mut open = Vec::new();
        let mut place = vec![NO_PLACE; n];
        // The least place that each row is known to lead to.
        let mut low = vec![NO_PLACE; n];
        let mut next = self.starts.clone();
        for root in 0..n {
            let mut path = Vec::from_iter((place[root] == NO_PLACE).then_some(root));
            while let Some(&i) = path.last() {
                if place[i] == NO_PLACE {
                    place[i] = open.len();
                    low[i] = open.len();
                    open.push(i);
                }
                if next[i] == self.starts[i + 1] {
                    path.pop();
                    if low[i] == place[i] {
                        open.drain(place[i]..).for_each(|k| component[k] = i);
                    }
                    continue;
                }
                let k = row_of_column[self.columns[next[i]]];
                if place[k] == NO_PLACE {
                    path.push(k);
                    continue;
                }
                if component[k] == NO_PLACE {
                    low[i] = low[i].min(low[k]);
                }
                next[i] += 1;
            }
        }
        component
    }
}

/// Some rows, each with a column of its own in which it has an entry.
struct Matching<'a> {
    pattern: &'a Pattern,
    /// `NO_PLACE` for a free column.
    row_of_column: Vec<usize>,
    /// The length of the shortest alternating path from a free row to each row.
    depth: Vec<usize>,
    /// The next entry of each row that the search of a phase tries.
    next: Vec<usize>,
}

impl<'a> Matching<'a> {
    /// The row of each column.
    fn perfect(pattern: &'a Pattern) -> Option<Vec<usize>> {
        let mut this = Self {
            pattern,
            row_of_column: vec![NO_PLACE; pattern.order()],
            depth: Vec::new(),
            next: Vec::new(),
        };
        let mut free: Vec<usize> = (0..pattern.order()).collect();
        while !free.is_empty() {
            this.measure_depths(&free);
            this.next.clone_from(&pattern.starts);
            let before = free.len();
            free.retain(|&i| !this.augment_from(i));
            if free.len() == before {
                return None;
            }
        }
        Some(this.row_of_column)
    }

    fn measure_depths(&mut self, free: &[usize]) {
        self.depth = vec![NO_PLACE; self.pattern.order()];
        free.iter().for_each(|&i| self.depth[i] = 0);
        let mut queue: VecDeque<usize> = free.iter().copied().collect();
        while let Some(i) = queue.pop_front() {
            for &j in self.pattern.row(i) {
                let k = self.row_of_column[j];
                if k != NO_PLACE && self.depth[k] == NO_PLACE {
                    self.depth[k] = self.depth[i] + 1;
                    queue.push_back(k);
                }
            }
        }
    }

    /// Looks for a path of growing depth from a free row to a free column, and switches along it.
    fn augment_from(&mut self, start: usize) -> bool {
        let Pattern { starts, columns } = self.pattern;
        let mut path = vec![start];
        while let Some(&i) = path.last() {
            if self.next[i] == starts[i + 1] {
                path.pop();
                continue;
            }
            let k = self.row_of_column[columns[self.next[i]]];
            self.next[i] += 1;
            if k == NO_PLACE {
                for i in path {
                    self.row_of_column[columns[self.next[i] - 1]] = i;
                }
                return true;
            }
            if self.depth[k] == self.depth[i] + 1 {
                path.push(k);
            }
        }
        false
    }
}
