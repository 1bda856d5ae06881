//! From the name of a ring, known at run time, to code that is generic over the ring.

use hermith_io::{RingName, Syntax};
use hermith_prufer::{
    CurveRing, DimensionOne, FromBezout, IntegerConstantTerm, NumberRing, PruferDomain,
};
use hermith_ring::{
    BigInt, BigPrimeField, Field, GaussianIntegers, Integers, Polynomials, PrimeField,
    PrincipalRing, Rationals, Residues,
};

use crate::Error;

/// Work to do over whichever ring is named.
pub trait RingVisitor: Sized {
    /// The result.
    type Output;

    /// Does the work over a principal ring.
    fn principal<R: PrincipalRing + Syntax>(self, ring: &R) -> Self::Output;

    /// Does the work over a Prüfer domain that has no Smith forms here.
    fn prufer<D: PruferDomain<Fractions: Syntax>>(self, domain: &D) -> Self::Output;

    /// Does the work over a Prüfer domain of dimension 1.
    fn dimension_one<D: DimensionOne<Fractions: Syntax>>(self, domain: &D) -> Self::Output;

    /// Does the work over a field.
    fn field<K: Field + Syntax>(self, field: &K) -> Self::Output {
        self.principal(field)
    }

    /// Does the work over K\[x\].
    fn polynomials<K: Field + Syntax>(self, ring: &Polynomials<K>) -> Self::Output {
        self.principal(ring)
    }
}

fn curve<K: Field>(field: K, f: &[Vec<BigInt>]) -> Result<CurveRing<K>, hermith_prufer::Error> {
    let ring = Polynomials::new(field.clone());
    let by_y: Vec<_> = f
        .iter()
        .map(|terms| ring.polynomial(terms.iter().map(|c| field.integer(c)).collect()))
        .collect();
    CurveRing::new(field, &by_y)
}

/// Builds the ring and hands it to the visitor; fails if the name describes no ring.
pub fn visit_ring<V: RingVisitor>(name: &RingName, visitor: V) -> Result<V::Output, Error> {
    let invalid =
        |error: hermith_ring::Error| Error::Invalid(format!("there is no ring {name}: {error}"));
    let unfit = |error| match error {
        hermith_prufer::Error::Memory(shortage) => Error::Matrix(shortage),
        _ => Error::Invalid(format!("{name} is refused: {error}")),
    };
    Ok(match name {
        RingName::Integers => visitor.principal(&Integers),
        RingName::Rationals => visitor.field(&Rationals::default()),
        RingName::Gaussian => visitor.principal(&GaussianIntegers),
        RingName::Residues(n) => visitor.principal(&Residues::new(Integers, n).map_err(invalid)?),
        RingName::PrimeField(p) => match i64::try_from(p) {
            Ok(p) => visitor.field(&PrimeField::new(p as u64).map_err(invalid)?),
            Err(_) => visitor.field(&BigPrimeField::new(p.clone()).map_err(invalid)?),
        },
        RingName::RationalPolynomials => {
            visitor.polynomials(&Polynomials::new(Rationals::default()))
        }
        RingName::PrimePolynomials(p) => match i64::try_from(p) {
            Ok(p) => visitor.polynomials(&Polynomials::new(
                PrimeField::new(p as u64).map_err(invalid)?,
            )),
            Err(_) => visitor.polynomials(&Polynomials::new(
                BigPrimeField::new(p.clone()).map_err(invalid)?,
            )),
        },
        RingName::IntegerConstantTerm => visitor.prufer(&FromBezout::new(IntegerConstantTerm)),
        RingName::NumberRing(f) => visitor.dimension_one(&NumberRing::new(f).map_err(unfit)?),
        RingName::Curve(p, f) => match i64::try_from(p) {
            Ok(p) => visitor.dimension_one(
                &curve(PrimeField::new(p as u64).map_err(invalid)?, f).map_err(unfit)?,
            ),
            Err(_) => visitor.dimension_one(
                &curve(BigPrimeField::new(p.clone()).map_err(invalid)?, f).map_err(unfit)?,
            ),
        },
        _ => return Err(Error::Unsupported(format!("this build has no ring {name}"))),
    })
}
