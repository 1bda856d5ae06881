//! A Hermite form.

use hermith_matrix::Matrix;

use crate::Algorithm;

/// A Hermite form, in the convention that the options gave.
#[derive(Debug, Clone, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[non_exhaustive]
pub struct Hermite<E> {
    /// H.
    pub h: Matrix<E>,
    /// The column of each nonzero row's pivot; in the column conventions, the row of each nonzero
    /// column's.
    pub pivots: Vec<usize>,
    /// U, if it was asked for. Over R/(n) it need not be square.
    pub u: Option<Matrix<E>>,
    /// U⁻¹, if it was asked for. Over R/(n), a matrix that takes H back to A.
    pub u_inverse: Option<Matrix<E>>,
    /// What ran.
    pub algorithm: Algorithm,
}

impl<E> Hermite<E> {
    /// A form without transforms.
    #[doc(hidden)]
    pub fn new(h: Matrix<E>, pivots: Vec<usize>, algorithm: Algorithm) -> Self {
        Self {
            h,
            pivots,
            u: None,
            u_inverse: None,
            algorithm,
        }
    }

    /// The number of pivots: over a domain, the rank.
    pub fn rank(&self) -> usize {
        self.pivots.len()
    }
}
