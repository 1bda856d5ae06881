//! LLL reduction with δ = 99/100, in exact integer arithmetic (de Weger, 1987).
//!
//! The Gram–Schmidt data are kept as integers: dₖ, the Gram determinant of the first k rows, and
//! λₖⱼ = dⱼ₊₁·μₖⱼ. For n rows of b bits it takes O(n⁴·b) operations on integers of O(n·b) bits at
//! worst, so it suits dimensions up to about a hundred.

use hermith_matrix::{Matrix, Monitor};
use hermith_ring::{BigInt, Integers, Ring};
use num_integer::Integer;
use num_traits::Zero;

use crate::{Error, Options};

struct Basis<'a> {
    rows: &'a mut Matrix<BigInt>,
    /// Basis vector k is row `first` + k.
    first: usize,
    d: Vec<BigInt>,
    lambda: Vec<Vec<BigInt>>,
}

impl Basis<'_> {
    /// The λ of row i on the first `count` basis vectors; the last is a d if row i is that vector.
    fn coefficients(&self, i: usize, count: usize) -> Vec<BigInt> {
        let mut own: Vec<BigInt> = Vec::with_capacity(count);
        for j in 0..count {
            let mut u = BigInt::ZERO;
            self.rows
                .row(i)
                .iter()
                .zip(self.rows.row(self.first + j))
                .for_each(|(x, y)| Integers.add_product(&mut u, x, y));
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
        if own[j].bits() + 1 >= d.bits() && own[j].magnitude() << 1u8 > *d.magnitude() {
            let q = -((&own[j] << 1u8) + d).div_floor(&(d << 1u8));
            own[j] += &q * d;
            Integers.add_scaled_row(own, &q, &self.lambda[j]);
            self.rows.add_row_multiple(&Integers, i, &q, self.first + j);
        }
    }

    fn swap(&mut self, k: usize, new_d: BigInt) {
        self.rows.swap_rows(self.first + k - 1, self.first + k);
        let lambda = self.lambda[k].pop().expect("k is positive");
        self.lambda.swap(k - 1, k);
        for row in &mut self.lambda[k + 1..] {
            let old = std::mem::take(&mut row[k]);
            row[k] = (&self.d[k + 1] * &row[k - 1] - &lambda * &old) / &self.d[k];
            row[k - 1] = (&new_d * old + &lambda * &row[k]) / &self.d[k + 1];
        }
        self.lambda[k].push(lambda);
        self.d[k] = new_d;
    }
}

/// LLL-reduces the rows from `first` on, and size-reduces the earlier rows by them.
pub(crate) fn shorten(
    rows: &mut Matrix<BigInt>,
    first: usize,
    monitor: &Monitor,
) -> Result<(), Error> {
    let n = rows.rows() - first;
    let (mut basis, mut k) = (
        Basis {
            rows,
            first,
            d: vec![BigInt::ONE],
            lambda: Vec::new(),
        },
        0,
    );
    while k < n {
        monitor.step("LLL reduction", basis.lambda.len(), n)?;
        if k == basis.lambda.len() {
            let mut own = basis.coefficients(first + k, k + 1);
            let d = own.pop().filter(|d| !d.is_zero());
            basis.d.push(
                d.ok_or_else(|| Error::Invalid("LLL reduction needs independent rows".into()))?,
            );
            basis.lambda.push(own);
        }
        let mut own = std::mem::take(&mut basis.lambda[k]);
        let mut smaller = None;
        for j in (0..k).rev() {
            basis.size_reduce(first + k, &mut own, j);
            if j + 1 == k {
                let new_d = (&basis.d[j] * &basis.d[k + 1] + own[j].pow(2)) / &basis.d[k];
                if &new_d * 100 < &basis.d[k] * 99 {
                    smaller = Some(new_d);
                    break;
                }
            }
        }
        basis.lambda[k] = own;
        match smaller {
            Some(new_d) => {
                basis.swap(k, new_d);
                k = (k - 1).max(1);
            }
            None => k += 1,
        }
    }
    for i in 0..first {
        monitor.step("size reduction", i, first)?;
        let mut own = basis.coefficients(i, n);
        (0..n).rev().for_each(|j| basis.size_reduce(i, &mut own, j));
    }
    Ok(())
}

/// An LLL-reduced basis, with δ = 0.99 and |μ| ≤ ½, of the lattice that the independent rows of `basis` span.
///
/// # Errors
/// If the rows are dependent, or the monitor cancels.
pub fn lll(basis: &Matrix<BigInt>, options: &Options) -> Result<Matrix<BigInt>, Error> {
    let mut rows = basis.clone();
    shorten(&mut rows, 0, &options.monitor)?;
    Ok(rows)
}
