//! The sizes from which work is shared among threads.
//!
//! `benches/thresholds.md` times each against other values.

/// The thresholds of this crate. No result depends on them.
///
/// Each is the least work that repays waking the threads.
#[derive(Debug)]
pub(crate) struct Tuning {
    /// The entries from which [`Matrix::par_from_fn`](crate::Matrix::par_from_fn) uses threads.
    pub(crate) parallel_entries: usize,
    /// The products of entries, m·k·n, from which a schoolbook product does.
    pub(crate) parallel_products: usize,
    /// The entries still in play from which a step of fraction-free elimination does.
    pub(crate) parallel_minors: usize,
}

impl Tuning {
    pub(crate) const MEASURED: Self = Self {
        parallel_entries: 256,
        parallel_products: 1 << 12,
        parallel_minors: 400,
    };

    /// No function of this crate takes a context, so only its unit tests can select this.
    #[cfg(test)]
    pub(crate) const SHRUNK: Self = Self {
        parallel_entries: 0,
        parallel_products: 0,
        parallel_minors: 0,
    };
}
