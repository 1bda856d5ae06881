//! Fractions, apart from their arithmetic.

use num_bigint::BigInt;

/// A fraction in lowest terms with a normal denominator.
#[derive(Debug, Clone, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize))]
pub struct Fraction<E> {
    pub(crate) numerator: E,
    pub(crate) denominator: E,
}

impl<E> Fraction<E> {
    /// The numerator.
    pub fn numerator(&self) -> &E {
        &self.numerator
    }

    /// The denominator, which is normal and not zero.
    pub fn denominator(&self) -> &E {
        &self.denominator
    }
}

/// An element of Q.
pub type Rational = Fraction<BigInt>;
