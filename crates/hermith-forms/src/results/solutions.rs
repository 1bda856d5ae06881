//! The answer to a linear system.

use hermith_matrix::Matrix;

/// A proof that A·x = b has no solution: `vector`·A ≡ 0 but `vector`·b ≢ 0, modulo `modulus`.
///
/// A modulus of 0 means equality in the ring.
#[derive(Debug, Clone, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[non_exhaustive]
pub struct Witness<E> {
    /// Which column of B is b, from 0.
    pub column: usize,
    /// One entry for each row of A.
    pub vector: Vec<E>,
    /// The modulus.
    pub modulus: E,
}

/// What [`solve`](crate::solve) found.
#[derive(Debug, Clone, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[non_exhaustive]
pub struct Solutions<E> {
    /// An X with A·X = B, or the proof that there is none.
    pub x: Result<Matrix<E>, Witness<E>>,
    /// The kernel of A, as from [`kernel`](crate::kernel). Adding its vectors to the columns of X
    /// gives all solutions.
    pub kernel: Matrix<E>,
    /// The rank of A; over R/(n), the number of rows in the Howell form of its transpose.
    pub rank: usize,
}

impl<E> Witness<E> {
    /// The witness with these fields.
    #[doc(hidden)]
    pub fn new(column: usize, vector: Vec<E>, modulus: E) -> Self {
        Self {
            column,
            vector,
            modulus,
        }
    }
}

impl<E> Solutions<E> {
    /// The answer with these fields.
    #[doc(hidden)]
    pub fn new(x: Result<Matrix<E>, Witness<E>>, kernel: Matrix<E>, rank: usize) -> Self {
        Self { x, kernel, rank }
    }
}
