//! Products of integer matrices, by whichever of three methods is estimated to be cheapest.
//!
//! - Schoolbook, which skips zeros and so suits sparse or uneven factors.
//! - Limbs: if one factor has short entries, the other is cut into limbs, for one exact product.
//! - Residues: one product modulo each of enough primes, then Chinese remaindering.

use hermith_matrix::internal::check_same;
use hermith_matrix::{Budget, Error, Matrix};
use hermith_ring::Integers;
use num_bigint::BigInt;
use num_traits::ToPrimitive;
use rayon::prelude::*;

use crate::Context;
use crate::crt::Combiner;
use crate::primes::descending_primes;
use crate::radix::{TABLE_LIMIT, read_limbs, residues, write_limbs};
use crate::word::gemm::{Packed, View, ViewMut, product};
use crate::word::modulus::Modulus;

/// The longest entry, and for each inner index the number of nonzero entries and of their words.
fn census(
    a: &Matrix<BigInt>,
    inner: usize,
    index: impl Fn(usize, usize) -> usize,
) -> (u64, Vec<(f64, f64)>) {
    let (mut longest, mut lines) = (0, vec![(0.0, 0.0); inner]);
    for (i, row) in a.iter_rows().enumerate() {
        for (j, bits) in row
            .iter()
            .map(BigInt::bits)
            .enumerate()
            .filter(|entry| entry.1 > 0)
        {
            let line = &mut lines[index(i, j)];
            (longest, *line) = (
                longest.max(bits),
                (line.0 + 1.0, line.1 + bits.div_ceil(64) as f64),
            );
        }
    }
    (longest, lines)
}

/// The product A·B.
///
/// # Errors
/// If the inner dimensions differ.
pub fn mul(a: &Matrix<BigInt>, b: &Matrix<BigInt>) -> Result<Matrix<BigInt>, Error> {
    product_within(a, b, &Budget::UNLIMITED)
}

/// The product A·B, if the budget of the context allows it.
pub fn mul_within(
    a: &Matrix<BigInt>,
    b: &Matrix<BigInt>,
    context: &Context,
) -> Result<Matrix<BigInt>, Error> {
    product_within(a, b, context.monitor().budget())
}

/// An estimate of the memory of a product with so many `entries`, from the census of its factors.
fn product_bytes(entries: f64, columns: &[(f64, f64)], rows: &[(f64, f64)]) -> f64 {
    let pairs = || columns.iter().zip(rows);
    let terms: f64 = pairs().map(|(x, y)| x.0 * y.0).sum();
    let words: f64 = pairs().map(|(x, y)| x.1 * y.0 + x.0 * y.1).sum();
    // A nonzero entry is as long as an average term. Terms of two words seldom leave the one that is held inline.
    let length = words / terms.max(1.0);
    let digits = if length > 2.0 {
        8.0 * (length + 2.0) * terms.min(entries)
    } else {
        0.0
    };
    entries * size_of::<BigInt>() as f64 + digits
}

fn product_within(
    a: &Matrix<BigInt>,
    b: &Matrix<BigInt>,
    budget: &Budget,
) -> Result<Matrix<BigInt>, Error> {
    check_same("rows of the right factor", a.cols(), b.rows())?;
    let (m, k, n) = (a.rows() as f64, a.cols() as f64, b.cols() as f64);
    if m * k * n < 200.0 {
        return a.mul(&Integers, b);
    }
    let ((a_bits, columns), (b_bits, rows)) =
        (census(a, a.cols(), |_, j| j), census(b, a.cols(), |i, _| i));
    let sum_bits = u64::from(a.cols().ilog2()) + 1;
    // Estimates in nanoseconds; a multiplication in a word product takes about 1/20.
    let overhead = if a_bits + b_bits + sum_bits < 64 {
        8.0
    } else {
        40.0
    };
    let schoolbook: f64 = columns
        .iter()
        .zip(&rows)
        .map(|(x, y)| overhead * x.0 * y.0 + 1.5 * x.1 * y.1)
        .sum();
    let width = 53u64.saturating_sub(a_bits.min(b_bits) + sum_bits).min(24);
    let long_side = if a_bits <= b_bits { n } else { m };
    let limbs = a_bits.max(b_bits).div_ceil(width.max(1)) as f64;
    let by_limbs = if width < 6 {
        f64::MAX
    } else {
        limbs * (m * k * n / 20.0 + 2.0 * (k * long_side + m * n))
    };
    let primes = (a_bits + b_bits + sum_bits + 2) as f64 / 22.0 + 1.0;
    let conversions = (m * k * a_bits as f64 + k * n * b_bits as f64) / 320.0
        + m * n * primes / 16.0
        + 8.0 * primes;
    let by_residues =
        primes * (m * k * n / 20.0 + 4.0 * (m * k + k * n + m * n) + conversions + 3000.0);
    let result_bytes = product_bytes(m * n, &columns, &rows);
    let ask = |bytes: f64| {
        budget.check(bytes as u64, || {
            format!("a product of {m}×{k} by {k}×{n} integers")
        })
    };
    ask(result_bytes)?;
    if schoolbook <= by_limbs.min(by_residues)
        || by_limbs > by_residues && primes > 32.0 * TABLE_LIMIT as f64
    {
        a.mul(&Integers, b)
    } else if by_residues < by_limbs {
        // Each entry of the three matrices has a residue of 4 bytes for each prime.
        ask(result_bytes + 4.0 * primes * (m * k + k * n + m * n))?;
        mul_by_residues(a, b, primes as usize)
    } else if a_bits <= b_bits {
        Ok(mul_by_limbs(a, b, width as u32, limbs as usize))
    } else {
        ask(2.0 * result_bytes)?;
        Ok(mul_by_limbs(&b.transpose(), &a.transpose(), width as u32, limbs as usize).transpose())
    }
}

/// A·B, where the entries of B have at most `limbs` ≥ 1 limbs of `width` bits and no sum reaches 2^53.
fn mul_by_limbs(
    a: &Matrix<BigInt>,
    b: &Matrix<BigInt>,
    width: u32,
    limbs: usize,
) -> Matrix<BigInt> {
    let (m, n) = (a.rows(), b.cols());
    let small = a.map(|x| x.to_i64().expect("a short entry") as f64);
    let (mut result, group) = (Matrix::filled(m, n, BigInt::ZERO), (1536 / limbs).max(1));
    for first in (0..n).step_by(group) {
        let count = group.min(n - first);
        let packed = Packed::<f32>::from_rows(b.rows(), count * limbs, |i, row| {
            row.chunks_mut(limbs)
                .zip(&b.row(i)[first..])
                .for_each(|(out, x)| write_limbs(x, width, out));
        });
        let strips = result
            .entries_mut()
            .par_chunks_mut(32 * n)
            .zip(small.entries().par_chunks(32 * a.cols()));
        strips.for_each(|(result, small)| {
            let (height, mut scratch) = (result.len() / n, Vec::new());
            let mut sums = Matrix::filled(height, count * limbs, 0.0);
            packed.multiply(
                ViewMut::of(&mut sums),
                1.0,
                View::new(small, height, a.cols(), a.cols()),
                None,
            );
            for (row, sums) in result.chunks_mut(n).zip(sums.iter_rows()) {
                row[first..]
                    .iter_mut()
                    .zip(sums.chunks(limbs))
                    .for_each(|(x, sums)| *x = read_limbs(sums, width, &mut scratch));
            }
        });
    }
    result
}

/// A·B, where the product of `count` primes is at least four times any entry of it.
fn mul_by_residues(
    a: &Matrix<BigInt>,
    b: &Matrix<BigInt>,
    count: usize,
) -> Result<Matrix<BigInt>, Error> {
    let primes: Vec<Modulus> = descending_primes().take(count).map(Modulus::new).collect();
    let reduce = |a: &Matrix<BigInt>| residues(&a.entries().iter().collect::<Vec<_>>(), &primes);
    let widen = |shape: &Matrix<BigInt>, x: Vec<f32>| {
        Matrix::from_vec(
            shape.rows(),
            shape.cols(),
            x.into_iter().map(f64::from).collect(),
        )
    };
    let (left, right) = rayon::join(|| reduce(a), || reduce(b));
    let one = |((x, y), &p)| {
        Ok(product(&widen(a, x)?, &widen(b, y)?, p)
            .entries()
            .iter()
            .map(|&z| z as f32)
            .collect())
    };
    let layers: Vec<Vec<f32>> = left
        .into_par_iter()
        .zip(right)
        .zip(&primes)
        .map(one)
        .collect::<Result<_, Error>>()?;
    Matrix::from_vec(
        a.rows(),
        b.cols(),
        Combiner::new(&primes).apply(&layers, a.rows() * b.cols()),
    )
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_method_is_the_schoolbook_product() {
        let mut context = Context::default();
        let mut random = |m, n, words| {
            Matrix::from_fn(m, n, |_, _| {
                (0..words).fold(BigInt::ZERO, |x, _| {
                    (x << 20) + context.draw(-1 << 19, 1 << 19)
                })
            })
        };
        for (m, k, n, words) in [(1, 1, 1, 1), (35, 7, 9, 4), (5, 30, 40, 60)] {
            let (short, a, b) = (random(m, k, 1), random(m, k, words), random(k, n, words));
            assert_eq!(
                mul_by_limbs(&short, &b, 24, words),
                short.mul(&Integers, &b).unwrap()
            );
            assert_eq!(mul_by_residues(&a, &b, 2 * words + 1), a.mul(&Integers, &b));
            assert_eq!(
                mul(&b.transpose(), &short.transpose()),
                b.transpose().mul(&Integers, &short.transpose())
            );
        }
    }
}
