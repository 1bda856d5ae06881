//! Products of long natural numbers by the [Fourier transform](crate::fourier), in O(n·log n).
//!
//! The balanced digits of b bits of each factor are the coefficients of a polynomial, and the
//! product has at most 2N of them. [`Shape`] keeps b so low that the result is exact.

use std::borrow::Cow;

use crate::floats::ROUND;
use crate::fourier::{Complexes, LANES, Transform, is_exact};
use crate::limbs;
use crate::vectors::vectorized;

/// The digits in a *group*, which a word holds.
const GROUP: usize = 4;
/// The most bits of a digit.
const WIDEST: u32 = u64::BITS / GROUP as u32;

/// The size of a transform.
#[derive(Debug, Clone, Copy)]
struct Shape {
    /// N, a power of 2.
    points: usize,
    /// b.
    bits: u32,
}

impl Shape {
    /// The least that holds a product of so many limbs, with the widest digits that stay exact.
    fn new(limbs: usize) -> Self {
        let mut shape = Self {
            points: GROUP * LANES,
            bits: WIDEST,
        };
        while shape.limbs() < limbs {
            shape.points *= 2;
            while !shape.is_exact() {
                shape.bits -= 1;
            }
        }
        shape
    }

    /// The limbs of the longest product. Unless digits divide a limb, each factor may waste a
    /// group.
    fn limbs(self) -> usize {
        let wasted = if self.bits == WIDEST { 0 } else { 2 };
        2 * self.points * self.bits as usize / u64::BITS as usize - wasted
    }

    fn is_exact(self) -> bool {
        // Each top digit is not balanced, and counts as four.
        let norms = (self.points + 3) as f64 * 4f64.powi(self.bits as i32 - 1);
        is_exact(2 * self.points, 1, norms)
    }

    fn group_bits(self) -> u32 {
        GROUP as u32 * self.bits
    }
}

/// The limbs of a·b, as many as both have. Neither is empty.
pub(super) fn mul(a: &[u64], b: &[u64]) -> Vec<u64> {
    mul_on(pulp::Arch::new(), a, b)
}

fn mul_on(arch: pulp::Arch, a: &[u64], b: &[u64]) -> Vec<u64> {
    let (short, long) = if a.len() <= b.len() { (a, b) } else { (b, a) };
    let shape = cheapest_shape(short.len(), long.len());
    let transform = Transform::new(arch, 2 * shape.points);
    let vectors = transform.vectors();
    let evaluate = |x: &[u64], values: &mut [Complexes]| {
        let digits = vectorized(
            arch,
            #[inline(always)]
            || digits(x, shape, vectors),
        );
        transform.evaluate(&digits, values);
    };
    let mut both = vec![Complexes::default(); 2 * vectors];
    let (factor, values) = both.split_at_mut(vectors);
    evaluate(short, factor);
    let mut product = Vec::new();
    for piece in long.chunks(shape.limbs() - short.len()) {
        evaluate(piece, values);
        transform.multiply(values, factor);
        transform.interpolate(values);
        let mut part = vectorized(
            arch,
            #[inline(always)]
            || to_limbs(values, shape),
        );
        part.truncate(short.len() + piece.len());
        append_part(&mut product, part, short.len());
    }
    product
}

/// Appends the product by the next piece, whose lowest limbs `overlap` the last so far.
fn append_part(product: &mut Vec<u64>, mut part: Vec<u64>, overlap: usize) {
    if product.is_empty() {
        *product = part;
        return;
    }
    let start = product.len() - overlap;
    let mut carry = limbs::add(&mut part, &product[start..]);
    for limb in &mut part[overlap..] {
        (*limb, carry) = limb.overflowing_add(carry.into());
    }
    product.truncate(start);
    product.append(&mut part);
}

/// The long factor may be cut into pieces, each of which takes two transforms.
fn cheapest_shape(short: usize, long: usize) -> Shape {
    let cost = |shape: &Shape| {
        let pieces = long.div_ceil(shape.limbs() - short);
        // The digits and the first split cost as much as some ten levels.
        (1 + 2 * pieces) * shape.points * (shape.points.ilog2() as usize + 10)
    };
    let least = Shape::new(short + 1);
    let larger =
        |shape: &Shape| (shape.limbs() < short + long).then(|| Shape::new(shape.limbs() + 1));
    let shapes = std::iter::successors(Some(least), larger);
    shapes.min_by_key(cost).expect("there is a least")
}

/// The balanced digits of x, padded with zeros to this multiple.
#[inline(always)]
fn digits(x: &[u64], shape: Shape, multiple: usize) -> Vec<f64> {
    let bits = shape.bits;
    let groups = limbs::regroup(x, u64::BITS, shape.group_bits());
    let len = GROUP * groups.len();
    let mut plain = vec![0i32; len + 1];
    for (digits, group) in plain[1..]
        .as_chunks_mut::<GROUP>()
        .0
        .iter_mut()
        .zip(&*groups)
    {
        for (k, digit) in (0..).zip(digits) {
            *digit = (group >> (k * bits)) as i32 & ((1 << bits) - 1);
        }
    }
    // A digit in the upper half of its range borrows from the next.
    let borrow = |digit: i32| digit >> (bits - 1);
    let mut digits = vec![0.0; len.next_multiple_of(multiple)];
    for ((to, &digit), &below) in digits.iter_mut().zip(&plain[1..]).zip(&plain) {
        *to = f64::from(digit - (borrow(digit) << bits) + borrow(below));
    }
    digits[len - 1] += f64::from(borrow(plain[len]) << bits);
    digits
}

/// The limbs of the number that has these `rounded` coefficients.
#[inline(always)]
fn to_limbs(rounded: &[Complexes], shape: Shape) -> Vec<u64> {
    let groups = carry(rounded, shape.bits);
    match limbs::regroup(&groups, shape.group_bits(), u64::BITS) {
        Cow::Owned(limbs) => limbs,
        Cow::Borrowed(_) => groups,
    }
}

/// The groups of digits of the product. Each lane of each part of the `rounded` values runs through
/// one of 16 segments of its coefficients.
#[inline(always)]
fn carry(rounded: &[Complexes], bits: u32) -> Vec<u64> {
    let segment = rounded.len() / GROUP;
    let mut groups = vec![0; 2 * LANES * segment];
    // Each segment carries within itself first.
    let mut carries = [[0i64; LANES]; 2];
    for (place, group) in rounded.as_chunks::<GROUP>().0.iter().enumerate() {
        let mut words = [[0u64; LANES]; 2];
        for (k, value) in (0..).zip(group) {
            append_digits(&mut words[0], &mut carries[0], &value.re, k, bits);
            append_digits(&mut words[1], &mut carries[1], &value.im, k, bits);
        }
        for (j, &word) in words.as_flattened().iter().enumerate() {
            groups[j * segment + place] = word;
        }
    }
    join_segments(&mut groups, carries.as_flattened(), GROUP as u32 * bits);
    groups
}

/// Makes the `rounded` coefficients digit k of the `words`.
#[inline(always)]
fn append_digits(
    words: &mut [u64; LANES],
    carries: &mut [i64; LANES],
    rounded: &[f64; LANES],
    k: u32,
    bits: u32,
) {
    for lane in 0..LANES {
        let coefficient = rounded[lane].to_bits().wrapping_sub(ROUND.to_bits());
        let sum = carries[lane].wrapping_add(coefficient as i64);
        words[lane] |= (sum as u64 & ((1 << bits) - 1)) << (k * bits);
        carries[lane] = sum >> bits;
    }
}

/// Adds the carry out of each segment of the `groups`, which have so many `bits`, to the next.
fn join_segments(groups: &mut [u64], carries: &[i64], bits: u32) {
    let mut carry = 0i128;
    for (segment, &own) in groups.chunks_mut(groups.len() / carries.len()).zip(carries) {
        for group in segment {
            if carry == 0 {
                break;
            }
            carry += i128::from(*group);
            *group = carry as u64 & u64::MAX >> (u64::BITS - bits);
            carry >>= bits;
        }
        carry += i128::from(own);
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::limbs::to_big;

    #[test]
    fn every_instruction_set_is_exact_at_the_extremes() {
        #[cfg(target_arch = "x86_64")]
        let older = pulp::x86::V3::try_new().map(pulp::Arch::V3);
        #[cfg(not(target_arch = "x86_64"))]
        let older = None;
        let archs = [pulp::Arch::Scalar, pulp::Arch::new()];
        let archs: Vec<_> = archs.into_iter().chain(older).collect();
        // The largest digits of both signs, the longest carries, and no pattern.
        let patterns: [fn(u64) -> u64; 4] = [
            |_| 0x7FFF_7FFF_7FFF_7FFF,
            |_| 0x8000_8000_8000_8000,
            |_| u64::MAX,
            |k| (k + 1).wrapping_pow(37).rotate_left(k as u32),
        ];
        let lengths = [(1, 1), (8, 8), (9, 8), (3, 500), (129, 130), (2048, 2048)];
        for (short, long) in lengths.into_iter().chain([(3839, 3839)]) {
            for pattern in patterns {
                let a: Vec<u64> = (0..short).map(pattern).collect();
                let b: Vec<u64> = (5..long + 5).map(pattern).collect();
                let expected = to_big(&a) * to_big(&b);
                for &arch in &archs {
                    assert!(to_big(&mul_on(arch, &a, &b)) == expected, "{short} {long}");
                }
            }
        }
    }

    #[test]
    fn digits_narrow_as_the_transform_grows() {
        let bits = |limbs| Shape::new(limbs).bits;
        assert_eq!([4096, 4097, 1 << 20].map(bits), [16, 15, 11]);
    }
}
