//! Products in Z\[x\] by Kronecker's substitution.
//!
//! At a power of 2 that exceeds twice every coefficient of the product, those coefficients are the
//! balanced digits of the product of the values. The cost is one product of long integers.

use num_bigint::{BigInt, BigUint, Sign};

use crate::traits::schoolbook;
use crate::tuning::Tuning;
use crate::{Integers, long};

/// The product of two lists of coefficients that are not empty.
pub fn convolve(a: &[BigInt], b: &[BigInt]) -> Vec<BigInt> {
    let tuning = &Tuning::MEASURED;
    let a_bits = longest(a);
    let b_bits = longest(b);
    let terms = a.len().min(b.len());
    let padded_bits = tuning.kronecker_ratio * a_bits.min(b_bits) + tuning.kronecker_slack_bits;
    if terms < tuning.kronecker_terms || padded_bits < a_bits.max(b_bits) {
        return schoolbook(&Integers, a, b);
    }
    // One bit rounds the logarithm up, and one holds the sign.
    let bits = a_bits + b_bits + u64::from(terms.ilog2()) + 2;
    let width = bits.div_ceil(32) as usize;
    let product = long::mul(&value(a, width), &value(b, width));
    balanced_digits(&product, width, a.len() + b.len() - 1)
}

/// The bits of the longest coefficient.
fn longest(terms: &[BigInt]) -> u64 {
    terms.iter().map(BigInt::bits).max().unwrap_or(0)
}

/// The value at 2^(32·`width`).
fn value(terms: &[BigInt], width: usize) -> BigInt {
    let part = |sign: Sign| {
        let mut words = vec![0; width * terms.len()];
        for (slot, c) in words.chunks_mut(width).zip(terms) {
            if c.sign() == sign {
                for (to, word) in slot.iter_mut().zip(c.iter_u32_digits()) {
                    *to = word;
                }
            }
        }
        BigInt::from(BigUint::new(words))
    };
    part(Sign::Plus) - part(Sign::Minus)
}

/// The first `len` digits in base 2^(32·`width`), each of at most half the base in magnitude.
fn balanced_digits(value: &BigInt, width: usize, len: usize) -> Vec<BigInt> {
    let (sign, mut words) = value.to_u32_digits();
    words.resize(width * len, 0);
    let base = BigInt::ONE << (32 * width);
    let mut borrow = false;
    let digit = |slot: &[u32]| {
        let unsigned = BigInt::from_slice(Sign::Plus, slot) + u8::from(borrow);
        borrow = unsigned.bits() >= 32 * width as u64;
        let c = if borrow { unsigned - &base } else { unsigned };
        if sign == Sign::Minus { -c } else { c }
    };
    words.chunks(width).map(digit).collect()
}
