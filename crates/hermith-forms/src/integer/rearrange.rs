//! Rearrangements that move the entries, which are long, instead of copying them.

use std::mem::take;

use hermith_matrix::Matrix;
use hermith_ring::BigInt;

/// \[left | right\].
pub(super) fn join(mut left: Matrix<BigInt>, mut right: Matrix<BigInt>) -> Matrix<BigInt> {
    let split = left.cols();
    Matrix::from_fn(left.rows(), split + right.cols(), |i, j| {
        if j < split {
            take(&mut left[(i, j)])
        } else {
            take(&mut right[(i, j - split)])
        }
    })
}

/// Moves column k to column `targets[k]`.
pub(super) fn scatter_cols(mut a: Matrix<BigInt>, targets: &[usize]) -> Matrix<BigInt> {
    if targets.is_sorted() {
        return a;
    }
    let mut moved = vec![BigInt::ZERO; a.cols()];
    for i in 0..a.rows() {
        for (&j, x) in targets.iter().zip(a.row_mut(i)) {
            moved[j] = take(x);
        }
        a.row_mut(i).swap_with_slice(&mut moved);
    }
    a
}
