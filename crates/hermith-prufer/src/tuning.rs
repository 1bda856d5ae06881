//! The sizes at which a method changes, for speed. No ideal or form depends on them.
//!
//! `benches/thresholds.md` times each against other values.

/// The thresholds of this crate. Each is a degree of the extension, and a ring is built without
/// options, so there is one set.
#[derive(Debug)]
pub(crate) struct Tuning {
    /// From this one on, the ideals of B\[θ\] are computed with as polynomials, and not as lattices.
    pub(crate) staircase_degree: usize,
    /// From this one on, a number field takes its products by Kronecker's substitution, and its
    /// inverses modulo primes.
    pub(crate) modular_degree: usize,
    /// From this one on, a module over a number ring is taken apart before it is restricted to Z.
    pub(crate) splitting_degree: usize,
}

impl Tuning {
    /// The values for real inputs.
    pub(crate) const MEASURED: Self = Self {
        staircase_degree: 6,
        modular_degree: 12,
        splitting_degree: 16,
    };
}
