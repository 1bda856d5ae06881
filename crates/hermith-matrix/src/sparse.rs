//! Sparse storage.

use hermith_ring::Ring;

use crate::dense::{check_dense_bytes, zero_bytes};
use crate::{Budget, Error, Matrix};

/// A row, a column, and the value there.
pub type Entry<T> = (usize, usize, T);

/// A sparse matrix: its nonzero entries, sorted by row and then by column.
///
/// Memory is proportional to the number of entries, whatever the dimensions.
#[derive(Debug, Clone, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize))]
pub struct SparseMatrix<T> {
    rows: usize,
    cols: usize,
    entries: Vec<Entry<T>>,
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
        Self::from_list(ring, rows, cols, Vec::from_iter(entries))
    }

    /// The body of [`from_entries`](Self::from_entries), which every kind of iterator shares.
    fn from_list<R: Ring<Elem = T>>(
        ring: &R,
        rows: usize,
        cols: usize,
        mut entries: Vec<Entry<T>>,
    ) -> Result<Self, Error> {
        check_places(&entries, rows, cols)?;
        if !has_ascending_places(&entries) {
            sort_by_place(&mut entries);
            add_repeats(&mut entries, &|x, y| ring.add(x, y));
        }
        entries.retain(|(_, _, x)| !ring.is_zero(x));
        Ok(Self {
            rows,
            cols,
            entries,
        })
    }

    /// The nonzero entries of a dense matrix.
    pub fn from_dense<R: Ring<Elem = T>>(ring: &R, a: &Matrix<T>) -> Self {
        let mut entries = Vec::new();
        for (k, x) in a.entries().iter().enumerate() {
            if !ring.is_zero(x) {
                entries.push((k / a.cols(), k % a.cols(), x.clone()));
            }
        }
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
        check_dense_bytes(budget, self.rows, self.cols, zero_bytes(ring))?;
        let mut dense = Matrix::zero(ring, self.rows, self.cols);
        for (i, j, x) in self.iter() {
            dense[(i, j)] = x.clone();
        }
        Ok(dense)
    }

    /// The identity matrix.
    pub fn identity<R: Ring<Elem = T>>(ring: &R, n: usize) -> Self {
        Self::from_sorted(n, n, (0..n).map(|i| (i, i, ring.one())).collect())
    }

    /// The transpose.
    #[must_use]
    pub fn transpose(&self) -> Self {
        let mut entries = Vec::with_capacity(self.nonzeros());
        for k in by_columns(self.cols, self.iter().map(|(_, j, _)| j).collect()) {
            let (i, j, x) = &self.entries[k];
            entries.push((*j, *i, x.clone()));
        }
        Self::from_sorted(self.cols, self.rows, entries)
    }

    /// The matrix without its zero rows and columns. Rank and invariant factors are unchanged.
    #[must_use]
    pub fn without_zero_lines(&self) -> Self {
        let cols = self.used_cols();
        let has_every_column = cols.len() == self.cols;
        let mut entries = Vec::with_capacity(self.nonzeros());
        let mut rows = 0;
        for row in self.nonzero_rows() {
            for (_, j, x) in row {
                let place = match has_every_column {
                    true => *j,
                    false => cols.partition_point(|used| used < j),
                };
                entries.push((rows, place, x.clone()));
            }
            rows += 1;
        }
        Self::from_sorted(rows, cols.len(), entries)
    }
}

impl<T> SparseMatrix<T> {
    /// The zero matrix.
    pub fn zero(rows: usize, cols: usize) -> Self {
        Self::from_sorted(rows, cols, Vec::new())
    }

    /// The matrix that stores these entries, which lie in it, are not zero, and ascend by place.
    #[doc(hidden)]
    pub fn from_sorted(rows: usize, cols: usize, entries: Vec<Entry<T>>) -> Self {
        debug_assert!(has_ascending_places(&entries) && check_places(&entries, rows, cols).is_ok());
        Self {
            rows,
            cols,
            entries,
        }
    }

    /// The same for entries in any order, at distinct places.
    #[doc(hidden)]
    pub fn from_unsorted(rows: usize, cols: usize, mut entries: Vec<Entry<T>>) -> Self {
        sort_by_place(&mut entries);
        Self::from_sorted(rows, cols, entries)
    }

    /// What it stores.
    #[doc(hidden)]
    pub fn entries(&self) -> &[Entry<T>] {
        &self.entries
    }

    /// The same, as its own.
    #[doc(hidden)]
    pub fn into_entries(self) -> Vec<Entry<T>> {
        self.entries
    }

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

#[cfg(feature = "serde")]
impl<T: Default + PartialEq> SparseMatrix<T> {
    /// The matrix that stores exactly these entries, or why it cannot. Zero is `T::default()`.
    pub(crate) fn from_stored(
        rows: usize,
        cols: usize,
        entries: Vec<Entry<T>>,
    ) -> Result<Self, String> {
        check_places(&entries, rows, cols).map_err(|error| error.to_string())?;
        if !has_ascending_places(&entries) {
            return Err(
                "the entries must ascend by row and then by column, without repeats".into(),
            );
        }
        let zero = T::default();
        if entries.iter().any(|(_, _, x)| *x == zero) {
            return Err("a sparse matrix stores no zeros".into());
        }
        Ok(Self {
            rows,
            cols,
            entries,
        })
    }
}

fn place<T>(&(i, j, _): &Entry<T>) -> (usize, usize) {
    (i, j)
}

/// Fails at the first entry that lies outside the matrix.
fn check_places<T>(entries: &[Entry<T>], rows: usize, cols: usize) -> Result<(), Error> {
    for &(i, j, _) in entries {
        if i >= rows || j >= cols {
            return Err(Error::OutOfRange(i, j));
        }
    }
    Ok(())
}

/// Whether the entries are sorted, and no place is repeated.
fn has_ascending_places<T>(entries: &[Entry<T>]) -> bool {
    entries.is_sorted_by(|earlier, later| place(earlier) < place(later))
}

/// The entries themselves are sorted, since a list of their indices would add to the peak of
/// memory.
fn sort_by_place<T>(entries: &mut [Entry<T>]) {
    entries.sort_unstable_by_key(place);
}

/// The numbers of the entries that lie in these columns, by column and then in their own order.
fn by_columns(cols: usize, columns: Vec<usize>) -> Vec<usize> {
    let mut order: Vec<usize> = (0..columns.len()).collect();
    // A table of the columns could be far larger than the matrix.
    if cols > columns.len() {
        order.sort_by_key(|&k| columns[k]);
        return order;
    }
    let mut next = starts(cols, columns.iter().copied());
    for (k, j) in columns.into_iter().enumerate() {
        order[next[j]] = k;
        next[j] += 1;
    }
    order
}

/// Where each of so many `lines` starts, and the last ends, once these `members` are sorted.
pub fn starts(lines: usize, members: impl Iterator<Item = usize>) -> Vec<usize> {
    let mut starts = vec![0; lines + 1];
    for line in members {
        starts[line + 1] += 1;
    }
    for line in 0..lines {
        starts[line + 1] += starts[line];
    }
    starts
}

/// Replaces each run of entries at one place by their sum.
fn add_repeats<T>(entries: &mut Vec<Entry<T>>, add: &dyn Fn(&T, &T) -> T) {
    entries.dedup_by(|(i, j, x), (kept_i, kept_j, sum)| {
        let is_repeat = i == kept_i && j == kept_j;
        if is_repeat {
            *sum = add(sum, x);
        }
        is_repeat
    });
}
