//! Every explicit Bézout domain is a Prüfer domain.

use hermith_ring::{BezoutDomain, EuclideanDomain, Fraction, Fractions, Ring};

use crate::domain::over;
use crate::{DimensionOne, Ideal, Localization, PruferDomain};

/// A Bézout domain as a Prüfer domain. Its ideals have one generator, and its Hermite forms are the usual ones.
#[derive(Debug, Clone)]
pub struct FromBezout<R> {
    fractions: Fractions<R>,
}

impl<R: BezoutDomain> FromBezout<R> {
    /// The adapter for `ring`.
    pub fn new(ring: R) -> Self {
        Self {
            fractions: Fractions::new(ring),
        }
    }
}

impl<R: BezoutDomain> PruferDomain for FromBezout<R> {
    type Fractions = Fractions<R>;

    fn fractions(&self) -> &Fractions<R> {
        &self.fractions
    }

    fn contains(&self, x: &Fraction<R::Elem>) -> bool {
        self.fractions.base().is_one(x.denominator())
    }

    /// With a/b = n/d in lowest terms and u·n + v·d = 1, t is u·n.
    fn localize(
        &self,
        a: &Fraction<R::Elem>,
        b: &Fraction<R::Elem>,
    ) -> Localization<Fraction<R::Elem>> {
        let (k, ring, ratio) = (
            &self.fractions,
            self.fractions.base(),
            over(&self.fractions, a, b),
        );
        let t = ring.mul(
            &ring.bezout(ratio.numerator(), ratio.denominator()).s,
            ratio.numerator(),
        );
        Localization::from_t(k, a, b, k.embed(t))
    }

    fn ideal(&self, generators: &[Fraction<R::Elem>]) -> Ideal<Fraction<R::Elem>> {
        let (ring, (denominator, numerators)) = (
            self.fractions.base(),
            self.fractions.clear_denominators(generators),
        );
        let gcd = numerators
            .iter()
            .fold(ring.zero(), |gcd, x| ring.gcd(&gcd, x));
        Ideal::new(&self.fractions, self.fractions.fraction(&gcd, &denominator))
    }

    fn reduce(&self, ideal: &Ideal<Fraction<R::Elem>>, elements: &mut [Fraction<R::Elem>]) {
        let (k, generator) = (
            &self.fractions,
            self.principal_generator(ideal)
                .expect("the ideal is not zero"),
        );
        for x in elements {
            let ratio = over(k, x, &generator);
            *x = k.sub(
                x,
                &k.mul(
                    &k.embed(k.base().quotient(ratio.numerator(), ratio.denominator())),
                    &generator,
                ),
            );
        }
    }

    fn principal_generator(&self, ideal: &Ideal<Fraction<R::Elem>>) -> Option<Fraction<R::Elem>> {
        self.ideal(&ideal.generators).generators.pop()
    }
}

impl<R: EuclideanDomain> DimensionOne for FromBezout<R> {}
