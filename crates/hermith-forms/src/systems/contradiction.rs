//! The system whose solutions prove that A·x = b has none.

use hermith_matrix::Matrix;
use hermith_ring::Ring;

use crate::steps::indicator;

/// w·A = 0 and w·b = 1, for a w that combines the first `count` equations, and this `column` b of
/// B. Each row is one condition, and ends in its right-hand side.
pub(crate) fn contradiction_system<R: Ring>(
    ring: &R,
    [a, b]: [&Matrix<R::Elem>; 2],
    column: usize,
    count: usize,
) -> Matrix<R::Elem> {
    Matrix::from_fn(a.cols() + 1, count + 1, |j, i| {
        let is_of_b = j == a.cols();
        if i == count {
            indicator(ring, is_of_b)
        } else if is_of_b {
            b[(i, column)].clone()
        } else {
            a[(i, j)].clone()
        }
    })
}
