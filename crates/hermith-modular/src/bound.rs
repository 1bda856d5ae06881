//! Proved upper bounds on log₂|det A|.
//!
//! Hadamard's bound overshoots by 0.72 bits a row on a random matrix, and by far more on a skewed
//! one. The bound here is usually within one bit.
//!
//! Scale the rows of A by powers of 2 to lengths in (½, 1], and let G be their Gram matrix. With
//! u = 2⁻⁵³, rounding the entries (2u each) and the sums changes each entry of G by at most
//! (n + 5)·u, to first order. A Cholesky factorisation that runs to its end gives an R for which
//! RᵀR differs from its input by at most (n + 3)·u an entry, in any order of summation. So if R is
//! computed from G + δ·I with δ = 4·n·(n + 4)·u, twice the spectral norm of both errors, then
//! RᵀR − G is positive semidefinite, and det G ≤ det RᵀR = ∏ rᵢᵢ². The cost is 2n³/3 multiplications.

use hermith_matrix::Matrix;
use num_traits::ToPrimitive;

use crate::prepared::Prepared;
use crate::word::gemm::{Packed, View, ViewMut};
use crate::word::vector::subtract_combination;

/// Covers the rounding of the logarithms and of their sum.
const SLACK: f64 = 0.01;

fn power_of_two(exponent: i64) -> f64 {
    2f64.powi(exponent.clamp(-2000, 1000) as i32)
}

/// A matrix whose rows are those of A over powers of 2, each of length at most 1.
struct Scaled {
    rows: Matrix<f64>,
    /// log₂ of the product of the powers.
    exponent: f64,
    hadamard: f64,
}

fn scale_rows(a: &Prepared) -> Scaled {
    let mut rows = a.small.map(|&x| x);
    let mut exponents = vec![0; rows.rows()];
    for row in a.large.chunk_by(|x, y| x.0 == y.0) {
        let (i, bits) = (
            row[0].0,
            row.iter().map(|entry| entry.2.bits()).max().unwrap_or(0) as i64,
        );
        rows.row_mut(i)
            .iter_mut()
            .for_each(|x| *x *= power_of_two(-bits));
        for (_, j, x) in row {
            let dropped = x.bits().saturating_sub(100);
            let top = (x >> dropped).to_f64().expect("100 bits fit");
            rows[(i, *j)] = top * power_of_two(dropped as i64 - bits);
        }
        exponents[i] = bits;
    }
    let mut hadamard = SLACK;
    for (i, exponent) in exponents.iter_mut().enumerate() {
        let length = (rows
            .row(i)
            .iter()
            .map(|x| x * x)
            .sum::<f64>()
            .max(0.125)
            .log2()
            + 1e-6)
            / 2.0;
        hadamard += length + *exponent as f64;
        let scale = power_of_two(-length.ceil() as i64);
        rows.row_mut(i).iter_mut().for_each(|x| *x *= scale);
        *exponent += length.ceil() as i64;
    }
    Scaled {
        rows,
        exponent: exponents.iter().sum::<i64>() as f64,
        hadamard,
    }
}

/// log₂ ∏ rᵢᵢ, unless the factorisation breaks down.
fn shifted_cholesky(a: &Matrix<f64>) -> Option<f64> {
    const BLOCK: usize = 96;
    let n = a.rows();
    let shift = 2.0 * f64::EPSILON * n as f64 * (n + 4) as f64;
    // Block column k of the Gram matrix, below the diagonal; then of the lower factor.
    let (mut lower, mut log) = (Matrix::filled(n, n, 0.0), SLACK);
    for first in (0..n).step_by(BLOCK) {
        let (width, height) = (BLOCK.min(n - first), n - first);
        let mut block = Matrix::filled(height, width, 0.0);
        for (source, depth, sign) in [(a, n, 1.0), (&lower, first, -1.0)] {
            let rows = |count| View::new(&source.entries()[first * n..], count, depth, n);
            Packed::<f64>::transposed(rows(width)).multiply(
                ViewMut::of(&mut block),
                sign,
                rows(height),
                None,
            );
        }
        let mut block = block.transpose();
        for k in 0..width {
            let known: Vec<f64> = (0..k).map(|s| block[(s, k)]).collect();
            let (earlier, row) = block.entries_mut().split_at_mut(k * height);
            let row = &mut row[k..height];
            subtract_combination(row, &known, earlier.get(k..).unwrap_or(&[]), height, None);
            let root = (row[0] + shift).sqrt();
            if !root.is_normal() {
                return None;
            }
            row.iter_mut().for_each(|x| *x /= root);
            log += root.log2();
        }
        for i in width..height {
            (0..width).for_each(|k| lower[(first + i, first + k)] = block[(k, i)]);
        }
    }
    Some(log)
}

/// An upper bound on log₂|det A| for a square A. The tight one is tried only if Hadamard's exceeds `enough`.
pub(crate) fn log_det_bound(a: &Prepared, enough: f64) -> f64 {
    let by_rows = scale_rows(a);
    if by_rows.hadamard <= enough {
        return by_rows.hadamard;
    }
    let by_cols = scale_rows(&a.transpose());
    let best = if by_cols.hadamard < by_rows.hadamard {
        by_cols
    } else {
        by_rows
    };
    shifted_cholesky(&best.rows).map_or(best.hadamard, |log| best.hadamard.min(log + best.exponent))
}

#[cfg(test)]
mod tests {
    use hermith_matrix::{Monitor, bareiss_det};
    use hermith_ring::{BigInt, Integers};

    use super::*;
    use crate::Context;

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
            (1..n)
                .filter(|_| skew > 0)
                .for_each(|i| a.add_row_multiple(&Integers, i, &(BigInt::ONE << skew), 0));
            let det = bareiss_det(&Integers, &a, &Monitor::default()).unwrap();
            let dropped = det.bits().saturating_sub(60);
            let log = (det >> dropped).to_f64().unwrap().abs().log2() + dropped as f64;
            let bound = log_det_bound(&Prepared::new(&a), 0.0);
            assert!(
                log <= bound && (skew > 0 || bound < log + 0.1),
                "{n}: {log} against {bound}"
            );
        }
    }
}
