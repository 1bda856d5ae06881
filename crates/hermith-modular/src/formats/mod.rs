//! The ways to hold a residue modulo n, each with the kernels that an elimination needs.
//!
//! | Format | Moduli | A product of matrices |
//! |---|---|---|
//! | [`floats`] | up to 2^23 | is one product of floats |
//! | [`words`] | up to 2^64 | is one to five products of floats, on pieces of the residues |
//! | [`limbs`] | below 2^2048 | is taken modulo several small primes, by [`residue_system`] |
//! | [`integers`] | any | is the product over Z, reduced |
//!
//! None of them needs n to be prime, or odd. The modulus 2 has [its own elimination](crate::binary).

pub(crate) mod floats;
pub(crate) mod integers;
pub(crate) mod limbs;
mod residue_system;
pub(crate) mod words;

#[cfg(test)]
pub(crate) mod tests;

use hermith_ring::internal::long;
use hermith_ring::{BezoutDomain, Integers};
use num_bigint::BigInt;
use num_traits::{One, Zero};

use crate::view::{View, ViewMut};

/// The sizes that suit a format.
#[derive(Debug, Clone, Copy)]
pub struct Sizes {
    /// Up to this order, elimination, triangular solving and products go a line at a time.
    pub(crate) panel: usize,
    /// The most rows in the left factor of one product.
    pub(crate) rows: usize,
    /// The most terms in a sum of that product.
    pub(crate) depth: usize,
    /// The most columns in its right factor.
    pub(crate) cols: usize,
    /// About how many multiplications of floats a term costs.
    pub(crate) cost: usize,
}

/// Z/n, with its elements held in some way.
pub trait Format: Clone + Send + Sync {
    /// A residue. The default is 0, which has no other form.
    type Elem: Clone + Default + PartialEq + Send + Sync;
    /// A left factor, laid out for the product.
    type Left;
    /// A right factor, laid out for the product.
    type Right: Send + Sync;

    /// n.
    fn modulus(&self) -> BigInt;

    /// The sizes that suit it.
    fn sizes(&self) -> Sizes;

    /// The same format, with the sizes that suit a job of about so many products of residues.
    fn for_job(&self, _terms: usize) -> Self {
        self.clone()
    }

    /// The representative in [0, n).
    fn integer(&self, x: &Self::Elem) -> BigInt;

    /// The class of any integer.
    fn element(&self, x: &BigInt) -> Self::Elem;

    /// 1/x, if x is a unit.
    fn invert(&self, x: &Self::Elem) -> Option<Self::Elem> {
        let relation = Integers.bezout(&self.modulus(), &self.integer(x));
        relation.gcd.is_one().then(|| self.element(&relation.t))
    }

    /// Replaces the representative of each value by its quotient by a proper `divisor` of n, rounded
    /// down.
    fn divide(&self, values: &mut [Self::Elem], divisor: &BigInt) {
        for x in values {
            let (quotient, _) = long::div_rem(&self.integer(x), divisor);
            *x = self.element(&quotient);
        }
    }

    /// The place of the first value that is no multiple of a proper `divisor` of n.
    fn first_indivisible(&self, values: &[Self::Elem], divisor: &BigInt) -> Option<usize> {
        let is_multiple = |x| long::rem(&self.integer(x), divisor).is_zero();
        values.iter().position(|x| !is_multiple(x))
    }

    /// Multiplies each value by `factor`.
    fn scale(&self, values: &mut [Self::Elem], factor: &Self::Elem);

    /// `target` ← `target` − Σ `coefficients[s]`·(row s), where row s starts at `rows[s * stride]`.
    fn subtract_combination(
        &self,
        target: &mut [Self::Elem],
        coefficients: &[Self::Elem],
        rows: &[Self::Elem],
        stride: usize,
    );

    /// Lays out an A that is not empty, and is within the [`sizes`](Self::sizes).
    fn left(&self, a: View<'_, Self::Elem>) -> Self::Left;

    /// The same for B.
    fn right(&self, b: View<'_, Self::Elem>) -> Self::Right;

    /// C ← C − A·B.
    fn subtract_product(&self, c: ViewMut<'_, Self::Elem>, a: &Self::Left, b: &Self::Right);
}

/// Whether every value is zero.
pub(crate) fn all_zero<E: Default + PartialEq>(values: &[E]) -> bool {
    let zero = E::default();
    values.iter().all(|x| *x == zero)
}
