//! A big integer as floats: its limbs in a base 2^b with b ≤ 24, or its leading bits.

use num_bigint::{BigInt, BigUint, Sign};
use num_traits::ToPrimitive;

/// Well over the 53 bits that a float keeps, and well within its range.
const LEADING_BITS: u64 = 100;

/// The bit length of the longest of the `values`; 0 if there are none.
pub(crate) fn longest<'a>(values: impl IntoIterator<Item = &'a BigInt>) -> u64 {
    values.into_iter().map(BigInt::bits).max().unwrap_or(0)
}

/// How many low bits of x, or of a smaller integer, to drop so that the rest makes a float.
pub(crate) fn excess_bits(x: &BigInt) -> u64 {
    x.bits().saturating_sub(LEADING_BITS)
}

/// x/2^`dropped`, rounded, where `dropped` is at least its [`excess_bits`].
pub(crate) fn leading_part(x: &BigInt, dropped: u64) -> f64 {
    (x >> dropped).to_f64().expect("100 bits fit a float")
}

/// Writes the digits of |x| in base 2^`bits`, each with the sign of x, over the zeros in `out`.
pub(crate) fn write_limbs(x: &BigInt, bits: u32, out: &mut [f64]) {
    let sign = if x.sign() == Sign::Minus { -1.0 } else { 1.0 };
    let mut words = x.iter_u32_digits();
    // The low `held` bits of the buffer have been read, and not yet written.
    let mut buffer = 0u64;
    let mut held = 0;
    for limb in &mut out[..x.bits().div_ceil(bits.into()) as usize] {
        if held < bits {
            buffer |= u64::from(words.next().unwrap_or(0)) << held;
            held += 32;
        }
        *limb = sign * f64::from(buffer as u32 & ((1 << bits) - 1));
        buffer >>= bits;
        held -= bits;
    }
}

/// Σ `limbs[k]`·2^(`bits`·k), for limbs below 2^53 in magnitude. `words` is scratch.
pub(crate) fn read_limbs(limbs: &[f64], bits: u32, words: &mut Vec<u32>) -> BigInt {
    // With limbs of up to 24 bits, so many make less than 2^126.
    if limbs.len() <= 4 {
        let horner = |sum: i128, &limb: &f64| (sum << bits) + i128::from(limb as i64);
        let value = limbs.iter().rev().fold(0, horner);
        return i64::try_from(value).map_or_else(|_| value.into(), BigInt::from);
    }
    words.clear();
    let mut carry = 0i64;
    // The low `held` bits of the buffer are final, and not yet written.
    let mut buffer = 0u64;
    let mut held = 0;
    for &limb in limbs {
        carry += limb as i64;
        buffer |= (carry as u64 & ((1 << bits) - 1)) << held;
        carry >>= bits;
        held += bits;
        if held >= 32 {
            words.push(buffer as u32);
            buffer >>= 32;
            held -= 32;
        }
    }
    let top = i128::from(carry) << held | i128::from(buffer);
    words.extend([top as u32, (top >> 32) as u32, (top >> 64) as u32]);
    from_twos_complement(words, top < 0)
}

/// The integer with these `words` in two's complement, lowest first. They are overwritten.
#[inline]
fn from_twos_complement(words: &mut [u32], is_negative: bool) -> BigInt {
    if is_negative {
        let mut carry = true;
        for word in words.iter_mut() {
            (*word, carry) = (!*word).overflowing_add(carry.into());
        }
    }
    let last = words.iter().rposition(|&word| word != 0);
    let len = last.map_or(0, |k| k + 1);
    let sign = if is_negative { Sign::Minus } else { Sign::Plus };
    BigInt::from_biguint(sign, BigUint::from_slice(&words[..len]))
}
