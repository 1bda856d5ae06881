//! The elements of an [`ExtensionField`], in the names of its roots.

use std::fmt::Display;

use super::arithmetic::{ExtensionElement, as_simple};
use super::simple::Simple;
use super::slices::Sliced;
use crate::display::{Sum, power};
use crate::known::fields::Over;
use crate::{BigInt, ExtensionField, Field, Polynomial, Variable};

impl<F: Field<Elem: Display>> Simple<F> {
    /// The coefficients of x on the monomials in the roots, the first root running fastest.
    pub fn coordinates<K: Sliced<F>>(&self, field: &K, x: &K::Elem) -> Vec<F::Elem> {
        let digits = field.spread(&self.prime, std::slice::from_ref(x), self.degree());
        self.on_monomials(&self.polynomials().polynomial(digits))
    }

    /// x as a sum of those monomials, the highest first.
    pub(crate) fn text<K: Sliced<F>>(&self, field: &K, x: &K::Elem) -> String {
        let mut sum = Sum::default();
        for (place, c) in self.coordinates(field, x).iter().enumerate().rev() {
            if !self.prime.is_zero(c) {
                sum.push(&c.to_string(), &self.monomial(place));
            }
        }
        sum.text()
    }

    fn monomial(&self, mut place: usize) -> String {
        let mut factors = Vec::new();
        for storey in &self.storeys {
            factors.push(power(storey.variable.as_str(), place % storey.degree));
            place /= storey.degree;
        }
        factors.retain(|factor| !factor.is_empty());
        factors.join("*")
    }
}

impl ExtensionField {
    /// x as a polynomial in the roots, without blanks: `2*a^2+1`, or in a tower `a*b-1/2*b+3`.
    pub fn text(&self, x: &ExtensionElement) -> String {
        as_simple!(self, |simple| simple.text(self, x))
    }

    /// The coefficients of x on the monomials in the roots, as fractions.
    #[doc(hidden)]
    pub fn coordinates(&self, x: &ExtensionElement) -> Vec<(BigInt, BigInt)> {
        let over_one = |c: BigInt| (c, BigInt::ONE);
        match &*self.0 {
            Over::Word(simple) => {
                let residues = simple.coordinates(self, x).into_iter();
                residues.map(BigInt::from).map(over_one).collect()
            }
            Over::Long(simple) | Over::Prime(simple) => {
                let residues = simple.coordinates(self, x).into_iter();
                residues.map(over_one).collect()
            }
            Over::Rationals(simple) => {
                let fractions = simple.coordinates(self, x).into_iter();
                fractions.map(|c| (c.numerator, c.denominator)).collect()
            }
        }
    }

    /// A polynomial over this field.
    pub(super) fn polynomial_text(&self, f: &Polynomial<ExtensionElement>, x: Variable) -> String {
        let mut sum = Sum::default();
        for (exponent, c) in f.coefficients().iter().enumerate().rev() {
            sum.push(&self.text(c), &power(x.as_str(), exponent));
        }
        sum.text()
    }
}
