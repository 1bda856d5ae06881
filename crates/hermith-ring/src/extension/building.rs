//! Making an [`ExtensionField`], with the proof that it is a field.

use std::sync::Arc;

use num_bigint::BigInt;

use super::arithmetic::{ExtensionElement, as_simple};
use super::moduli::{conway, first_irreducible, has_conway_polynomial};
use super::simple::Simple;
use super::slices::Sliced;
use super::tower::Flattened;
use crate::factoring::integers::integral;
use crate::factoring::{Poly, proper_factor};
use crate::known::fields::{Over, Storey};
use crate::{
    BezoutDomain, BigPrimeField, Error, ExtensionField, Field, Polynomials, PrimeField, Rationals,
    Ring, Variable,
};

/// The greatest degree of a field over its prime field, or of a number ring or a curve. The proof of
/// irreducibility takes seconds there, and an ideal is a matrix of 2²⁴ entries.
pub const LARGEST_DEGREE: usize = 4096;
/// The same for a tower, which takes an elimination of that order.
const LARGEST_TOWER: usize = 512;

impl ExtensionField {
    fn new(over: Over) -> Self {
        Self(Arc::new(over))
    }

    /// Q.
    pub fn rationals() -> Self {
        Self::new(Over::Rationals(Simple::trivial(Rationals::default())))
    }

    /// GF(p).
    ///
    /// # Errors
    /// If p is not prime.
    pub fn prime(p: &BigInt) -> Result<Self, Error> {
        Ok(Self::new(match i64::try_from(p) {
            Ok(word @ 0..) => Over::Word(Simple::trivial(PrimeField::new(word as u64)?)),
            _ => Over::Prime(Simple::trivial(BigPrimeField::new(p.clone())?)),
        }))
    }

    /// GF(p^`degree`), with a generator of this name.
    ///
    /// Up to 2^20 elements that is a root of Conway's polynomial. Past that, the lower coefficients
    /// of its polynomial are the digits, in base 16 or in base p if that is less, of the least
    /// number that makes it irreducible. The search takes about a second at 2^512 elements, and
    /// grows with the cube of their length; for a larger field, [`adjoin`](Self::adjoin) a root.
    ///
    /// # Errors
    /// If p is not prime, or the degree is 0 or above 4096.
    pub fn finite(p: &BigInt, degree: usize, generator: Variable) -> Result<Self, Error> {
        check_degree(degree, LARGEST_DEGREE)?;
        Ok(Self::new(match &*Self::prime(p)?.0 {
            Over::Word(below) => {
                let modulus = match has_conway_polynomial(p, degree) {
                    true => conway(below.prime, degree),
                    false => first_irreducible(&below.prime, degree),
                };
                Over::Word(with_root(&below.prime, modulus, generator))
            }
            _ => {
                let prime = BigPrimeField { p: p.clone() };
                let modulus = first_irreducible(&prime, degree);
                Over::Long(with_root(&prime, modulus, generator))
            }
        }))
    }

    /// This field with a root of f adjoined, for the coefficients of f from the constant term up.
    ///
    /// # Errors
    /// If f is constant or reducible, the name is taken, or the degree is too high: above 4096, or
    /// above 512 for all the roots of a tower together.
    pub fn adjoin(&self, root: Variable, f: &[ExtensionElement]) -> Result<Self, Error> {
        if self.root(root).is_some() {
            return Err(Error::NameTaken(root.to_string()));
        }
        let ring = Polynomials::new(self.clone()).with_variable(root);
        let f = ring.normal(&ring.polynomial(f.to_vec()));
        let is_tower = !self.variables().is_empty();
        let largest = if is_tower {
            LARGEST_TOWER
        } else {
            LARGEST_DEGREE
        };
        check_degree(self.degree() * f.degree().unwrap_or(0), largest)?;
        let factor = match is_tower {
            true => proper_factor(&ring, &f)?,
            false => as_simple!(self, |below| self.factor_below(below, &f)?),
        };
        if let Some(factor) = factor {
            return Err(Error::Reducible(self.polynomial_text(&factor, root)));
        }
        Ok(Self::new(match &*self.0 {
            Over::Word(below) => Over::Word(extended(&ring, below, &f)),
            Over::Long(below) | Over::Prime(below) => Over::Long(extended(&ring, below, &f)),
            Over::Rationals(below) => Over::Rationals(integral_basis(extended(&ring, below, &f))),
        }))
    }

    /// A proper factor of f over a prime field, found on the type of that.
    fn factor_below<F: Field>(
        &self,
        below: &Simple<F>,
        f: &Poly<Self>,
    ) -> Result<Option<Poly<Self>>, Error>
    where
        Self: Sliced<F>,
    {
        let ring = below.polynomials();
        let f = ring.polynomial(self.spread(&below.prime, f.coefficients(), 1));
        let factor = proper_factor(&ring, &f)?;
        let lifted = factor.map(|factor| self.gather(factor.coefficients(), 1));
        Ok(lifted.map(|terms| Polynomials::new(self.clone()).polynomial(terms)))
    }

    /// GF(p)\[θ\]/(m), for an m that is known to be irreducible.
    #[doc(hidden)]
    pub fn of_irreducible(prime: PrimeField, modulus: Vec<u64>) -> Self {
        Self::new(Over::Word(with_root(&prime, modulus, Variable::A)))
    }

    /// Q\[θ\]/(m), for a monic m that is known to be irreducible.
    #[doc(hidden)]
    pub fn of_irreducible_integers(modulus: &[BigInt]) -> Self {
        let q = Rationals::default();
        let modulus = modulus.iter().map(|c| q.integer(c)).collect();
        Self::new(Over::Rationals(with_root(&q, modulus, Variable::A)))
    }

    /// The field as a [`BigPrimeField`], if it is a prime field that no word holds.
    #[doc(hidden)]
    pub fn as_long_prime(&self) -> Option<&BigPrimeField> {
        match &*self.0 {
            Over::Prime(simple) => Some(&simple.prime),
            _ => None,
        }
    }

    /// The dimension over Q or GF(p).
    pub fn degree(&self) -> usize {
        self.absolute_degree()
    }

    /// The names of the roots, from the first that was adjoined.
    pub fn variables(&self) -> Vec<Variable> {
        as_simple!(self, |simple| {
            Vec::from_iter(simple.storeys.iter().map(|storey| storey.variable))
        })
    }

    /// The root that has this name.
    pub fn root(&self, name: Variable) -> Option<ExtensionElement> {
        as_simple!(self, |simple| {
            Some(self.element_of(simple, simple.root(name)?.coefficients()))
        })
    }

    /// The last root that was adjoined; 1 if there is none.
    pub fn generator(&self) -> ExtensionElement {
        let last = self.variables().pop();
        last.and_then(|name| self.root(name))
            .unwrap_or_else(|| self.one())
    }
}

fn check_degree(degree: usize, largest: usize) -> Result<(), Error> {
    match degree {
        0 => Err(Error::ConstantModulus),
        _ if degree > largest => Err(Error::DegreeTooLarge(largest)),
        _ => Ok(()),
    }
}

/// F\[θ\]/(m), where θ has this name.
fn with_root<F: Field>(prime: &F, modulus: Vec<F::Elem>, variable: Variable) -> Simple<F> {
    let mut simple = Simple::modulo(prime.clone(), modulus);
    simple.storeys.push(Storey {
        variable,
        degree: simple.degree(),
        root: simple.element(vec![prime.zero(), prime.one()]).coefficients,
    });
    simple
}

/// K\[b\]/(f), for the ring K\[b\] over the field `below`.
fn extended<F: Field, K: Sliced<F>>(
    ring: &Polynomials<K>,
    below: &Simple<F>,
    f: &Poly<K>,
) -> Simple<F> {
    if !below.storeys.is_empty() {
        return Flattened::new(ring, below, f).into_simple(ring.variable());
    }
    let modulus = ring.field().spread(&below.prime, f.coefficients(), 1);
    with_root(&below.prime, modulus, ring.variable())
}

/// The same number field on the powers of a multiple of θ that is an algebraic integer.
fn integral_basis(old: Simple<Rationals>) -> Simple<Rationals> {
    let q = Rationals::default();
    let (scale, modulus) = integral(&old.modulus);
    if scale == BigInt::ONE {
        return old;
    }
    let power = |t: usize| q.embed(scale.pow(t as u32));
    let mut new = Simple::modulo(q, modulus.into_iter().map(|c| q.embed(c)).collect());
    for storey in &old.storeys {
        let terms = storey.root.iter().enumerate();
        let root = terms.map(|(t, c)| q.quotient(c, &power(t))).collect();
        new.storeys.push(Storey { root, ..*storey });
    }
    let on_monomials = |t: usize| old.on_monomials(&old.polynomials().monomial(power(t), t));
    new.monomials = Some((0..old.degree()).map(on_monomials).collect());
    new
}
