//! Arithmetic on long integers, where `num-bigint` is slow: products by a [`fourier`] transform,
//! and [`division`] and [`decimal`] conversion on those. The feature `flint` takes over at the
//! lengths where FLINT is faster.

mod decimal;
mod division;
mod exact;
mod fourier;
mod products;

use num_bigint::BigInt;
use num_traits::Signed;

use self::division::Divisor;
pub use self::exact::ExactDivisor;
use self::products::on_words;
pub use self::products::{mul, power, product};
use crate::tuning::Tuning;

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
