//! Sparse storage.

use hermith_ring::Ring;

use crate::dense::check_zeros;
use crate::{Budget, Error, Matrix};

/// A sparse matrix: its nonzero entries, sorted by row and then by column.
///
/// Memory is proportional to the number of entries, whatever the dimensions.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct SparseMatrix<T> {
    rows: usize,
    cols: usize,
    entries: Vec<(usize, usize, T)>,
}

impl<T: Clone + Send + Sync> SparseMatrix<T> {
    /// The matrix with these `(row, column, value)` entries, counted from 0 and in any order.
    /// Entries at the same place are added.
    ///
    /// # Errors
    /// If an entry lies outside the matrix.
    pub fn from_entries<R: Ring<Elem = T>>(
        ring: &R,
        rows: usize,
        cols: usize,
        entries: impl IntoIterator<Item = (usize, usize, T)>,
    ) -> Result<Self, Error> {
        let mut entries: Vec<_> = entries.into_iter().collect();
        if let Some(&(i, j, _)) = entries.iter().find(|&&(i, j, _)| i >= rows || j >= cols) {
            return Err(Error::OutOfRange(i, j));
        }
        entries.sort_unstable_by_key(|&(i, j, _)| (i, j));
        entries.dedup_by(|next, kept| {
            let same = (next.0, next.1) == (kept.0, kept.1);
            if same {
                kept.2 = ring.add(&kept.2, &next.2);
            }
            same
        });
        entries.retain(|entry| !ring.is_zero(&entry.2));
        Ok(Self {
            rows,
            cols,
            entries,
        })
    }

    /// The nonzero entries of a dense matrix.
    pub fn from_dense<R: Ring<Elem = T>>(ring: &R, a: &Matrix<T>) -> Self {
        let nonzero = a
            .entries()
            .iter()
            .enumerate()
            .filter(|(_, x)| !ring.is_zero(x));
        let entries = nonzero
            .map(|(k, x)| (k / a.cols(), k % a.cols(), x.clone()))
            .collect();
        Self {
            rows: a.rows(),
            cols: a.cols(),
            entries,
        }
    }

    /// The same matrix, dense.
    ///
    /// # Errors
    /// If it would exceed [`MAX_DENSE_ENTRIES`](crate::MAX_DENSE_ENTRIES), or the free memory.
    pub fn to_dense<R: Ring<Elem = T>>(&self, ring: &R) -> Result<Matrix<T>, Error> {
        self.to_dense_within(ring, &Budget::default())
    }

    /// The same matrix, dense.
    ///
    /// # Errors
    /// If it would exceed [`MAX_DENSE_ENTRIES`](crate::MAX_DENSE_ENTRIES), or the budget.
    pub fn to_dense_within<R: Ring<Elem = T>>(
        &self,
        ring: &R,
        budget: &Budget,
    ) -> Result<Matrix<T>, Error> {
        check_zeros(budget, ring, [self.rows, self.cols], 1)?;
        let mut dense = Matrix::zero(ring, self.rows, self.cols);
        self.iter().for_each(|(i, j, x)| dense[(i, j)] = x.clone());
        Ok(dense)
    }

    /// The transpose.
    #[must_use]
    pub fn transpose(&self) -> Self {
        let mut entries: Vec<_> = self.iter().map(|(i, j, x)| (j, i, x.clone())).collect();
        entries.sort_unstable_by_key(|&(i, j, _)| (i, j));
        Self {
            rows: self.cols,
            cols: self.rows,
            entries,
        }
    }

    /// The matrix without its zero rows and columns. Rank and invariant factors are unchanged.
    #[must_use]
    pub fn without_zero_lines(&self) -> Self {
        let used = |mut indices: Vec<usize>| {
            indices.sort_unstable();
            indices.dedup();
            indices
        };
        let (rows, cols) = (
            used(self.iter().map(|e| e.0).collect()),
            used(self.iter().map(|e| e.1).collect()),
        );
        let place = |list: &[usize], k| list.partition_point(|&x| x < k);
        let entries = self
            .iter()
            .map(|(i, j, x)| (place(&rows, i), place(&cols, j), x.clone()))
            .collect();
        Self {
            rows: rows.len(),
            cols: cols.len(),
            entries,
        }
    }
}

impl<T> SparseMatrix<T> {
    /// The number of rows.
    pub fn rows(&self) -> usize {
        self.rows
    }

    /// The number of columns.
    pub fn cols(&self) -> usize {
        self.cols
    }

    /// The number of nonzero entries.
    pub fn nonzeros(&self) -> usize {
        self.entries.len()
    }

    /// The nonzero entries as `(row, column, value)`, by row and then by column.
    pub fn iter(&self) -> impl ExactSizeIterator<Item = (usize, usize, &T)> + Clone {
        self.entries.iter().map(|(i, j, x)| (*i, *j, x))
    }
}
