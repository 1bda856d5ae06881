//! Real linear algebra on floats.

use hermith_matrix::Matrix;
use hermith_modular::internal::real::dot;
pub(super) use hermith_modular::internal::real::{largest, product, subtract_multiple};
use hermith_modular::internal::vectorized;
use hermith_ring::BigInt;
use num_traits::ToPrimitive;

/// Floats hold every integer below this.
pub(super) const EXACT: f64 = (1u64 << f64::MANTISSA_DIGITS) as f64;

/// A vector is not shortened along another by less than this share of its own height.
///
/// That would gain nothing, and beside a far shorter vector it would chase rounding errors (Morel,
/// Stehlé and Villard, 2009).
pub(super) const NEGLIGIBLE: f64 = 1.0 / 256.0;

/// The bit length of the longest value.
pub(super) fn longest(values: &[BigInt]) -> u64 {
    values.iter().map(BigInt::bits).max().unwrap_or(0)
}

/// 2 to this power, or the nearest such float.
pub(super) fn power_of_two(exponent: i64) -> f64 {
    const BIAS: i64 = f64::MAX_EXP as i64 - 1;
    let field = (exponent + BIAS).clamp(0, 2 * BIAS) as u64;
    f64::from_bits(field << (f64::MANTISSA_DIGITS - 1))
}

/// x/2^`shift`, where that is far below the greatest float.
pub(super) fn scaled(x: &BigInt, shift: i64) -> f64 {
    if let Some(word) = x.to_i64() {
        return word as f64 * power_of_two(-shift);
    }
    let dropped = x.bits() - u64::from(i64::BITS - 2);
    let leading = (x >> dropped).to_i64().expect("62 bits fit a word");
    leading as f64 * power_of_two(dropped as i64 - shift)
}

/// The greatest sum of magnitudes along a row.
pub(super) fn row_norm(a: &Matrix<f64>) -> f64 {
    let sum = |row: &[f64]| row.iter().map(|x| x.abs()).sum();
    a.iter_rows().map(sum).fold(0.0, f64::max)
}

/// Writes the rows as L·Q, by the modified method of Gram and Schmidt. They become the orthonormal
/// Q, and the lower triangular L is returned.
pub(super) fn orthonormalize(rows: &mut Matrix<f64>) -> Matrix<f64> {
    /// So many rows stay in the first-level cache while the earlier ones pass by.
    const GROUP: usize = 4;
    let count = rows.rows();
    let mut lower = Matrix::filled(count, count, 0.0);
    vectorized(
        #[inline(always)]
        || {
            for first in (0..count).step_by(GROUP) {
                let end = count.min(first + GROUP);
                for j in 0..end {
                    if j >= first {
                        lower[(j, j)] = normalize(rows.row_mut(j));
                    }
                    for i in first.max(j + 1)..end {
                        let (row, unit) = rows.two_rows_mut(i, j);
                        lower[(i, j)] = dot(row, unit);
                        subtract_multiple(row, lower[(i, j)], unit);
                    }
                }
            }
        },
    );
    lower
}

/// Divides the row by its length, and returns that.
#[inline(always)]
fn normalize(row: &mut [f64]) -> f64 {
    let length = dot(row, row).sqrt();
    let reciprocal = length.recip();
    row.iter_mut().for_each(|x| *x *= reciprocal);
    length
}
