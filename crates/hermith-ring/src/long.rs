//! The operations on long integers that the feature `flint` sends to FLINT.
//!
//! Below each threshold the conversions cost more than FLINT gains; `cargo bench --bench flint`
//! measures both sides.

use std::fmt::Write;

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{Signed, ToPrimitive};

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
    #[cfg(feature = "flint")]
    if a.bits().min(b.bits()) >= Tuning::MEASURED.flint_bits {
        return hermith_flint::mul(a, b);
    }
    a * b
}

/// The quotient, rounded towards 0, and the remainder, for b ≠ 0.
pub fn div_rem(a: &BigInt, b: &BigInt) -> (BigInt, BigInt) {
    if let Some((q, r)) = on_words(a, b, |a, b| Some((a.checked_div(b)?, a % b))) {
        return (q.into(), r.into());
    }
    #[cfg(feature = "flint")]
    if b.bits().min(a.bits().saturating_sub(b.bits())) >= 2 * Tuning::MEASURED.flint_bits {
        return hermith_flint::div_rem(a, b).expect("b is long");
    }
    a.div_rem(b)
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
    if a.bits() >= Tuning::MEASURED.flint_bits {
        return out.push_str(&hermith_flint::to_decimal(a));
    }
    match i64::try_from(a) {
        Ok(small) => write!(out, "{small}"),
        Err(_) => write!(out, "{a}"),
    }
    .expect("a string accepts any text");
}

/// The value of decimal digits, halved recursively so that a million of them take a fraction of a
/// second.
pub fn read_decimal(digits: &[u8]) -> BigInt {
    #[cfg(feature = "flint")]
    if digits.len() as u64 >= Tuning::MEASURED.flint_bits / 2 {
        return hermith_flint::from_decimal(digits).unwrap_or_default();
    }
    if digits.len() <= Tuning::MEASURED.plain_decimal_digits {
        return BigInt::parse_bytes(digits, 10).unwrap_or_default();
    }
    let (high, low) = digits.split_at(digits.len() / 2);
    read_decimal(high) * power(10, low.len()) + read_decimal(low)
}
