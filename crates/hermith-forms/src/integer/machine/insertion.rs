//! The Hermite form of the rows so far, on words. Every step gives `None` on overflow or past the
//! budget.

use hermith_matrix::Matrix;
use hermith_ring::BigInt;
use num_traits::{NumCast, ToPrimitive};

use super::word::{Word, bezout, subtract};
use crate::tuning::Tuning;

/// No row, or no column.
const NONE: usize = usize::MAX;
/// Room is made for at most so many rows at first, since most large matrices soon overflow.
const RESERVED_ROWS: usize = 32;
/// An insertion seldom changes more pivot rows.
const RESERVED_CHANGES: usize = 8;

pub(super) struct Insertion<T> {
    /// The rows, in the order in which they came.
    work: Matrix<T>,
    /// The row whose pivot is in each column, or `NONE`.
    owner: Vec<usize>,
    /// The columns before this one have the pivot 1, so every other pivot row is zero there.
    units: usize,
    /// The operations on words that are left.
    budget: usize,
}

impl Insertion<i64> {
    /// The same state, with room for longer entries.
    #[inline]
    pub(super) fn widen(self) -> Insertion<i128> {
        Insertion {
            work: self.work.map(|&x| x.into()),
            owner: self.owner,
            units: self.units,
            budget: self.budget,
        }
    }
}

impl<T: Word> Insertion<T> {
    /// No rows yet, and the budget for a matrix of this shape.
    #[inline(always)]
    pub(super) fn new(rows: usize, cols: usize, tuning: &Tuning) -> Self {
        let per_entry =
            tuning.machine_steps_per_entry + (rows.min(cols) >> tuning.machine_lines_shift);
        let room = Vec::with_capacity(rows.min(RESERVED_ROWS) * cols);
        Self {
            work: Matrix::from_vec(0, cols, room).expect("no rows need no entries"),
            owner: vec![NONE; cols],
            units: 0,
            budget: tuning.machine_allowance + rows * cols * per_entry,
        }
    }

    /// The number of rows inserted.
    #[inline]
    pub(super) fn rows(&self) -> usize {
        self.work.rows()
    }

    #[inline]
    pub(super) fn cols(&self) -> usize {
        self.work.cols()
    }

    /// Goes on with the rows of A, or of A [augmented](crate::steps::augment) if there are more
    /// columns.
    #[inline]
    pub(super) fn feed_from(&mut self, a: &Matrix<BigInt>, ceiling: T) -> Option<()> {
        self.feed(a.rows(), ceiling, |i, row| {
            for (to, x) in row.iter_mut().zip(a.row(i)) {
                *to = <T as NumCast>::from(x.to_i64()?)?;
            }
            if let Some(x) = row[a.cols()..].iter_mut().nth_back(i) {
                *x = T::one();
            }
            Some(())
        })
    }

    /// Inserts rows until there are `rows`, or a pivot is above `ceiling`. `load` fills a row when
    /// its turn comes.
    pub(super) fn feed(
        &mut self,
        rows: usize,
        ceiling: T,
        load: impl Fn(usize, &mut [T]) -> Option<()>,
    ) -> Option<()> {
        let mut changed = Vec::with_capacity(RESERVED_CHANGES);
        for i in self.work.rows()..rows {
            self.work.resize_rows(i + 1, T::zero());
            load(i, self.work.row_mut(i))?;
            changed.clear();
            self.insert(i, &mut changed)?;
            self.restore(&changed)?;
            while self.pivot(self.units).is_some_and(|pivot| pivot.is_one()) {
                self.units += 1;
            }
            let last_pivot = changed.last().and_then(|&j| self.pivot(j));
            if last_pivot.is_some_and(|pivot| pivot > ceiling) {
                break;
            }
        }
        Some(())
    }

    /// The pivot of column j, if it has one.
    #[inline(always)]
    fn pivot(&self, j: usize) -> Option<T> {
        let &i = self.owner.get(j)?;
        (i != NONE).then(|| self.work[(i, j)])
    }

    /// Inserts row i, and lists the columns whose pivot rows changed.
    fn insert(&mut self, i: usize, changed: &mut Vec<usize>) -> Option<()> {
        self.clear_unit_columns(i)?;
        for j in self.units..self.work.cols() {
            if self.work[(i, j)].is_zero() {
                continue;
            }
            if self.owner[j] == NONE {
                self.make_pivot(i, j)?;
                changed.push(j);
                break;
            }
            self.reduce(i, j)?;
            if !self.work[(i, j)].is_zero() {
                self.bezout_step(i, j)?;
                changed.push(j);
            }
        }
        Some(())
    }

    /// Makes row i zero in the first `units` columns. Their pivot rows change only the columns
    /// after them.
    #[inline(always)]
    fn clear_unit_columns(&mut self, i: usize) -> Option<()> {
        let cols = self.work.cols();
        let units = self.units;
        let (earlier, row) = self.work.entries_mut().split_at_mut(i * cols);
        let (head, tail) = row.split_at_mut(units);
        for (q, &owner) in head.iter_mut().zip(&self.owner) {
            if !q.is_zero() {
                self.budget = self.budget.checked_sub(tail.len() + 1)?;
                subtract(tail, *q, &earlier[owner * cols + units..])?;
                *q = T::zero();
            }
        }
        Some(())
    }

    /// Makes row i, which starts in column j, the pivot row of that column.
    #[inline(always)]
    fn make_pivot(&mut self, i: usize, j: usize) -> Option<()> {
        if self.work[(i, j)].is_negative() {
            for x in &mut self.work.row_mut(i)[j..] {
                *x = x.checked_neg()?;
            }
        }
        self.owner[j] = i;
        Some(())
    }

    /// Reduces entry (i, j) by the pivot of column j, and says whether that changed it.
    #[inline(always)]
    fn reduce(&mut self, i: usize, j: usize) -> Option<bool> {
        let (row, pivot) = self.work.two_rows_mut(i, self.owner[j]);
        if row[j] >= T::zero() && row[j] < pivot[j] {
            return Some(false);
        }
        self.budget = self.budget.checked_sub(row.len() - j)?;
        let q = row[j].floor(pivot[j]);
        subtract(&mut row[j..], q, &pivot[j..])?;
        Some(true)
    }

    /// Makes the reduced entry (i, j) zero, and the pivot of column j their gcd.
    #[inline(always)]
    fn bezout_step(&mut self, i: usize, j: usize) -> Option<()> {
        let (row, pivot) = self.work.two_rows_mut(i, self.owner[j]);
        let (gcd, s, t) = bezout(pivot[j], row[j])?;
        let a = pivot[j].floor(gcd);
        let b = row[j].floor(gcd);
        for (x, y) in pivot[j..].iter_mut().zip(&mut row[j..]) {
            let combined = s.times(*x)?.checked_add(&t.times(*y)?)?;
            *y = a.times(*y)?.checked_sub(&b.times(*x)?)?;
            *x = combined;
        }
        Some(())
    }

    /// Reduces the entries above the pivots again, from the last changed row up. `changed` is
    /// ascending.
    fn restore(&mut self, changed: &[usize]) -> Option<()> {
        let Some(&last) = changed.last().filter(|_| self.work.rows() > 1) else {
            return Some(());
        };
        // The changed columns from this place on lie to the right of `own`.
        let mut first = changed.len();
        for own in (0..=last).rev() {
            let i = self.owner[own];
            if i == NONE {
                continue;
            }
            let spoilt_after = if first > 0 && changed[first - 1] == own {
                first -= 1;
                own
            } else {
                self.reduce_until_moved(i, &changed[first..])?
            };
            for j in spoilt_after.saturating_add(1)..self.work.cols() {
                if self.owner[j] != NONE && !self.work[(i, j)].is_zero() {
                    self.reduce(i, j)?;
                }
            }
        }
        Some(())
    }

    /// Reduces row i in these columns, up to the first that changes it. Gives that column, or
    /// `NONE`.
    #[inline(always)]
    fn reduce_until_moved(&mut self, i: usize, columns: &[usize]) -> Option<usize> {
        for &j in columns {
            if self.reduce(i, j)? {
                return Some(j);
            }
        }
        Some(NONE)
    }

    /// The nonzero rows of the form, each with its pivot column.
    #[inline]
    pub(super) fn basis(&self) -> impl Iterator<Item = (usize, &[T])> {
        let owned = self.owner.iter().enumerate().filter(|(_, i)| **i != NONE);
        owned.map(|(j, &i)| (j, self.work.row(i)))
    }

    /// The form, with its zero rows.
    #[inline(always)]
    pub(super) fn form(&self) -> Matrix<BigInt> {
        let rows = self.work.rows();
        let cols = self.work.cols();
        let mut entries: Vec<BigInt> = (0..rows * cols).map(|_| BigInt::ZERO).collect();
        for ((j, row), target) in self.basis().zip(entries.chunks_exact_mut(cols.max(1))) {
            for (to, &x) in target[j..].iter_mut().zip(&row[j..]) {
                if !x.is_zero() {
                    *to = x.into();
                }
            }
        }
        Matrix::from_vec(rows, cols, entries).expect("there are rows·cols entries")
    }
}
