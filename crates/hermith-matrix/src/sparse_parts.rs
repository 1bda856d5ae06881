//! The rows of a sparse matrix, its submatrices, and matrices put together from others.

use hermith_runtime::internal::check_same;

use crate::dense::complement;
use crate::sparse::{Entry, starts};
use crate::{Error, SparseMatrix};

/// The place of a line that was not chosen.
pub const NO_PLACE: usize = usize::MAX;

/// For each of so many `lines`, its place among the `chosen` ones, or [`NO_PLACE`].
pub fn places(chosen: &[usize], lines: usize) -> Vec<usize> {
    let mut places = vec![NO_PLACE; lines];
    for (place, &line) in chosen.iter().enumerate() {
        places[line] = place;
    }
    places
}

/// A sparse matrix with a table of its rows.
#[derive(Debug)]
pub struct ByRows<'a, T> {
    entries: &'a [Entry<T>],
    starts: Vec<usize>,
}

impl<'a, T> ByRows<'a, T> {
    /// It takes a word for each row of `a`.
    pub fn new(a: &'a SparseMatrix<T>) -> Self {
        Self {
            entries: a.entries(),
            starts: starts(a.rows(), a.iter().map(|(i, _, _)| i)),
        }
    }

    /// The entries of row i.
    #[inline]
    pub fn row(&self, i: usize) -> &'a [Entry<T>] {
        &self.entries[self.starts[i]..self.starts[i + 1]]
    }
}

impl<T> SparseMatrix<T> {
    /// The entries of row i, by bisection.
    #[doc(hidden)]
    pub fn row(&self, i: usize) -> &[Entry<T>] {
        let entries = self.entries();
        let from_row = &entries[entries.partition_point(|entry| entry.0 < i)..];
        &from_row[..from_row.partition_point(|entry| entry.0 == i)]
    }

    /// The entries of each row that has any.
    #[doc(hidden)]
    pub fn nonzero_rows(&self) -> impl Iterator<Item = &[Entry<T>]> {
        self.entries().chunk_by(|x, y| x.0 == y.0)
    }

    /// The rows that hold an entry, ascending.
    #[doc(hidden)]
    pub fn used_rows(&self) -> Vec<usize> {
        self.nonzero_rows().map(|row| row[0].0).collect()
    }

    /// The columns that hold an entry, ascending.
    #[doc(hidden)]
    pub fn used_cols(&self) -> Vec<usize> {
        let mut cols: Vec<usize> = self.iter().map(|(_, j, _)| j).collect();
        // A table of the columns is faster, unless it is far larger than the matrix.
        if self.cols() <= cols.len() {
            return complement(&complement(&cols, self.cols()), self.cols());
        }
        cols.sort_unstable();
        cols.dedup();
        cols
    }

    /// The matrix of this shape in which each entry has moved to the place that `to` gives for its
    /// own, or is gone if there is none. No two may meet.
    #[doc(hidden)]
    #[must_use]
    pub fn moved(
        self,
        [rows, cols]: [usize; 2],
        to: &dyn Fn(usize, usize) -> Option<(usize, usize)>,
    ) -> Self {
        let mut entries = self.into_entries();
        entries.retain_mut(|(i, j, _)| to(*i, *j).map(|place| (*i, *j) = place).is_some());
        Self::from_unsorted(rows, cols, entries)
    }

    /// Its rows, and then those of `below`.
    ///
    /// # Errors
    /// If the two differ in their numbers of columns.
    #[doc(hidden)]
    pub fn above(self, below: Self) -> Result<Self, Error> {
        check_same("columns of the lower block", self.cols(), below.cols())?;
        let top = self.rows();
        let rows = top.saturating_add(below.rows());
        let cols = self.cols();
        let mut entries = self.into_entries();
        let lower = below.into_entries().into_iter();
        entries.extend(lower.map(|(i, j, x)| (top + i, j, x)));
        Ok(Self::from_sorted(rows, cols, entries))
    }
}

impl<T: Clone> SparseMatrix<T> {
    /// These rows, in this order.
    #[doc(hidden)]
    #[must_use]
    pub fn select_rows(&self, rows: &[usize]) -> Self {
        let mut entries = Vec::new();
        for (place, &i) in rows.iter().enumerate() {
            entries.extend(self.row(i).iter().map(|(_, j, x)| (place, *j, x.clone())));
        }
        Self::from_sorted(rows.len(), self.cols(), entries)
    }

    /// The submatrix on these rows and these distinct columns, in their orders.
    #[doc(hidden)]
    #[must_use]
    pub fn select(&self, rows: &[usize], cols: &[usize]) -> Self {
        let places = places(cols, self.cols());
        let by_rows = ByRows::new(self);
        let mut entries = Vec::new();
        for (place, &i) in rows.iter().enumerate() {
            for (_, j, x) in by_rows.row(i) {
                if places[*j] != NO_PLACE {
                    entries.push((place, places[*j], x.clone()));
                }
            }
        }
        Self::from_unsorted(rows.len(), cols.len(), entries)
    }
}
