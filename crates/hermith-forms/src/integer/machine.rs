//! Row insertion on checked machine integers, for tiny matrices and those whose entries stay small.
//!
//! It is the algorithm of [`incremental`](crate::hermite::incremental) without allocation or
//! threads: first on `i64`, then on `i128`. It gives up on overflow, which a random matrix reaches
//! within a dozen rows, or once it has done the work that the projection route would need.

use hermith_matrix::Matrix;
use hermith_ring::{BigInt, Integers};
use num_traits::{CheckedNeg, NumCast, PrimInt, Signed};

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
        (old, new) = (new, (old.0 - q * new.0, old.1 - q.times(new.1)?, old.2 - q.times(new.2)?));
    }
    Some(old)
}

const NONE: usize = usize::MAX;

struct Insertion<T> {
    work: Matrix<T>,
    /// The row whose pivot is in each column, or `NONE`.
    owner: Vec<usize>,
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
        for (x, &y) in row[j..].iter_mut().zip(&pivot[j..]).filter(|(_, y)| !y.is_zero()) {
            *x = x.checked_sub(&q.times(y)?)?;
        }
        Some(true)
    }

    /// Inserts row i, and lists the columns whose pivot rows changed.
    fn insert(&mut self, i: usize, changed: &mut Vec<usize>) -> Option<()> {
        for j in 0..self.work.cols() {
            if self.work[(i, j)].is_zero() {
                continue;
            }
            if self.owner[j] == NONE {
                if self.work[(i, j)].is_negative() {
                    self.work.row_mut(i)[j..].iter_mut().try_for_each(|x| x.checked_neg().map(|y| *x = y))?;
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
                    (*x, *y) =
                        (s.times(*x)?.checked_add(&t.times(*y)?)?, a.times(*y)?.checked_sub(&b.times(*x)?)?);
                }
                changed.push(j);
            }
        }
        Some(())
    }

    /// Reduces the entries above the pivots again. `changed` is ascending.
    fn restore(&mut self, changed: &[usize]) -> Option<()> {
        let Some(&last) = changed.last() else { return Some(()) };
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

    /// Inserts every row. `load` fills a row when its turn comes.
    fn run(rows: usize, cols: usize, load: impl Fn(usize, &mut [T]) -> Option<()>) -> Option<Self> {
        let budget = 20_000 + rows * cols * (16 + rows.min(cols) / 32);
        let work = Matrix::from_vec(0, cols, Vec::with_capacity(rows.min(32) * cols)).ok()?;
        let mut this = Self { work, owner: vec![NONE; cols], budget };
        let mut changed = Vec::with_capacity(8);
        for i in 0..rows {
            this.work.resize_rows(i + 1, T::zero());
            load(i, this.work.row_mut(i))?;
            changed.clear();
            this.insert(i, &mut changed)?;
            this.restore(&changed)?;
        }
        Some(this)
    }

    /// The nonzero rows of the form, each with its pivot column.
    fn basis(&self) -> impl Iterator<Item = (usize, &[T])> {
        self.owner.iter().enumerate().filter(|(_, i)| **i != NONE).map(|(j, &i)| (j, self.work.row(i)))
    }

    fn of(a: &Matrix<BigInt>, transform: bool) -> Option<Self> {
        let (m, n) = (a.rows(), a.cols());
        Self::run(m, if transform { n + m } else { n }, |i, row| {
            for (to, x) in row.iter_mut().zip(a.row(i)) {
                *to = <T as NumCast>::from(num_traits::ToPrimitive::to_i64(x)?)?;
            }
            if transform {
                row[n + m - 1 - i] = T::one();
            }
            Some(())
        })
    }

    fn form(&self) -> Matrix<BigInt> {
        let (rows, cols) = (self.work.rows(), self.work.cols());
        let mut entries = Vec::with_capacity(rows * cols);
        self.basis().for_each(|(_, row)| {
            entries.extend(row.iter().map(|&x| if x.is_zero() { BigInt::ZERO } else { x.into() }))
        });
        entries.resize(rows * cols, BigInt::ZERO);
        Matrix::from_vec(rows, cols, entries).expect("the shape of the work")
    }

    /// Splits off each row whose pivot divides it and stands alone in its column, and starts again
    /// on the transpose of the rest.
    fn invariants(mut self) -> Option<Vec<BigInt>> {
        let (mut units, mut diagonal) = (0, Vec::new());
        loop {
            let (mut core, mut dropped) = (Vec::new(), vec![false; self.work.cols()]);
            for (j, row) in self.basis() {
                let divides = || row[j..].iter().all(|&x| x.is_zero() || (x % row[j]).is_zero());
                dropped[j] =
                    row[j].is_one() || core.iter().all(|above: &&[T]| above[j].is_zero()) && divides();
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
            self = Self::run(kept.len(), core.len(), |k, row| {
                row.iter_mut().zip(&core).for_each(|(to, from)| *to = from[kept[k]]);
                Some(())
            })?;
        }
    }
}

/// Whether to try `i128` after `i64`: only small matrices are likely to fit the one and not the other.
fn worth_widening(a: &Matrix<BigInt>) -> bool {
    a.rows().min(a.cols()) <= 32
}

/// The Hermite form of A, or of A augmented, unless this route gives up.
pub(super) fn hermite(a: &Matrix<BigInt>, transform: bool) -> Option<Matrix<BigInt>> {
    let wide = || worth_widening(a).then(|| Insertion::<i128>::of(a, transform))?.map(|done| done.form());
    Insertion::<i64>::of(a, transform).map(|done| done.form()).or_else(wide)
}

/// The nonzero invariant factors, unless this route gives up.
pub(super) fn invariants(a: &Matrix<BigInt>) -> Option<Vec<BigInt>> {
    let wide = || worth_widening(a).then(|| Insertion::<i128>::of(a, false))??.invariants();
    Insertion::<i64>::of(a, false).and_then(Insertion::invariants).or_else(wide)
}
