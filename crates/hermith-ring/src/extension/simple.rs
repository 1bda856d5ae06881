//! The arithmetic of F\[θ\]/(m) over a prime field F, on polynomials of lower degree than m.

use num_bigint::BigInt;

use crate::factoring::Poly;
use crate::field_division::field_division;
use crate::heap::list_bytes;
use crate::known::fields::Adjoined;
use crate::{BezoutDomain, EuclideanDomain, Field, Polynomials, Rationals, Ring, Variable};

/// With more terms below the top of the modulus, a remainder is left to the division of K\[x\],
/// which can go by products.
const FEW_TERMS: usize = 256;

/// F\[θ\]/(m).
pub type Simple<F> = Adjoined<F, <F as Ring>::Elem>;

impl<F: Field> Simple<F> {
    /// For a monic m. It is a field if m is irreducible. Nothing has a name yet.
    pub(crate) fn modulo(prime: F, modulus: Vec<F::Elem>) -> Self {
        let lower = modulus[..modulus.len() - 1].iter().map(|c| prime.neg(c));
        let top_power = Polynomials::new(prime.clone()).polynomial(lower.collect());
        Self {
            prime,
            modulus,
            top_power: top_power.coefficients,
            storeys: Vec::new(),
            monomials: None,
        }
    }

    /// F itself.
    pub(crate) fn trivial(prime: F) -> Self {
        let theta = vec![prime.zero(), prime.one()];
        Self::modulo(prime, theta)
    }

    /// F.
    pub fn prime_field(&self) -> &F {
        &self.prime
    }

    /// m, from the constant term up.
    pub fn modulus(&self) -> &[F::Elem] {
        &self.modulus
    }

    /// That of m.
    pub fn degree(&self) -> usize {
        self.modulus.len() - 1
    }

    pub(crate) fn polynomials(&self) -> Polynomials<F> {
        Polynomials::new(self.prime.clone())
    }

    /// The class of c₀ + c₁·θ + …, for any number of terms.
    pub(crate) fn element(&self, mut terms: Vec<F::Elem>) -> Poly<F> {
        let ring = self.polynomials();
        let degree = self.degree();
        if self.top_power.len() > FEW_TERMS {
            return ring.rem(
                &ring.polynomial(terms),
                &ring.polynomial(self.modulus.clone()),
            );
        }
        while terms.len() > degree {
            if let Some(top) = terms.pop().filter(|top| !self.prime.is_zero(top)) {
                let first = terms.len() - degree;
                (self.prime).add_scaled_row(&mut terms[first..], &top, &self.top_power);
            }
        }
        ring.polynomial(terms)
    }

    /// Multiplies the element with these digits, as many as the degree, by θ.
    pub fn shift(&self, digits: &mut [F::Elem]) {
        digits.rotate_right(1);
        let top = std::mem::replace(&mut digits[0], self.prime.zero());
        if !self.prime.is_zero(&top) {
            self.prime.add_scaled_row(digits, &top, &self.top_power);
        }
    }

    /// The coefficients of x, as many as the degree.
    pub(crate) fn digits(&self, x: &Poly<F>) -> Vec<F::Elem> {
        let mut digits = x.coefficients.clone();
        digits.resize(self.degree(), self.prime.zero());
        digits
    }

    /// The name of θ, if that is the only root.
    pub fn name_of_theta(&self) -> Option<Variable> {
        match (&self.storeys[..], &self.monomials) {
            ([only], None) => Some(only.variable),
            _ => None,
        }
    }

    /// The root that has this name.
    pub(crate) fn root(&self, name: Variable) -> Option<Poly<F>> {
        let storey = self.storeys.iter().find(|storey| storey.variable == name)?;
        Some(self.element(storey.root.clone()))
    }

    /// The coefficients of x on the monomials in the roots, the lowest root running fastest.
    pub(crate) fn on_monomials(&self, x: &Poly<F>) -> Vec<F::Elem> {
        let Some(monomials) = &self.monomials else {
            return self.digits(x);
        };
        let mut sum = vec![self.prime.zero(); self.degree()];
        for (c, row) in x.coefficients.iter().zip(monomials) {
            self.prime.add_scaled_row(&mut sum, c, row);
        }
        sum
    }

    pub(crate) fn invert(&self, a: &Poly<F>) -> Poly<F> {
        assert!(!self.is_zero(a), "division by zero");
        let ring = self.polynomials();
        ring.bezout(&ring.polynomial(self.modulus.clone()), a).t
    }
}

impl Simple<Rationals> {
    /// m, whose coefficients are integers.
    pub fn integer_modulus(&self) -> Vec<BigInt> {
        Vec::from_iter(self.modulus.iter().map(|c| c.numerator().clone()))
    }
}

impl<F: Field> Ring for Simple<F> {
    type Elem = Poly<F>;

    fn zero(&self) -> Poly<F> {
        Poly::<F>::default()
    }

    fn one(&self) -> Poly<F> {
        self.polynomials().one()
    }

    fn integer(&self, n: &BigInt) -> Poly<F> {
        self.polynomials().integer(n)
    }

    fn is_zero(&self, a: &Poly<F>) -> bool {
        a.coefficients.is_empty()
    }

    fn is_one(&self, a: &Poly<F>) -> bool {
        matches!(&a.coefficients[..], [c] if self.prime.is_one(c))
    }

    fn add(&self, a: &Poly<F>, b: &Poly<F>) -> Poly<F> {
        self.polynomials().add(a, b)
    }

    fn neg(&self, a: &Poly<F>) -> Poly<F> {
        self.polynomials().neg(a)
    }

    fn mul(&self, a: &Poly<F>, b: &Poly<F>) -> Poly<F> {
        self.element(self.polynomials().mul(a, b).coefficients)
    }

    fn heap_bytes(&self, a: &Poly<F>) -> usize {
        list_bytes(&self.prime, &a.coefficients)
    }
}

impl<F: Field> EuclideanDomain for Simple<F> {
    field_division!();
}
