//! Row insertion on checked machine integers, for tiny matrices and those whose entries stay small.
//!
//! It is the algorithm of [`incremental`](crate::hermite::incremental) without allocation or
//! threads: on `i64`, and on `i128` once a pivot is long. It gives up on overflow, which a random matrix
//! reaches within twenty rows, or once it has done the work that the projection route would need.

use hermith_matrix::Matrix;
use hermith_ring::{BigInt, Integers};
use num_traits::{CheckedNeg, NumCast, PrimInt, Signed};

use crate::smith::alternation::splits_off;
use crate::smith::chain::divisibility_chain;

trait Word: PrimInt + Signed + CheckedNeg + Into<BigInt> {
    /// x·y. Checked products of `i128` are slow, so short factors skip the check.
    fn times(self, y: Self) -> Option<Self>;
    /// ⌊x/y⌋ for y > 0.
    fn floor(self, y: Self) -> Self;
}

impl Word for i64 {
    #[inline(always)]
    fn times(self, y: i64) -> Option<i64> {
        self.checked_mul(y)
    }

    #[inline(always)]
    fn floor(self, y: i64) -> i64 {
        if y == 1 { self } else { self.div_euclid(y) }
    }
}

impl Word for i128 {
    #[inline(always)]
    fn times(self, y: i128) -> Option<i128> {
        match (i64::try_from(self), i64::try_from(y)) {
            (Ok(x), Ok(y)) => Some(x as i128 * y as i128),
            _ => self.checked_mul(y),
        }
    }

    #[inline(always)]
    fn floor(self, y: i128) -> i128 {
        match (i64::try_from(self), i64::try_from(y)) {
            (Ok(x), Ok(y)) => x.floor(y).into(),
            _ => self.div_euclid(y),
        }
    }
}

/// (g, s, t) with s·a + t·b = g = gcd(a, b), for a > b ≥ 0.
#[inline]
fn bezout<T: Word>(a: T, b: T) -> Option<(T, T, T)> {
    let (mut old, mut new) = ((a, T::one(), T::zero()), (b, T::zero(), T::one()));
    while !new.0.is_zero() {
        let q = old.0.floor(new.0);
        (old, new) = (
            new,
            (
                old.0 - q * new.0,
                old.1 - q.times(new.1)?,
                old.2 - q.times(new.2)?,
            ),
        );
    }
    Some(old)
}

const NONE: usize = usize::MAX;

struct Insertion<T> {
    work: Matrix<T>,
    /// The row whose pivot is in each column, or `NONE`.
    owner: Vec<usize>,
    /// The columns before this one have the pivot 1, so every other pivot row is zero there.
    units: usize,
    budget: usize,
}

impl<T: Word> Insertion<T> {
    /// Reduces entry (i, j) by the pivot of column j, and says whether that changed it.
    #[inline(always)]
    fn reduce(&mut self, i: usize, j: usize) -> Option<bool> {
        let (row, pivot) = self.work.two_rows_mut(i, self.owner[j]);
        if row[j] >= T::zero() && row[j] < pivot[j] {
            return Some(false);
        }
        self.budget = self.budget.checked_sub(row.len() - j)?;
        let q = row[j].floor(pivot[j]);
        for (x, &y) in row[j..].iter_mut().zip(&pivot[j..]) {
            *x = x.checked_sub(&q.times(y)?)?;
        }
        Some(true)
    }

    /// Inserts row i, and lists the columns whose pivot rows changed.
    fn insert(&mut self, i: usize, changed: &mut Vec<usize>) -> Option<()> {
        let (cols, units) = (self.work.cols(), self.units);
        let (earlier, row) = self.work.entries_mut().split_at_mut(i * cols);
        let (head, tail) = row.split_at_mut(units);
        for (q, &owner) in head
            .iter_mut()
            .zip(&self.owner)
            .filter(|(q, _)| !q.is_zero())
        {
            self.budget = self.budget.checked_sub(tail.len() + 1)?;
            for (x, &y) in tail.iter_mut().zip(&earlier[owner * cols + units..]) {
                *x = x.checked_sub(&q.times(y)?)?;
            }
            *q = T::zero();
        }
        for j in units..cols {
            if self.work[(i, j)].is_zero() {
                continue;
            }
            if self.owner[j] == NONE {
                if self.work[(i, j)].is_negative() {
                    self.work.row_mut(i)[j..]
                        .iter_mut()
                        .try_for_each(|x| x.checked_neg().map(|y| *x = y))?;
                }
                self.owner[j] = i;
                changed.push(j);
                break;
            }
            self.reduce(i, j)?;
            let (row, pivot) = self.work.two_rows_mut(i, self.owner[j]);
            if !row[j].is_zero() {
                let (g, s, t) = bezout(pivot[j], row[j])?;
                let (a, b) = (pivot[j].floor(g), row[j].floor(g));
                for (x, y) in pivot[j..].iter_mut().zip(&mut row[j..]) {
                    (*x, *y) = (
                        s.times(*x)?.checked_add(&t.times(*y)?)?,
                        a.times(*y)?.checked_sub(&b.times(*x)?)?,
                    );
                }
                changed.push(j);
            }
        }
        Some(())
    }

    /// Reduces the entries above the pivots again. `changed` is ascending.
    fn restore(&mut self, changed: &[usize]) -> Option<()> {
        let Some(&last) = changed.last().filter(|_| self.work.rows() > 1) else {
            return Some(());
        };
        let mut first = changed.len();
        for own in (0..=last).rev() {
            let (i, mut spoilt_after) = (self.owner[own], NONE);
            if i == NONE {
                continue;
            }
            if first > 0 && changed[first - 1] == own {
                (first, spoilt_after) = (first - 1, own);
            } else {
                for &j in &changed[first..] {
                    if self.reduce(i, j)? {
                        spoilt_after = j;
                        break;
                    }
                }
            }
            for j in spoilt_after.saturating_add(1)..self.work.cols() {
                if self.owner[j] != NONE && !self.work[(i, j)].is_zero() {
                    self.reduce(i, j)?;
                }
            }
        }
        Some(())
    }

    #[inline(always)]
    fn new(rows: usize, cols: usize) -> Self {
        let budget = 20_000 + rows * cols * (16 + rows.min(cols) / 32);
        let work =
            Matrix::from_vec(0, cols, Vec::with_capacity(rows.min(32) * cols)).expect("no entries");
        Self {
            work,
            owner: vec![NONE; cols],
            units: 0,
            budget,
        }
    }

    /// Inserts rows until there are `rows`, or a pivot is above `ceiling`. `load` fills a row when its turn comes.
    fn feed(
        &mut self,
        rows: usize,
        ceiling: T,
        load: impl Fn(usize, &mut [T]) -> Option<()>,
    ) -> Option<()> {
        let mut changed = Vec::with_capacity(8);
        for i in self.work.rows()..rows {
            self.work.resize_rows(i + 1, T::zero());
            load(i, self.work.row_mut(i))?;
            changed.clear();
            self.insert(i, &mut changed)?;
            self.restore(&changed)?;
            while self
                .owner
                .get(self.units)
                .is_some_and(|&i| i != NONE && self.work[(i, self.units)].is_one())
            {
                self.units += 1;
            }
            if changed
                .last()
                .is_some_and(|&j| self.work[(self.owner[j], j)] > ceiling)
            {
                break;
            }
        }
        Some(())
    }

    /// The nonzero rows of the form, each with its pivot column.
    fn basis(&self) -> impl Iterator<Item = (usize, &[T])> {
        self.owner
            .iter()
            .enumerate()
            .filter(|(_, i)| **i != NONE)
            .map(|(j, &i)| (j, self.work.row(i)))
    }

    /// Goes on with the rows of A, or of A augmented.
    fn feed_from(&mut self, a: &Matrix<BigInt>, ceiling: T) -> Option<()> {
        self.feed(a.rows(), ceiling, |i, row| {
            for (to, x) in row.iter_mut().zip(a.row(i)) {
                *to = <T as NumCast>::from(num_traits::ToPrimitive::to_i64(x)?)?;
            }
            row[a.cols()..]
                .iter_mut()
                .rev()
                .nth(i)
                .into_iter()
                .for_each(|x| *x = T::one());
            Some(())
        })
    }

    #[inline(always)]
    fn form(&self) -> Matrix<BigInt> {
        let (rows, cols) = (self.work.rows(), self.work.cols());
        let mut entries: Vec<BigInt> = (0..rows * cols).map(|_| BigInt::ZERO).collect();
        for ((j, row), to) in self.basis().zip(entries.chunks_exact_mut(cols.max(1))) {
            to[j..]
                .iter_mut()
                .zip(&row[j..])
                .filter(|(_, x)| !x.is_zero())
                .for_each(|(to, &x)| *to = x.into());
        }
        Matrix::from_vec(rows, cols, entries).expect("the shape of the work")
    }

    /// Splits off each row whose pivot divides it and stands alone in its column, and starts again
    /// on the transpose of the rest.
    fn invariants(mut self) -> Option<Vec<BigInt>> {
        let (mut units, mut diagonal) = (0, Vec::new());
        loop {
            let (mut core, mut dropped) = (Vec::new(), vec![false; self.work.cols()]);
            for (j, row) in self.basis() {
                let divides = |&pivot: &T, &x: &T| (x % pivot).is_zero();
                dropped[j] = row[j].is_one() || splits_off(row, j, &core, T::is_zero, divides);
                match dropped[j] {
                    true if row[j].is_one() => units += 1,
                    true => diagonal.push(row[j].into()),
                    false => core.push(row),
                }
            }
            if core.is_empty() {
                return Some(
                    std::iter::repeat_n(BigInt::ONE, units)
                        .chain(divisibility_chain(&Integers, diagonal))
                        .collect(),
                );
            }
            let kept: Vec<usize> = (0..dropped.len()).filter(|&j| !dropped[j]).collect();
            let mut next = Self::new(kept.len(), core.len());
            next.feed(kept.len(), T::max_value(), |k, row| {
                row.iter_mut()
                    .zip(&core)
                    .for_each(|(to, from)| *to = from[kept[k]]);
                Some(())
            })?;
            self = next;
        }
    }
}

/// What `narrow` or `wide` makes of the form of A, or of A augmented.
fn run<R>(
    a: &Matrix<BigInt>,
    transform: bool,
    narrow: impl FnOnce(Insertion<i64>) -> Option<R>,
    wide: impl FnOnce(Insertion<i128>) -> Option<R>,
) -> Option<R> {
    let (rows, cols) = (a.rows(), a.cols() + if transform { a.rows() } else { 0 });
    // Only small matrices are likely to fit the one type and not the other. A step squares the pivot, at least.
    let (may_widen, mut first) = (rows.min(a.cols()) <= 32, Insertion::new(rows, cols));
    let mut second = match first.feed_from(a, if may_widen { 1 << 26 } else { i64::MAX }) {
        Some(()) if first.work.rows() < rows => Insertion {
            work: first.work.map(|&x| x.into()),
            owner: first.owner,
            units: first.units,
            budget: first.budget,
        },
        fed => match fed.and_then(|()| narrow(first)) {
            None if may_widen => Insertion::new(rows, cols),
            done => return done,
        },
    };
    second.feed_from(a, i128::MAX).and_then(|()| wide(second))
}

/// The Hermite form of A, or of A augmented, unless this route gives up.
pub(crate) fn hermite(a: &Matrix<BigInt>, transform: bool) -> Option<Matrix<BigInt>> {
    run(
        a,
        transform,
        |done| Some(done.form()),
        |done| Some(done.form()),
    )
}

/// The nonzero invariant factors, unless this route gives up.
pub(crate) fn invariants(a: &Matrix<BigInt>) -> Option<Vec<BigInt>> {
    run(a, false, Insertion::invariants, Insertion::invariants)
}
