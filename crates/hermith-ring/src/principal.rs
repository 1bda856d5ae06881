//! The rings that have Hermite and Smith forms.

use crate::{EuclideanDomain, Ring};

/// A Euclidean domain, or a quotient of one: the rings that have Hermite and Smith forms here.
///
/// Implemented for every [`EuclideanDomain`] and for [`Residues`](crate::Residues).
pub trait PrincipalRing: Ring {
    /// The domain of which this ring is a quotient.
    type Cover: EuclideanDomain<Elem = Self::Elem>;

    /// That domain. Elements of this ring are its remainders modulo [`modulus`](Self::modulus).
    fn cover(&self) -> &Self::Cover;

    /// The normal generator of the ideal divided out; `None` for a domain.
    fn modulus(&self) -> Option<&Self::Elem>;

    /// Whether the type alone tells that there is no modulus. The code for quotients is then not
    /// compiled.
    #[doc(hidden)]
    const IS_DOMAIN: bool = false;
}

impl<R: EuclideanDomain> PrincipalRing for R {
    type Cover = R;

    const IS_DOMAIN: bool = true;

    fn cover(&self) -> &R {
        self
    }

    fn modulus(&self) -> Option<&R::Elem> {
        None
    }
}
