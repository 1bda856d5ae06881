//! Sums of products modulo n ≤ 2^64, without a wide product.
//!
//! A sum V is never formed. Wrapping arithmetic gives V modulo 2^64, floats give V/n to within ⅛,
//! and together those determine V modulo n. No step divides or branches, so all of them run on
//! vectors, once they are inlined into [`vectorized`] code.

use hermith_ring::internal::floats::{nearest, small_float, wrapping_integer};

use crate::word::vectorized;

/// The bits of half a word. No factor is longer, so that V/n stays far below 2^53.
pub(super) const HALF_BITS: u32 = 32;
/// The multiples that a sum may take. With so many, V/n is below 2^39, and right to 2^−7.
pub(super) const TERMS: usize = 64;
/// The entries of a row whose sums are held at a time.
pub(super) const RUN: usize = 96;

/// The modulus n.
#[derive(Debug, Clone, Copy)]
pub(super) struct WordModulus {
    pub(super) n: u128,
    reciprocal: f64,
}

/// A factor w, with w/n.
#[derive(Debug, Clone, Copy)]
struct Weight {
    value: u64,
    quotient: f64,
}

/// A residue c, as what the low and the high half of a word are multiplied by, to multiply it by c.
#[derive(Debug, Clone, Copy)]
pub(super) struct Factor([Weight; 2]);

impl WordModulus {
    pub(super) fn new(n: u128) -> Self {
        let reciprocal = 1.0 / n as f64;
        Self { n, reciprocal }
    }

    /// The length of the largest residue.
    pub(super) fn bits(self) -> u32 {
        (self.n - 1).ilog2() + 1
    }

    /// n modulo 2^64, which serves as well in wrapping arithmetic.
    #[inline(always)]
    pub(super) fn wrapped(self) -> u64 {
        self.n as u64
    }

    #[inline(always)]
    fn weight(self, value: u64) -> Weight {
        Weight {
            value,
            quotient: value as f64 * self.reciprocal,
        }
    }

    pub(super) fn factor(self, c: u64) -> Factor {
        let shifted = (u128::from(c) << HALF_BITS) % self.n;
        Factor([self.weight(c), self.weight(shifted as u64)])
    }
}

/// Up to [`RUN`] sums V, each as V modulo 2^64 and as V/n.
pub(super) struct Sums {
    modulus: WordModulus,
    wrapped: [u64; RUN],
    quotients: [f64; RUN],
}

impl Sums {
    #[inline(always)]
    pub(super) fn zero(modulus: WordModulus) -> Self {
        Self {
            modulus,
            wrapped: [0; RUN],
            quotients: [0.0; RUN],
        }
    }

    /// Adds 2^`shift` times the `values`, which are integers of up to 2^53 in magnitude.
    ///
    /// 2^`shift` must be at most n/2^10. Then V/n is below 2^44, and a few roundings keep it well
    /// within ⅛.
    #[inline(always)]
    pub(super) fn add_shifted(&mut self, values: &[f64], shift: u32) {
        debug_assert!(1 << (shift + 10) <= self.modulus.n);
        let weight = self.modulus.weight(1 << shift);
        let sums = self.wrapped.iter_mut().zip(&mut self.quotients);
        for ((wrapped, quotient), &x) in sums.zip(values) {
            *wrapped = wrapped.wrapping_add(wrapping_integer(x) << shift);
            *quotient += x * weight.quotient;
        }
    }

    /// Adds a multiple of the residues `values`.
    #[inline(always)]
    pub(super) fn add_multiple(&mut self, Factor([low, high]): Factor, values: &[u64]) {
        self.add_halves(low, values, |x| u64::from(x as u32));
        if self.modulus.n > 1 << HALF_BITS {
            self.add_halves(high, values, |x| x >> HALF_BITS);
        }
    }

    /// Adds `weight` times that `half` of each of the `values`.
    #[inline(always)]
    fn add_halves(&mut self, weight: Weight, values: &[u64], half: impl Fn(u64) -> u64) {
        let sums = self.wrapped.iter_mut().zip(&mut self.quotients);
        for ((wrapped, quotient), &x) in sums.zip(values) {
            *wrapped = wrapped.wrapping_add(half(x).wrapping_mul(weight.value));
            *quotient += small_float(half(x) as i64) * weight.quotient;
        }
    }

    /// Replaces the `targets` by the sums modulo n.
    #[inline(always)]
    pub(super) fn write_to(&self, targets: &mut [u64]) {
        self.settle(targets, |_, sum| sum);
    }

    /// Subtracts the sums from the residues `targets`.
    #[inline(always)]
    pub(super) fn subtract_from(&self, targets: &mut [u64]) {
        let n = self.modulus.wrapped();
        self.settle(targets, |x, y| {
            x.wrapping_sub(y).wrapping_add(if x < y { n } else { 0 })
        });
    }

    /// Replaces each of the `targets` by what `store` makes of it and of its sum modulo n.
    #[inline(always)]
    fn settle(&self, targets: &mut [u64], store: impl Fn(u64, u64) -> u64) {
        let n = self.modulus.wrapped();
        let sums = self.wrapped.iter().zip(&self.quotients);
        for (target, (wrapped, quotient)) in targets.iter_mut().zip(sums) {
            // V − q·n lies between −⅜·n and ⅞·n. Where it may be negative, it fits an `i64`.
            let (q, rounded) = nearest(quotient - 0.25);
            let rest = wrapped.wrapping_sub(q.wrapping_mul(n));
            let is_negative = (quotient - rounded < 0.25) & ((rest as i64) < 0);
            *target = store(*target, rest.wrapping_add(if is_negative { n } else { 0 }));
        }
    }
}

/// Multiplies each of the residues `values` by c.
pub(super) fn scale(modulus: WordModulus, values: &mut [u64], c: u64) {
    let factor = modulus.factor(c);
    vectorized(
        #[inline(always)]
        || {
            for run in values.chunks_mut(RUN) {
                let mut sums = Sums::zero(modulus);
                sums.add_multiple(factor, run);
                sums.write_to(run);
            }
        },
    );
}
