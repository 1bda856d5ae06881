//! Matrices and lists that are short enough for the stack.

use std::ops::{Deref, DerefMut, Index, IndexMut};

/// The most rows, and the most columns.
pub(super) const ORDER: usize = 4;

/// At most [`ORDER`] items.
#[derive(Debug, Clone, Copy, Default)]
pub(super) struct List<T> {
    items: [T; ORDER],
    len: usize,
}

impl<T> List<T> {
    #[inline]
    pub(super) fn push(&mut self, item: T) {
        self.items[self.len] = item;
        self.len += 1;
    }
}

impl<T> Extend<T> for List<T> {
    fn extend<I: IntoIterator<Item = T>>(&mut self, items: I) {
        for item in items {
            self.push(item);
        }
    }
}

impl<T: Default> FromIterator<T> for List<T> {
    fn from_iter<I: IntoIterator<Item = T>>(items: I) -> Self {
        let mut list = Self::default();
        list.extend(items);
        list
    }
}

impl<T> Deref for List<T> {
    type Target = [T];

    #[inline]
    fn deref(&self) -> &[T] {
        &self.items[..self.len]
    }
}

impl<T> DerefMut for List<T> {
    #[inline]
    fn deref_mut(&mut self) -> &mut [T] {
        &mut self.items[..self.len]
    }
}

/// A matrix in the top left corner of an array, which is zero elsewhere.
#[derive(Debug, Clone, Copy)]
pub(super) struct Tiny {
    pub(super) rows: usize,
    pub(super) cols: usize,
    pub(super) entries: [[i64; ORDER]; ORDER],
}

impl Tiny {
    #[inline]
    pub(super) fn zero(rows: usize, cols: usize) -> Self {
        Self {
            rows,
            cols,
            entries: [[0; ORDER]; ORDER],
        }
    }

    /// The matrix of these entries, if it is small enough and none is missing.
    #[inline]
    pub(super) fn try_from_fn(
        rows: usize,
        cols: usize,
        entry: impl Fn(usize, usize) -> Option<i64>,
    ) -> Option<Self> {
        if rows > ORDER || cols > ORDER {
            return None;
        }
        let mut a = Self::zero(rows, cols);
        for i in 0..rows {
            for j in 0..cols {
                a[(i, j)] = entry(i, j)?;
            }
        }
        Some(a)
    }

    #[inline]
    pub(super) fn from_fn(rows: usize, cols: usize, entry: impl Fn(usize, usize) -> i64) -> Self {
        let mut a = Self::zero(rows, cols);
        for i in 0..rows {
            for j in 0..cols {
                a[(i, j)] = entry(i, j);
            }
        }
        a
    }

    pub(super) fn identity(n: usize) -> Self {
        Self::from_fn(n, n, |i, j| (i == j).into())
    }

    pub(super) fn transpose(&self) -> Self {
        let mut transpose = *self;
        transpose.transpose_in_place();
        transpose
    }

    #[inline]
    pub(super) fn transpose_in_place(&mut self) {
        (self.rows, self.cols) = (self.cols, self.rows);
        for i in 0..ORDER {
            for j in 0..i {
                (self[(i, j)], self[(j, i)]) = (self[(j, i)], self[(i, j)]);
            }
        }
    }

    pub(super) fn select(&self, rows: &[usize], cols: &[usize]) -> Self {
        Self::from_fn(rows.len(), cols.len(), |i, j| self[(rows[i], cols[j])])
    }

    pub(super) fn select_rows(&self, rows: &[usize]) -> Self {
        Self::from_fn(rows.len(), self.cols, |i, j| self[(rows[i], j)])
    }

    pub(super) fn select_cols(&self, cols: &[usize]) -> Self {
        Self::from_fn(self.rows, cols.len(), |i, j| self[(i, cols[j])])
    }

    /// Moves row k to row `targets[k]`.
    pub(super) fn scatter_rows(&self, targets: &[usize]) -> Self {
        let mut moved = *self;
        for (k, &i) in targets.iter().enumerate() {
            moved.entries[i] = self.entries[k];
        }
        moved
    }

    /// The identity of order n, with `block` on its diagonal from row `first`.
    pub(super) fn embed(block: &Self, first: usize, n: usize) -> Self {
        let mut whole = Self::identity(n);
        for i in 0..block.rows {
            for j in 0..block.cols {
                whole[(first + i, first + j)] = block[(i, j)];
            }
        }
        whole
    }

    pub(super) fn mul(&self, right: &Self) -> Option<Self> {
        Self::try_from_fn(self.rows, right.cols, |i, j| {
            let mut sum = 0i64;
            for k in 0..self.cols {
                sum = sum.checked_add(self[(i, k)].checked_mul(right[(k, j)])?)?;
            }
            Some(sum)
        })
    }

    /// Adds c times column `source` to column `target`.
    pub(super) fn add_col_multiple(&mut self, target: usize, c: i64, source: usize) -> Option<()> {
        for row in &mut self.entries {
            row[target] = row[target].checked_add(c.checked_mul(row[source])?)?;
        }
        Some(())
    }
}

impl Index<(usize, usize)> for Tiny {
    type Output = i64;

    #[inline]
    fn index(&self, (i, j): (usize, usize)) -> &i64 {
        &self.entries[i][j]
    }
}

impl IndexMut<(usize, usize)> for Tiny {
    #[inline]
    fn index_mut(&mut self, (i, j): (usize, usize)) -> &mut i64 {
        &mut self.entries[i][j]
    }
}
