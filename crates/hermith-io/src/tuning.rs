//! The sizes at which reading and printing take to threads. No result depends on them.
//!
//! `benches/thresholds.md` times each against other values.

/// The thresholds of this crate.
#[derive(Debug)]
pub(crate) struct Tuning {
    /// Cells with so many bytes of text are read on all threads. Less is read sooner than threads
    /// wake.
    pub(crate) parallel_bytes: usize,
    /// The fewest cells that a thread reads at a time. They take some microseconds, which is long
    /// beside handing them out.
    pub(crate) least_cells_in_piece: usize,
    /// The cells are cut into so many pieces at most: enough to even out the threads, and so few
    /// that they seldom wait for each other to take one.
    pub(crate) most_pieces: usize,
    /// A dense matrix with so many entries is printed on all threads. Fewer are printed sooner than
    /// threads wake.
    pub(crate) parallel_entries: usize,
}

impl Tuning {
    /// The values for real inputs.
    pub(crate) const MEASURED: Self = Self {
        parallel_bytes: 1 << 16,
        least_cells_in_piece: 256,
        most_pieces: 256,
        parallel_entries: 1024,
    };

    /// So low that small inputs take the paths for large ones.
    #[cfg(test)]
    pub(crate) const SHRUNK: Self = Self {
        parallel_bytes: 1,
        least_cells_in_piece: 2,
        most_pieces: 8,
        parallel_entries: 1,
    };
}
