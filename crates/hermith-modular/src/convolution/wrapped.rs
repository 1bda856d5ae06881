//! What is asked of a transform: a product that wraps around, in some encoding.

use std::ops::Range;

use hermith_matrix::Matrix;
use hermith_ring::internal::Packing;

use super::room::Room;

/// How residues become numbers that can be transformed.
#[derive(Debug, Clone, Copy)]
pub enum Encoding {
    /// As strings of short digits.
    Digits(Packing),
    /// Modulo several primes.
    Primes {
        /// How many.
        count: usize,
        /// The rows of A, and the columns of B, are transformed so many at a time.
        lanes: usize,
    },
}

impl Encoding {
    /// The places that a coefficient takes in a transform.
    pub fn stride(self) -> usize {
        match self {
            Self::Digits(packing) => packing.stride(),
            Self::Primes { .. } => 1,
        }
    }

    /// How many transforms an entry takes.
    pub fn transforms(self) -> usize {
        match self {
            Self::Digits(_) => 1,
            Self::Primes { count, .. } => count,
        }
    }

    /// The lines of a factor are padded to a multiple of this.
    pub fn lanes(self) -> usize {
        match self {
            Self::Digits(_) => 1,
            Self::Primes { lanes, .. } => lanes,
        }
    }
}

/// A·B, once it is encoded, modulo x^`len` + 1. Each entry of a factor is a list of coefficients.
#[derive(Debug)]
pub struct Wrapped<'a, E> {
    /// A, which is not empty.
    pub rows: &'a Matrix<&'a [E]>,
    /// Bᵀ.
    pub cols: &'a Matrix<&'a [E]>,
    /// The length of the transform, a power of 2 from 16 on. Every entry fits it.
    pub len: usize,
    /// What is transformed.
    pub encoding: Encoding,
    /// The terms that are wanted in each row of the product.
    pub wanted: &'a [Range<usize>],
    /// Where its values are kept.
    pub room: &'a Room,
}

impl<E> Wrapped<'_, E> {
    /// m, k and n.
    pub(super) fn sides(&self) -> [usize; 3] {
        [self.rows.rows(), self.rows.cols(), self.cols.rows()]
    }
}
