//! From the name of a ring, known at run time, to code that is generic over the ring.

use hermith_io::{RingName, Syntax};
use hermith_ring::{
    BigPrimeField, GaussianIntegers, Integers, PrimeField, PrincipalRing, Rationals, Residues,
};

use crate::Error;

/// Work to do over whichever ring is named.
pub trait RingVisitor {
    /// The result.
    type Output;

    /// Does the work over a principal ring.
    fn principal<R: PrincipalRing + Syntax>(self, ring: &R) -> Self::Output;
}

/// Builds the ring and hands it to the visitor; fails if the name describes no ring.
pub fn visit_ring<V: RingVisitor>(name: &RingName, visitor: V) -> Result<V::Output, Error> {
    let invalid = |error: hermith_ring::Error| Error::Invalid(format!("there is no ring {name}: {error}"));
    Ok(match name {
        RingName::Integers => visitor.principal(&Integers),
        RingName::Rationals => visitor.principal(&Rationals::default()),
        RingName::Gaussian => visitor.principal(&GaussianIntegers),
        RingName::Residues(n) => visitor.principal(&Residues::new(Integers, n).map_err(invalid)?),
        RingName::PrimeField(p) => match i64::try_from(p) {
            Ok(p) => visitor.principal(&PrimeField::new(p as u64).map_err(invalid)?),
            Err(_) => visitor.principal(&BigPrimeField::new(p.clone()).map_err(invalid)?),
        },
        _ => return Err(Error::Unsupported(format!("this build has no ring {name}"))),
    })
}
