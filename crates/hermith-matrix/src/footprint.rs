//! The memory that matrices take.

use hermith_ring::Ring;
use hermith_runtime::{Budget, Error};

use crate::SparseMatrix;
use crate::dense::{check_dense_bytes, zero_bytes};

/// Asks a [`Budget`] for matrices.
pub trait MatrixBudget {
    /// Asks for `copies` of a dense matrix of zeros, which must also be within
    /// [`MAX_DENSE_ENTRIES`](crate::MAX_DENSE_ENTRIES).
    fn check_dense<R: Ring>(
        &self,
        ring: &R,
        rows: usize,
        cols: usize,
        copies: u64,
    ) -> Result<(), Error>;

    /// Asks for `copies` of a sparse matrix.
    fn check_sparse<R: Ring>(
        &self,
        ring: &R,
        a: &SparseMatrix<R::Elem>,
        copies: u64,
    ) -> Result<(), Error>;
}

impl MatrixBudget for Budget {
    fn check_dense<R: Ring>(
        &self,
        ring: &R,
        rows: usize,
        cols: usize,
        copies: u64,
    ) -> Result<(), Error> {
        check_dense_bytes(self, rows, cols, copies * zero_bytes(ring))
    }

    fn check_sparse<R: Ring>(
        &self,
        ring: &R,
        a: &SparseMatrix<R::Elem>,
        copies: u64,
    ) -> Result<(), Error> {
        let heap: usize = a.iter().map(|(_, _, x)| ring.heap_bytes(x)).sum();
        let bytes = a.nonzeros() * size_of::<(usize, usize, R::Elem)>() + heap;
        check_sparse_bytes(self, a.nonzeros(), copies * bytes as u64)
    }
}

fn check_sparse_bytes(budget: &Budget, nonzeros: usize, bytes: u64) -> Result<(), Error> {
    budget.check(bytes, || {
        format!("work on a sparse matrix of {nonzeros} entries")
    })
}
