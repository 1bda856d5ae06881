//! The column conventions, from the row convention.

use hermith_matrix::Matrix;

use crate::Hermite;

/// A·U = H, from the row form of Aᵀ.
pub(crate) fn column_form<E: Clone>(form: Hermite<E>) -> Hermite<E> {
    let transpose = |x: Matrix<E>| x.transpose();
    Hermite {
        u: form.u.map(transpose),
        u_inverse: form.u_inverse.map(transpose),
        h: transpose(form.h),
        ..form
    }
}

/// The matrix whose row form gives PARI's form of A: its transpose, with the columns reversed.
pub(crate) fn pari_input<E: Clone>(a: &Matrix<E>) -> Matrix<E> {
    let m = a.rows();
    Matrix::from_fn(a.cols(), m, |j, i| a[(m - 1 - i, j)].clone())
}

/// A·U = \[0 | H\], from the row form of [`pari_input`].
pub(crate) fn pari_form<E: Clone>(form: Hermite<E>) -> Hermite<E> {
    let m = form.h.cols();
    let rank = form.rank();
    let h = Matrix::from_fn(m, rank, |i, k| form.h[(rank - 1 - k, m - 1 - i)].clone());
    Hermite {
        h,
        pivots: form.pivots.iter().rev().map(|i| m - 1 - i).collect(),
        u: form.u.map(|u| pari_input(&u)),
        u_inverse: form.u_inverse.map(|w| reversed_transpose(&w)),
        algorithm: form.algorithm,
    }
}

/// The transpose, with the rows reversed.
fn reversed_transpose<E: Clone>(w: &Matrix<E>) -> Matrix<E> {
    let n = w.cols();
    Matrix::from_fn(n, w.rows(), |j, i| w[(i, n - 1 - j)].clone())
}
