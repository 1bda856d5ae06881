//! A Euclidean domain with some of its primes made units.
//!
//! Each nonzero element is a unit times its *core*: the normal element of the base ring that has
//! only its other primes. The size of an element is that of its core, and a remainder is one modulo
//! the core in the base ring. So the ring is Euclidean again.

use std::cmp::Ordering;

use num_bigint::BigInt;

use crate::coprime::coprime_part;
use crate::known::{Localized, Units};
use crate::traits::Visitor;
use crate::{
    Bezout, BezoutDomain, Error, EuclideanDomain, Field, Fraction, Fractions, Polynomial,
    Polynomials, Ring,
};

/// A localisation of R. Elements are fractions of R, and normal ones lie in R and have no factor
/// that was made a unit.
///
/// ```
/// use hermith_ring::{BezoutDomain, Integers, Localization, Ring};
///
/// let ring = Localization::inverting(Integers, &6.into())?;
/// assert_eq!(ring.normal(&ring.integer(&(-300).into())).to_string(), "25");
/// # Ok::<(), hermith_ring::Error>(())
/// ```
pub type Localization<R> = Localized<R, <R as Ring>::Elem>;

impl<K: Field> Localization<Polynomials<K>> {
    /// The Laurent polynomials K\[x, 1/x\].
    pub fn laurent(polynomials: Polynomials<K>) -> Self {
        let x: Polynomial<K::Elem> = polynomials.monomial(polynomials.field().one(), 1);
        Self::new(polynomials, &x, Units::Divisors)
    }
}

impl<R: EuclideanDomain> Localization<R> {
    fn new(base: R, element: &R::Elem, units: Units) -> Self {
        Self {
            element: base.normal(element),
            fractions: Fractions::new(base),
            units,
        }
    }

    /// R\[1/s\].
    ///
    /// # Errors
    /// If s is zero.
    pub fn inverting(base: R, s: &R::Elem) -> Result<Self, Error> {
        if base.is_zero(s) {
            return Err(Error::ZeroInverted);
        }
        Ok(Self::new(base, s, Units::Divisors))
    }

    /// The fractions whose denominators are coprime to p. For a prime p it is the local ring R₍ₚ₎.
    ///
    /// # Errors
    /// If p is zero or a unit.
    pub fn at(base: R, p: &R::Elem) -> Result<Self, Error> {
        if base.is_zero(p) || base.has_inverse(p) {
            return Err(Error::TrivialModulus);
        }
        Ok(Self::new(base, p, Units::Coprime))
    }

    /// R.
    pub fn base(&self) -> &R {
        self.fractions.base()
    }

    /// The field of fractions, whose elements these are.
    pub fn fractions(&self) -> &Fractions<R> {
        &self.fractions
    }

    /// Whether the fraction lies in this ring.
    pub fn contains(&self, x: &Fraction<R::Elem>) -> bool {
        self.base().is_one(&self.core(&x.denominator))
    }

    /// The normal generator in R of the ideal that `a` generates here.
    #[doc(hidden)]
    pub fn core(&self, a: &R::Elem) -> R::Elem {
        let base = self.base();
        if base.is_zero(a) || base.is_one(a) {
            return a.clone();
        }
        let coprime = coprime_part(base, a, &self.element);
        match self.units {
            Units::Divisors => base.normal(&coprime),
            Units::Coprime => base.normal(&base.quotient(a, &coprime)),
        }
    }

    /// The remainder of a/d modulo a `core`, for a unit d of this ring.
    #[doc(hidden)]
    pub fn residue(&self, a: &R::Elem, d: &R::Elem, core: &R::Elem) -> R::Elem {
        let base = self.base();
        let a = base.rem(a, core);
        if base.is_zero(&a) || base.is_one(d) {
            return a;
        }
        let inverse = base.bezout(core, &base.rem(d, core)).t;
        base.rem(&base.mul(&a, &inverse), core)
    }

    /// a/d, for a unit d of this ring.
    #[doc(hidden)]
    pub fn over(&self, mut a: R::Elem, mut d: R::Elem) -> Fraction<R::Elem> {
        let base = self.base();
        if base.is_zero(&a) {
            return self.zero();
        }
        // A gcd with a high power would be dear, and is seldom more than that with its root.
        let mut bound = match self.units {
            Units::Divisors => base.gcd(&d, &self.element),
            Units::Coprime => d.clone(),
        };
        while !base.is_one(&bound) {
            let common = base.gcd(&a, &bound);
            if base.is_one(&common) {
                break;
            }
            a = base.quotient(&a, &common);
            d = base.quotient(&d, &common);
            bound = base.gcd(&d, &base.mul(&common, &common));
        }
        self.fractions.normalized(a, d)
    }

    /// Each of the `numerators` over such a unit.
    #[doc(hidden)]
    pub fn all_over(&self, numerators: Vec<R::Elem>, d: &R::Elem) -> Vec<Fraction<R::Elem>> {
        if matches!(self.units, Units::Coprime) && !self.base().is_one(d) {
            return self.fractions.over(numerators.iter(), d).collect();
        }
        let fraction = |a| self.over(a, d.clone());
        numerators.into_iter().map(fraction).collect()
    }

    /// a/b, where b divides a here.
    fn exact(
        &self,
        a: &Fraction<R::Elem>,
        b: &Fraction<R::Elem>,
        core: &R::Elem,
    ) -> Fraction<R::Elem> {
        let base = self.base();
        let unit = base.quotient(&b.numerator, core);
        let top = base.mul(&base.quotient(&a.numerator, core), &b.denominator);
        self.over(top, base.mul(&a.denominator, &unit))
    }
}

impl<R: EuclideanDomain> Ring for Localization<R> {
    type Elem = Fraction<R::Elem>;

    fn zero(&self) -> Self::Elem {
        self.fractions.zero()
    }

    fn one(&self) -> Self::Elem {
        self.fractions.one()
    }

    fn integer(&self, n: &BigInt) -> Self::Elem {
        self.fractions.integer(n)
    }

    fn is_zero(&self, a: &Self::Elem) -> bool {
        self.fractions.is_zero(a)
    }

    fn is_one(&self, a: &Self::Elem) -> bool {
        self.fractions.is_one(a)
    }

    fn add(&self, a: &Self::Elem, b: &Self::Elem) -> Self::Elem {
        let base = self.base();
        if a.denominator == b.denominator {
            return self.over(base.add(&a.numerator, &b.numerator), a.denominator.clone());
        }
        let common = base.gcd(&a.denominator, &b.denominator);
        let b_rest = base.quotient(&b.denominator, &common);
        let mut sum = base.mul(&a.numerator, &b_rest);
        base.add_product(
            &mut sum,
            &b.numerator,
            &base.quotient(&a.denominator, &common),
        );
        self.over(sum, base.mul(&a.denominator, &b_rest))
    }

    fn neg(&self, a: &Self::Elem) -> Self::Elem {
        self.fractions.neg(a)
    }

    fn mul(&self, a: &Self::Elem, b: &Self::Elem) -> Self::Elem {
        let base = self.base();
        let numerator = base.mul(&a.numerator, &b.numerator);
        self.over(numerator, base.mul(&a.denominator, &b.denominator))
    }

    fn has_denominators(&self) -> bool {
        true
    }

    /// The numerator may have one of its own, as a polynomial over Q does.
    fn denominator(&self, a: &Self::Elem) -> Option<[Self::Elem; 2]> {
        let inner = self.base().denominator(&a.numerator);
        let inner = inner.map(|pair| pair.map(|x| self.fractions.embed(x)));
        match (self.fractions.denominator(a), inner) {
            (Some(outer), Some(inner)) => Some([0, 1].map(|k| self.mul(&outer[k], &inner[k]))),
            (outer, inner) => outer.or(inner),
        }
    }

    fn heap_bytes(&self, a: &Self::Elem) -> usize {
        self.fractions.heap_bytes(a)
    }
}

impl<R: EuclideanDomain> EuclideanDomain for Localization<R> {
    fn div_rem(&self, a: &Self::Elem, b: &Self::Elem) -> (Self::Elem, Self::Elem) {
        let core = self.core(&b.numerator);
        let rest = self.residue(&a.numerator, &a.denominator, &core);
        let rest = self.fractions.embed(rest);
        (self.exact(&self.sub(a, &rest), b, &core), rest)
    }

    fn rem(&self, a: &Self::Elem, b: &Self::Elem) -> Self::Elem {
        let core = self.core(&b.numerator);
        (self.fractions).embed(self.residue(&a.numerator, &a.denominator, &core))
    }

    fn compare_size(&self, a: &Self::Elem, b: &Self::Elem) -> Ordering {
        (self.base()).compare_size(&self.core(&a.numerator), &self.core(&b.numerator))
    }

    fn normalizing_unit(&self, a: &Self::Elem) -> Self::Elem {
        if self.is_zero(a) {
            return self.one();
        }
        let unit = self.base().quotient(&a.numerator, &self.core(&a.numerator));
        self.fractions.normalized(a.denominator.clone(), unit)
    }

    /// The relation between the cores.
    fn extended_euclid(&self, a: &Self::Elem, b: &Self::Elem) -> Bezout<Self::Elem> {
        let relation = (self.base()).bezout(&self.core(&a.numerator), &self.core(&b.numerator));
        let coefficient = |c, x| self.mul(&self.fractions.embed(c), &self.normalizing_unit(x));
        Bezout {
            gcd: self.fractions.embed(relation.gcd),
            s: coefficient(relation.s, a),
            t: coefficient(relation.t, b),
        }
    }

    fn euclid(&self, a: &Self::Elem, b: &Self::Elem) -> Self::Elem {
        let gcd = (self.base()).gcd(&self.core(&a.numerator), &self.core(&b.numerator));
        self.fractions.embed(gcd)
    }

    fn has_inverse(&self, a: &Self::Elem) -> bool {
        self.base().is_one(&self.core(&a.numerator))
    }

    fn identify<V: Visitor>(visitor: V) -> V::Output<Self> {
        visitor.localization()
    }
}
