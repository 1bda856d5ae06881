//! Residues modulo n with 2^23 < n ≤ 2^64, as words in [0, n).
//!
//! A sum of products V is never formed. Wrapping arithmetic gives V modulo 2^64, floats give V/n to
//! within ⅛, and together those determine V modulo n. No step divides or branches, so all of them
//! run on vectors.
//!
//! For a product of matrices, A = Σ Aᵢ·2^(α·i) is cut into s pieces. Then A·B ≡ Σ Aᵢ·Bᵢ with
//! Bᵢ = 2^(α·i)·B modulo n, and each Bᵢ is cut into t pieces of β bits. That makes one exact
//! product of floats, s times as deep and t times as wide: s·t is 2 at 31 bits, and 8 at 61.

use hermith_matrix::Matrix;
use hermith_ring::internal::long;
use num_bigint::BigInt;
use num_traits::ToPrimitive;

use super::{Format, Sizes};
use crate::tuning::Tuning;
use crate::view::{View, ViewMut};
use crate::word::bits::{nearest, small_float, wrapping_integer};
use crate::word::gemm::{F32_BITS, F64_BITS, Packed};
use crate::word::vectorized;

/// The bits of half a word. No factor is longer, so that V/n stays far below 2^53.
const HALF_BITS: u32 = 32;
/// The terms that are added at a time. With so many, V/n is below 2^39, and right to 2^−7.
const TERMS: usize = 64;
/// The entries of a row whose sums are held at a time.
const RUN: usize = 96;

/// Z/n on words.
#[derive(Debug, Clone, Copy)]
pub struct Words {
    n: u128,
    reciprocal: f64,
    /// How the left factor of a product is cut.
    left: Cut,
    /// How the right one is.
    right: Cut,
}

/// A residue as so many balanced pieces of so many bits, lowest first.
#[derive(Debug, Clone, Copy)]
struct Cut {
    count: usize,
    bits: u32,
}

impl Cut {
    /// Equal pieces of a residue of so many `bits`.
    fn new(bits: u32, count: u32) -> Self {
        Self {
            count: count as usize,
            bits: bits.div_ceil(count),
        }
    }

    /// How many terms of a product, whose factors are cut like this, add up exactly.
    ///
    /// Each sum is then below 2^53, and in the cheapest cuts its weight is at most n/2^10. So V/n is
    /// below 2^44, and a few roundings keep it well within ⅛.
    fn depth(left: Self, right: Self) -> usize {
        // Balanced pieces have a bit less.
        let room = (F64_BITS + 2).saturating_sub(left.bits + right.bits);
        (1 << room) / left.count
    }

    /// The multiplications of floats that a term costs, with its share of the reduction.
    fn cost(left: Self, right: Self) -> f64 {
        /// Storing, converting and adding one piece of a sum takes as long as so many.
        const PER_PIECE: f64 = 40.0;
        let reduction = PER_PIECE * right.count as f64 / Self::depth(left, right) as f64;
        (left.count * right.count) as f64 + reduction
    }

    /// The cheapest pair for residues of so many `bits`. Four pieces are always enough.
    fn cheapest(bits: u32) -> (Self, Self) {
        let cuts = |longest| {
            let all = (1..=4).map(move |count| Self::new(bits, count));
            all.filter(move |cut| cut.bits <= longest)
        };
        // The right factor is packed as `f32`, which also holds a sign.
        let pairs = cuts(HALF_BITS).flat_map(|a| cuts(F32_BITS + 1).map(move |b| (a, b)));
        let cheapest = pairs.min_by(|x, y| Self::cost(x.0, x.1).total_cmp(&Self::cost(y.0, y.1)));
        cheapest.expect("four pieces of a word are short enough")
    }
}

/// Some sums V, each as V modulo 2^64 and as V/n.
struct Sums {
    wrapped: [u64; RUN],
    quotients: [f64; RUN],
}

impl Sums {
    const ZERO: Self = Self {
        wrapped: [0; RUN],
        quotients: [0.0; RUN],
    };

    /// Adds `weight` times `term(x)` for each of the `values`; a term is given as a word and as a
    /// float.
    #[inline(always)]
    fn add<T: Copy>(&mut self, weight: Weight, values: &[T], term: impl Fn(T) -> (u64, f64)) {
        let sums = self.wrapped.iter_mut().zip(&mut self.quotients);
        for ((wrapped, quotient), &x) in sums.zip(values) {
            let (word, float) = term(x);
            *wrapped = wrapped.wrapping_add(word.wrapping_mul(weight.value));
            *quotient += float * weight.quotient;
        }
    }
}

/// A factor w, with w/n.
#[derive(Clone, Copy)]
struct Weight {
    value: u64,
    quotient: f64,
}

impl Words {
    /// Z/n, for 2^23 < n ≤ 2^64.
    pub(crate) fn new(n: u128) -> Self {
        let (left, right) = Cut::cheapest((n - 1).ilog2() + 1);
        Self {
            n,
            reciprocal: 1.0 / n as f64,
            left,
            right,
        }
    }

    /// The class of any word.
    #[inline]
    pub(crate) fn reduce(&self, x: u64) -> u64 {
        if u128::from(x) < self.n {
            x
        } else {
            x % self.n as u64
        }
    }

    fn weight(&self, value: u64) -> Weight {
        Weight {
            value,
            quotient: value as f64 * self.reciprocal,
        }
    }

    /// What the low and the high half of a word are multiplied by, to multiply it by c.
    fn weights_of_halves(&self, c: u64) -> [Weight; 2] {
        let shifted = (u128::from(c) << HALF_BITS) % self.n;
        [self.weight(c), self.weight(shifted as u64)]
    }

    /// Adds to the sums the `values`, times the number that has these weights.
    #[inline(always)]
    fn add_multiple(&self, sums: &mut Sums, [low, high]: [Weight; 2], values: &[u64]) {
        let term = |half: u64| (half, small_float(half as i64));
        sums.add(low, values, |x| term(u64::from(x as u32)));
        if self.n > 1 << HALF_BITS {
            sums.add(high, values, |x| term(x >> HALF_BITS));
        }
    }

    /// Calls `store` with each of the `targets`, and with its sum modulo n.
    #[inline(always)]
    fn settle(&self, sums: &Sums, targets: &mut [u64], store: impl Fn(u64, u64) -> u64) {
        // 2^64 wraps to 0, which serves as well.
        let n = self.n as u64;
        let sums = sums.wrapped.iter().zip(&sums.quotients);
        for (target, (wrapped, quotient)) in targets.iter_mut().zip(sums) {
            // V − q·n lies between −⅜·n and ⅞·n. Where it may be negative, it fits an `i64`.
            let (q, rounded) = nearest(quotient - 0.25);
            let rest = wrapped.wrapping_sub(q.wrapping_mul(n));
            let is_negative = (quotient - rounded < 0.25) & ((rest as i64) < 0);
            *target = store(*target, rest.wrapping_add(if is_negative { n } else { 0 }));
        }
    }

    /// Subtracts the sums from the `targets`.
    #[inline(always)]
    fn subtract_sums(&self, sums: &Sums, targets: &mut [u64]) {
        let n = self.n as u64;
        self.settle(sums, targets, |x, y| {
            x.wrapping_sub(y).wrapping_add(if x < y { n } else { 0 })
        });
    }

    /// Writes the pieces of the `values`: all the lowest, then all the next, and so on.
    #[inline(always)]
    fn cut(&self, cut: Cut, values: &[u64], pieces: &mut [f64]) {
        let n = self.n as u64;
        let highest = ((self.n - 1) / 2) as u64;
        let unused = u64::BITS - cut.bits;
        for (run, first) in values.chunks(RUN).zip((0..).step_by(RUN)) {
            let mut rest = [0i64; RUN];
            for (to, &x) in rest.iter_mut().zip(run) {
                *to = x.wrapping_sub(if x > highest { n } else { 0 }) as i64;
            }
            for (k, pieces) in pieces.chunks_mut(values.len()).enumerate() {
                let is_last = k + 1 == cut.count;
                for (to, x) in pieces[first..].iter_mut().zip(&mut rest) {
                    let piece = if is_last { *x } else { *x << unused >> unused };
                    *to = small_float(piece);
                    *x = (*x >> cut.bits) + i64::from(piece < 0);
                }
            }
        }
    }
}

impl Format for Words {
    type Elem = u64;
    type Left = Matrix<f64>;
    type Right = Packed;

    fn modulus(&self) -> BigInt {
        self.n.into()
    }

    fn sizes(&self) -> Sizes {
        let tuning = &Tuning::MEASURED;
        Sizes {
            panel: tuning.word_panel,
            rows: tuning.strip_rows,
            depth: Cut::depth(self.left, self.right).min(tuning.strip_depth),
            cols: RUN,
            cost: self.left.count * self.right.count,
        }
    }

    fn integer(&self, x: &u64) -> BigInt {
        (*x).into()
    }

    fn element(&self, x: &BigInt) -> u64 {
        match x.to_u64() {
            Some(word) => self.reduce(word),
            None => (long::rem(x, &self.modulus()).to_u64()).expect("a residue fits a word"),
        }
    }

    fn scale(&self, values: &mut [u64], factor: &u64) {
        let weights = self.weights_of_halves(*factor);
        vectorized(
            #[inline(always)]
            || {
                for run in values.chunks_mut(RUN) {
                    let mut sums = Sums::ZERO;
                    self.add_multiple(&mut sums, weights, run);
                    self.settle(&sums, run, |_, product| product);
                }
            },
        );
    }

    fn subtract_combination(
        &self,
        target: &mut [u64],
        coefficients: &[u64],
        rows: &[u64],
        stride: usize,
    ) {
        let nonzero = coefficients.iter().enumerate().filter(|&(_, &c)| c != 0);
        let terms = nonzero.map(|(s, &c)| (s * stride, self.weights_of_halves(c)));
        let terms: Vec<_> = terms.collect();
        vectorized(
            #[inline(always)]
            || {
                for terms in terms.chunks(TERMS) {
                    for (run, first) in target.chunks_mut(RUN).zip((0..).step_by(RUN)) {
                        let mut sums = Sums::ZERO;
                        for &(start, weights) in terms {
                            let row = &rows[start + first..][..run.len()];
                            self.add_multiple(&mut sums, weights, row);
                        }
                        self.subtract_sums(&sums, run);
                    }
                }
            },
        );
    }

    /// \[A₀ | A₁ | …\].
    fn left(&self, a: View<'_, u64>) -> Matrix<f64> {
        let mut pieces = Matrix::filled(a.rows, self.left.count * a.cols, 0.0);
        vectorized(
            #[inline(always)]
            || {
                for i in 0..a.rows {
                    self.cut(self.left, a.row(i), pieces.row_mut(i));
                }
            },
        );
        pieces
    }

    /// B₀ above B₁ and so on, each with its pieces side by side.
    fn right(&self, b: View<'_, u64>) -> Packed {
        let mut scaled = b.to_matrix();
        let rows = self.left.count * b.rows;
        Packed::from_rows(rows, self.right.count * b.cols, |k, pieces| {
            let i = k % b.rows;
            if i == 0 && k > 0 {
                self.scale(scaled.entries_mut(), &(1 << self.left.bits));
            }
            vectorized(
                #[inline(always)]
                || self.cut(self.right, scaled.row(i), pieces),
            );
        })
    }

    fn subtract_product(&self, mut c: ViewMut<'_, u64>, a: &Matrix<f64>, b: &Packed) {
        let mut pieces = Matrix::filled(c.rows, b.cols(), 0.0);
        b.multiply_here(ViewMut::of(&mut pieces), 1.0, View::of(a), None);
        vectorized(
            #[inline(always)]
            || {
                for i in 0..c.rows {
                    let mut sums = Sums::ZERO;
                    for (k, piece) in (0..).zip(pieces.row(i).chunks(c.cols)) {
                        let weight = self.weight(1 << (k * self.right.bits));
                        sums.add(weight, piece, |x| (wrapping_integer(x), x));
                    }
                    self.subtract_sums(&sums, c.row(i));
                }
            },
        );
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_weights_of_pieces_are_far_below_the_modulus() {
        for bits in 24..=64 {
            let (_, right) = Cut::cheapest(bits);
            let highest = (right.count as u32 - 1) * right.bits;
            assert!(highest + 10 < bits, "{bits}");
        }
    }
}
