//! What can go wrong with a matrix.

use crate::{MAX_DENSE_ENTRIES, Matrix};

/// What can go wrong with a matrix.
#[derive(Debug, Clone, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// Two sizes that must agree do not.
    #[error("{what}: expected {expected}, found {found}")]
    #[non_exhaustive]
    Shape {
        /// Which size is wrong.
        what: String,
        /// What it should be.
        expected: usize,
        /// What it is.
        found: usize,
    },
    /// The matrix must be square.
    #[error("the matrix must be square, but is {0}×{1}")]
    NotSquare(usize, usize),
    /// The matrix must be invertible over the field of fractions.
    #[error("the matrix is singular")]
    Singular,
    /// A sparse entry, at this row and column counted from 0, lies outside the matrix.
    #[error("the entry at ({0}, {1}) lies outside the matrix")]
    OutOfRange(usize, usize),
    /// A dense matrix of this shape would exceed [`MAX_DENSE_ENTRIES`].
    #[error("a dense {0}×{1} matrix is too large: the limit is {MAX_DENSE_ENTRIES} entries")]
    TooLarge(usize, usize),
    /// The [`Observer`](crate::Observer) asked to stop.
    #[error("cancelled")]
    Cancelled,
    /// An executor failed, or a task, a result or a checkpoint was refused.
    #[error("{0}")]
    Tasks(String),
}

/// Fails with [`Error::Shape`] unless the sizes agree.
pub fn check_same(what: &str, expected: usize, found: usize) -> Result<(), Error> {
    if expected == found { Ok(()) } else { Err(Error::Shape { what: what.into(), expected, found }) }
}

/// The order of a square matrix.
pub fn check_square<T>(a: &Matrix<T>) -> Result<usize, Error> {
    if a.rows() == a.cols() { Ok(a.rows()) } else { Err(Error::NotSquare(a.rows(), a.cols())) }
}
