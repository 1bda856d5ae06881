//! The sizes at which a method changes, for speed. No normal form depends on them.
//!
//! `benches/thresholds.md` times each against other values.

use hermith_runtime::internal::Thresholds;

/// The thresholds of this crate.
#[derive(Debug)]
pub(crate) struct Tuning {
    /// With more rows and columns than this, a dense matrix that is mostly zero goes to the sparse
    /// routes.
    ///
    /// Up to here a proof takes a fraction of a second, and is always given.
    pub(crate) sparse_order: usize,
    /// Mostly zero means that at most one entry in so many is not.
    ///
    /// Sparse elimination fills a denser matrix in within a few pivots.
    pub(crate) sparse_share: usize,
    /// One with more rows and columns than this goes there too…
    pub(crate) thin_sparse_order: usize,
    /// …if it has at most so many entries to a line, like a grid's Laplacian.
    pub(crate) thin_sparse_line: usize,
    /// The most matrices of a stack that a thread takes at once.
    ///
    /// So many 3×3 forms take about 0.1 ms, in which handing them out is not seen
    /// (`benches/small.py`).
    pub(crate) stack_piece: usize,
}

impl Tuning {
    /// The values for real inputs.
    const MEASURED: Self = Self {
        sparse_order: 400,
        sparse_share: 16,
        thin_sparse_order: 100,
        thin_sparse_line: 5,
        stack_piece: 1024,
    };

    /// So low that small inputs take the paths for large ones.
    const SHRUNK: Self = Self {
        sparse_order: 4,
        sparse_share: 2,
        thin_sparse_order: 3,
        thin_sparse_line: 2,
        stack_piece: 2,
    };

    /// The selected values.
    pub(crate) fn of(thresholds: Thresholds) -> &'static Self {
        match thresholds {
            Thresholds::Measured => &Self::MEASURED,
            Thresholds::Shrunk => &Self::SHRUNK,
        }
    }
}
