//! The sizes at which a method changes, for speed. No ideal or form depends on them.
//!
//! `benches/thresholds.md` times each against other values.

/// The thresholds of this crate.
///
/// All concern the proof that a polynomial is irreducible. A ring is built without options, so
/// only this crate's own tests select other values.
#[derive(Debug)]
pub(crate) struct Tuning {
    /// The degrees of the factors are compared modulo so many small primes, before one large prime
    /// is used.
    ///
    /// Most polynomials need only a few, and no number is enough for one such as x⁴ + 36, which
    /// splits modulo every prime.
    pub(crate) sieve_primes: usize,
    /// Up to this degree, the first large prime is taken.
    ///
    /// At most 2¹⁵ products are then tried.
    pub(crate) one_prime_degree: usize,
    /// Above it, the one with the fewest factors among so many is taken.
    ///
    /// Each costs a factorisation by degree, and each factor less halves the products. With fewer
    /// primes, more polynomials are refused as too large.
    pub(crate) compared_primes: usize,
}

impl Tuning {
    /// The values for real inputs.
    pub(crate) const MEASURED: Self = Self {
        sieve_primes: 40,
        one_prime_degree: 16,
        compared_primes: 6,
    };

    /// So low that small inputs take the paths for large ones.
    #[cfg(test)]
    pub(crate) const SHRUNK: Self = Self {
        sieve_primes: 0,
        one_prime_degree: 2,
        compared_primes: 2,
    };
}
