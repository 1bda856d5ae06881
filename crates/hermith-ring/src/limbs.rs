//! Natural numbers as 64-bit limbs, from the lowest up, whose last is not zero.

use num_bigint::{BigInt, BigUint};

/// The number.
pub(crate) fn to_big(limbs: &[u64]) -> BigUint {
    match limbs {
        [] => BigUint::ZERO,
        [x] => BigUint::from(*x),
        _ => BigUint::new(
            limbs
                .iter()
                .flat_map(|&x| [x as u32, (x >> 32) as u32])
                .collect(),
        ),
    }
}

/// The number, as an integer.
pub(crate) fn signed(limbs: &[u64]) -> BigInt {
    to_big(limbs).into()
}

/// The limbs of |x|.
pub(crate) fn limbs(x: &BigInt) -> Vec<u64> {
    x.magnitude().to_u64_digits()
}

/// The bit length.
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

/// Replaces (x, y) by `m`·(x, y). Both results are non-negative, and the entries of `m` are below
/// 2^62.
pub(crate) fn apply([x, y]: &mut [Vec<u64>; 2], m: [[i64; 2]; 2]) {
    let len = x.len().max(y.len()) + 1;
    x.resize(len, 0);
    y.resize(len, 0);
    let mut carry_x = 0i128;
    let mut carry_y = 0i128;
    for (x, y) in x.iter_mut().zip(y.iter_mut()) {
        let a = i128::from(*x);
        let b = i128::from(*y);
        carry_x += i128::from(m[0][0]) * a + i128::from(m[0][1]) * b;
        carry_y += i128::from(m[1][0]) * a + i128::from(m[1][1]) * b;
        *x = carry_x as u64;
        *y = carry_y as u64;
        carry_x >>= 64;
        carry_y >>= 64;
    }
    trim(x);
    trim(y);
}
