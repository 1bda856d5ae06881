//! Fields of fractions, Q among them.

use num_bigint::BigInt;

use crate::factoring::integers::rational_factor;
use crate::field_division::field_division;
use crate::polynomials::kronecker;
use crate::traits::Visitor;
use crate::{
    BezoutDomain, Error, EuclideanDomain, Field, Fraction, Fractions, Polynomials, Rational,
    Rationals, Ring,
};

/// 0.
impl Default for Rational {
    fn default() -> Self {
        Rationals::default().zero()
    }
}

impl<R: BezoutDomain> Fractions<R> {
    /// The field of fractions of `base`.
    pub const fn new(base: R) -> Self {
        Self { base }
    }

    /// The domain whose fractions these are.
    pub fn base(&self) -> &R {
        &self.base
    }

    /// a/1.
    pub fn embed(&self, a: R::Elem) -> Fraction<R::Elem> {
        Fraction {
            numerator: a,
            denominator: self.base.one(),
        }
    }

    /// a/b, unless b is zero.
    pub fn fraction(&self, a: &R::Elem, b: &R::Elem) -> Option<Fraction<R::Elem>> {
        (!self.base.is_zero(b)).then(|| {
            let (a, b) = self.cancel(a, b);
            self.normalized(a, b)
        })
    }

    /// Each of the `numerators` over one `denominator`, which is not zero.
    ///
    /// A factor that cancels in any of them divides their product. So one gcd with that product
    /// leaves a part of the denominator, usually tiny, which is all that the other gcds need.
    #[doc(hidden)]
    pub fn over<'a>(
        &self,
        numerators: impl Iterator<Item = &'a R::Elem> + Clone,
        denominator: &R::Elem,
    ) -> impl Iterator<Item = Fraction<R::Elem>> {
        let r = &self.base;
        let reduced = |x: &R::Elem| r.sub(x, &r.mul(&r.quotient(x, denominator), denominator));
        let mut product = r.one();
        for x in numerators.clone().map(reduced).filter(|x| !r.is_zero(x)) {
            product = reduced(&r.mul(&product, &x));
        }
        let shared = r.gcd(&product, denominator);
        numerators.map(move |x| match r.divide(x, denominator) {
            Some(whole) => self.embed(whole),
            None => {
                let common = r.gcd(x, &shared);
                self.normalized(r.quotient(x, &common), r.quotient(denominator, &common))
            }
        })
    }

    /// The least common denominator of `values`, and the values times it.
    pub fn clear_denominators(&self, values: &[Fraction<R::Elem>]) -> (R::Elem, Vec<R::Elem>) {
        let r = &self.base;
        let mut common = r.one();
        for x in values {
            if r.divide(&common, &x.denominator).is_none() {
                common = r.lcm(&common, &x.denominator);
            }
        }
        let scaled = values
            .iter()
            .map(|x| r.mul(&x.numerator, &r.quotient(&common, &x.denominator)))
            .collect();
        (common, scaled)
    }

    /// a and b, divided by their gcd.
    fn cancel(&self, a: &R::Elem, b: &R::Elem) -> (R::Elem, R::Elem) {
        let g = self.base.gcd(a, b);
        if self.base.is_one(&g) {
            (a.clone(), b.clone())
        } else {
            (self.base.quotient(a, &g), self.base.quotient(b, &g))
        }
    }

    /// The fraction of two coprime elements.
    pub(crate) fn normalized(&self, numerator: R::Elem, denominator: R::Elem) -> Fraction<R::Elem> {
        let unit = self.base.normalizer(&denominator);
        if self.base.is_one(&unit) {
            return Fraction {
                numerator,
                denominator,
            };
        }
        Fraction {
            numerator: self.base.mul(&unit, &numerator),
            denominator: self.base.mul(&unit, &denominator),
        }
    }

    fn invert(&self, a: &Fraction<R::Elem>) -> Fraction<R::Elem> {
        assert!(!self.is_zero(a), "division by zero");
        self.normalized(a.denominator.clone(), a.numerator.clone())
    }
}

impl<R: BezoutDomain> Ring for Fractions<R> {
    type Elem = Fraction<R::Elem>;

    fn has_denominators(&self) -> bool {
        true
    }

    fn zero(&self) -> Self::Elem {
        self.embed(self.base.zero())
    }

    fn one(&self) -> Self::Elem {
        self.embed(self.base.one())
    }

    fn integer(&self, n: &BigInt) -> Self::Elem {
        self.embed(self.base.integer(n))
    }

    fn is_zero(&self, a: &Self::Elem) -> bool {
        self.base.is_zero(&a.numerator)
    }

    /// Only a factor of the gcd of the denominators can cancel.
    fn add(&self, a: &Self::Elem, b: &Self::Elem) -> Self::Elem {
        let r = &self.base;
        if r.is_one(&a.denominator) && r.is_one(&b.denominator) {
            return self.embed(r.add(&a.numerator, &b.numerator));
        }
        let common = r.gcd(&a.denominator, &b.denominator);
        let a_rest = r.quotient(&a.denominator, &common);
        let b_rest = r.quotient(&b.denominator, &common);
        let mut sum = r.mul(&a.numerator, &b_rest);
        r.add_product(&mut sum, &b.numerator, &a_rest);
        let (numerator, common) = self.cancel(&sum, &common);
        self.normalized(numerator, r.mul(&r.mul(&a_rest, &b_rest), &common))
    }

    fn neg(&self, a: &Self::Elem) -> Self::Elem {
        Fraction {
            numerator: self.base.neg(&a.numerator),
            denominator: a.denominator.clone(),
        }
    }

    fn mul(&self, a: &Self::Elem, b: &Self::Elem) -> Self::Elem {
        if self.base.is_one(&a.denominator) && self.base.is_one(&b.denominator) {
            return self.embed(self.base.mul(&a.numerator, &b.numerator));
        }
        let (a_top, b_bottom) = self.cancel(&a.numerator, &b.denominator);
        let (b_top, a_bottom) = self.cancel(&b.numerator, &a.denominator);
        self.normalized(
            self.base.mul(&a_top, &b_top),
            self.base.mul(&a_bottom, &b_bottom),
        )
    }

    fn is_one(&self, a: &Self::Elem) -> bool {
        self.base.is_one(&a.numerator) && self.base.is_one(&a.denominator)
    }

    fn add_product(&self, sum: &mut Self::Elem, a: &Self::Elem, b: &Self::Elem) {
        let r = &self.base;
        if [&*sum, a, b].iter().all(|x| r.is_one(&x.denominator)) {
            r.add_product(&mut sum.numerator, &a.numerator, &b.numerator);
        } else {
            *sum = self.add(sum, &self.mul(a, b));
        }
    }

    fn denominator(&self, a: &Self::Elem) -> Option<[Self::Elem; 2]> {
        if self.base.is_one(&a.denominator) {
            return None;
        }
        let inverse = Fraction {
            numerator: self.base.one(),
            denominator: a.denominator.clone(),
        };
        Some([self.embed(a.denominator.clone()), inverse])
    }

    fn heap_bytes(&self, a: &Self::Elem) -> usize {
        self.base.heap_bytes(&a.numerator) + self.base.heap_bytes(&a.denominator)
    }
}

impl<R: BezoutDomain> EuclideanDomain for Fractions<R> {
    field_division!();

    fn identify<V: Visitor>(visitor: V) -> V::Output<Self> {
        R::identify_fractions(visitor)
    }
}

impl Field for Rationals {
    fn identify_polynomials<V: Visitor>(visitor: V) -> V::Output<Polynomials<Self>> {
        visitor.rational_polynomials()
    }

    fn characteristic(&self) -> BigInt {
        BigInt::ZERO
    }

    fn factor_over_infinite(&self, f: &[Rational]) -> Result<Option<Vec<Rational>>, Error> {
        rational_factor(f)
    }

    /// One integer product over a common denominator, so one gcd for each coefficient.
    fn convolve(&self, a: &[Rational], b: &[Rational]) -> Vec<Rational> {
        let (a_denominator, a) = self.clear_denominators(a);
        let (b_denominator, b) = self.clear_denominators(b);
        let denominator = a_denominator * b_denominator;
        let reduce = |c| {
            self.fraction(c, &denominator)
                .expect("denominators are not zero")
        };
        kronecker::convolve(&a, &b).iter().map(reduce).collect()
    }
}
