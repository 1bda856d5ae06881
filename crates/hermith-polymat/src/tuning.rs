//! The sizes at which a method changes, for speed. No normal form depends on them.
//!
//! `benches/thresholds.md` times each against other values.

use hermith_runtime::internal::Thresholds;

/// The thresholds of this crate.
#[derive(Debug)]
pub(crate) struct Tuning {
    /// The `popov` route takes a matrix of rank r whose minors have a degree D of up to this many
    /// times √r.
    ///
    /// It costs D³ operations in K in the tuned core, and approximants r·D times a large factor.
    pub(crate) shallow_slope: usize,
    /// The same for a determinant, which spares the approximants their last and longest steps.
    pub(crate) shallow_det_slope: usize,
    /// With a transform or with many columns without a pivot, it takes a D of up to this, or r.
    pub(crate) shallow_carrying: usize,
    /// The degree up to which single steps reduce rows faster than approximants.
    pub(crate) single_step_degree: usize,
    /// The vectors that are written into a Krylov matrix together: two cache lines of words.
    pub(crate) krylov_tile: usize,
    /// A product is cut between short and long lines if that saves this share of its padded size.
    pub(crate) uneven_share: f64,
    /// A product may hold as many values as it and the input have coefficients, and so many more.
    /// Beyond that it goes by halves…
    pub(crate) held_values: f64,
    /// …of at least so many lines, since each half transforms the other factor again.
    pub(crate) held_lines: usize,
    /// The order up to which an approximant basis is found one order at a time. It is half as much
    /// where those steps use no vector instructions.
    pub(crate) stepped_order: usize,
    /// A step inserts its rows one by one if that takes fewer nanoseconds, and otherwise calls the
    /// tuned elimination.
    pub(crate) inserted_time: f64,
    /// The series of a descent may be so many times as large as its matrix. From 3 on, one descent
    /// is enough for a generic matrix with half as many rows again as columns.
    pub(crate) descent_sizes: usize,
    /// After so many descents of that size, a Popov form takes the way through the Hermite form.
    pub(crate) large_descents: usize,
    /// The fewest rows that are taken at a time from a very tall matrix.
    pub(crate) batch_rows: usize,
    /// The order up to which a determinant is expanded by minors.
    pub(crate) expanded_order: usize,
    /// Up to this rank, arithmetic over Q has too few steps to swell…
    pub(crate) thin_rank: usize,
    /// …so it takes coefficients of more bits than this, whose images would take about a second.
    pub(crate) long_coefficient_bits: u64,
    /// Over a number field, images are taken if the square of the degree of a minor, times this,
    /// exceeds the degree of the field.
    pub(crate) number_field_ratio: usize,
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
        shallow_slope: 42,
        shallow_det_slope: 24,
        shallow_carrying: 64,
        single_step_degree: 64,
        krylov_tile: 16,
        uneven_share: 0.3,
        held_values: 2e5,
        held_lines: 4,
        stepped_order: 64,
        inserted_time: 100_000.0,
        descent_sizes: 4,
        large_descents: 1,
        batch_rows: 12,
        expanded_order: 5,
        thin_rank: 2,
        long_coefficient_bits: 1 << 18,
        number_field_ratio: 1,
        batch_primes: 6,
        batch_divisor: 4,
    };

    /// So low that small inputs take the paths for large ones. The routes and their tasks are the
    /// same.
    pub(crate) const SHRUNK: Self = Self {
        krylov_tile: 3,
        held_values: 200.0,
        held_lines: 2,
        stepped_order: 2,
        inserted_time: 4.0,
        descent_sizes: 1,
        batch_rows: 3,
        expanded_order: 1,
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
