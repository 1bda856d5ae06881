//! Products of coefficient lists: schoolbook, Karatsuba's, and Kronecker's substitution for integers.

use num_bigint::{BigInt, BigUint, Sign};

use crate::Ring;

/// The product of two lists that are not empty.
pub(crate) fn schoolbook<R: Ring>(ring: &R, a: &[R::Elem], b: &[R::Elem]) -> Vec<R::Elem> {
    let (short, long) = if a.len() <= b.len() { (a, b) } else { (b, a) };
    let mut product = vec![ring.zero(); a.len() + b.len() - 1];
    for (k, c) in short.iter().enumerate().filter(|(_, c)| !ring.is_zero(c)) {
        ring.add_scaled_row(&mut product[k..], c, long);
    }
    product
}

/// The same in O(n^1.59) ring operations.
pub(crate) fn karatsuba<R: Ring>(ring: &R, a: &[R::Elem], b: &[R::Elem]) -> Vec<R::Elem> {
    let (short, long) = if a.len() <= b.len() { (a, b) } else { (b, a) };
    if short.len() < 24 {
        return schoolbook(ring, short, long);
    }
    let (half, one, minus_one) = (long.len().div_ceil(2), ring.one(), ring.neg(&ring.one()));
    let mut product = vec![ring.zero(); a.len() + b.len() - 1];
    let mut add = |shift: usize, sign: &R::Elem, terms: &[R::Elem]| {
        ring.add_scaled_row(&mut product[shift..], sign, terms)
    };
    if short.len() <= half {
        add(0, &one, &karatsuba(ring, short, &long[..half]));
        add(half, &one, &karatsuba(ring, short, &long[half..]));
    } else {
        let folded = |x: &[R::Elem]| {
            (0..half)
                .map(|k| {
                    x.get(half + k)
                        .map_or_else(|| x[k].clone(), |y| ring.add(&x[k], y))
                })
                .collect::<Vec<_>>()
        };
        add(half, &one, &karatsuba(ring, &folded(short), &folded(long)));
        for (shift, part) in [
            (0, karatsuba(ring, &short[..half], &long[..half])),
            (2 * half, karatsuba(ring, &short[half..], &long[half..])),
        ] {
            add(shift, &one, &part);
            add(half, &minus_one, &part);
        }
    }
    product
}

/// The product of two lists of integers, as one product of their values at a large power of 2.
pub(crate) fn kronecker(a: &[BigInt], b: &[BigInt]) -> Vec<BigInt> {
    let longest = |x: &[BigInt]| x.iter().map(BigInt::bits).max().unwrap_or(0);
    let (a_bits, b_bits, terms) = (longest(a), longest(b), a.len().min(b.len()));
    // Padding both factors to the width of the product does not pay when one is much the shorter.
    if terms < 8 || 8 * a_bits.min(b_bits) + 256 < a_bits.max(b_bits) {
        return schoolbook(&crate::Integers, a, b);
    }
    let width = (a_bits + b_bits + u64::from(terms.ilog2()) + 2).div_ceil(32) as usize;
    let value = |x: &[BigInt]| {
        let part = |sign: Sign| {
            let mut words = vec![0; width * x.len()];
            for (slot, c) in words
                .chunks_mut(width)
                .zip(x)
                .filter(|(_, c)| c.sign() == sign)
            {
                slot.iter_mut()
                    .zip(c.iter_u32_digits())
                    .for_each(|(to, word)| *to = word);
            }
            BigInt::from(BigUint::new(words))
        };
        part(Sign::Plus) - part(Sign::Minus)
    };
    let (sign, mut words) = crate::long::mul(&value(a), &value(b)).to_u32_digits();
    words.resize(width * (a.len() + b.len() - 1), 0);
    let (base, mut borrow) = (BigInt::ONE << (32 * width), false);
    let digit = |slot: &[u32]| {
        let unsigned = BigInt::from_slice(Sign::Plus, slot) + u8::from(borrow);
        borrow = unsigned.bits() >= 32 * width as u64;
        let c = if borrow { unsigned - &base } else { unsigned };
        if sign == Sign::Minus { -c } else { c }
    };
    words.chunks(width).map(digit).collect()
}
