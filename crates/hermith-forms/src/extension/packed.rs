//! Elimination over a large field of characteristic 2, with the digits of each entry as bits.
//!
//! An [`ExtensionField`] spends a word on each digit. Packing those for every product would take
//! most of the time, so the matrix is packed once, and [eliminated](super::halves) as it is.

use std::cmp::Ordering;
use std::sync::Arc;

use hermith_matrix::Matrix;
use hermith_modular::internal::BinaryField;
use hermith_ring::internal::{Simple, Sliced, limbs};
use hermith_ring::{
    BigInt, EuclideanDomain, ExtensionElement, ExtensionField, Field, PrimeField, Ring,
};

use super::halves::{Basis, Halves};
use super::products::Products;
use crate::{Error, Options};

/// GF(2)\[θ\]/(m). Bit t of an element is its coefficient of θᵗ.
#[derive(Debug, Clone)]
pub(crate) struct Packed {
    modulus: BigInt,
    bits: Arc<BinaryField>,
}

fn pack(digits: &[u64]) -> BigInt {
    limbs::to_big(&Vec::from_iter(BinaryField::pack(digits))).into()
}

impl Packed {
    /// The same field, if it has characteristic 2, and products on bits.
    pub(crate) fn of(field: &ExtensionField) -> Option<Self> {
        let simple: &Simple<PrimeField> = field.simple()?;
        let modulus = Some(simple.modulus()).filter(|_| simple.prime_field().prime() == 2)?;
        Some(Self {
            bits: Arc::new(BinaryField::new(modulus)?),
            modulus: pack(modulus),
        })
    }

    /// As [`Halves::basis`], for a matrix over the `field` that this stands for.
    pub(crate) fn basis(
        &self,
        field: &ExtensionField,
        a: Matrix<ExtensionElement>,
        is_reduced: bool,
        options: &Options,
    ) -> Result<Basis<ExtensionElement>, Error> {
        let mut digits = vec![0u64; field.degree()];
        let packed = a.into_map(|x| {
            digits.fill(0);
            Sliced::<PrimeField>::write_digits(field, &x, &mut digits);
            pack(&digits)
        });
        let basis = Halves::basis(self, self, packed, is_reduced, options)?;
        Ok(basis.map(|x| {
            let digits = Vec::from_iter((0..x.bits()).map(|t| u64::from(x.bit(t))));
            Sliced::<PrimeField>::with_digits(field, &digits)
        }))
    }
}

impl Products<BigInt> for Packed {
    fn mul(&self, a: &Matrix<BigInt>, b: &Matrix<BigInt>) -> Matrix<BigInt> {
        let width = self.bits.limbs();
        let [left, right] = [a, b].map(|factor| {
            Matrix::from_fn(factor.rows(), factor.cols() * width, |i, place| {
                let mut limbs = factor[(i, place / width)].iter_u64_digits();
                limbs.nth(place % width).unwrap_or(0)
            })
        });
        let product = self.bits.mul(&left, &right);
        Matrix::from_fn(a.rows(), b.cols(), |i, j| {
            limbs::to_big(&product.row(i)[j * width..][..width]).into()
        })
    }

    /// A product of two single elements goes bit by bit, so even one row takes a matrix product.
    fn few_rows(&self) -> usize {
        1
    }
}

impl Ring for Packed {
    type Elem = BigInt;

    fn zero(&self) -> BigInt {
        BigInt::ZERO
    }

    fn one(&self) -> BigInt {
        BigInt::ONE
    }

    fn integer(&self, n: &BigInt) -> BigInt {
        n.bit(0).into()
    }

    fn add(&self, a: &BigInt, b: &BigInt) -> BigInt {
        a ^ b
    }

    fn neg(&self, a: &BigInt) -> BigInt {
        a.clone()
    }

    /// Horner's rule on the bits of b.
    fn mul(&self, a: &BigInt, b: &BigInt) -> BigInt {
        let mut sum = BigInt::ZERO;
        for t in (0..b.bits()).rev() {
            sum <<= 1;
            if sum.bits() == self.modulus.bits() {
                sum ^= &self.modulus;
            }
            if b.bit(t) {
                sum ^= a;
            }
        }
        sum
    }
}

impl EuclideanDomain for Packed {
    fn div_rem(&self, a: &BigInt, b: &BigInt) -> (BigInt, BigInt) {
        (Ring::mul(self, a, &self.normalizing_unit(b)), self.zero())
    }

    fn compare_size(&self, a: &BigInt, b: &BigInt) -> Ordering {
        self.is_zero(b).cmp(&self.is_zero(a))
    }

    /// The inverse, by Euclid's algorithm on m and a. Each remainder is a times its cofactor.
    fn normalizing_unit(&self, a: &BigInt) -> BigInt {
        let mut remainders = [self.modulus.clone(), a.clone()];
        let mut cofactors = [BigInt::ZERO, BigInt::ONE];
        while remainders[1].bits() > 1 {
            let shift = remainders[0].bits() - remainders[1].bits();
            for [longer, shorter] in [&mut remainders, &mut cofactors] {
                *longer ^= &*shorter << shift;
            }
            if remainders[0].bits() < remainders[1].bits() {
                remainders.swap(0, 1);
                cofactors.swap(0, 1);
            }
        }
        let [_, inverse] = cofactors;
        inverse
    }
}

impl Field for Packed {
    fn characteristic(&self) -> BigInt {
        2.into()
    }
}

#[cfg(test)]
mod tests {
    use hermith_ring::{Variable, laws};

    use super::*;

    #[test]
    fn it_is_a_field() {
        for degree in [1, 2, 64, 65, 130] {
            let field = ExtensionField::finite(&2.into(), degree, Variable::A).unwrap();
            let packed = Packed::of(&field).unwrap();
            let [a, b, c] = [3, 5, 7].map(|n| BigInt::from(n).pow(90) % (BigInt::ONE << degree));
            laws::euclidean_domain(&packed, &a, &b, &c);
            assert_eq!(
                Ring::mul(&packed, &a, &packed.normalizing_unit(&a)),
                packed.one()
            );
        }
    }
}
