//! The finite fields on machine words.

mod digits;
mod logarithms;

use std::sync::Arc;

use num_bigint::BigInt;

use crate::extension::simple::Simple;
use crate::extension::slices::{self, Sliced};
use crate::field_division::field_division;
use crate::known::fields::{Galois, Logarithms};
use crate::traits::{Visitor, schoolbook};
use crate::{
    Error, EuclideanDomain, ExtensionField, Field, GaloisField, PrimeField, Ring, Variable,
};

/// With tables, a product of polynomials goes through the prime field from so many terms for each
/// digit on. A term of the schoolbook takes about 2 ns, and a digit of the other way about 100.
const PACKED_TERMS: usize = 24;

impl GaloisField {
    /// GF(p^`degree`), with the generator `a` of [`ExtensionField::finite`].
    ///
    /// # Errors
    /// If p is not prime, the degree is 0, or the field has 2^63 elements or more.
    pub fn new(p: u64, degree: usize) -> Result<Self, Error> {
        if degree == 1 {
            return PrimeField::new(p).map(Self::from);
        }
        order_on_words(p, degree).ok_or(Error::FieldTooLarge)?;
        Self::try_from(&ExtensionField::finite(&p.into(), degree, Variable::A)?)
    }

    /// The number of elements.
    pub fn order(&self) -> u64 {
        self.proper.as_ref().map_or(self.prime.p, |k| k.order)
    }

    /// GF(p).
    pub fn prime_field(&self) -> &PrimeField {
        &self.prime
    }

    /// The dimension over GF(p).
    pub fn degree(&self) -> usize {
        self.proper.as_ref().map_or(1, |k| k.simple.degree())
    }

    /// The names of the roots, from the first that was adjoined.
    pub fn variables(&self) -> Vec<Variable> {
        let storeys = self.proper.iter().flat_map(|k| &k.simple.storeys);
        storeys.map(|storey| storey.variable).collect()
    }

    /// The root that has this name.
    pub fn root(&self, name: Variable) -> Option<u64> {
        let field = self.proper.as_ref()?;
        Some(field.with_digits(field.simple.root(name)?.coefficients()))
    }

    /// x as a polynomial in the roots; see [`ExtensionField::text`].
    pub fn text(&self, x: &u64) -> String {
        match &self.proper {
            Some(field) => field.simple.text(self, x),
            None => x.to_string(),
        }
    }

    /// Whether a product of two elements is read from tables.
    #[doc(hidden)]
    pub fn has_tables(&self) -> bool {
        self.proper.as_ref().is_some_and(|k| k.logarithms.is_some())
    }

    fn invert(&self, a: &u64) -> u64 {
        assert!(*a != 0, "division by zero");
        let Some(field) = &self.proper else {
            return self.prime.normalizing_unit(a);
        };
        if let Some(logarithms) = &field.logarithms {
            return logarithms.invert(*a);
        }
        let digits = self.spread(&self.prime, &[*a], self.degree());
        let inverse = field.simple.invert(&field.simple.element(digits));
        field.with_digits(inverse.coefficients())
    }
}

/// pᵏ, if it is below 2^63.
fn order_on_words(p: u64, degree: usize) -> Option<u64> {
    let order = p.checked_pow(degree.try_into().ok()?)?;
    i64::try_from(order).is_ok().then_some(order)
}

impl From<PrimeField> for GaloisField {
    fn from(prime: PrimeField) -> Self {
        Self {
            prime,
            proper: None,
        }
    }
}

/// The same field, with the same names. It fails unless that has fewer than 2^63 elements.
impl TryFrom<&ExtensionField> for GaloisField {
    type Error = Error;

    fn try_from(field: &ExtensionField) -> Result<Self, Error> {
        let simple: &Simple<PrimeField> = field.simple().ok_or(Error::FieldTooLarge)?;
        let prime = simple.prime;
        if simple.storeys.is_empty() {
            return Ok(prime.into());
        }
        let mut galois = Galois {
            order: order_on_words(prime.p, simple.degree()).ok_or(Error::FieldTooLarge)?,
            bits: (simple.modulus.iter().rev()).fold(0, |bits, c| bits << 1 | c & 1),
            simple: simple.clone(),
            logarithms: None,
        };
        galois.logarithms = Logarithms::of(&galois);
        Ok(Self {
            prime,
            proper: Some(Arc::new(galois)),
        })
    }
}

impl Galois {
    fn add(&self, a: u64, b: u64) -> u64 {
        match &self.logarithms {
            _ if self.prime() == 2 => a ^ b,
            Some(logarithms) => logarithms.add(a, b),
            None => self.by_digits(a, b, |x, y| x + y),
        }
    }

    fn neg(&self, a: u64) -> u64 {
        match &self.logarithms {
            _ if self.prime() == 2 => a,
            Some(logarithms) => logarithms.neg(a),
            None => self.by_digits(a, 0, |x, _| self.prime() - x),
        }
    }

    fn mul(&self, a: u64, b: u64) -> u64 {
        match &self.logarithms {
            Some(logarithms) => logarithms.mul(a, b),
            None => self.product(a, b),
        }
    }

    fn add_scaled_row(&self, target: &mut [u64], c: u64, source: &[u64]) {
        match &self.logarithms {
            Some(tables) if self.prime() == 2 => {
                tables.add_scaled_row(target, c, source, |x, y| x ^ y);
            }
            Some(tables) => tables.add_scaled_row(target, c, source, |x, y| tables.add(x, y)),
            None => {
                for (t, &s) in target.iter_mut().zip(source).filter(|pair| *pair.1 != 0) {
                    *t = self.add(*t, self.product(c, s));
                }
            }
        }
    }
}

impl Ring for GaloisField {
    type Elem = u64;

    #[inline]
    fn zero(&self) -> u64 {
        0
    }

    #[inline]
    fn one(&self) -> u64 {
        1
    }

    #[inline]
    fn integer(&self, n: &BigInt) -> u64 {
        self.prime.integer(n)
    }

    #[inline]
    fn add(&self, a: &u64, b: &u64) -> u64 {
        match &self.proper {
            None => self.prime.add(a, b),
            Some(field) => field.add(*a, *b),
        }
    }

    #[inline]
    fn neg(&self, a: &u64) -> u64 {
        match &self.proper {
            None => self.prime.neg(a),
            Some(field) => field.neg(*a),
        }
    }

    #[inline]
    fn mul(&self, a: &u64, b: &u64) -> u64 {
        match &self.proper {
            None => self.prime.mul(a, b),
            Some(field) => field.mul(*a, *b),
        }
    }

    #[inline]
    fn add_scaled_row(&self, target: &mut [u64], c: &u64, source: &[u64]) {
        match &self.proper {
            None => self.prime.add_scaled_row(target, c, source),
            Some(field) => field.add_scaled_row(target, *c, source),
        }
    }

    fn add_combination(&self, target: &mut [u64], factors: &[u64], rows: &[&[u64]]) {
        let Some(field) = &self.proper else {
            return self.prime.add_combination(target, factors, rows);
        };
        for (&c, row) in factors.iter().zip(rows).filter(|pair| *pair.0 != 0) {
            field.add_scaled_row(target, c, row);
        }
    }
}

impl EuclideanDomain for GaloisField {
    field_division!();

    fn identify<V: Visitor>(visitor: V) -> V::Output<Self> {
        visitor.galois_field()
    }
}

impl Field for GaloisField {
    fn characteristic(&self) -> BigInt {
        self.prime.characteristic()
    }

    fn convolve(&self, a: &[u64], b: &[u64]) -> Vec<u64> {
        let Some(field) = &self.proper else {
            return self.prime.convolve(a, b);
        };
        if self.has_tables() && a.len().min(b.len()) < PACKED_TERMS * self.degree() {
            return schoolbook(self, a, b);
        }
        slices::convolve(self, &field.simple, a, b)
    }

    fn absolute_degree(&self) -> usize {
        self.degree()
    }

    fn sample(&self, draw: &mut dyn FnMut() -> u64) -> u64 {
        draw() % self.order()
    }
}

impl Sliced<PrimeField> for GaloisField {
    /// `None` for the prime field itself.
    fn simple(&self) -> Option<&Simple<PrimeField>> {
        self.proper.as_ref().map(|field| &field.simple)
    }

    #[inline]
    fn write_digits(&self, x: &u64, digits: &mut [u64]) {
        match &self.proper {
            Some(field) => field.write_digits(*x, digits),
            None => digits[0] = *x,
        }
    }

    fn with_digits(&self, digits: &[u64]) -> u64 {
        match &self.proper {
            Some(field) => field.with_digits(digits),
            None => digits.first().copied().unwrap_or(0),
        }
    }
}
