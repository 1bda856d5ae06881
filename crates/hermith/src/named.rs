//! From the name of a ring, known at run time, to code that is generic over the ring.

use hermith_io::{RingName, Syntax};
use hermith_ring::{
    BigPrimeField, Field, GaussianIntegers, Integers, Polynomials, PrimeField, PrincipalRing, Rationals,
    Residues,
};

use crate::Error;

/// Work to do over whichever ring is named.
pub trait RingVisitor: Sized {
    /// The result.
    type Output;

    /// Does the work over a principal ring.
    fn principal<R: PrincipalRing + Syntax>(self, ring: &R) -> Self::Output;

    /// Does the work over a field.
    fn field<K: Field + Syntax>(self, field: &K) -> Self::Output {
        self.principal(field)
    }

    /// Does the work over K\[x\].
    fn polynomials<K: Field + Syntax>(self, ring: &Polynomials<K>) -> Self::Output {
        self.principal(ring)
    }
}

/// Builds the ring and hands it to the visitor; fails if the name describes no ring.
pub fn visit_ring<V: RingVisitor>(name: &RingName, visitor: V) -> Result<V::Output, Error> {
    let invalid = |error: hermith_ring::Error| Error::Invalid(format!("there is no ring {name}: {error}"));
    Ok(match name {
        RingName::Integers => visitor.principal(&Integers),
        RingName::Rationals => visitor.field(&Rationals::default()),
        RingName::Gaussian => visitor.principal(&GaussianIntegers),
        RingName::Residues(n) => visitor.principal(&Residues::new(Integers, n).map_err(invalid)?),
        RingName::PrimeField(p) => match i64::try_from(p) {
            Ok(p) => visitor.field(&PrimeField::new(p as u64).map_err(invalid)?),
            Err(_) => visitor.field(&BigPrimeField::new(p.clone()).map_err(invalid)?),
        },
        RingName::RationalPolynomials => visitor.polynomials(&Polynomials::new(Rationals::default())),
        RingName::PrimePolynomials(p) => match i64::try_from(p) {
            Ok(p) => visitor.polynomials(&Polynomials::new(PrimeField::new(p as u64).map_err(invalid)?)),
            Err(_) => visitor.polynomials(&Polynomials::new(BigPrimeField::new(p.clone()).map_err(invalid)?)),
        },
        _ => return Err(Error::Unsupported(format!("this build has no ring {name}"))),
    })
}
