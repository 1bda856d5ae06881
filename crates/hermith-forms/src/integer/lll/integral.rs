//! LLL reduction with δ = 99/100, in exact integer arithmetic (de Weger, 1987).
//!
//! The Gram–Schmidt data are kept as integers: dₖ, the Gram determinant of the first k rows, and
//! λₖⱼ = dⱼ₊₁·μₖⱼ. For n rows of b bits it takes O(n⁴·b) operations on integers of O(n·b) bits at
//! worst. A basis that is reduced already takes O(n²), once those data are known.

use hermith_matrix::{Matrix, Monitor};
use hermith_modular::Context;
use hermith_modular::internal::{Solving, leading_minors, mul_within};
use hermith_ring::{BigInt, Integers, Ring};
use num_integer::Integer;

use crate::Error;

/// The δ of Lovász's condition, in hundredths.
const DELTA_PERCENT: u32 = 99;

/// The rows, with the Gram–Schmidt data of the basis vectors that have been reached.
struct Basis<'a> {
    rows: &'a mut Matrix<BigInt>,
    /// Basis vector k is row `first` + k.
    first: usize,
    d: Vec<BigInt>,
    lambda: Vec<Vec<BigInt>>,
    /// The λ of the rows before `first`, if they are known.
    others: Vec<Vec<BigInt>>,
}

impl Basis<'_> {
    /// The λ of row i on the first `count` basis vectors; the last is a d if row i is that vector.
    fn coefficients(&self, i: usize, count: usize) -> Vec<BigInt> {
        let mut own: Vec<BigInt> = Vec::with_capacity(count);
        for j in 0..count {
            let mut u = BigInt::ZERO;
            for (x, y) in self.rows.row(i).iter().zip(self.rows.row(self.first + j)) {
                Integers.add_product(&mut u, x, y);
            }
            for l in 0..j {
                let other = self.lambda.get(j).map_or(&own[l], |row| &row[l]);
                u = (u * &self.d[l + 1] - &own[l] * other) / &self.d[l];
            }
            own.push(u);
        }
        own
    }

    /// Makes |μ| ≤ ½ for row i, whose λ are `own`, on basis vector j.
    fn size_reduce(&mut self, i: usize, own: &mut [BigInt], j: usize) {
        let d = &self.d[j + 1];
        // The lengths settle most cases without a shift.
        if own[j].bits() + 1 >= d.bits() && own[j].magnitude() << 1u8 > *d.magnitude() {
            // The integer nearest to −λ/d.
            let q = -((&own[j] << 1u8) + d).div_floor(&(d << 1u8));
            own[j] += &q * d;
            Integers.add_scaled_row(own, &q, &self.lambda[j]);
            self.rows.add_row_multiple(&Integers, i, &q, self.first + j);
        }
    }

    /// Takes the λ of the next basis vector, and its d after them.
    fn reach_next(&mut self, mut own: Vec<BigInt>) {
        self.d.extend(own.pop());
        self.lambda.push(own);
    }

    /// Size-reduces basis vector k, unless it fails Lovász's condition; then gives the dₖ after a
    /// swap.
    fn reduce_or_improve(&mut self, k: usize) -> Option<BigInt> {
        let previous = k.checked_sub(1)?;
        let mut own = std::mem::take(&mut self.lambda[k]);
        self.size_reduce(self.first + k, &mut own, previous);
        let new_d = (&self.d[previous] * &self.d[k + 1] + own[previous].pow(2)) / &self.d[k];
        let improves = &new_d * 100u32 < &self.d[k] * DELTA_PERCENT;
        if !improves {
            self.size_reduce_all(self.first + k, &mut own, previous);
        }
        self.lambda[k] = own;
        improves.then_some(new_d)
    }

    /// Makes |μ| ≤ ½ for row i on the first `count` basis vectors.
    fn size_reduce_all(&mut self, i: usize, own: &mut [BigInt], count: usize) {
        for j in (0..count).rev() {
            self.size_reduce(i, own, j);
        }
    }

    /// Exchanges basis vectors k − 1 and k, which makes dₖ `new_d`.
    fn swap(&mut self, k: usize, new_d: BigInt) {
        self.rows.swap_rows(self.first + k - 1, self.first + k);
        let lambda = self.lambda[k]
            .pop()
            .expect("vector k > 0 has k coefficients");
        self.lambda.swap(k - 1, k);
        for row in self.lambda[k + 1..].iter_mut().chain(&mut self.others) {
            let old = std::mem::take(&mut row[k]);
            row[k] = (&self.d[k + 1] * &row[k - 1] - &lambda * &old) / &self.d[k];
            row[k - 1] = (&new_d * old + &lambda * &row[k]) / &self.d[k + 1];
        }
        self.lambda[k].push(lambda);
        self.d[k] = new_d;
    }
}

/// For each vector of the `basis`, its λ and then its d; and the λ of each of the `others`. They
/// are minors of a Gram matrix, and are `None` where word primes are too slow or too few.
pub(super) fn gram_schmidt(
    basis: &Matrix<BigInt>,
    others: &Matrix<BigInt>,
    context: &Context,
) -> Result<Option<Vec<Vec<BigInt>>>, Error> {
    if Solving::for_matrix(basis, context.thresholds()) == Solving::FractionFree {
        return Ok(None);
    }
    // Such a minor is at most the product of the lengths of its vectors, on both sides.
    let square_bits = |row: &[BigInt]| row.iter().map(|x| x * x).sum::<BigInt>().bits();
    let longest_other = others.iter_rows().map(square_bits).max().unwrap_or(0);
    let bits = basis.iter_rows().map(square_bits).sum::<u64>() + longest_other.div_ceil(2);
    let gram = mul_within(&basis.above(others)?, &basis.transpose(), context)?;
    Ok(leading_minors(&gram, bits, context)?)
}

/// LLL-reduces the rows from `first` on, which are independent, and size-reduces the earlier rows
/// by them. Their data may be `known` from [`gram_schmidt`].
pub(super) fn shorten(
    rows: &mut Matrix<BigInt>,
    first: usize,
    known: Option<Vec<Vec<BigInt>>>,
    monitor: &Monitor,
) -> Result<(), Error> {
    let n = rows.rows() - first;
    let mut basis = Basis {
        rows,
        first,
        d: vec![BigInt::ONE],
        lambda: Vec::new(),
        others: Vec::new(),
    };
    if let Some(mut known) = known {
        basis.others = known.split_off(n);
        known.into_iter().for_each(|own| basis.reach_next(own));
    }
    let mut k = 0;
    while k < n {
        monitor.step("exact LLL reduction", k, n)?;
        if k == basis.lambda.len() {
            basis.reach_next(basis.coefficients(first + k, k + 1));
        }
        match basis.reduce_or_improve(k) {
            Some(new_d) => {
                basis.swap(k, new_d);
                k = (k - 1).max(1);
            }
            None => k += 1,
        }
    }
    let mut others = std::mem::take(&mut basis.others).into_iter();
    for i in 0..first {
        monitor.step("size reduction", i, first)?;
        let mut own = others.next().unwrap_or_else(|| basis.coefficients(i, n));
        basis.size_reduce_all(i, &mut own, n);
    }
    Ok(())
}
