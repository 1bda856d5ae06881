//! Linear algebra on floats that are rounded.
//!
//! The loops are written to be inlined into [`vectorized`](super::vectorized) code.

use hermith_matrix::Matrix;

use super::gemm::Packed;
use crate::view::{View, ViewMut};

/// The greatest magnitude.
#[inline(always)]
pub fn largest(values: &[f64]) -> f64 {
    // Floats without a sign are ordered as their bits are.
    f64::from_bits(values.iter().fold(0, |top, x| top.max(x.abs().to_bits())))
}

/// `target` ← `target` − c·`source`.
#[inline(always)]
pub fn subtract_multiple(target: &mut [f64], c: f64, source: &[f64]) {
    for (x, y) in target.iter_mut().zip(source) {
        *x -= c * y;
    }
}

/// The scalar product.
#[inline(always)]
pub fn dot(x: &[f64], y: &[f64]) -> f64 {
    /// So many sums side by side fill two of the widest vectors.
    const LANES: usize = 16;
    let (x_runs, x_rest) = x.as_chunks::<LANES>();
    let (y_runs, y_rest) = y.as_chunks::<LANES>();
    let mut sums = [0.0; LANES];
    for (x, y) in x_runs.iter().zip(y_runs) {
        sums = std::array::from_fn(|lane| sums[lane] + x[lane] * y[lane]);
    }
    let rest = x_rest.iter().zip(y_rest).map(|(x, y)| x * y);
    sums.iter().sum::<f64>() + rest.sum::<f64>()
}

/// A·B.
pub fn product(a: View<'_>, b: View<'_>) -> Matrix<f64> {
    let mut c = Matrix::filled(a.rows(), b.cols(), 0.0);
    Packed::<f64>::new(b).multiply(ViewMut::of(&mut c), 1.0, a, None);
    c
}
