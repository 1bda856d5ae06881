//! Systems of a few rows of very long entries, by a fraction-free LU decomposition (Bareiss, 1968).
//!
//! At order n with entries of b bits, it takes O(n³) products of up to n·b bits, and each
//! right-hand side O(n²) more. That is nearly linear in b, where lifting is quadratic.

use hermith_matrix::{Error, Matrix, Monitor, Solution};
use hermith_ring::internal::long::{ExactDivisor, mul};
use hermith_runtime::internal::parallel;
use num_bigint::BigInt;
use num_traits::Signed;
use rayon::prelude::*;

use crate::lifting::system::Side;
use crate::radix::limbs::longest;

const STAGE: &str = "fraction-free elimination";

/// A square matrix whose leading principal minors are not zero, decomposed.
#[derive(Debug)]
pub(crate) struct FractionFree {
    /// Entry (i, j) is the minor on the first min(i, j) rows and columns, with row i and column j.
    minors: Matrix<BigInt>,
    /// The diagonal.
    divisors: Vec<ExactDivisor>,
}

impl FractionFree {
    pub(crate) fn new(a: Matrix<BigInt>, monitor: &Monitor) -> Result<Self, Error> {
        let n = a.rows();
        let bits = longest(a.entries());
        let mut this = Self {
            minors: a,
            divisors: Vec::new(),
        };
        for k in 0..n {
            monitor.step(STAGE, k, n)?;
            let pivot = &this.minors[(k, k)];
            // The next step divides by it, and leaves minors of order k + 3 ≤ n.
            let quotient_bits = pivot.bits() + bits * (n - k - 1).min(2) as u64;
            let rest = n - k - 1;
            let place = |t: usize| (k + 1 + t / rest, k + 1 + t % rest);
            let next = |t| {
                let (i, j) = place(t);
                let minors = &this.minors;
                this.step(k, &minors[(i, j)], &minors[(i, k)], &minors[(k, j)])
            };
            let (divisor, entries) = rayon::join(
                || ExactDivisor::new(pivot, quotient_bits),
                || parallel::map(rest * rest, next),
            );
            for (t, x) in entries.into_iter().enumerate() {
                this.minors[place(t)] = x;
            }
            this.divisors.push(divisor);
        }
        Ok(this)
    }

    /// Sylvester's identity for pivot k: (pivot·x − `left`·`above`) over the pivot before.
    fn step(&self, k: usize, x: &BigInt, left: &BigInt, above: &BigInt) -> BigInt {
        self.over_minor(k, mul(&self.minors[(k, k)], x) - mul(left, above))
    }

    /// x over the leading minor of this order, which divides it.
    fn over_minor(&self, order: usize, x: BigInt) -> BigInt {
        match order.checked_sub(1) {
            Some(k) => self.divisors[k].divide(&x),
            None => x,
        }
    }

    pub(crate) fn det(&self) -> BigInt {
        self.minors.entries().last().cloned().unwrap_or(BigInt::ONE)
    }

    /// The solution for the rows of `b`, over |det|.
    pub(crate) fn solve(
        &self,
        side: Side,
        b: &Matrix<BigInt>,
        monitor: &Monitor,
    ) -> Result<Solution<BigInt>, Error> {
        let det = self.det();
        let sign = det.signum();
        let solve = |i: usize| {
            monitor.step("solving", i, b.rows())?;
            let signed = b.row(i).iter().map(|x| x * &sign).collect();
            Ok(self.times_adjugate(side, signed))
        };
        let rows: Result<Vec<_>, Error> = parallel::map(b.rows(), solve).into_iter().collect();
        let entries = rows?.into_iter().flatten().collect();
        Ok(Solution {
            numerators: Matrix::from_vec(b.rows(), b.cols(), entries)?,
            denominator: det.abs(),
        })
    }

    /// The solution for the rows of `b`, which the caller knows to be integral.
    pub(crate) fn solve_integral(
        &self,
        side: Side,
        b: &Matrix<BigInt>,
        monitor: &Monitor,
    ) -> Result<Matrix<BigInt>, Error> {
        let x = self.solve(side, b, monitor)?;
        Ok(divide_exactly(x.numerators, &x.denominator))
    }

    /// The determinant times the solution for one right-hand side.
    fn times_adjugate(&self, side: Side, mut b: Vec<BigInt>) -> Vec<BigInt> {
        let n = b.len();
        let minor = |i: usize, j: usize| match side {
            Side::Right => &self.minors[(i, j)],
            Side::Left => &self.minors[(j, i)],
        };
        for k in 0..n {
            let (done, rest) = b.split_at_mut(k + 1);
            parallel::for_each(rest.iter_mut().zip(k + 1..n), |(x, i)| {
                *x = self.step(k, x, minor(i, k), &done[k]);
            });
        }
        // The last entry is right already.
        let det = self.det();
        for i in (0..n - 1).rev() {
            let term = |t: usize| match i + t {
                j if j == i => mul(&det, &b[i]),
                j => -mul(minor(i, j), &b[j]),
            };
            let sum = parallel::map(n - i, term).into_iter().sum();
            b[i] = self.over_minor(i + 1, sum);
        }
        b
    }
}

/// A over a `divisor` of all its entries, on all threads.
pub fn divide_exactly(mut a: Matrix<BigInt>, divisor: &BigInt) -> Matrix<BigInt> {
    let bits = longest(a.entries()).saturating_sub(divisor.bits());
    let divisor = ExactDivisor::new(divisor, bits);
    (a.entries_mut().par_iter_mut()).for_each(|x| *x = divisor.divide(x));
    a
}
