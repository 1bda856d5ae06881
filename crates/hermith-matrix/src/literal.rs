//! Matrices written out in the source.

use crate::Matrix;

/// A [`Matrix`] from its rows.
///
/// The entries are expressions of one type, which [`Into`] converts. So the type of the matrix
/// comes from its use:
///
/// ```
/// use hermith_matrix::{Matrix, Monitor, bareiss_det, matrix};
/// use hermith_ring::Integers;
///
/// let det = bareiss_det(&Integers, &matrix![[2, 4], [6, 8]], &Monitor::default())?;
/// assert_eq!(det, (-8).into());
///
/// // Bare literals are `i32`. One suffix changes them all.
/// let residues: Matrix<u64> = matrix![[1u64, 0, 2], [0, 1, 1 << 40]];
/// assert_eq!(residues[(1, 2)], 1 << 40);
/// # Ok::<(), hermith_matrix::Error>(())
/// ```
///
/// Rows of different lengths do not compile:
///
/// ```compile_fail,E0308
/// let ragged: hermith_matrix::Matrix<i32> = hermith_matrix::matrix![[1, 2], [3]];
/// ```
///
/// `matrix![]` is 0×0. For the other empty shapes, use [`Matrix::zero`].
#[macro_export]
macro_rules! matrix {
    () => {
        $crate::Matrix::from_fn(0, 0, |_, _| ::core::unreachable!())
    };
    ($([$($entry:expr),+ $(,)?]),+ $(,)?) => {
        $crate::internal::from_arrays([$([$($entry),+]),+])
    };
}

/// The matrix with these rows.
pub fn from_arrays<T, S: Into<T>, const ROWS: usize, const COLS: usize>(
    rows: [[S; COLS]; ROWS],
) -> Matrix<T> {
    let entries = rows.into_iter().flatten().map(Into::into).collect();
    Matrix::from_vec(ROWS, COLS, entries).expect("the arrays have that many entries")
}
