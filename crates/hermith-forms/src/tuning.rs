//! The sizes at which a method changes, for speed. No normal form depends on them.

use hermith_runtime::internal::Thresholds;

/// The thresholds of this crate.
#[derive(Debug)]
pub(crate) struct Tuning {
    /// A Hermite form with so many pivots other than 1 is worth another round of alternation.
    ///
    /// It estimates where one more Hermite form costs less than eliminating those rows modulo the
    /// determinant.
    pub(crate) alternation_pivots: usize,
}

impl Tuning {
    /// The values for real inputs.
    pub(crate) const MEASURED: Self = Self {
        alternation_pivots: 12,
    };

    /// So low that small inputs take the paths for large ones.
    pub(crate) const SHRUNK: Self = Self {
        alternation_pivots: 2,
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
