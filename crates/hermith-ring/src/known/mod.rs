//! The rings that higher layers have routes of their own for.
//!
//! They are declared here, below the traits, so that [`Visitor`](crate::traits::Visitor) can name
//! them. Their arithmetic is in their own files.

pub(crate) mod fields;

use num_bigint::BigInt;

use crate::Variable;

/// The ring Z. Normal elements are non-negative, and remainders lie in [0, |b|).
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
pub struct Integers;

/// The ring Z\[i\].
///
/// Normal elements have re > 0 and im ≥ 0. A remainder r modulo b has both parts of r/b in [−½, ½).
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
pub struct GaussianIntegers;

/// The field of fractions of a Bézout domain.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
pub struct Fractions<R> {
    pub(crate) base: R,
}

/// The field Q; `Rationals::default()` is its value.
pub type Rationals = Fractions<Integers>;

/// GF(p) for a prime p < 2^63. Elements are the integers in [0, p).
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct PrimeField {
    pub(crate) p: u64,
}

/// GF(p) for a prime of any size. Elements are the integers in [0, p).
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct BigPrimeField {
    /// Within this crate, Hensel's lifting puts a prime power here, and divides only by units.
    pub(crate) p: BigInt,
}

/// The ring K\[x\]. Normal elements are monic.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
pub struct Polynomials<K> {
    pub(crate) field: K,
    pub(crate) variable: Variable,
}

/// A [`Localization`](crate::Localization) of a ring R with elements E. Use it by that name.
#[derive(Debug, Clone)]
pub struct Localized<R, E> {
    pub(crate) fractions: Fractions<R>,
    /// It is normal.
    pub(crate) element: E,
    pub(crate) units: Units,
}

/// Which primes a localisation makes units.
#[derive(Debug, Clone, Copy)]
pub(crate) enum Units {
    /// Those that divide its element.
    Divisors,
    /// The others.
    Coprime,
}
