//! Natural numbers as 64-bit limbs, from the lowest up.

use std::borrow::Cow;

use num_bigint::{BigInt, BigUint};

/// The number.
pub fn to_big(limbs: &[u64]) -> BigUint {
    match limbs {
        [] => BigUint::ZERO,
        [x] => BigUint::from(*x),
        _ => {
            let mut halves = vec![[0; 2]; limbs.len()];
            for (to, &x) in halves.iter_mut().zip(limbs) {
                *to = [x as u32, (x >> 32) as u32];
            }
            BigUint::from_slice(halves.as_flattened())
        }
    }
}

/// The number, as an integer.
pub fn signed(limbs: &[u64]) -> BigInt {
    to_big(limbs).into()
}

/// The limbs of |x|.
pub(crate) fn limbs(x: &BigInt) -> Vec<u64> {
    let digits = x.iter_u64_digits();
    // Unlike `collect`, this runs at the speed of a copy.
    let mut limbs = vec![0; digits.len()];
    for (to, limb) in limbs.iter_mut().zip(digits) {
        *to = limb;
    }
    limbs
}

/// The bit length, if the last limb is not zero.
#[inline]
pub(crate) fn bits(limbs: &[u64]) -> u64 {
    limbs.last().map_or(0, |top| {
        64 * limbs.len() as u64 - u64::from(top.leading_zeros())
    })
}

fn trim(limbs: &mut Vec<u64>) {
    while limbs.last() == Some(&0) {
        limbs.pop();
    }
}

/// The lowest 128 bits of the number over 2^`shift`.
#[inline]
pub(crate) fn shifted(limbs: &[u64], shift: u64) -> u128 {
    let limb = |k: usize| u128::from(limbs.get((shift / 64) as usize + k).copied().unwrap_or(0));
    let low = (limb(0) | limb(1) << 64) >> (shift % 64);
    if shift.is_multiple_of(64) {
        low
    } else {
        low | limb(2) << (128 - shift % 64)
    }
}

/// The number whose digits have `from` bits, as digits of `to` bits. Neither is over 64.
pub(crate) fn regroup(digits: &[u64], from: u32, to: u32) -> Cow<'_, [u64]> {
    if from == to {
        return Cow::Borrowed(digits);
    }
    let mut result = Vec::with_capacity((digits.len() * from as usize).div_ceil(to as usize));
    // The low `held` bits of the buffer have been read, and not yet written.
    let mut buffer = 0u128;
    let mut held = 0;
    for &digit in digits {
        buffer |= u128::from(digit) << held;
        held += from;
        while held >= to {
            result.push(buffer as u64 & u64::MAX >> (u64::BITS - to));
            buffer >>= to;
            held -= to;
        }
    }
    if held > 0 {
        result.push(buffer as u64);
    }
    Cow::Owned(result)
}

/// Replaces (x, y) by `m`·(x, y), with the entries off the diagonal negated if `ALTERNATING`.
///
/// Both results are non-negative, and the entries of `m` are below 2^62.
pub(crate) fn apply<const ALTERNATING: bool>([x, y]: &mut [Vec<u64>; 2], m: [[u64; 2]; 2]) {
    let len = x.len().max(y.len()) + 1;
    x.resize(len, 0);
    y.resize(len, 0);
    let term = |c: u64, limb: u64| (u128::from(c) * u128::from(limb)) as i128;
    let other = |c: u64, limb: u64| {
        if ALTERNATING {
            -term(c, limb)
        } else {
            term(c, limb)
        }
    };
    let mut carry_x = 0;
    let mut carry_y = 0;
    for (x, y) in x.iter_mut().zip(y.iter_mut()) {
        carry_x += term(m[0][0], *x) + other(m[0][1], *y);
        carry_y += term(m[1][1], *y) + other(m[1][0], *x);
        *x = carry_x as u64;
        *y = carry_y as u64;
        carry_x >>= 64;
        carry_y >>= 64;
    }
    trim(x);
    trim(y);
}

/// x ← x + y on as many limbs as y has. Returns the carry.
#[inline(always)]
pub fn add(x: &mut [u64], y: &[u64]) -> bool {
    let mut carry = false;
    for (x, &y) in x.iter_mut().zip(y) {
        let (partial, first) = x.overflowing_add(y);
        let (sum, second) = partial.overflowing_add(carry.into());
        *x = sum;
        carry = first | second;
    }
    carry
}

/// x ← x − y on as many limbs as y has. Returns the borrow.
#[inline(always)]
pub fn subtract(x: &mut [u64], y: &[u64]) -> bool {
    let mut borrow = false;
    for (x, &y) in x.iter_mut().zip(y) {
        let (partial, first) = x.overflowing_sub(y);
        let (difference, second) = partial.overflowing_sub(borrow.into());
        *x = difference;
        borrow = first | second;
    }
    borrow
}

/// x ← x + c·y on as many limbs as y has. Returns the carry.
#[inline(always)]
pub fn add_multiple(x: &mut [u64], y: &[u64], c: u64) -> u64 {
    let mut carry = 0;
    for (x, &y) in x.iter_mut().zip(y) {
        let sum = u128::from(y) * u128::from(c) + u128::from(*x) + u128::from(carry);
        *x = sum as u64;
        carry = (sum >> 64) as u64;
    }
    carry
}

/// x ← x − c·y on as many limbs as y has. Returns the borrow.
#[inline(always)]
fn subtract_multiple(x: &mut [u64], y: &[u64], c: u64) -> u64 {
    let mut borrow = 0;
    for (x, &y) in x.iter_mut().zip(y) {
        let product = u128::from(y) * u128::from(c) + u128::from(borrow);
        let (difference, wraps) = x.overflowing_sub(product as u64);
        *x = difference;
        borrow = (product >> 64) as u64 + u64::from(wraps);
    }
    borrow
}

/// x ← x·2^`bits`, for fewer than 64 bits. What leaves the top is lost.
#[inline(always)]
pub fn shift_left(x: &mut [u64], bits: u32) {
    let mut below = 0;
    for limb in x {
        let pair = u128::from(*limb) << 64 | u128::from(below);
        below = *limb;
        *limb = (pair << (bits % 64) >> 64) as u64;
    }
}

/// x ← x/2^`bits`, rounded down, for fewer than 64 bits.
#[inline(always)]
pub fn shift_right(x: &mut [u64], bits: u32) {
    let mut above = 0;
    for limb in x.iter_mut().rev() {
        let pair = u128::from(above) << 64 | u128::from(*limb);
        above = *limb;
        *limb = (pair >> (bits % 64)) as u64;
    }
}

/// Long division (Knuth's algorithm D): leaves in x the remainder, and the quotient above it.
///
/// The `divisor` has at least two limbs, and its top bit is set. As many top limbs of x are below
/// it.
#[inline(always)]
pub fn divide(x: &mut [u64], divisor: &[u64]) {
    let len = divisor.len();
    let leading = [divisor[len - 2], divisor[len - 1]];
    for k in (0..x.len() - len).rev() {
        let window = &mut x[k..=k + len];
        let mut digit = trial_digit([window[len - 2], window[len - 1], window[len]], leading);
        if subtract_multiple(window, divisor, digit) > window[len] {
            add(window, divisor);
            digit -= 1;
        }
        window[len] = digit;
    }
}

/// The next digit of a quotient, or one more, from the leading limbs of both numbers.
#[inline(always)]
fn trial_digit([low, middle, high]: [u64; 3], [second, first]: [u64; 2]) -> u64 {
    let top = u128::from(high) << 64 | u128::from(middle);
    let mut digit = if high < first {
        (top / u128::from(first)) as u64
    } else {
        u64::MAX
    };
    let mut rest = top - u128::from(digit) * u128::from(first);
    while rest >> 64 == 0 && u128::from(digit) * u128::from(second) > (rest << 64 | u128::from(low))
    {
        digit -= 1;
        rest += u128::from(first);
    }
    digit
}
