//! The Howell form over R/(n) (Howell, 1986).
//!
//! It is the Hermite form over R of A stacked on n·I, without the rows whose pivot is n. So it is
//! unique, and the rows from any pivot on span every vector of the module that starts there. It can
//! have more rows than A. The cost is O((m + c)·c²) operations modulo n, for c columns.

use hermith_matrix::Matrix;
use hermith_matrix::internal::MatrixBudget;
use hermith_ring::EuclideanDomain;

use super::modular::{COPIES_MODULO, basis_modulo, pivots_modulo};
use crate::steps::{beside_identity, exact};
use crate::{Algorithm, Error, Hermite, Options};

/// U·A = H modulo n, and W·H = A for the inverse.
pub(crate) fn howell<R: EuclideanDomain>(
    ring: &R,
    n: &R::Elem,
    a: &Matrix<R::Elem>,
    options: &Options,
) -> Result<Hermite<R::Elem>, Error> {
    options.check_for_residues()?;
    let monitor = &options.monitor;
    let transform = options.wants_transform();
    let cols = a.cols();
    let width = if transform { cols + a.rows() } else { cols };
    monitor
        .budget()
        .check_dense(ring, a.rows() + cols, width, COPIES_MODULO)?;
    let work = beside_identity(ring, a, transform)?;
    let basis = basis_modulo(ring, &work, cols, n, monitor)?;
    let pivots = pivots_modulo(&basis, 0..cols, n);
    let part = |columns| {
        let block = basis.select(pivots.clone(), columns);
        block.map(|x| ring.rem(x, n))
    };
    let h = part(0..cols);
    let u = transform.then(|| part(cols..width));
    let u_inverse = options.inverse.then(|| in_basis(ring, n, a, &h, &pivots));
    Ok(Hermite {
        h,
        pivots,
        u,
        u_inverse,
        algorithm: Algorithm::Modular,
    })
}

/// A W with W·H = A modulo n, for the Howell form H of A, by forward substitution.
fn in_basis<R: EuclideanDomain>(
    ring: &R,
    n: &R::Elem,
    a: &Matrix<R::Elem>,
    h: &Matrix<R::Elem>,
    pivots: &[usize],
) -> Matrix<R::Elem> {
    let mut rest = a.clone();
    Matrix::from_fn(a.rows(), pivots.len(), |i, k| {
        let j = pivots[k];
        let q = exact(ring, &ring.rem(&rest[(i, j)], n), &h[(k, j)]);
        ring.add_scaled_row(rest.row_mut(i), &ring.neg(&q), h.row(k));
        ring.rem(&q, n)
    })
}
