//! The ladder of ring traits.
//!
//! Implementing [`Ring`] and [`EuclideanDomain`] gives [`Domain`], [`BezoutDomain`] and
//! [`PrincipalRing`](crate::PrincipalRing) for free.
//!
//! The traits name one another, so they share this file with the algorithms behind their provided
//! methods.

use std::any::Any;
use std::cmp::Ordering;
use std::fmt::Debug;

use num_bigint::{BigInt, Sign};

use crate::Error;
use crate::known::fields::{ExtensionField, GaloisField};
use crate::known::{
    BigPrimeField, Fractions, GaussianIntegers, Integers, Localized, Polynomials, PrimeField,
    Rationals,
};
use crate::tuning::Tuning;

/// A commutative ring with 1 ≠ 0. `self` holds any modulus; elements are bare, canonical data.
///
/// Every element passed to a method must belong to this ring; that is not checked.
pub trait Ring: Clone + Debug + Send + Sync + 'static {
    /// An element. Equal elements of the ring must compare equal.
    type Elem: Clone + Eq + Debug + Send + Sync + 'static;

    /// 0.
    fn zero(&self) -> Self::Elem;
    /// 1.
    fn one(&self) -> Self::Elem;
    /// a + b.
    fn add(&self, a: &Self::Elem, b: &Self::Elem) -> Self::Elem;
    /// −a.
    fn neg(&self, a: &Self::Elem) -> Self::Elem;
    /// a·b.
    fn mul(&self, a: &Self::Elem, b: &Self::Elem) -> Self::Elem;

    /// The image of the integer `n`.
    fn integer(&self, n: &BigInt) -> Self::Elem {
        let mut value = self.zero();
        for bit in (0..n.bits()).rev() {
            value = self.add(&value, &value);
            if n.magnitude().bit(bit) {
                value = self.add(&value, &self.one());
            }
        }
        if n.sign() == Sign::Minus {
            self.neg(&value)
        } else {
            value
        }
    }

    /// a − b.
    fn sub(&self, a: &Self::Elem, b: &Self::Elem) -> Self::Elem {
        self.add(a, &self.neg(b))
    }

    /// Whether a = 0.
    fn is_zero(&self, a: &Self::Elem) -> bool {
        *a == self.zero()
    }

    /// Whether a = 1.
    fn is_one(&self, a: &Self::Elem) -> bool {
        *a == self.one()
    }

    /// a to the power `exponent`.
    fn pow(&self, a: &Self::Elem, exponent: u64) -> Self::Elem {
        square_and_multiply(self, a, exponent)
    }

    /// Adds a·b to `sum`.
    fn add_product(&self, sum: &mut Self::Elem, a: &Self::Elem, b: &Self::Elem) {
        *sum = self.add(sum, &self.mul(a, b));
    }

    /// Adds c·`source` to `target`, entry by entry, as far as the shorter goes.
    fn add_scaled_row(&self, target: &mut [Self::Elem], c: &Self::Elem, source: &[Self::Elem]) {
        for (t, s) in target.iter_mut().zip(source) {
            if !self.is_zero(s) {
                self.add_product(t, c, s);
            }
        }
    }

    /// Adds Σ `factors[s]`·`rows[s]` to `target`. No row is shorter than it.
    #[doc(hidden)]
    fn add_combination(
        &self,
        target: &mut [Self::Elem],
        factors: &[Self::Elem],
        rows: &[&[Self::Elem]],
    ) {
        for (c, row) in factors.iter().zip(rows) {
            if !self.is_zero(c) {
                self.add_scaled_row(target, c, row);
            }
        }
    }

    /// Whether elements have denominators, so that dividing by a unit other than ±1 lengthens them.
    #[doc(hidden)]
    fn has_denominators(&self) -> bool {
        false
    }

    /// For a fraction that is not whole, its denominator d and 1/d.
    #[doc(hidden)]
    fn denominator(&self, a: &Self::Elem) -> Option<[Self::Elem; 2]> {
        let _ = a;
        None
    }

    /// The bytes that `a` holds on the heap, for estimates of memory.
    #[doc(hidden)]
    fn heap_bytes(&self, a: &Self::Elem) -> usize {
        let _ = a;
        0
    }

    /// [`EuclideanDomain::identify`] for the field of fractions.
    #[doc(hidden)]
    fn identify_fractions<V: Visitor>(visitor: V) -> V::Output<Fractions<Self>>
    where
        Self: BezoutDomain,
    {
        visitor.other()
    }
}

/// An integral domain with explicit divisibility.
pub trait Domain: Ring {
    /// Some q with a = q·b, if there is one. It is unique unless a = b = 0, where it is 0.
    fn divide(&self, a: &Self::Elem, b: &Self::Elem) -> Option<Self::Elem>;

    /// 1/a, if a is a unit.
    fn inverse(&self, a: &Self::Elem) -> Option<Self::Elem> {
        self.divide(&self.one(), a)
    }

    /// Whether a is a unit.
    fn is_unit(&self, a: &Self::Elem) -> bool {
        self.inverse(a).is_some()
    }
}

/// A Bézout relation between two elements: s·a + t·b = gcd.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Bezout<E> {
    /// The normal generator of the ideal (a, b).
    pub gcd: E,
    /// The coefficient of a.
    pub s: E,
    /// The coefficient of b.
    pub t: E,
}

/// A domain in which every finitely generated ideal has an explicit generator.
pub trait BezoutDomain: Domain {
    /// A Bézout relation whose gcd is normal.
    fn bezout(&self, a: &Self::Elem, b: &Self::Elem) -> Bezout<Self::Elem>;

    /// The unit u for which u·a is the chosen, *normal*, associate of a; 1 for a = 0.
    fn normalizer(&self, a: &Self::Elem) -> Self::Elem;

    /// The q for which a − q·b is the chosen representative of a modulo b ≠ 0.
    ///
    /// Hermite forms are unique only if that representative depends on the class of a alone.
    fn quotient(&self, a: &Self::Elem, b: &Self::Elem) -> Self::Elem;

    /// The normal generator of (a, b).
    fn gcd(&self, a: &Self::Elem, b: &Self::Elem) -> Self::Elem {
        self.bezout(a, b).gcd
    }

    /// The normal associate of a.
    fn normal(&self, a: &Self::Elem) -> Self::Elem {
        self.mul(&self.normalizer(a), a)
    }

    /// The normal generator of (a) ∩ (b).
    fn lcm(&self, a: &Self::Elem, b: &Self::Elem) -> Self::Elem {
        let cofactor = self
            .divide(a, &self.gcd(a, b))
            .expect("a gcd divides its arguments");
        self.normal(&self.mul(&cofactor, b))
    }

    /// Does the work, if this is a Euclidean domain.
    #[doc(hidden)]
    fn if_euclidean<W: OverEuclidean<Self::Elem>>(&self, work: W) -> Option<W::Output> {
        let _ = work;
        None
    }
}

/// Work that only a Euclidean domain with the elements E can do.
pub trait OverEuclidean<E> {
    /// What it gives.
    type Output;

    /// Does it.
    fn run<R: EuclideanDomain<Elem = E>>(self, ring: &R) -> Self::Output;
}

/// A domain with division with remainder.
///
/// Three methods are required; the others exist to be overridden for speed.
pub trait EuclideanDomain: Ring {
    /// (q, r) with a = q·b + r and r smaller than b, which is not zero.
    ///
    /// r must depend only on b and on the class of a modulo b, and be 0 for the class of 0.
    fn div_rem(&self, a: &Self::Elem, b: &Self::Elem) -> (Self::Elem, Self::Elem);

    /// Compares Euclidean sizes. Zero is smaller than everything else.
    fn compare_size(&self, a: &Self::Elem, b: &Self::Elem) -> Ordering;

    /// The unit u for which u·a is the chosen associate of a (positive, monic…); 1 for a = 0.
    fn normalizing_unit(&self, a: &Self::Elem) -> Self::Elem;

    /// The remainder of [`div_rem`](Self::div_rem).
    fn rem(&self, a: &Self::Elem, b: &Self::Elem) -> Self::Elem {
        self.div_rem(a, b).1
    }

    /// A Bézout relation, as Euclid's algorithm gives one, with a normal gcd.
    fn extended_euclid(&self, a: &Self::Elem, b: &Self::Elem) -> Bezout<Self::Elem> {
        plain_extended_euclid(self, a, b)
    }

    /// The normal gcd, without its coefficients.
    fn euclid(&self, a: &Self::Elem, b: &Self::Elem) -> Self::Elem {
        plain_euclid(self, a, b)
    }

    /// Whether a is a unit. Elimination asks this of every entry, so it pays to spare the division.
    #[doc(hidden)]
    fn has_inverse(&self, a: &Self::Elem) -> bool {
        self.is_one(&self.mul(&self.normalizing_unit(a), a))
    }

    /// Says which ring this is, by calling that method of the visitor.
    #[doc(hidden)]
    fn identify<V: Visitor>(visitor: V) -> V::Output<Self> {
        visitor.other()
    }
}

/// A field: a Euclidean domain whose remainders are all zero.
pub trait Field: EuclideanDomain {
    /// The characteristic: 0 or a prime.
    fn characteristic(&self) -> BigInt;

    /// The product of two polynomials, given as lists of coefficients that are not empty.
    fn convolve(&self, a: &[Self::Elem], b: &[Self::Elem]) -> Vec<Self::Elem> {
        karatsuba(self, a, b)
    }

    /// The dimension over the prime field.
    #[doc(hidden)]
    fn absolute_degree(&self) -> usize {
        1
    }

    /// An element made from some random words.
    #[doc(hidden)]
    fn sample(&self, draw: &mut dyn FnMut() -> u64) -> Self::Elem {
        self.integer(&draw().into())
    }

    /// In characteristic 0, a proper monic factor of a monic polynomial, if it has one.
    #[doc(hidden)]
    fn factor_over_infinite(&self, f: &[Self::Elem]) -> Result<Option<Vec<Self::Elem>>, Error> {
        let _ = f;
        Err(Error::Undecided)
    }

    /// [`EuclideanDomain::identify`] for the polynomials over this field.
    #[doc(hidden)]
    fn identify_polynomials<V: Visitor>(visitor: V) -> V::Output<Polynomials<Self>> {
        visitor.polynomials()
    }
}

/// Something that depends on which ring it is for. The ring chooses the method.
pub trait Visitor: Sized {
    /// What it is for the ring R.
    type Output<R: EuclideanDomain>;

    /// For a ring that is not one of the following, or whose method is not overridden.
    fn other<R: EuclideanDomain>(self) -> Self::Output<R>;

    /// For Z.
    fn integers(self) -> Self::Output<Integers> {
        self.other()
    }

    /// For Z\[i\].
    fn gaussian_integers(self) -> Self::Output<GaussianIntegers> {
        self.other()
    }

    /// For Q.
    fn rationals(self) -> Self::Output<Rationals> {
        self.other()
    }

    /// For GF(p), where p < 2^63.
    fn prime_field(self) -> Self::Output<PrimeField> {
        self.other()
    }

    /// For GF(p), where p has any size.
    fn big_prime_field(self) -> Self::Output<BigPrimeField> {
        self.other()
    }

    /// For a finite field on words.
    fn galois_field(self) -> Self::Output<GaloisField> {
        self.other()
    }

    /// For any K\[a\]/(f).
    fn extension_field(self) -> Self::Output<ExtensionField> {
        self.other()
    }

    /// For a localisation of R.
    fn localization<R: EuclideanDomain>(self) -> Self::Output<Localized<R, R::Elem>> {
        self.other()
    }

    /// For a ring that brings its own row of the table of routes.
    fn with_row<R: EuclideanDomain>(self, row: &'static dyn Any) -> Self::Output<R> {
        let _ = row;
        self.other()
    }

    /// For K\[x\].
    fn polynomials<K: Field>(self) -> Self::Output<Polynomials<K>> {
        self.other()
    }

    /// For Q\[x\].
    fn rational_polynomials(self) -> Self::Output<Polynomials<Rationals>> {
        self.polynomials()
    }

    /// For the polynomials over any K\[a\]/(f).
    fn extension_polynomials(self) -> Self::Output<Polynomials<ExtensionField>> {
        self.polynomials()
    }
}

impl<R: EuclideanDomain> Domain for R {
    fn divide(&self, a: &R::Elem, b: &R::Elem) -> Option<R::Elem> {
        if self.is_zero(a) {
            return Some(self.zero());
        }
        if self.is_zero(b) {
            return None;
        }
        let (q, r) = self.div_rem(a, b);
        self.is_zero(&r).then_some(q)
    }
}

impl<R: EuclideanDomain> BezoutDomain for R {
    fn bezout(&self, a: &R::Elem, b: &R::Elem) -> Bezout<R::Elem> {
        self.extended_euclid(a, b)
    }

    fn normalizer(&self, a: &R::Elem) -> R::Elem {
        self.normalizing_unit(a)
    }

    fn quotient(&self, a: &R::Elem, b: &R::Elem) -> R::Elem {
        self.div_rem(a, b).0
    }

    fn gcd(&self, a: &R::Elem, b: &R::Elem) -> R::Elem {
        self.euclid(a, b)
    }

    fn if_euclidean<W: OverEuclidean<Self::Elem>>(&self, work: W) -> Option<W::Output> {
        Some(work.run(self))
    }
}

/// a to this power, by at most two products for each bit of the exponent.
pub(crate) fn square_and_multiply<R: Ring>(ring: &R, a: &R::Elem, exponent: u64) -> R::Elem {
    let mut value = ring.one();
    for bit in (0..u64::BITS - exponent.leading_zeros()).rev() {
        value = ring.mul(&value, &value);
        if exponent >> bit & 1 == 1 {
            value = ring.mul(&value, a);
        }
    }
    value
}

/// Euclid's algorithm with coefficients. Each remainder is made normal, which keeps them small over
/// Q\[x\].
pub(crate) fn plain_extended_euclid<R: EuclideanDomain>(
    ring: &R,
    a: &R::Elem,
    b: &R::Elem,
) -> Bezout<R::Elem> {
    let mut old = Bezout {
        gcd: a.clone(),
        s: ring.one(),
        t: ring.zero(),
    };
    let mut new = Bezout {
        gcd: b.clone(),
        s: ring.zero(),
        t: ring.one(),
    };
    while !ring.is_zero(&new.gcd) {
        let (q, r) = ring.div_rem(&old.gcd, &new.gcd);
        let unit = ring.normalizing_unit(&r);
        let coefficient = |x, y| ring.mul(&unit, &ring.sub(x, &ring.mul(&q, y)));
        let next = Bezout {
            gcd: ring.mul(&unit, &r),
            s: coefficient(&old.s, &new.s),
            t: coefficient(&old.t, &new.t),
        };
        old = std::mem::replace(&mut new, next);
    }
    let unit = ring.normalizing_unit(&old.gcd);
    Bezout {
        gcd: ring.mul(&unit, &old.gcd),
        s: ring.mul(&unit, &old.s),
        t: ring.mul(&unit, &old.t),
    }
}

/// The same without the coefficients.
pub(crate) fn plain_euclid<R: EuclideanDomain>(ring: &R, a: &R::Elem, b: &R::Elem) -> R::Elem {
    let mut a = ring.normal(a);
    let mut b = ring.normal(b);
    while !ring.is_zero(&b) {
        let r = ring.normal(&ring.rem(&a, &b));
        a = std::mem::replace(&mut b, r);
    }
    a
}

/// The product of two lists of coefficients that are not empty, in O(n²) ring operations.
pub(crate) fn schoolbook<R: Ring>(ring: &R, a: &[R::Elem], b: &[R::Elem]) -> Vec<R::Elem> {
    let (short, long) = if a.len() <= b.len() { (a, b) } else { (b, a) };
    let mut product = vec![ring.zero(); a.len() + b.len() - 1];
    for (k, c) in short.iter().enumerate() {
        if !ring.is_zero(c) {
            ring.add_scaled_row(&mut product[k..], c, long);
        }
    }
    product
}

/// The same in O(n^1.59), by Karatsuba's identity for y a power of x:
/// (a₀ + a₁y)(b₀ + b₁y) = (a₀ + a₁)(b₀ + b₁)·y + a₀b₀·(1 − y) + a₁b₁·(y² − y).
pub(crate) fn karatsuba<R: Ring>(ring: &R, a: &[R::Elem], b: &[R::Elem]) -> Vec<R::Elem> {
    let (short, long) = if a.len() <= b.len() { (a, b) } else { (b, a) };
    if short.len() < Tuning::MEASURED.karatsuba_terms {
        return schoolbook(ring, short, long);
    }
    let half = long.len().div_ceil(2);
    let one = ring.one();
    let minus_one = ring.neg(&one);
    let mut product = vec![ring.zero(); a.len() + b.len() - 1];
    let mut add = |shift: usize, sign: &R::Elem, terms: &[R::Elem]| {
        ring.add_scaled_row(&mut product[shift..], sign, terms);
    };
    if short.len() <= half {
        add(0, &one, &karatsuba(ring, short, &long[..half]));
        add(half, &one, &karatsuba(ring, short, &long[half..]));
        return product;
    }
    let sum_of_halves = |x: &[R::Elem]| {
        let term = |k: usize| match x.get(half + k) {
            Some(upper) => ring.add(&x[k], upper),
            None => x[k].clone(),
        };
        Vec::from_iter((0..half).map(term))
    };
    add(
        half,
        &one,
        &karatsuba(ring, &sum_of_halves(short), &sum_of_halves(long)),
    );
    let low = karatsuba(ring, &short[..half], &long[..half]);
    add(0, &one, &low);
    add(half, &minus_one, &low);
    let high = karatsuba(ring, &short[half..], &long[half..]);
    add(2 * half, &one, &high);
    add(half, &minus_one, &high);
    product
}
