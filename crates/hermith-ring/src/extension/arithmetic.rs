//! The arithmetic of an [`ExtensionField`], which is that of the typed field inside it.

use num_bigint::BigInt;

use super::sieve::is_surely_irreducible;
use super::simple::Simple;
use super::slices::{self, Sliced};
use super::tower::Flattened;
use crate::factoring::integers::rational_factor;
use crate::field_division::field_division;
use crate::known::fields::Over;
use crate::traits::Visitor;
use crate::{
    BigPrimeField, Error, EuclideanDomain, ExtensionField, Field, Polynomial, Polynomials,
    PrimeField, Rational, Rationals, Ring,
};

/// An element of an [`ExtensionField`]. It does not hold the names of the roots, so its field
/// [prints](ExtensionField::text) it.
#[derive(Debug, Clone, PartialEq, Eq, Hash)]
pub struct ExtensionElement(Held);

/// The element, as each kind of field holds it.
#[derive(Debug, Clone, PartialEq, Eq, Hash)]
enum Held {
    Word(Polynomial<u64>),
    Long(Polynomial<BigInt>),
    Prime(BigInt),
    Rationals(Polynomial<Rational>),
}

/// The type of the elements of one kind of field.
trait Holding: Sized {
    fn wrap(self) -> ExtensionElement;
    fn of(x: &ExtensionElement) -> &Self;
}

macro_rules! holding {
    ($($variant:ident $type:ty,)*) => {$(
        impl Holding for $type {
            fn wrap(self) -> ExtensionElement {
                ExtensionElement(Held::$variant(self))
            }

            fn of(x: &ExtensionElement) -> &Self {
                match &x.0 {
                    Held::$variant(x) => x,
                    _ => panic!("the element belongs to another field"),
                }
            }
        }
    )*};
}

holding! {
    Word Polynomial<u64>,
    Long Polynomial<BigInt>,
    Prime BigInt,
    Rationals Polynomial<Rational>,
}

/// Evaluates `$body` with `$inner` as the typed field.
macro_rules! typed {
    ($field:expr, |$inner:ident| $body:expr) => {
        match &*$field.0 {
            Over::Word($inner) => $body,
            Over::Long($inner) => $body,
            Over::Rationals($inner) => $body,
            Over::Prime(simple) => {
                let $inner = simple.prime_field();
                $body
            }
        }
    };
}

/// Evaluates `$body` with `$simple` as the field on the powers of θ.
macro_rules! as_simple {
    ($field:expr, |$simple:ident| $body:expr) => {
        match &*$field.0 {
            Over::Word($simple) => $body,
            Over::Long($simple) | Over::Prime($simple) => $body,
            Over::Rationals($simple) => $body,
        }
    };
}
pub(super) use as_simple;

impl ExtensionField {
    /// The highest power of the primitive element in x; 0 for a number.
    #[doc(hidden)]
    pub fn highest_power(&self, x: &ExtensionElement) -> usize {
        let degree = match &x.0 {
            Held::Word(x) => x.degree(),
            Held::Long(x) => x.degree(),
            Held::Prime(_) => None,
            Held::Rationals(x) => x.degree(),
        };
        degree.unwrap_or(0)
    }

    fn invert(&self, a: &ExtensionElement) -> ExtensionElement {
        typed!(self, |k| k.normalizing_unit(Holding::of(a)).wrap())
    }
}

impl Ring for ExtensionField {
    type Elem = ExtensionElement;

    fn zero(&self) -> Self::Elem {
        typed!(self, |k| k.zero().wrap())
    }

    fn one(&self) -> Self::Elem {
        typed!(self, |k| k.one().wrap())
    }

    fn integer(&self, n: &BigInt) -> Self::Elem {
        typed!(self, |k| k.integer(n).wrap())
    }

    fn is_zero(&self, a: &Self::Elem) -> bool {
        typed!(self, |k| k.is_zero(Holding::of(a)))
    }

    fn is_one(&self, a: &Self::Elem) -> bool {
        typed!(self, |k| k.is_one(Holding::of(a)))
    }

    fn add(&self, a: &Self::Elem, b: &Self::Elem) -> Self::Elem {
        typed!(self, |k| k.add(Holding::of(a), Holding::of(b)).wrap())
    }

    fn neg(&self, a: &Self::Elem) -> Self::Elem {
        typed!(self, |k| k.neg(Holding::of(a)).wrap())
    }

    fn mul(&self, a: &Self::Elem, b: &Self::Elem) -> Self::Elem {
        typed!(self, |k| k.mul(Holding::of(a), Holding::of(b)).wrap())
    }

    /// Each sum is reduced once.
    fn add_combination(
        &self,
        target: &mut [Self::Elem],
        factors: &[Self::Elem],
        rows: &[&[Self::Elem]],
    ) {
        for (place, sum) in target.iter_mut().enumerate() {
            let pairs = factors.iter().zip(rows).map(|(c, row)| [c, &row[place]]);
            *sum = match &*self.0 {
                Over::Word(simple) => unreduced_sum(simple, sum, pairs),
                Over::Long(simple) => unreduced_sum(simple, sum, pairs),
                Over::Rationals(simple) => unreduced_sum(simple, sum, pairs),
                Over::Prime(simple) => {
                    let products = pairs.map(|[c, x]| BigInt::of(c) * BigInt::of(x));
                    let total = products.sum::<BigInt>() + BigInt::of(sum);
                    simple.prime_field().integer(&total).wrap()
                }
            };
        }
    }

    fn has_denominators(&self) -> bool {
        matches!(*self.0, Over::Rationals(_))
    }

    fn denominator(&self, a: &Self::Elem) -> Option<[Self::Elem; 2]> {
        let Held::Rationals(a) = &a.0 else {
            return None;
        };
        let pair = Polynomials::new(Rationals::default()).denominator(a)?;
        Some(pair.map(Holding::wrap))
    }

    fn heap_bytes(&self, a: &Self::Elem) -> usize {
        typed!(self, |k| k.heap_bytes(Holding::of(a)))
    }
}

/// `start` plus the products of the `pairs`, which are added as polynomials.
fn unreduced_sum<'a, F: Field>(
    simple: &Simple<F>,
    start: &ExtensionElement,
    pairs: impl Iterator<Item = [&'a ExtensionElement; 2]>,
) -> ExtensionElement
where
    Polynomial<F::Elem>: Holding,
{
    let ring = simple.polynomials();
    let mut sum = Polynomial::of(start).clone();
    for [c, x] in pairs {
        ring.add_product(&mut sum, Holding::of(c), Holding::of(x));
    }
    simple.element(sum.coefficients).wrap()
}

impl EuclideanDomain for ExtensionField {
    field_division!();

    fn identify<V: Visitor>(visitor: V) -> V::Output<Self> {
        visitor.extension_field()
    }
}

impl Field for ExtensionField {
    fn characteristic(&self) -> BigInt {
        as_simple!(self, |simple| simple.prime_field().characteristic())
    }

    fn convolve(&self, a: &[Self::Elem], b: &[Self::Elem]) -> Vec<Self::Elem> {
        as_simple!(self, |simple| slices::convolve(self, simple, a, b))
    }

    fn absolute_degree(&self) -> usize {
        as_simple!(self, |simple| simple.degree())
    }

    fn sample(&self, draw: &mut dyn FnMut() -> u64) -> Self::Elem {
        as_simple!(self, |simple| {
            let digits = (0..simple.degree()).map(|_| simple.prime_field().sample(draw));
            self.element_of(simple, &digits.collect::<Vec<_>>())
        })
    }

    fn factor_over_infinite(&self, f: &[Self::Elem]) -> Result<Option<Vec<Self::Elem>>, Error> {
        let Over::Rationals(below) = &*self.0 else {
            return Err(Error::Undecided);
        };
        let digits = f
            .iter()
            .map(|c| Polynomial::<Rational>::of(c).coefficients());
        if is_surely_irreducible(below, &Vec::from_iter(digits)) {
            return Ok(None);
        }
        let ring = Polynomials::new(self.clone());
        let f = ring.polynomial(f.to_vec());
        let repeated = ring.euclid(&f, &ring.derivative(&f));
        if !ring.is_one(&repeated) {
            return Ok(Some(repeated.coefficients));
        }
        let flat = Flattened::new(&ring, below, &f);
        let factor = rational_factor(&flat.modulus())?;
        Ok(factor.map(|factor| flat.factor_for(&factor).coefficients))
    }

    fn identify_polynomials<V: Visitor>(visitor: V) -> V::Output<Polynomials<Self>> {
        visitor.extension_polynomials()
    }
}

impl ExtensionField {
    /// The element with these digits. The argument only tells their type.
    pub(super) fn element_of<F: Field>(&self, _: &Simple<F>, digits: &[F::Elem]) -> ExtensionElement
    where
        Self: Sliced<F>,
    {
        self.with_digits(digits)
    }
}

fn copy_digits<E: Clone>(x: &Polynomial<E>, digits: &mut [E]) {
    digits[..x.coefficients.len()].clone_from_slice(&x.coefficients);
}

impl Sliced<PrimeField> for ExtensionField {
    fn simple(&self) -> Option<&Simple<PrimeField>> {
        match &*self.0 {
            Over::Word(simple) => Some(simple),
            _ => None,
        }
    }

    fn write_digits(&self, x: &ExtensionElement, digits: &mut [u64]) {
        copy_digits(Holding::of(x), digits);
    }

    fn with_digits(&self, digits: &[u64]) -> ExtensionElement {
        let simple: &Simple<PrimeField> = self.simple().expect("the digits are words");
        simple.element(digits.to_vec()).wrap()
    }
}

impl Sliced<BigPrimeField> for ExtensionField {
    fn simple(&self) -> Option<&Simple<BigPrimeField>> {
        match &*self.0 {
            Over::Long(simple) | Over::Prime(simple) => Some(simple),
            _ => None,
        }
    }

    fn write_digits(&self, x: &ExtensionElement, digits: &mut [BigInt]) {
        match &x.0 {
            Held::Prime(residue) => digits[0].clone_from(residue),
            _ => copy_digits(Holding::of(x), digits),
        }
    }

    fn with_digits(&self, digits: &[BigInt]) -> ExtensionElement {
        match &*self.0 {
            Over::Long(simple) => simple.element(digits.to_vec()).wrap(),
            _ => digits.first().cloned().unwrap_or_default().wrap(),
        }
    }
}

impl Sliced<Rationals> for ExtensionField {
    fn simple(&self) -> Option<&Simple<Rationals>> {
        match &*self.0 {
            Over::Rationals(simple) => Some(simple),
            _ => None,
        }
    }

    fn write_digits(&self, x: &ExtensionElement, digits: &mut [Rational]) {
        copy_digits(Holding::of(x), digits);
    }

    fn with_digits(&self, digits: &[Rational]) -> ExtensionElement {
        let simple: &Simple<Rationals> = self.simple().expect("the digits are fractions");
        simple.element(digits.to_vec()).wrap()
    }
}
