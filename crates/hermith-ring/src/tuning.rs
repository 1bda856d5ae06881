//! The sizes at which a method changes, for speed. No result depends on them.
//!
//! `benches/thresholds.md` times each against other values.

/// The thresholds of this crate.
#[derive(Debug)]
pub(crate) struct Tuning {
    /// The least progress, in bits, for which Euclid's algorithm over Z recurses on upper halves.
    pub(crate) jump_bits: u64,
    /// The bits of the shorter factor from which a Fourier transform multiplies.
    pub(crate) fourier_bits: u64,
    /// The bits of both the quotient and the divisor from which a reciprocal, once it is known,
    /// divides.
    pub(crate) reciprocal_bits: u64,
    /// The bits of a divisor from which its inverse modulo a power of 2 divides its multiples.
    pub(crate) exact_division_bits: u64,
    /// The decimal digits up to which a number is written in quadratic time, and not by halves.
    pub(crate) plain_written_digits: usize,
    /// The decimal digits up to which a number is read in quadratic time, and not by halves.
    pub(crate) plain_decimal_digits: usize,
    /// The terms, of both the quotient and the divisor, from which Newton's iteration divides.
    pub(crate) newton_terms: usize,
    /// The terms from which Euclid's algorithm over a finite field halves its polynomials.
    pub(crate) halving_terms: usize,
    /// The terms of the shorter factor from which Karatsuba's method multiplies.
    pub(crate) karatsuba_terms: usize,
    /// The terms of the shorter factor from which Kronecker's substitution multiplies.
    pub(crate) kronecker_terms: usize,
    /// It pads both factors to the width of the product. So the longer coefficients may have at
    /// most this many times the bits of the shorter…
    pub(crate) kronecker_ratio: u64,
    /// …and this many more.
    pub(crate) kronecker_slack_bits: u64,
    /// The entries from which a row over GF(p) repays the dispatch to vector instructions.
    pub(crate) vector_row_entries: usize,
    /// Over GF(p) for p < 2^31, the time of a term of the schoolbook product, in tenths of a
    /// nanosecond.
    ///
    /// With the next three, it decides between that product and transforms.
    pub(crate) narrow_term_time: usize,
    /// That of a term for a larger p, where rows use no vector instructions.
    pub(crate) wide_term_time: usize,
    /// That of a place in one transform, with its conversions.
    pub(crate) place_time: usize,
    /// That of setting up a product by transforms.
    pub(crate) transform_time: usize,
    /// The bits of the shorter factor for which FLINT multiplies. `benches/flint.rs` stands behind
    /// this and the next three.
    #[cfg(feature = "flint")]
    pub(crate) flint_product_bits: std::ops::Range<u64>,
    /// The bits of the shorter of quotient and divisor for which FLINT divides.
    #[cfg(feature = "flint")]
    pub(crate) flint_division_bits: std::ops::Range<u64>,
    /// The bits of the shorter number for which FLINT finds a gcd, with or without its cofactors.
    #[cfg(feature = "flint")]
    pub(crate) flint_gcd_bits: std::ops::Range<u64>,
    /// The bits of a number that FLINT writes in decimal.
    #[cfg(feature = "flint")]
    pub(crate) flint_written_bits: std::ops::Range<u64>,
}

impl Tuning {
    /// The values for real inputs.
    pub(crate) const MEASURED: Self = Self {
        jump_bits: 4000,
        fourier_bits: 3300,
        reciprocal_bits: 6000,
        exact_division_bits: 1500,
        plain_written_digits: 500,
        plain_decimal_digits: 2000,
        newton_terms: 200,
        halving_terms: 300,
        karatsuba_terms: 24,
        kronecker_terms: 8,
        kronecker_ratio: 8,
        kronecker_slack_bits: 256,
        vector_row_entries: 16,
        narrow_term_time: 4,
        wide_term_time: 12,
        place_time: 13,
        transform_time: 3000,
        #[cfg(feature = "flint")]
        flint_product_bits: 1500..9000,
        #[cfg(feature = "flint")]
        flint_division_bits: 3000..50_000,
        #[cfg(feature = "flint")]
        flint_gcd_bits: 65..100_000,
        #[cfg(feature = "flint")]
        flint_written_bits: 4000..200_000,
    };

    /// Lowers the thresholds that the inputs of tests do not reach.
    ///
    /// The methods of a ring take no context, so only the unit tests can select this.
    #[cfg(test)]
    pub(crate) const SHRUNK: Self = Self {
        jump_bits: 130,
        reciprocal_bits: 100,
        exact_division_bits: 1,
        newton_terms: 4,
        halving_terms: 4,
        ..Self::MEASURED
    };
}
