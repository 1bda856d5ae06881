//! Dense storage, and the operations that need no ring.
//!
//! A function that takes a closure or an iterator is compiled anew for every call. So those here
//! are thin shells, over bodies that depend on the type of the entries alone.

use std::ops::{Index, IndexMut};

use hermith_ring::Ring;
use hermith_runtime::internal::check_same;
use hermith_runtime::{Budget, Error, MAX_DENSE_ENTRIES};
use rayon::prelude::*;

use crate::tuning::Tuning;

/// Fails unless a dense matrix of this shape is within [`MAX_DENSE_ENTRIES`]; an empty line counts
/// as one entry.
pub fn check_dense_size(rows: usize, cols: usize) -> Result<(), Error> {
    match rows.max(1).checked_mul(cols.max(1)) {
        Some(entries) if entries <= MAX_DENSE_ENTRIES => Ok(()),
        _ => Err(Error::TooLarge(rows, cols)),
    }
}

/// What a zero takes in a dense matrix.
pub fn zero_bytes<R: Ring>(ring: &R) -> u64 {
    (size_of::<R::Elem>() + ring.heap_bytes(&ring.zero())) as u64
}

/// Asks for a dense matrix that takes `entry_bytes` an entry, and must be within
/// [`MAX_DENSE_ENTRIES`].
pub(crate) fn check_dense_bytes(
    budget: &Budget,
    rows: usize,
    cols: usize,
    entry_bytes: u64,
) -> Result<(), Error> {
    check_dense_size(rows, cols)?;
    let bytes = (rows * cols) as u64 * entry_bytes;
    budget.check(bytes, || format!("work on a dense {rows}×{cols} matrix"))
}

/// Fails unless row i, counted from 0, has the expected length.
fn check_row_length(i: usize, expected: usize, found: usize) -> Result<(), Error> {
    check_same(&format!("length of row {}", i + 1), expected, found)
}

/// The order of a square matrix.
pub fn check_square<T>(a: &Matrix<T>) -> Result<usize, Error> {
    if a.rows() == a.cols() {
        Ok(a.rows())
    } else {
        Err(Error::NotSquare(a.rows(), a.cols()))
    }
}

/// The indices below `len` that are not in `chosen`, ascending.
pub fn complement(chosen: &[usize], len: usize) -> Vec<usize> {
    let mut free = vec![true; len];
    for &k in chosen {
        free[k] = false;
    }
    (0..len).filter(|&k| free[k]).collect()
}

/// About `size` of the indices below `len`, or all of them: one from each of so many equal
/// stretches. Its place there follows no period, such as the length of a row or of a block.
pub fn sample_places(len: usize, size: usize) -> impl ExactSizeIterator<Item = usize> {
    /// The golden ratio, whose multiples are spread most evenly modulo 1.
    const TURN: f64 = 1.618_033_988_749_895;
    let stretch = (len / size).max(1);
    (0..len / stretch).map(move |k| {
        let share = (k as f64 * TURN).fract();
        k * stretch + (share * stretch as f64) as usize
    })
}

/// A dense matrix stored row by row. Either dimension may be 0.
///
/// Index it by `(row, column)`, from 0. As with slices, an index out of range panics.
#[derive(Debug, Clone, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize))]
pub struct Matrix<T> {
    rows: usize,
    cols: usize,
    entries: Vec<T>,
}

impl<T> Matrix<T> {
    /// The matrix with these entries, row after row.
    ///
    /// # Errors
    /// If there are not `rows`·`cols` of them.
    pub fn from_vec(rows: usize, cols: usize, entries: Vec<T>) -> Result<Self, Error> {
        check_same(
            "number of entries",
            rows.saturating_mul(cols),
            entries.len(),
        )?;
        Ok(Self {
            rows,
            cols,
            entries,
        })
    }

    /// The matrix with these rows; 0×0 if there are none.
    ///
    /// # Errors
    /// If they differ in length.
    pub fn from_rows<S: Into<T>>(
        rows: impl IntoIterator<Item = impl IntoIterator<Item = S>>,
    ) -> Result<Self, Error> {
        let mut matrix = Self {
            rows: 0,
            cols: 0,
            entries: Vec::new(),
        };
        for row in rows {
            matrix.entries.extend(row.into_iter().map(Into::into));
            let len = matrix.entries.len() - matrix.rows * matrix.cols;
            if matrix.rows == 0 {
                matrix.cols = len;
            } else if len != matrix.cols {
                check_row_length(matrix.rows, matrix.cols, len)?;
            }
            matrix.rows += 1;
        }
        Ok(matrix)
    }

    /// The matrix whose entry (i, j) is `entry(i, j)`, called row by row.
    pub fn from_fn(rows: usize, cols: usize, mut entry: impl FnMut(usize, usize) -> T) -> Self {
        // Only for machine words does an inlined `entry` repay a copy of the loop.
        if const { std::mem::needs_drop::<T>() } {
            Self::tabulate::<dyn FnMut(usize, usize) -> T>(rows, cols, &mut entry)
        } else {
            Self::tabulate(rows, cols, &mut entry)
        }
    }

    fn tabulate<F>(rows: usize, cols: usize, entry: &mut F) -> Self
    where
        F: FnMut(usize, usize) -> T + ?Sized,
    {
        let mut entries = Vec::with_capacity(rows * cols);
        for i in 0..rows {
            entries.extend((0..cols).map(|j| entry(i, j)));
        }
        Self {
            rows,
            cols,
            entries,
        }
    }

    /// [`from_fn`](Self::from_fn) on all threads, for entries that are costly to compute.
    pub fn par_from_fn(rows: usize, cols: usize, entry: impl Fn(usize, usize) -> T + Sync) -> Self
    where
        T: Send,
    {
        Self::par_tabulate(rows, cols, &entry, &Tuning::MEASURED)
    }

    /// Rayon's own `collect` writes each entry in its place, so the threads also share the page
    /// faults.
    fn par_tabulate(
        rows: usize,
        cols: usize,
        entry: &(dyn Fn(usize, usize) -> T + Sync),
        tuning: &Tuning,
    ) -> Self
    where
        T: Send,
    {
        if rows * cols < tuning.parallel_entries {
            return Self::from_fn(rows, cols, entry);
        }
        let places = (0..rows * cols).into_par_iter();
        Self {
            rows,
            cols,
            entries: places.map(|k| entry(k / cols, k % cols)).collect(),
        }
    }

    /// The number of rows.
    pub fn rows(&self) -> usize {
        self.rows
    }

    /// The number of columns.
    pub fn cols(&self) -> usize {
        self.cols
    }

    /// All entries, row after row.
    pub fn entries(&self) -> &[T] {
        &self.entries
    }

    /// All entries, row after row.
    pub fn entries_mut(&mut self) -> &mut [T] {
        &mut self.entries
    }

    /// All entries, row after row.
    pub fn into_entries(self) -> Vec<T> {
        self.entries
    }

    /// Row i.
    #[inline]
    pub fn row(&self, i: usize) -> &[T] {
        &self.entries[i * self.cols..][..self.cols]
    }

    /// Row i.
    #[inline]
    pub fn row_mut(&mut self, i: usize) -> &mut [T] {
        &mut self.entries[i * self.cols..][..self.cols]
    }

    /// Rows i and j, which must differ.
    #[inline]
    pub fn two_rows_mut(&mut self, i: usize, j: usize) -> (&mut [T], &mut [T]) {
        let (before, after) = self.entries.split_at_mut(i.max(j) * self.cols);
        let low = &mut before[i.min(j) * self.cols..][..self.cols];
        let high = &mut after[..self.cols];
        if i < j { (low, high) } else { (high, low) }
    }

    /// The rows in order.
    pub fn iter_rows(&self) -> impl DoubleEndedIterator<Item = &[T]> + ExactSizeIterator {
        (0..self.rows).map(|i| self.row(i))
    }

    /// Exchanges two rows.
    pub fn swap_rows(&mut self, i: usize, j: usize) {
        if i != j {
            let (a, b) = self.two_rows_mut(i, j);
            a.swap_with_slice(b);
        }
    }

    /// Exchanges two columns.
    pub fn swap_cols(&mut self, j: usize, k: usize) {
        for i in 0..self.rows {
            self.row_mut(i).swap(j, k);
        }
    }

    /// Keeps the first `rows` rows, or adds rows of `fill`.
    pub fn resize_rows(&mut self, rows: usize, fill: T)
    where
        T: Clone,
    {
        self.entries.resize(rows * self.cols, fill);
        self.rows = rows;
    }

    /// [`map`](Self::map), for a matrix that is not needed again.
    #[doc(hidden)]
    pub fn into_map<S>(self, f: impl FnMut(T) -> S) -> Matrix<S> {
        Matrix {
            rows: self.rows,
            cols: self.cols,
            entries: self.entries.into_iter().map(f).collect(),
        }
    }

    /// The matrix of the images of the entries.
    pub fn map<S>(&self, f: impl FnMut(&T) -> S) -> Matrix<S> {
        Matrix {
            rows: self.rows,
            cols: self.cols,
            entries: self.entries.iter().map(f).collect(),
        }
    }
}

impl<T: Clone> Matrix<T> {
    /// The matrix whose entries all equal `value`.
    pub fn filled(rows: usize, cols: usize, value: T) -> Self {
        Self {
            rows,
            cols,
            entries: vec![value; rows * cols],
        }
    }

    /// The transpose.
    #[must_use]
    pub fn transpose(&self) -> Self {
        Self::tabulate(self.cols, self.rows, &mut |i, j| self[(j, i)].clone())
    }

    /// The submatrix on these rows and columns, in the order given.
    #[must_use]
    pub fn select(
        &self,
        rows: impl IntoIterator<Item = usize>,
        cols: impl IntoIterator<Item = usize>,
    ) -> Self {
        self.submatrix(Vec::from_iter(rows), Vec::from_iter(cols))
    }

    /// It owns the lists, so that the shells have nothing to drop.
    fn submatrix(&self, rows: Vec<usize>, cols: Vec<usize>) -> Self {
        let mut entry = |i: usize, j: usize| self[(rows[i], cols[j])].clone();
        Self::tabulate(rows.len(), cols.len(), &mut entry)
    }

    /// The submatrix on these rows, in the order given.
    #[must_use]
    pub fn select_rows(&self, rows: impl IntoIterator<Item = usize>) -> Self {
        self.select(rows, 0..self.cols)
    }

    /// The submatrix on these columns, in the order given.
    #[must_use]
    pub fn select_cols(&self, cols: impl IntoIterator<Item = usize>) -> Self {
        self.select(0..self.rows, cols)
    }

    /// \[self | right\].
    ///
    /// # Errors
    /// If the numbers of rows differ.
    pub fn beside(&self, right: &Self) -> Result<Self, Error> {
        check_same("number of rows", self.rows, right.rows)?;
        let mut entries = Vec::with_capacity(self.entries.len() + right.entries.len());
        for i in 0..self.rows {
            entries.extend_from_slice(self.row(i));
            entries.extend_from_slice(right.row(i));
        }
        Ok(Self {
            rows: self.rows,
            cols: self.cols + right.cols,
            entries,
        })
    }

    /// The rows of `self`, then those of `below`.
    ///
    /// # Errors
    /// If the numbers of columns differ.
    pub fn above(&self, below: &Self) -> Result<Self, Error> {
        check_same("number of columns", self.cols, below.cols)?;
        let entries = [&self.entries[..], &below.entries].concat();
        Ok(Self {
            rows: self.rows + below.rows,
            cols: self.cols,
            entries,
        })
    }
}

impl<T> Index<(usize, usize)> for Matrix<T> {
    type Output = T;

    #[inline]
    fn index(&self, (i, j): (usize, usize)) -> &T {
        assert!(j < self.cols, "column out of range");
        &self.entries[i * self.cols + j]
    }
}

impl<T> IndexMut<(usize, usize)> for Matrix<T> {
    #[inline]
    fn index_mut(&mut self, (i, j): (usize, usize)) -> &mut T {
        assert!(j < self.cols, "column out of range");
        &mut self.entries[i * self.cols + j]
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn threads_put_each_entry_in_its_place() {
        let entry = |i, j| vec![i, j];
        for [rows, cols] in [[0, 3], [3, 0], [1, 1], [7, 5]] {
            let shared = Matrix::par_tabulate(rows, cols, &entry, &Tuning::SHRUNK);
            assert_eq!(shared, Matrix::from_fn(rows, cols, entry));
        }
    }

    #[test]
    fn a_sample_follows_no_period() {
        const SIZE: usize = 32;
        for len in 0..3000 {
            let places = Vec::from_iter(sample_places(len, SIZE));
            assert!(places.len() >= len.min(SIZE) && places.len() < 2 * SIZE);
            assert!(places.is_sorted_by(|x, y| x < y));
            assert!(places.iter().all(|&k| k < len));
            for period in 3..len {
                let is_in_step = |k: &usize| k % period == places[0] % period;
                assert!(!places.iter().all(is_in_step), "{period} in {len}");
            }
        }
    }
}
