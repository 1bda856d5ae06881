//! Sums of multiples of rows over GF(p), for p < 2^63.

use crate::floats::ROUND;
use crate::tuning::Tuning;
use crate::vectors::vectorized;
use crate::{PrimeField, Ring};

/// Tells the compiler that a product of 32 by 32 bits is enough.
#[inline(always)]
fn narrow(x: u64) -> u64 {
    u64::from(x as u32)
}

/// The instruction set for a row of so many entries.
fn arch_for(entries: usize) -> pulp::Arch {
    if entries < Tuning::MEASURED.vector_row_entries {
        pulp::Arch::Scalar
    } else {
        pulp::Arch::new()
    }
}

/// A factor c with ⌊c·2^64/p⌋, which gives the quotient of each multiple, or one less (Shoup).
#[derive(Clone, Copy)]
struct Factor {
    p: u64,
    c: u64,
    scaled: u64,
}

impl Factor {
    fn new(p: u64, c: u64) -> Self {
        let scaled = ((u128::from(c) << u64::BITS) / u128::from(p)) as u64;
        Self { p, c, scaled }
    }

    /// c·x modulo p, for any word x.
    #[inline(always)]
    fn times(self, x: u64) -> u64 {
        let q = ((u128::from(self.scaled) * u128::from(x)) >> u64::BITS) as u64;
        let r = self.c.wrapping_mul(x).wrapping_sub(q.wrapping_mul(self.p));
        r.min(r.wrapping_sub(self.p))
    }
}

impl PrimeField {
    /// Whether p < 2^31, so that vector instructions can multiply residues.
    pub(super) fn is_narrow(&self) -> bool {
        self.p >> 31 == 0
    }

    /// Shoup's method for a narrow p: ⌊c·2^32/p⌋ gives each quotient, or one less.
    pub(super) fn add_scaled_narrow(&self, target: &mut [u64], c: u64, source: &[u64]) {
        let p = self.p;
        let scaled = (c << 32) / p;
        vectorized(
            arch_for(source.len()),
            #[inline(always)]
            move || {
                for (t, &s) in target.iter_mut().zip(source) {
                    let q = (narrow(scaled) * narrow(s)) >> 32;
                    let r = (narrow(c) * narrow(s)).wrapping_sub(q * narrow(p)) as i64;
                    // Adds p to a negative number.
                    let wrap = |x: i64| x + (p as i64 & x >> 63);
                    *t = wrap(wrap(r - p as i64) + *t as i64 - p as i64) as u64;
                }
            },
        );
    }

    /// The same for any p.
    pub(super) fn add_scaled_wide(&self, target: &mut [u64], c: u64, source: &[u64]) {
        let factor = Factor::new(self.p, c);
        for (t, &s) in target.iter_mut().zip(source) {
            *t = self.add(t, &factor.times(s));
        }
    }

    /// How many products of residues, and one residue more, add up within so many `bits`.
    fn unreduced_terms(&self, bits: u32) -> usize {
        /// With no more, the quotient of a narrow sum is below 2^47, so a float finds it.
        const MOST_BITS: u32 = 16;
        let spare = bits - 2 * (self.p.ilog2() + 1);
        1 << spare.min(MOST_BITS)
    }

    /// Adds a combination of rows for a narrow p. The sums are words, and are reduced last.
    pub(super) fn add_combination_narrow(
        &self,
        target: &mut [u64],
        factors: &[u64],
        rows: &[&[u64]],
    ) {
        /// So many sums fill four vectors of 256 bits.
        const RUN: usize = 16;
        let p = self.p;
        let reciprocal = 1.0 / p as f64;
        let terms = self.unreduced_terms(u64::BITS);
        let len = target.len();
        vectorized(
            arch_for(len * factors.len()),
            #[inline(always)]
            move || {
                for (factors, rows) in factors.chunks(terms).zip(rows.chunks(terms)) {
                    let (runs, rest) = target.as_chunks_mut::<RUN>();
                    for (k, run) in runs.iter_mut().enumerate() {
                        let sums = narrow_sums(*run, factors, rows, k * RUN);
                        for (t, sum) in run.iter_mut().zip(sums) {
                            *t = narrow_residue(sum, p, reciprocal);
                        }
                    }
                    for (place, t) in (len - rest.len()..).zip(rest) {
                        let [sum] = narrow_sums([*t], factors, rows, place);
                        *t = narrow_residue(sum, p, reciprocal);
                    }
                }
            },
        );
    }

    /// The same for any p, with sums of two words.
    pub(super) fn add_combination_wide(
        &self,
        target: &mut [u64],
        factors: &[u64],
        rows: &[&[u64]],
    ) {
        /// So many sums fit the registers.
        const RUN: usize = 4;
        let low = Factor::new(self.p, 1);
        let high = Factor::new(self.p, self.add(&low.times(u64::MAX), &1));
        let residue = |sum: u128| {
            let of_high = high.times((sum >> u64::BITS) as u64);
            self.add(&of_high, &low.times(sum as u64))
        };
        let terms = self.unreduced_terms(u128::BITS);
        let len = target.len();
        for (factors, rows) in factors.chunks(terms).zip(rows.chunks(terms)) {
            let (runs, rest) = target.as_chunks_mut::<RUN>();
            for (k, run) in runs.iter_mut().enumerate() {
                *run = wide_sums(*run, factors, rows, k * RUN).map(residue);
            }
            for (place, t) in (len - rest.len()..).zip(rest) {
                [*t] = wide_sums([*t], factors, rows, place).map(residue);
            }
        }
    }
}

/// `sums` plus the combination of the rows, from this `place` on.
#[inline(always)]
fn narrow_sums<const N: usize>(
    mut sums: [u64; N],
    factors: &[u64],
    rows: &[&[u64]],
    place: usize,
) -> [u64; N] {
    for (&c, row) in factors.iter().zip(rows) {
        for (sum, &x) in sums.iter_mut().zip(&row[place..][..N]) {
            *sum += narrow(c) * narrow(x);
        }
    }
    sums
}

/// The same on two words.
#[inline(always)]
fn wide_sums<const N: usize>(
    starts: [u64; N],
    factors: &[u64],
    rows: &[&[u64]],
    place: usize,
) -> [u128; N] {
    let mut sums = starts.map(u128::from);
    for (&c, row) in factors.iter().zip(rows) {
        for (sum, &x) in sums.iter_mut().zip(&row[place..][..N]) {
            *sum += u128::from(c) * u128::from(x);
        }
    }
    sums
}

/// A `sum` below 2^47·p modulo a narrow p, in steps that all run on vectors.
#[inline(always)]
fn narrow_residue(sum: u64, p: u64, reciprocal: f64) -> u64 {
    const HALF_WORD: f64 = (1u64 << 32) as f64;
    let float = |half: u64| f64::from_bits(ROUND.to_bits() | half) - ROUND;
    let rounded = float(sum >> 32) * HALF_WORD + float(narrow(sum));
    let quotient = (rounded * reciprocal + ROUND).to_bits();
    // The remainder lies between −p and p, so its low half tells it, sign and all.
    let rest = sum.wrapping_sub(narrow(quotient) * narrow(p));
    let is_negative = rest >> 31 & 1;
    narrow(rest.wrapping_add(p & is_negative.wrapping_neg()))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_combination_is_its_multiples_one_by_one() {
        let primes = [2, 3, 65521, (1 << 30) - 35, (1 << 31) - 1, (1 << 32) - 5];
        for p in primes.into_iter().chain([(1 << 63) - 25]) {
            let field = PrimeField::new(p).unwrap();
            let scattered = |k: usize| (k as u64 + 2).wrapping_pow(41) % p;
            for pattern in [&scattered as &dyn Fn(usize) -> u64, &|_| p - 1] {
                for (count, len) in [(0, 3), (1, 0), (3, 5), (4, 16), (37, 39)] {
                    let terms = Vec::from_iter((0..count + len).map(pattern));
                    let rows = Vec::from_iter((0..count).map(|s| &terms[s..]));
                    let mut expected = terms[count..].to_vec();
                    let mut found = expected.clone();
                    for (c, row) in terms.iter().zip(&rows) {
                        field.add_scaled_row(&mut expected, c, row);
                    }
                    field.add_combination(&mut found, &terms[..count], &rows);
                    assert_eq!(found, expected, "{p}");
                }
            }
        }
    }
}
