//! A matrix whose entries have been turned into text.

use hermith_matrix::{Matrix, SparseMatrix};
use hermith_runtime::internal::parallel;

use crate::Syntax;
use crate::tuning::Tuning;

/// The nonzero entries of one row: their text run together, and each one's column and end.
#[derive(Debug, Clone)]
struct Row {
    index: usize,
    text: String,
    ends: Vec<(usize, usize)>,
}

impl Row {
    fn new(index: usize) -> Self {
        Self {
            index,
            text: String::new(),
            ends: Vec::new(),
        }
    }

    /// Appends the entry in this column, unless it is zero.
    fn push<R: Syntax>(&mut self, ring: &R, column: usize, entry: &R::Elem) {
        if !ring.is_zero(entry) {
            ring.write(entry, &mut self.text);
            self.ends.push((column, self.text.len()));
        }
    }

    fn entries(&self) -> impl Iterator<Item = (usize, &str)> {
        self.ends.iter().scan(0, |start, &(j, end)| {
            Some((j, &self.text[std::mem::replace(start, end)..end]))
        })
    }
}

/// A matrix whose entries have been turned into text, ready for any [`Output`](crate::Output).
#[derive(Debug, Clone)]
pub struct Printed {
    pub(super) rows: usize,
    pub(super) cols: usize,
    /// Ascending; zero rows may be missing.
    lines: Vec<Row>,
}

impl Printed {
    /// The entries of a dense matrix.
    pub fn dense<R: Syntax>(ring: &R, a: &Matrix<R::Elem>) -> Self {
        Self::by_rows(a.rows(), a.cols(), &Tuning::MEASURED, &|row| {
            for (j, entry) in a.row(row.index).iter().enumerate() {
                row.push(ring, j, entry);
            }
        })
    }

    /// The entries of a sparse matrix.
    pub fn sparse<R: Syntax>(ring: &R, a: &SparseMatrix<R::Elem>) -> Self {
        let mut printed = Self {
            rows: a.rows(),
            cols: a.cols(),
            lines: Vec::new(),
        };
        for (i, j, entry) in a.iter() {
            printed.open_row(i).push(ring, j, entry);
        }
        printed
    }

    /// The matrix each of whose rows `fill` prints.
    fn by_rows(
        rows: usize,
        cols: usize,
        tuning: &Tuning,
        fill: &(dyn Fn(&mut Row) + Sync),
    ) -> Self {
        let line = |i| {
            let mut row = Row::new(i);
            fill(&mut row);
            row
        };
        let lines = match rows * cols {
            0 => Vec::new(),
            entries if entries < tuning.parallel_entries => (0..rows).map(line).collect(),
            _ => parallel::map(rows, line),
        };
        Self { rows, cols, lines }
    }

    /// The row with this index, which is the last one or comes after it.
    #[inline]
    fn open_row(&mut self, index: usize) -> &mut Row {
        if self.lines.last().is_none_or(|row| row.index != index) {
            self.lines.push(Row::new(index));
        }
        let last = self.lines.len() - 1;
        &mut self.lines[last]
    }

    pub(super) fn is_empty(&self) -> bool {
        self.rows == 0 || self.cols == 0
    }

    /// (row, column, text), row after row.
    pub(super) fn nonzeros(&self) -> impl Iterator<Item = (usize, usize, &str)> {
        self.lines
            .iter()
            .flat_map(|line| line.entries().map(|(j, cell)| (line.index, j, cell)))
    }

    /// Each row with all its cells. The zeros are never stored.
    pub(super) fn full_rows(&self) -> impl Iterator<Item = impl Iterator<Item = &str>> {
        let mut lines = self.lines.iter().peekable();
        (0..self.rows).map(move |i| {
            let line = lines.next_if(|line| line.index == i);
            let mut entries = line.into_iter().flat_map(Row::entries).peekable();
            (0..self.cols).map(move |j| {
                entries
                    .next_if(|entry| entry.0 == j)
                    .map_or("0", |entry| entry.1)
            })
        })
    }
}

#[cfg(test)]
mod tests {
    use hermith_ring::Integers;

    use super::*;

    #[test]
    fn threads_keep_the_rows_in_order() {
        let fill = |row: &mut Row| row.push(&Integers, 1, &(row.index + 1).into());
        let printed = Printed::by_rows(3, 2, &Tuning::SHRUNK, &fill);
        let entries: Vec<_> = printed.nonzeros().collect();
        assert_eq!(entries, [(0, 1, "1"), (1, 1, "2"), (2, 1, "3")]);
    }
}
