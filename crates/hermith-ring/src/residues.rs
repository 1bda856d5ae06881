//! Quotients of Euclidean domains, Z/n among them.

use num_bigint::BigInt;

use crate::{BezoutDomain, Domain, Error, EuclideanDomain, PrincipalRing, Ring};

/// The ring R/(n). Elements are the remainders modulo n, so those of Z/n lie in [0, n).
#[derive(Debug, Clone)]
pub struct Residues<R: EuclideanDomain> {
    base: R,
    modulus: R::Elem,
}

impl<R: EuclideanDomain> Residues<R> {
    /// `base` modulo `modulus`.
    ///
    /// # Errors
    /// If the modulus is zero or a unit.
    pub fn new(base: R, modulus: &R::Elem) -> Result<Self, Error> {
        if base.is_zero(modulus) || base.is_unit(modulus) {
            return Err(Error::TrivialModulus);
        }
        Ok(Self {
            modulus: base.normal(modulus),
            base,
        })
    }

    /// The class of an element of the base ring.
    pub fn reduce(&self, a: &R::Elem) -> R::Elem {
        self.base.rem(a, &self.modulus)
    }

    /// 1/a, if a is a unit.
    pub fn inverse(&self, a: &R::Elem) -> Option<R::Elem> {
        let relation = self.base.bezout(&self.modulus, a);
        self.base
            .is_one(&relation.gcd)
            .then(|| self.reduce(&relation.t))
    }
}

impl<R: EuclideanDomain> Ring for Residues<R> {
    type Elem = R::Elem;

    fn zero(&self) -> R::Elem {
        self.base.zero()
    }

    fn one(&self) -> R::Elem {
        self.reduce(&self.base.one())
    }

    fn integer(&self, n: &BigInt) -> R::Elem {
        self.reduce(&self.base.integer(n))
    }

    fn add(&self, a: &R::Elem, b: &R::Elem) -> R::Elem {
        self.reduce(&self.base.add(a, b))
    }

    fn neg(&self, a: &R::Elem) -> R::Elem {
        self.reduce(&self.base.neg(a))
    }

    fn mul(&self, a: &R::Elem, b: &R::Elem) -> R::Elem {
        self.reduce(&self.base.mul(a, b))
    }

    fn add_product(&self, sum: &mut R::Elem, a: &R::Elem, b: &R::Elem) {
        self.base.add_product(sum, a, b);
        *sum = self.reduce(sum);
    }

    fn heap_bytes(&self, a: &Self::Elem) -> usize {
        self.base.heap_bytes(a)
    }
}

impl<R: EuclideanDomain> PrincipalRing for Residues<R> {
    type Cover = R;

    fn cover(&self) -> &R {
        &self.base
    }

    fn modulus(&self) -> Option<&R::Elem> {
        Some(&self.modulus)
    }
}
