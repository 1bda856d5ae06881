//! Every explicit Bézout domain is a Prüfer domain.

use hermith_forms::internal::{Reduction, exact, routes};
use hermith_forms::{Error, Options};
use hermith_matrix::Matrix;
use hermith_polymat::routed;
use hermith_ring::internal::OverEuclidean;
use hermith_ring::{BezoutDomain, EuclideanDomain, Fraction, Fractions, Ring};

use crate::{DimensionOne, Ideal, Localization, PruferDomain, PseudoBasis};

/// A Bézout domain as a Prüfer domain. Its ideals have one generator, and its Hermite forms are the
/// usual ones.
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
        let k = &self.fractions;
        let ring = k.base();
        let ratio = exact(k, a, b);
        let u = ring.bezout(ratio.numerator(), ratio.denominator()).s;
        let t = ring.mul(&u, ratio.numerator());
        Localization::from_t(k, a, b, k.embed(t))
    }

    fn integral_part(&self, x: &Fraction<R::Elem>) -> Option<Fraction<R::Elem>> {
        let k = &self.fractions;
        Some(k.embed(k.base().quotient(x.numerator(), x.denominator())))
    }

    fn ideal(&self, generators: &[Fraction<R::Elem>]) -> Ideal<Fraction<R::Elem>> {
        let ring = self.fractions.base();
        let (denominator, numerators) = self.fractions.clear_denominators(generators);
        let gcd = numerators
            .iter()
            .fold(ring.zero(), |gcd, x| ring.gcd(&gcd, x));
        Ideal::new(&self.fractions, self.fractions.fraction(&gcd, &denominator))
    }

    fn keeps_representatives(&self) -> bool {
        true
    }

    fn reduce(&self, ideal: &Ideal<Fraction<R::Elem>>, elements: &mut [Fraction<R::Elem>]) {
        let k = &self.fractions;
        let generator = self
            .principal_generator(ideal)
            .expect("the caller gives a nonzero ideal");
        for x in elements {
            let ratio = exact(k, x, &generator);
            let whole = k.base().quotient(ratio.numerator(), ratio.denominator());
            *x = k.sub(x, &k.mul(&k.embed(whole), &generator));
        }
    }

    fn principal_generator(&self, ideal: &Ideal<Fraction<R::Elem>>) -> Option<Fraction<R::Elem>> {
        self.ideal(&ideal.generators).generators.pop()
    }

    /// Over a Euclidean domain: the Hermite form of the generators, without their denominator.
    fn echelon_basis(
        &self,
        module: &PseudoBasis<Fraction<R::Elem>>,
        options: &Options,
    ) -> Result<Option<PseudoBasis<Fraction<R::Elem>>>, Error> {
        let k = &self.fractions;
        let mut generators = module.vectors.clone();
        for (i, ideal) in module.ideals.iter().enumerate() {
            let generator = self.principal_generator(ideal).unwrap_or_else(|| k.zero());
            generators.scale_row(k, i, &generator);
        }
        let (denominator, cleared) = k.clear_denominators(generators.entries());
        let cleared = Matrix::from_vec(generators.rows(), generators.cols(), cleared)?;
        let Some(form) = k
            .base()
            .if_euclidean(HermiteForm(&cleared, options))
            .transpose()?
        else {
            return Ok(None);
        };
        let mut entries = Vec::new();
        let mut ideals = Vec::new();
        for (row, &column) in form.h.iter_rows().zip(&form.pivots) {
            entries.extend(k.over(row.iter(), &row[column]));
            ideals.push(Ideal::new(k, k.fraction(&row[column], &denominator)));
        }
        let vectors = Matrix::from_vec(ideals.len(), cleared.cols(), entries)?;
        Ok(Some(PseudoBasis { vectors, ideals }))
    }
}

/// That of a matrix, by the default routes of its ring.
struct HermiteForm<'a, E>(&'a Matrix<E>, &'a Options);

impl<E> OverEuclidean<E> for HermiteForm<'_, E> {
    type Output = Result<Reduction<E>, Error>;

    fn run<R: EuclideanDomain<Elem = E>>(self, ring: &R) -> Self::Output {
        let Self(a, options) = self;
        let options = options.inner(false);
        let options = routed::<R>(&options);
        routes::<R>(&options).hermite(ring, a, &options)
    }
}

/// A Bézout domain of Krull dimension at most 1. Every matrix over it has a Smith form (1.5).
///
/// Every Euclidean domain is one. Implement it to vouch for another.
pub trait BezoutDimensionOne: BezoutDomain {}

impl<R: EuclideanDomain> BezoutDimensionOne for R {}

impl<R: BezoutDimensionOne> DimensionOne for FromBezout<R> {}
