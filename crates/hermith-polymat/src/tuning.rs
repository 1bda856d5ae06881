//! The sizes at which a method changes, for speed. No normal form depends on them.
//!
//! `benches/thresholds.md` times each against other values.

use hermith_runtime::internal::Thresholds;

/// The thresholds of this crate.
#[derive(Debug)]
pub(crate) struct Tuning {
    /// The `popov` route takes a matrix of rank r whose minors have degree D up to this…
    ///
    /// It costs D³ operations in K, and elimination r³ fast products of degree D.
    pub(crate) shallow_degree: usize,
    /// …plus this many times r^1.5…
    pub(crate) shallow_slope: usize,
    /// …but never above this, where the Krylov matrix has over 10⁸ entries.
    pub(crate) shallow_limit: usize,
    /// The vectors that are written into a Krylov matrix together: two cache lines of words.
    pub(crate) krylov_tile: usize,
    /// A product goes by matrices of coefficients if the shorter entries have at most so many
    /// terms…
    ///
    /// That way is quadratic in the terms, so fast products of the entries overtake it.
    pub(crate) layered_terms: usize,
    /// …and those matrices have so many columns, to repay the setup of a product over K…
    pub(crate) layered_columns: usize,
    /// …and at least this share of the products of coefficients are not with padding.
    pub(crate) layered_fill: f64,
    /// Up to this rank, arithmetic over Q has too few steps to swell…
    pub(crate) thin_rank: usize,
    /// …so it takes coefficients of more bits than this, whose images would take about a second.
    pub(crate) long_coefficient_bits: u64,
    /// The least number of primes between two attempts to reconstruct a Hermite form over Q\[x\].
    ///
    /// Six give about 138 bits, of which reconstruction keeps 64 as its margin.
    pub(crate) batch_primes: usize,
    /// A later batch has the primes so far divided by this, which bounds the share that is wasted.
    pub(crate) batch_divisor: usize,
}

impl Tuning {
    /// The values for real inputs.
    pub(crate) const MEASURED: Self = Self {
        shallow_degree: 150,
        shallow_slope: 48,
        shallow_limit: 12_000,
        krylov_tile: 16,
        layered_terms: 256,
        layered_columns: 8,
        layered_fill: 0.2,
        thin_rank: 2,
        long_coefficient_bits: 1 << 18,
        batch_primes: 6,
        batch_divisor: 4,
    };

    /// So low that small inputs take the paths for large ones. The routes and their tasks are the
    /// same.
    pub(crate) const SHRUNK: Self = Self {
        krylov_tile: 3,
        layered_columns: 2,
        ..Self::MEASURED
    };

    /// The selected values.
    #[inline]
    pub(crate) fn of(thresholds: Thresholds) -> &'static Self {
        match thresholds {
            Thresholds::Measured => &Self::MEASURED,
            Thresholds::Shrunk => &Self::SHRUNK,
        }
    }
}
