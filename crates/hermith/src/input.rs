//! A matrix in either storage.

use std::borrow::Cow;

use hermith_matrix::{Matrix, SparseMatrix};
use hermith_ring::Ring;

use crate::Error;

/// A borrowed matrix. Pass `&matrix` wherever one is expected.
#[derive(Debug)]
#[non_exhaustive]
pub enum Input<'a, E> {
    /// A dense matrix.
    Dense(&'a Matrix<E>),
    /// A sparse matrix.
    Sparse(&'a SparseMatrix<E>),
}

impl<'a, E> From<&'a Matrix<E>> for Input<'a, E> {
    fn from(a: &'a Matrix<E>) -> Self {
        Self::Dense(a)
    }
}

impl<'a, E> From<&'a SparseMatrix<E>> for Input<'a, E> {
    fn from(a: &'a SparseMatrix<E>) -> Self {
        Self::Sparse(a)
    }
}

#[cfg(feature = "io")]
impl<'a, E> From<&'a hermith_io::Parsed<E>> for Input<'a, E> {
    fn from(a: &'a hermith_io::Parsed<E>) -> Self {
        match a {
            hermith_io::Parsed::Dense(a) => Self::Dense(a),
            hermith_io::Parsed::Sparse(a) => Self::Sparse(a),
        }
    }
}

impl<'a, E: Clone + Send + Sync> Input<'a, E> {
    pub(crate) fn dense<R: Ring<Elem = E>>(self, ring: &R) -> Result<Cow<'a, Matrix<E>>, Error> {
        match self {
            Self::Dense(a) => Ok(Cow::Borrowed(a)),
            Self::Sparse(a) => Ok(Cow::Owned(a.to_dense(ring)?)),
        }
    }
}
