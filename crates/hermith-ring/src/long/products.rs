//! Products, each by the method that suits the length of its factors.

use num_bigint::BigInt;
use num_traits::ToPrimitive;

use super::fourier;
use crate::limbs::{limbs, to_big};
use crate::tuning::Tuning;

/// The operation on machine words, if both operands and the result fit. Most entries of most
/// matrices do.
#[inline]
pub(super) fn on_words<T>(
    a: &BigInt,
    b: &BigInt,
    operation: impl Fn(i64, i64) -> Option<T>,
) -> Option<T> {
    operation(a.to_i64()?, b.to_i64()?)
}

/// a·b.
pub fn mul(a: &BigInt, b: &BigInt) -> BigInt {
    if let Some(product) = on_words(a, b, i64::checked_mul) {
        return product.into();
    }
    let shorter = a.bits().min(b.bits());
    #[cfg(feature = "flint")]
    if Tuning::MEASURED.flint_product_bits.contains(&shorter) {
        return hermith_flint::mul(a, b);
    }
    if shorter < Tuning::MEASURED.fourier_bits {
        return a * b;
    }
    let magnitude = to_big(&fourier::mul(&limbs(a), &limbs(b)));
    BigInt::from_biguint(a.sign() * b.sign(), magnitude)
}

/// The product of the `factors`, by halves.
pub fn product(factors: &[BigInt]) -> BigInt {
    match factors {
        [] => BigInt::ONE,
        [only] => only.clone(),
        _ => {
            let (left, right) = factors.split_at(factors.len() / 2);
            mul(&product(left), &product(right))
        }
    }
}

/// `base` to this power.
pub fn power(base: u32, exponent: usize) -> BigInt {
    // A result of a few words gains nothing from halving.
    if exponent < 64 {
        return BigInt::from(base).pow(exponent as u32);
    }
    let half = power(base, exponent / 2);
    mul(&half, &half) * base.pow(exponent as u32 % 2)
}
