//! What reading gives.

use hermith_matrix::{Matrix, SparseMatrix};
use hermith_ring::Ring;

use crate::Error;

/// A matrix, stored as its file had it.
#[derive(Debug, Clone, PartialEq, Eq)]
pub enum Parsed<E> {
    /// From rows, brackets or JSON.
    Dense(Matrix<E>),
    /// From SMS, Matrix Market or sparse JSON, or from a call such as `identity_matrix(1000)`.
    Sparse(SparseMatrix<E>),
}

impl<E: Clone + Send + Sync> Parsed<E> {
    /// The numbers of rows and of columns.
    pub fn shape(&self) -> (usize, usize) {
        match self {
            Self::Dense(a) => (a.rows(), a.cols()),
            Self::Sparse(a) => (a.rows(), a.cols()),
        }
    }

    /// The transpose.
    #[must_use]
    pub fn transpose(&self) -> Self {
        match self {
            Self::Dense(a) => Self::Dense(a.transpose()),
            Self::Sparse(a) => Self::Sparse(a.transpose()),
        }
    }

    /// The matrix, dense.
    ///
    /// # Errors
    /// If it is too large for that.
    pub fn into_dense<R: Ring<Elem = E>>(self, ring: &R) -> Result<Matrix<E>, Error> {
        match self {
            Self::Dense(a) => Ok(a),
            Self::Sparse(a) => Ok(a.to_dense(ring)?),
        }
    }
}
