//! Arithmetic on long integers, where `num-bigint` is slow: products by a [`fourier`] transform,
//! and [`division`] and [`decimal`] conversion on those. The feature `flint` takes over at the
//! lengths where FLINT is faster.

mod complex;
mod decimal;
mod division;
mod exact;
mod fourier;
mod tree;

use num_bigint::BigInt;
use num_traits::{Signed, ToPrimitive};

use self::division::Divisor;
pub use self::exact::ExactDivisor;
use crate::limbs::{limbs, to_big};
use crate::tuning::Tuning;

/// The operation on machine words, if both operands and the result fit. Most entries of most
/// matrices do.
#[inline]
fn on_words<T>(a: &BigInt, b: &BigInt, operation: impl Fn(i64, i64) -> Option<T>) -> Option<T> {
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

/// The quotient, rounded towards 0, and the remainder, for b ≠ 0.
pub fn div_rem(a: &BigInt, b: &BigInt) -> (BigInt, BigInt) {
    if let Some((q, r)) = on_words(a, b, |a, b| Some((a.checked_div(b)?, a % b))) {
        return (q.into(), r.into());
    }
    let quotient_bits = a.bits().saturating_sub(b.bits());
    let shorter = quotient_bits.min(b.bits());
    #[cfg(feature = "flint")]
    if Tuning::MEASURED.flint_division_bits.contains(&shorter) {
        return hermith_flint::div_rem(a, b).expect("b is long");
    }
    // A reciprocal that serves once must be twice as long to pay.
    if shorter < 2 * Tuning::MEASURED.reciprocal_bits {
        return division::plain(a, b);
    }
    // Two steps with half the reciprocal cost less than one with all of it.
    let steps = quotient_bits.div_ceil(b.bits() / 2 + 64);
    let (q, r) = Divisor::new(b.abs(), quotient_bits.div_ceil(steps)).div_rem(&a.abs());
    (q * (a.signum() * b.signum()), r * a.signum())
}

/// That quotient.
pub fn div(a: &BigInt, b: &BigInt) -> BigInt {
    div_rem(a, b).0
}

/// a modulo b ≠ 0, in [0, |b|).
pub fn rem(a: &BigInt, b: &BigInt) -> BigInt {
    if let Some(r) = on_words(a, b, i64::checked_rem_euclid) {
        return r.into();
    }
    let r = match b.bits() {
        _ if a.magnitude() < b.magnitude() => a.clone(),
        ..=64 => a % b,
        _ => div_rem(a, b).1,
    };
    match (r.is_negative(), b.is_negative()) {
        (false, _) => r,
        (true, false) => r + b,
        (true, true) => r - b,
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

/// Appends `a` in decimal.
pub fn write_decimal(a: &BigInt, out: &mut String) {
    #[cfg(feature = "flint")]
    if Tuning::MEASURED.flint_written_bits.contains(&a.bits()) {
        return out.push_str(&hermith_flint::to_decimal(a));
    }
    decimal::write(a, out);
}

/// The value of decimal digits.
pub fn read_decimal(digits: &[u8]) -> BigInt {
    decimal::read(digits)
}
