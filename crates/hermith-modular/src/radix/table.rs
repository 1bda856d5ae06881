//! Linear maps between many big integers and their words, each as one product with a table.
//!
//! For integers of t words, a table has about t² entries, and costs t² multiplications an integer.

use hermith_matrix::Matrix;
use hermith_runtime::internal::parallel;
use num_bigint::BigInt;

use super::limbs::{excess_bits, leading_part, longest, read_limbs, write_limbs};
use crate::tuning::Tuning;
use crate::view::{View, ViewMut};
use crate::word::gemm::{F32_BITS, F64_BITS, Packed};

/// The bits in the magnitude of a balanced residue.
const WORD_BITS: u32 = 22;

/// The bits of the limbs that [`expand`] cuts.
pub(super) const LIMB_BITS: u32 = 16;
/// Their base.
pub(super) const LIMB_BASE: f64 = (1 << LIMB_BITS) as f64;

/// The map from words xₖ of at most 2^22 + 2 to Σ xₖ·wₖ, for fixed weights wₖ.
#[derive(Debug)]
pub(crate) struct Weights {
    /// Row k holds the limbs of wₖ. With a modulus M, those of M and 2^22·M follow.
    table: Packed,
    /// The bits of a limb.
    bits: u32,
    /// The number of weights.
    count: usize,
    /// wₖ/M, if the sum is wanted modulo M.
    fractions: Option<Vec<f64>>,
    tuning: &'static Tuning,
}

impl Weights {
    /// With a modulus M, weights lie in [0, M), and sums are reduced to less than 0.51·M in
    /// magnitude.
    pub(crate) fn new(
        weights: &[BigInt],
        modulus: Option<&BigInt>,
        tuning: &'static Tuning,
    ) -> Self {
        // The quotient by M is subtracted as two more words.
        let of_quotient = modulus.map(|m| [m.clone(), m << WORD_BITS]);
        let all: Vec<&BigInt> = weights.iter().chain(of_quotient.iter().flatten()).collect();
        // A sum of products of a word by a limb must be exact.
        let sum_bits = (all.len() + 1).ilog2() + 1;
        let bits = (F64_BITS - WORD_BITS - sum_bits).min(F32_BITS);
        let limbs = longest(all.iter().copied()).div_ceil(bits.into()) as usize;
        Self {
            table: Packed::from_rows(all.len(), limbs, |k, row| write_limbs(all[k], bits, row)),
            bits,
            count: weights.len(),
            fractions: modulus.map(|m| fractions_of(weights, m)),
            tuning,
        }
    }

    /// One sum for each place: `words[k]` holds word k of every integer.
    pub(crate) fn apply(&self, words: &[Vec<f32>], places: usize) -> Vec<BigInt> {
        let size = self.tuning.table_batch;
        let mut values = vec![BigInt::ZERO; places];
        let batches = values.chunks_mut(size).enumerate();
        let convert = |(k, values)| self.apply_batch(words, k * size, values);
        if places * self.table.rows() * self.table.cols() < self.tuning.parallel_work {
            batches.for_each(convert);
        } else {
            parallel::for_each(batches, convert);
        }
        values
    }

    /// Fills `values` with the sums for the places from `first` on.
    fn apply_batch(&self, words: &[Vec<f32>], first: usize, values: &mut [BigInt]) {
        let depth = self.table.rows();
        let mut gathered = Matrix::filled(values.len(), depth, 0.0);
        for (k, layer) in words[..self.count].iter().enumerate() {
            let column = gathered.entries_mut()[k..].iter_mut().step_by(depth);
            for (to, &x) in column.zip(&layer[first..]) {
                *to = x.into();
            }
        }
        if let Some(fractions) = &self.fractions {
            for row in gathered.entries_mut().chunks_mut(depth) {
                append_quotient(row, fractions);
            }
        }
        let mut sums = Matrix::filled(values.len(), self.table.cols(), 0.0);
        let table = &self.table;
        table.multiply(ViewMut::of(&mut sums), 1.0, View::of(&gathered), None);
        let mut scratch = Vec::new();
        for (x, limbs) in values.iter_mut().zip(sums.iter_rows()) {
            *x = read_limbs(limbs, self.bits, &mut scratch);
        }
    }
}

/// Each of the `weights` over m.
fn fractions_of(weights: &[BigInt], m: &BigInt) -> Vec<f64> {
    let dropped = excess_bits(m);
    let denominator = leading_part(m, dropped);
    let fraction = |w| leading_part(w, dropped) / denominator;
    weights.iter().map(fraction).collect()
}

/// Writes minus the nearest integer to Σ xₖ·wₖ/M, as two words, after the words xₖ in `row`.
fn append_quotient(row: &mut [f64], fractions: &[f64]) {
    let sum: f64 = row.iter().zip(fractions).map(|(x, f)| x * f).sum();
    let quotient = sum.round() as i64;
    row[fractions.len()] = -(quotient % (1 << WORD_BITS)) as f64;
    row[fractions.len() + 1] = -(quotient / (1 << WORD_BITS)) as f64;
}

/// Row k is Σ (limb l of `values[k]`)·(row l of the table), which has at least one column.
pub(super) fn expand(values: &[&BigInt], table: &Packed, tuning: &Tuning) -> Matrix<f64> {
    let width = table.cols();
    let mut sums = Matrix::filled(values.len(), width, 0.0);
    let strips = sums.entries_mut().chunks_mut(tuning.table_batch * width);
    let batches = strips.zip(values.chunks(tuning.table_batch));
    parallel::for_each(batches, |(sums, values)| {
        let mut limbs = Matrix::filled(values.len(), table.rows(), 0.0);
        for (k, x) in values.iter().enumerate() {
            write_limbs(x, LIMB_BITS, limbs.row_mut(k));
        }
        let sums = ViewMut::new(sums, values.len(), width, width);
        table.multiply(sums, 1.0, View::of(&limbs), None);
    });
    sums
}
