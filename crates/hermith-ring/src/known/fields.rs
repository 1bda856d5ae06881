//! The data of the fields K\[a\]/(f).

use std::sync::Arc;

use num_bigint::BigInt;

use super::{BigPrimeField, Fractions, Integers, PrimeField};
use crate::Variable;
use crate::fraction::Rational;

/// A finite field with fewer than 2^63 elements, on machine words.
///
/// The element c₀ + c₁·a + c₂·a² + … is the integer c₀ + c₁·p + c₂·p² + …, so those of the prime
/// field are the same as in [`PrimeField`]. In a tower, a is a primitive element of the whole.
///
/// ```
/// use hermith_ring::{GaloisField, Ring};
///
/// // In GF(4), a² = a + 1.
/// let field = GaloisField::new(2, 2)?;
/// assert_eq!(field.mul(&2, &2), 3);
/// # Ok::<(), hermith_ring::Error>(())
/// ```
#[derive(Debug, Clone)]
pub struct GaloisField {
    pub(crate) prime: PrimeField,
    /// `None` for the prime field itself.
    pub(crate) proper: Option<Arc<Galois>>,
}

/// A proper extension of GF(p), on words.
#[derive(Debug)]
pub(crate) struct Galois {
    pub(crate) simple: Adjoined<PrimeField, u64>,
    pub(crate) order: u64,
    /// Over GF(2), the bits of the modulus.
    pub(crate) bits: u64,
    pub(crate) logarithms: Option<Logarithms>,
}

/// The logarithms of a small field, to the base of a generator g of its units.
#[derive(Debug)]
pub(crate) struct Logarithms {
    /// That of each element. For 0 it is twice the number of units, which no sum of two others is.
    pub(crate) of: Vec<u32>,
    /// gⁿ for each sum n of two logarithms, and so 0 if one is that of 0.
    pub(crate) powers: Vec<u16>,
    /// That of 1 + gⁿ (Zech's logarithm), for n below twice the number of units.
    pub(crate) of_successor: Vec<u32>,
}

/// Q or GF(p), with any roots of irreducible polynomials adjoined: a number field, or a finite
/// field of any size.
///
/// A [`GaloisField`] is faster where it fits.
///
/// ```
/// use hermith_ring::{ExtensionField, Ring};
///
/// let q = ExtensionField::rationals();
/// let field = q.adjoin("r".parse()?, &[-2, 0, 1].map(|c| q.integer(&c.into())))?;
/// let x = field.add(&field.generator(), &field.one());
/// assert_eq!(field.text(&field.mul(&x, &x)), "2*r+3");
/// # Ok::<(), hermith_ring::Error>(())
/// ```
#[derive(Debug, Clone)]
pub struct ExtensionField(pub(crate) Arc<Over>);

/// A field, by the type of its prime field.
#[derive(Debug)]
pub(crate) enum Over {
    Word(Adjoined<PrimeField, u64>),
    Long(Adjoined<BigPrimeField, BigInt>),
    /// A long prime field itself, whose elements need no list.
    Prime(Adjoined<BigPrimeField, BigInt>),
    Rationals(Adjoined<Fractions<Integers>, Rational>),
}

/// F\[θ\]/(m), for a prime field F with elements E.
#[derive(Debug, Clone)]
pub struct Adjoined<F, E> {
    pub(crate) prime: F,
    /// m, from the constant term up. It is monic, and over Q its coefficients are integers.
    pub(crate) modulus: Vec<E>,
    /// θ^degree in the lower powers, without zeros at the end.
    pub(crate) top_power: Vec<E>,
    /// What was adjoined, from the bottom up.
    pub(crate) storeys: Vec<Storey<E>>,
    /// Row t is θᵗ on the monomials in those, the lowest running fastest; `None` for the identity.
    pub(crate) monomials: Option<Vec<Vec<E>>>,
}

/// One root that was adjoined.
#[derive(Debug, Clone)]
pub(crate) struct Storey<E> {
    pub(crate) variable: Variable,
    /// That of its polynomial.
    pub(crate) degree: usize,
    /// The root, in the powers of θ.
    pub(crate) root: Vec<E>,
}
