//! The rings of algebraic integers: how one is built, and its methods as a closure of Z.

use hermith_forms::Options;
use hermith_forms::internal::exact;
use hermith_matrix::Matrix;
use hermith_modular::Context;
use hermith_ring::internal::Sliced;
use hermith_ring::internal::factoring::{cyclotomic, integers::proper_factor};
use hermith_ring::{BezoutDomain, BigInt, ExtensionField, Integers, Rationals, Variable};
use num_traits::{One, Signed};

use super::base::Sealed;
use super::echelon::{self, Module};
use super::extension::{Algebraic, Extension};
use super::ring::NumberRing;
use super::staircase::trimmed;
use super::{maximal, principal, splitting};
use crate::Error;
use crate::domain::OwnDet;
use crate::tuning::Tuning;

impl NumberRing {
    /// The ring of integers of Q\[x\]/(f), for the coefficients of f from the constant term up.
    ///
    /// If f has the leading coefficient c, elements are held on the powers of θ = c·x.
    ///
    /// # Errors
    /// If f is constant or reducible, has a degree above 4096, or cannot be proved irreducible.
    pub fn new(f: &[BigInt]) -> Result<Self, Error> {
        let (scale, monic) = monic_multiple(f).ok_or(Error::NotMonic)?;
        let is_cyclotomic = cyclotomic::order(&monic).is_some();
        let mut ring = Self::monogenic(Integers, &monic, is_cyclotomic)?;
        ring.field.scale = scale;
        match proper_factor(&monic) {
            Ok(None) => Ok(ring),
            Ok(Some(_)) => Err(Error::Reducible),
            Err(_) => Err(Error::TooLarge),
        }
    }

    /// A factor of f, for which [`new`](Self::new) has given [`Error::Reducible`].
    pub fn factor(f: &[BigInt]) -> Option<Vec<BigInt>> {
        let (scale, monic) = monic_multiple(f)?;
        let factor = proper_factor(&monic).ok()??;
        let in_x = (0..).zip(factor).map(|(t, c)| c * scale.pow(t));
        Some(primitive(in_x.collect()))
    }

    /// The same ring, in which x is read and written by this name.
    #[must_use]
    pub fn with_variable(mut self, x: Variable) -> Self {
        self.field.variable = x;
        self
    }

    /// Whether every form so far is surely the one that every equal module gets.
    ///
    /// It is not if an ideal has met a divisor of the discriminant that could not be factored. To
    /// tell the least integer in such an ideal is as hard as to find a square in that divisor.
    pub fn has_unique_forms(&self) -> bool {
        self.known().presumed.is_one()
    }

    /// Whether Z\[x\] is the whole ring; `None` if the discriminant resists factoring.
    pub fn is_generated_by_root(&self) -> Option<bool> {
        if !self.order().is_maximal {
            Integers::maximize(self, &maximal::discriminant(self));
        }
        let is_whole = self.known_index().is_one() && self.field.scale.is_one();
        (!is_whole || self.has_unique_forms()).then_some(is_whole)
    }
}

/// The polynomial without a common factor, and with a positive leading coefficient.
fn primitive(f: Vec<BigInt>) -> Vec<BigInt> {
    let content = f.iter().fold(BigInt::ZERO, |gcd, c| Integers.gcd(&gcd, c));
    let divisor = content * f.last().map_or(BigInt::ONE, BigInt::signum);
    f.iter().map(|c| exact(&Integers, c, &divisor)).collect()
}

/// The leading coefficient c of the primitive part of f, and the monic polynomial of c times its root.
fn monic_multiple(f: &[BigInt]) -> Option<(BigInt, Vec<BigInt>)> {
    let mut f = primitive(trimmed(&Integers, f.to_vec()));
    let scale = f.pop().filter(|_| !f.is_empty())?;
    let mut power = BigInt::ONE;
    for c in f.iter_mut().rev() {
        *c *= &power;
        power *= &scale;
    }
    f.push(BigInt::ONE);
    Some((scale, f))
}

impl Sealed for Integers {
    fn sample(&self, size: usize, context: &mut Context) -> BigInt {
        context.draw(0, 1 + size as i64).into()
    }

    fn maximize(closure: &NumberRing, n: &BigInt) {
        maximal::maximize(closure, n);
    }

    fn searched_primes(closure: &NumberRing) -> BigInt {
        maximal::suspects(closure).product
    }

    fn generator(
        field: &Extension<Self>,
        basis: &Matrix<BigInt>,
        norm: &BigInt,
    ) -> Option<Vec<BigInt>> {
        principal::generator(field, basis, norm)
    }

    fn decides_principal(closure: &NumberRing) -> bool {
        principal::decides(&closure.field.polynomial()) && maximal::suspects(closure).are_all
    }

    fn echelon_basis(
        closure: &NumberRing,
        generators: &Module<Self>,
        options: &Options,
    ) -> Result<Module<Self>, hermith_forms::Error> {
        if closure.field.degree() < Tuning::MEASURED.splitting_degree {
            return closure.retry(|order| echelon::basis(order, generators, options));
        }
        closure.retry(|order| splitting::basis(order, generators, options))
    }

    /// The determinant over the number field.
    fn det(
        field: &Extension<Self>,
        a: &Matrix<Algebraic<BigInt>>,
        options: &Options,
    ) -> OwnDet<Algebraic<BigInt>> {
        let q = Rationals::default();
        let number_field = ExtensionField::of_irreducible_integers(&field.polynomial());
        let entries = a.map(|x| {
            let digits = Vec::from_iter(q.over(x.numerators().iter(), x.denominator()));
            Sliced::<Rationals>::with_digits(&number_field, &digits)
        });
        let det = hermith_forms::det(&number_field, &entries, options)?;
        Ok(Some(det.map(|det| {
            let digits = number_field.spread(&q, &[det], field.degree());
            let (denominator, numerators) = q.clear_denominators(&digits);
            field.quotient_of(numerators, denominator)
        })))
    }
}
