//! Hadamard's bound on a determinant, and a tight one from a Cholesky factorisation.
//!
//! Hadamard's bound overshoots by 0.72 bits a row on a random matrix, and by far more on a skewed
//! one. The bound here is usually within one bit.
//!
//! Scale the rows of A by powers of 2 to lengths in (½, 1], and let G be their Gram matrix. With
//! u = 2⁻⁵³, rounding the entries (2u each) and the sums changes each entry of G by at most
//! (n + 5)·u, to first order. A Cholesky factorisation that runs to its end gives an R for which
//! RᵀR differs from its input by at most (n + 3)·u an entry, in any order of summation. So if R is
//! computed from G + δ·I with δ = 4·n·(n + 4)·u, twice the spectral norm of both errors, then
//! RᵀR − G is positive semidefinite, and det G ≤ det RᵀR = ∏ rᵢᵢ². The cost is 2n³/3
//! multiplications.

use hermith_matrix::Matrix;

use super::SLACK;
use crate::prepared::{LargeEntry, Prepared};
use crate::radix::limbs::{excess_bits, leading_part, longest};
use crate::tuning::Tuning;
use crate::view::{View, ViewMut};
use crate::word::gemm::Packed;
use crate::word::vector::subtract_combination;

/// Covers the rounding in log₂ of the squared length of one row.
const ROW_SLACK: f64 = 1e-6;

/// An upper bound on log₂|det A| for a square A. The tight one is tried only if Hadamard's exceeds
/// `enough`.
pub(crate) fn log_det_bound(a: &Prepared, enough: f64, tuning: &Tuning) -> f64 {
    let by_rows = Scaled::new(a);
    if by_rows.hadamard <= enough {
        return by_rows.hadamard;
    }
    let by_cols = Scaled::new(&a.transpose());
    let best = if by_cols.hadamard < by_rows.hadamard {
        by_cols
    } else {
        by_rows
    };
    match shifted_cholesky(&best.rows, tuning.cholesky_block) {
        Some(log) => best.hadamard.min(log + best.exponent),
        None => best.hadamard,
    }
}

/// A matrix whose rows are those of A over powers of 2, each of length at most 1.
struct Scaled {
    rows: Matrix<f64>,
    /// log₂ of the product of the powers.
    exponent: f64,
    /// Hadamard's bound on log₂|det A|.
    hadamard: f64,
}

impl Scaled {
    fn new(a: &Prepared) -> Self {
        let mut rows = a.small.map(|&x| x);
        let mut exponents = vec![0; rows.rows()];
        for large in a.large.chunk_by(|x, y| x.0 == y.0) {
            let i = large[0].0;
            exponents[i] = insert_large(rows.row_mut(i), large);
        }
        let mut hadamard = SLACK;
        for (i, exponent) in exponents.iter_mut().enumerate() {
            let length = log_length(rows.row(i));
            hadamard += length + *exponent as f64;
            let bits = length.ceil() as i64;
            shift_down(rows.row_mut(i), bits);
            *exponent += bits;
        }
        Self {
            rows,
            exponent: exponents.iter().sum::<i64>() as f64,
            hadamard,
        }
    }
}

/// Completes `row` by its `large` entries, all over 2^e for the bit length e of the longest.
/// Returns e.
fn insert_large(row: &mut [f64], large: &[LargeEntry]) -> i64 {
    let bits = longest(large.iter().map(|(_, _, x)| x)) as i64;
    shift_down(row, bits);
    for (_, j, x) in large {
        let dropped = excess_bits(x);
        row[*j] = leading_part(x, dropped) * power_of_two(dropped as i64 - bits);
    }
    bits
}

/// An upper bound on log₂ of the length of `row`.
fn log_length(row: &[f64]) -> f64 {
    let square: f64 = row.iter().map(|x| x * x).sum();
    // Only a zero row is below ¼; the floor keeps its logarithm finite.
    (square.max(0.125).log2() + ROW_SLACK) / 2.0
}

/// Divides `row` by 2^`bits`.
fn shift_down(row: &mut [f64], bits: i64) {
    let scale = power_of_two(-bits);
    for x in row {
        *x *= scale;
    }
}

/// 2^`exponent`. The clamp fits it to an `i32`; below it, the power is 0 as a float anyway.
fn power_of_two(exponent: i64) -> f64 {
    2f64.powi(exponent.clamp(-2000, 1000) as i32)
}

/// log₂ ∏ rᵢᵢ for the rows of `a`, by blocks of columns; `None` if the factorisation breaks down.
fn shifted_cholesky(a: &Matrix<f64>, block_width: usize) -> Option<f64> {
    let n = a.rows();
    // δ, since EPSILON is 2u.
    let shift = 2.0 * f64::EPSILON * n as f64 * (n + 4) as f64;
    // Rᵀ, below its diagonal blocks.
    let mut lower = Matrix::filled(n, n, 0.0);
    let mut log = SLACK;
    for first in (0..n).step_by(block_width) {
        let width = block_width.min(n - first);
        let mut block = remaining_gram_rows(a, &lower, first, width);
        for k in 0..width {
            log += factor_row(&mut block, k, shift)?.log2();
        }
        for i in width..n - first {
            for k in 0..width {
                lower[(first + i, first + k)] = block[(k, i)];
            }
        }
    }
    Some(log)
}

/// So many rows of G from the `first`, less what the earlier rows of R give, from that column on.
fn remaining_gram_rows(
    a: &Matrix<f64>,
    lower: &Matrix<f64>,
    first: usize,
    count: usize,
) -> Matrix<f64> {
    let n = a.rows();
    let mut columns = Matrix::filled(n - first, count, 0.0);
    for (source, depth, sign) in [(a, n, 1.0), (lower, first, -1.0)] {
        let rows = |count| View::new(&source.entries()[first * n..], count, depth, n);
        let right = Packed::<f64>::transposed(rows(count));
        right.multiply(ViewMut::of(&mut columns), sign, rows(n - first), None);
    }
    columns.transpose()
}

/// Turns row k of `block` into a row of R, as the earlier ones are, and returns its diagonal entry.
fn factor_row(block: &mut Matrix<f64>, k: usize, shift: f64) -> Option<f64> {
    let len = block.cols();
    let above: Vec<f64> = (0..k).map(|s| block[(s, k)]).collect();
    let (earlier, row) = block.entries_mut().split_at_mut(k * len);
    let row = &mut row[k..len];
    subtract_combination(row, &above, earlier.get(k..).unwrap_or(&[]), len, None);
    let root = (row[0] + shift).sqrt();
    if !root.is_normal() {
        return None;
    }
    for x in row {
        *x /= root;
    }
    Some(root)
}

#[cfg(test)]
mod tests {
    use hermith_matrix::{Monitor, bareiss_det};
    use hermith_ring::{BigInt, Integers};
    use hermith_runtime::Context;

    use super::*;

    #[test]
    fn the_bound_holds_and_is_tight_on_random_matrices() {
        let mut context = Context::default();
        for (n, shift, skew) in [
            (1, 0, 0),
            (7, 45, 0),
            (20, 200, 0),
            (101, 0, 0),
            (12, 0, 30),
            (12, 0, 3000),
        ] {
            let mut a = Matrix::from_fn(n, n, |_, _| {
                (BigInt::from(context.draw(-99, 99)) << shift) + 1
            });
            if skew > 0 {
                for i in 1..n {
                    a.add_row_multiple(&Integers, i, &(BigInt::ONE << skew), 0);
                }
            }
            let det = bareiss_det(&Integers, &a, &Monitor::default()).unwrap();
            let dropped = excess_bits(&det);
            let log = leading_part(&det, dropped).abs().log2() + dropped as f64;
            let bound = log_det_bound(&Prepared::new(&a), 0.0, &Tuning::MEASURED);
            assert!(log <= bound, "{n}: {log} against {bound}");
            assert!(skew > 0 || bound < log + 0.1, "{n}: {log} against {bound}");
        }
    }
}
