//! Which sizes make an algorithm change its method.

/// Selects one of the two `Tuning`s of each crate whose functions take options. No result depends
/// on it.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
pub enum Thresholds {
    /// Those that the benchmarks gave.
    #[default]
    Measured,
    /// So low that the small inputs of tests take the paths meant for large ones.
    Shrunk,
}
