//! Decimal conversion by halving, at powers of ten that are kept. It costs O(log n) products.

use std::fmt::Write;
use std::sync::OnceLock;

use num_bigint::{BigInt, Sign};

use super::division::Divisor;
use super::products::mul;
use crate::limbs;
use crate::tuning::Tuning;

/// The decimal digits that a word holds.
const WORD_DIGITS: usize = 19;
/// 10 to that power. Its top bit is set.
const WORD_BASE: u64 = 10u64.pow(WORD_DIGITS as u32);
/// More levels of halving than any number in memory has.
const LEVELS: usize = 48;

/// The decimal digits of the lower half at this level.
fn digits_at(level: usize) -> usize {
    WORD_DIGITS << level
}

/// 10 to that power.
fn power(level: usize) -> &'static BigInt {
    static POWERS: [OnceLock<BigInt>; LEVELS] = [const { OnceLock::new() }; LEVELS];
    POWERS[level].get_or_init(|| match level.checked_sub(1) {
        Some(below) => mul(power(below), power(below)),
        None => WORD_BASE.into(),
    })
}

fn divisor(level: usize) -> &'static Divisor {
    static DIVISORS: [OnceLock<Divisor>; LEVELS] = [const { OnceLock::new() }; LEVELS];
    DIVISORS[level].get_or_init(|| Divisor::new(power(level).clone(), power(level).bits()))
}

/// Appends `a` in decimal.
pub(super) fn write(a: &BigInt, out: &mut String) {
    if let Ok(small) = i64::try_from(a) {
        return write!(out, "{small}").expect("a string accepts any text");
    }
    if a.sign() == Sign::Minus {
        out.push('-');
    }
    // A word of digits takes more than 63 bits.
    let mut digits = vec![b'0'; WORD_DIGITS * a.bits().div_ceil(63) as usize];
    fill(&a.magnitude().clone().into(), &mut digits);
    let zeros = digits.iter().take_while(|&&digit| digit == b'0').count();
    out.push_str(str::from_utf8(&digits[zeros..]).expect("digits are text"));
}

/// Writes x ≥ 0 over the zeros in `digits`, which are whole words of them, and enough.
fn fill(x: &BigInt, digits: &mut [u8]) {
    if digits.len() <= Tuning::MEASURED.plain_written_digits {
        return fill_by_words(limbs::limbs(x), digits);
    }
    // The lower part has between a third and two thirds of the digits.
    let level = (2 * digits.len() / 3 / WORD_DIGITS).ilog2() as usize;
    let (high, low) = divisor(level).div_rem(x);
    let (upper, lower) = digits.split_at_mut(digits.len() - digits_at(level));
    fill(&high, upper);
    fill(&low, lower);
}

/// The same in quadratic time, a word of digits at a time.
fn fill_by_words(mut limbs: Vec<u64>, digits: &mut [u8]) {
    for digits in digits.as_chunks_mut::<WORD_DIGITS>().0.iter_mut().rev() {
        let mut rest = 0;
        for limb in limbs.iter_mut().rev() {
            (*limb, rest) = divide_by_base(rest, *limb);
        }
        limbs.pop_if(|top| *top == 0);
        // Two halves have shorter chains of divisions.
        let (upper, lower) = digits.split_at_mut(WORD_DIGITS - 9);
        for (digits, mut value) in [(upper, rest / 1_000_000_000), (lower, rest % 1_000_000_000)] {
            for digit in digits.iter_mut().rev() {
                *digit = b'0' + (value % 10) as u8;
                value /= 10;
            }
        }
    }
}

/// Divides `high`·2^64 + `low` by the base, which exceeds `high` (Möller and Granlund, 2011).
#[inline(always)]
fn divide_by_base(high: u64, low: u64) -> (u64, u64) {
    // Less 2^64.
    const RECIPROCAL: u64 = (u128::MAX / WORD_BASE as u128) as u64;
    let whole = u128::from(high) << 64 | u128::from(low);
    let estimate = (u128::from(high) * u128::from(RECIPROCAL)).wrapping_add(whole);
    let quotient = ((estimate >> 64) as u64).wrapping_add(1);
    let rest = low.wrapping_sub(quotient.wrapping_mul(WORD_BASE));
    // The quotient is now one too large, right, or very seldom one too small.
    let is_over = rest > estimate as u64;
    let quotient = quotient.wrapping_sub(is_over.into());
    let rest = std::hint::select_unpredictable(is_over, rest.wrapping_add(WORD_BASE), rest);
    if rest >= WORD_BASE {
        return (quotient + 1, rest - WORD_BASE);
    }
    (quotient, rest)
}

/// The value of decimal digits.
pub(super) fn read(digits: &[u8]) -> BigInt {
    if digits.len() <= Tuning::MEASURED.plain_decimal_digits {
        return read_by_words(digits);
    }
    let level = (2 * digits.len() / 3 / WORD_DIGITS).ilog2() as usize;
    let (high, low) = digits.split_at(digits.len() - digits_at(level));
    mul(&read(high), power(level)) + read(low)
}

/// The same in quadratic time.
fn read_by_words(digits: &[u8]) -> BigInt {
    let mut limbs = Vec::with_capacity(digits.len() / WORD_DIGITS + 1);
    for word in digits.rchunks(WORD_DIGITS).rev() {
        let append = |value: u64, digit: &u8| 10 * value + u64::from(digit - b'0');
        let mut carry = word.iter().fold(0, append);
        for limb in &mut limbs {
            let sum = u128::from(*limb) * u128::from(WORD_BASE) + u128::from(carry);
            *limb = sum as u64;
            carry = (sum >> 64) as u64;
        }
        limbs.push(carry);
    }
    limbs::signed(&limbs)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn both_directions_agree_with_plain_conversion() {
        for length in (0..60).chain([303, 304, 305, 608, 2500, 9728, 30_000]) {
            let ten = BigInt::from(10).pow(length);
            for x in [&ten - 1u8, &ten + 1u8, -BigInt::from(7).pow(length), ten] {
                let mut text = String::new();
                write(&x, &mut text);
                assert_eq!(text, x.to_string());
                let digits = text.trim_start_matches('-').as_bytes();
                assert_eq!(read(digits).magnitude(), x.magnitude());
            }
        }
    }
}
