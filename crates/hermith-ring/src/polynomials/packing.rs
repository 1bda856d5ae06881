//! Polynomials over GF(p) as polynomials with short integer coefficients, for the
//! [Fourier transform](crate::fourier).
//!
//! A residue is cut into balanced digits, and x is replaced by a power of x, the *stride*, that
//! leaves room for the product of two such strings (Kronecker's substitution). The stride is the
//! least that keeps the transform exact. For thousands of terms it is 1 up to about 16 bits, 3 up
//! to 32, and 7 up to 63. So no property of p matters but its length.

use num_bigint::BigInt;

use crate::floats::{nearest, rounded, small_float};
use crate::fourier::is_exact;
use crate::vectors::vectorized;
use crate::{BigPrimeField, Field, PrimeField, Ring, limbs};

/// No transform is exact on wider digits, unless the other factor's are narrower.
const WIDEST: u32 = 22;

/// How the residues of two factors are cut into digits.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Packing {
    /// The digits of a residue in each factor.
    counts: [usize; 2],
    /// Digit k has the weight 2^(k·`width`).
    width: u32,
}

impl Packing {
    /// The tightest for residues of so many [`bits`](Packed::signed_bits), with which a transform
    /// of length `len` is exact on a sum of so many `products`.
    ///
    /// `weight` bounds Σ ‖aₗ‖·‖bₗ‖, in units of the greatest norm of a residue's digits.
    pub fn new(bits: f64, len: usize, products: usize, weight: f64) -> Self {
        let whole_bits = bits.ceil() as u32;
        let fewest = whole_bits.div_ceil(WIDEST).max(2) as usize;
        let even = (fewest..=whole_bits as usize).map(|count| [count; 2]);
        let counts = [[1, 1], [1, 2]].into_iter().chain(even);
        let mut packings = counts.map(|counts| Self {
            counts,
            width: whole_bits.div_ceil(counts[1] as u32),
        });
        let fits = |packing: &Self| {
            let norms = packing.norm(bits, 0) * packing.norm(bits, 1);
            is_exact(len, products, weight * norms)
        };
        packings
            .find(fits)
            .expect("single bits serve any input that fits the memory")
    }

    /// The greatest Euclidean norm of the digits of a residue in this factor.
    fn norm(self, bits: f64, factor: usize) -> f64 {
        let lower = self.counts[factor] as i32 - 1;
        let width = self.width as i32;
        // The top digit takes a carry.
        let top = (bits - 1.0 - f64::from(lower * width)).exp2() + 1.0;
        if lower == 0 {
            return top;
        }
        (f64::from(lower) * 4f64.powi(width - 1) + top * top).sqrt()
    }

    /// The places that a coefficient takes.
    pub fn stride(self) -> usize {
        self.counts[0] + self.counts[1] - 1
    }
}

/// A prime field whose residues can be cut into digits.
pub trait Packed: Field {
    /// log₂ of twice the greatest magnitude of the integers that stand for residues, or more.
    fn signed_bits(&self) -> f64;

    /// Writes the `terms` of the first or second `factor` over the zeros in `digits`.
    fn pack(&self, packing: Packing, factor: usize, terms: &[Self::Elem], digits: &mut [f64]);

    /// What takes the places of a product to its coefficients.
    fn unpacker(&self, packing: Packing) -> impl Fn(&[f64]) -> Vec<Self::Elem> + Sync;
}

impl Packed for PrimeField {
    fn signed_bits(&self) -> f64 {
        // The last term covers the roundings.
        (self.p as f64).log2() + 1e-9
    }

    fn pack(&self, packing: Packing, factor: usize, terms: &[u64], digits: &mut [f64]) {
        let p = self.p;
        if packing.stride() == 1 {
            return vectorized(
                pulp::Arch::new(),
                #[inline(always)]
                move || {
                    for (digit, &x) in digits.iter_mut().zip(terms) {
                        *digit = small_float(balanced(x, p));
                    }
                },
            );
        }
        let width = packing.width;
        let half = 1 << (width - 1);
        for (digits, &x) in digits.chunks_exact_mut(packing.stride()).zip(terms) {
            let mut rest = balanced(x, p);
            let (lower, top) = digits.split_at_mut(packing.counts[factor] - 1);
            for digit in lower {
                let higher = (rest + half) >> width;
                *digit = (rest - (higher << width)) as f64;
                rest = higher;
            }
            top[0] = rest as f64;
        }
    }

    fn unpacker(&self, packing: Packing) -> impl Fn(&[f64]) -> Vec<u64> + Sync {
        let p = self.p;
        let base = (1 << packing.width) % p;
        let powers = std::iter::successors(Some(1), |power| Some(self.mul(power, &base)));
        let weights = Vec::from_iter(powers.take(packing.stride()));
        let weights = Weights::new(p, &weights);
        move |places| match packing.stride() {
            1 => residues_of_places(p, places),
            stride => places
                .chunks_exact(stride)
                .map(|run| weights.residue(run))
                .collect(),
        }
    }
}

/// The residue of x modulo p that is nearest to 0.
#[inline(always)]
pub fn balanced(x: u64, p: u64) -> i64 {
    x as i64 - if x as i64 > p as i64 / 2 { p as i64 } else { 0 }
}

/// Each of the `places` modulo a p below 2^[`WIDEST`] or so.
fn residues_of_places(p: u64, places: &[f64]) -> Vec<u64> {
    let modulus = p as f64;
    let reciprocal = 1.0 / modulus;
    let mut residues = vec![0; places.len()];
    let targets = &mut residues[..];
    vectorized(
        pulp::Arch::new(),
        #[inline(always)]
        move || {
            for (residue, &x) in targets.iter_mut().zip(places) {
                let (_, quotient) = nearest(x * reciprocal);
                let rest = x - quotient * modulus;
                *residue = rounded(if rest < 0.0 { rest + modulus } else { rest }) as u64;
            }
        },
    );
    residues
}

/// The weights of the digits of a number, modulo p < 2^63.
#[derive(Debug)]
pub struct Weights {
    p: i64,
    reciprocal: f64,
    balanced: Vec<i64>,
}

impl Weights {
    /// From their residues.
    pub fn new(p: u64, weights: &[u64]) -> Self {
        Self {
            p: p as i64,
            reciprocal: 1.0 / p as f64,
            balanced: weights.iter().map(|&weight| balanced(weight, p)).collect(),
        }
    }

    /// The number modulo p. Its `digits` are the integers nearest to these floats, whose magnitudes
    /// add up to less than 2^50.
    ///
    /// So it is below 2^49·p. Floats give its quotient to within ½, and words the remainder.
    #[inline]
    pub fn residue(&self, digits: &[f64]) -> u64 {
        const WORD: f64 = (1u128 << u64::BITS) as f64;
        let term = |(&x, &weight)| i128::from(rounded(x)) * i128::from(weight);
        let sum: i128 = digits
            .iter()
            .zip(&self.balanced[..digits.len()])
            .map(term)
            .sum();
        let low = sum as i64;
        let high = ((sum - i128::from(low)) >> u64::BITS) as i64;
        let quotient = rounded((high as f64 * WORD + low as f64) * self.reciprocal);
        let rest = low.wrapping_sub(quotient.wrapping_mul(self.p));
        (if rest < 0 { rest + self.p } else { rest }) as u64
    }
}

impl Packed for BigPrimeField {
    /// These residues are not balanced.
    fn signed_bits(&self) -> f64 {
        (self.p.bits() + 1) as f64
    }

    fn pack(&self, packing: Packing, factor: usize, terms: &[BigInt], digits: &mut [f64]) {
        let width = packing.width;
        let count = packing.counts[factor];
        let mut words = Vec::new();
        for (digits, x) in digits.chunks_exact_mut(packing.stride()).zip(terms) {
            words.clear();
            words.extend(x.iter_u64_digits());
            let from = |k: usize| limbs::shifted(&words, k as u64 * u64::from(width)) as i64;
            let mut carry = 0;
            for k in 0..count - 1 {
                let plain = (from(k) & ((1 << width) - 1)) + carry;
                carry = (plain + (1 << (width - 1))) >> width;
                digits[k] = (plain - (carry << width)) as f64;
            }
            digits[count - 1] = (from(count - 1) + carry) as f64;
        }
    }

    fn unpacker(&self, packing: Packing) -> impl Fn(&[f64]) -> Vec<BigInt> + Sync {
        move |places| {
            let runs = places.chunks_exact(packing.stride());
            runs.map(|run| self.integer(&carried(run, packing.width)))
                .collect()
        }
    }
}

/// Σ `run[k]`·2^(k·`width`).
fn carried(run: &[f64], width: u32) -> BigInt {
    // The number in two's complement. `rest` is what has not been written, and the next place goes
    // `offset` bits up in it.
    let mut bytes = Vec::with_capacity(run.len() * width as usize / 8 + size_of::<i128>());
    let mut rest = 0i128;
    let mut offset = 0;
    for &place in run {
        rest += i128::from(rounded(place)) << offset;
        offset += width;
        if offset >= u64::BITS {
            bytes.extend((rest as u64).to_le_bytes());
            rest >>= u64::BITS;
            offset -= u64::BITS;
        }
    }
    bytes.extend(rest.to_le_bytes());
    BigInt::from_signed_bytes_le(&bytes)
}
