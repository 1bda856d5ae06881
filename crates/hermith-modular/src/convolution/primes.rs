//! A product of polynomial matrices over GF(p), p < 2^63, modulo a few
//! [transform primes](super::transform_prime).
//!
//! A *group* is as many rows of A, or columns of B, as a vector has lanes. Its *spectrum* modulo
//! one prime holds, point after point, one vector for each entry of a line. Two groups give a
//! square block of the product. With M the product of the primes, a coefficient with yₖ ≡
//! x·(M/qₖ)⁻¹ modulo qₖ is Σ yₖ·M/qₖ − c·M, where c is the integer nearest to Σ yₖ/qₖ. That sum is
//! taken modulo p.

use std::array::from_fn;
use std::ops::Range;

use hermith_matrix::Matrix;
use hermith_ring::internal::floats::small_float;
use hermith_ring::internal::{Packed, Weights, balanced, mul_mod};
use hermith_ring::{PrimeField, Ring};
use hermith_runtime::internal::parallel;
use pulp::{Arch, Simd, WithSimd};

use super::transform_prime::{Lanes, MOST_LEVELS, PRIME_BITS, Prime, primes};
use super::wrapped::{Encoding, Wrapped};
use crate::tuning::Tuning;
use crate::view::pieces;
use crate::word::{arch, lanes};

/// The most lanes of any instruction set.
const MOST_LANES: usize = 8;
/// So many points are written or read together, so that they stay in the cache.
const RUN: usize = 16;
/// So many products of reduced residues stay below 2^97…
const TERMS: usize = 32;
/// …so their sum with this keeps its exponent, and is rounded to a multiple of 2^47 at each step.
/// What the roundings drop adds up exactly in a second float.
const ANCHOR: f64 = 3.0 * (1u128 << 98) as f64;

/// How many primes hold a sum of so many `products`, with a factor 4 to spare for finding c.
pub(super) fn count(field: &PrimeField, products: usize) -> usize {
    // The primes fall short of their power of 2 by much less than this many bits.
    const SHORTFALL: f64 = 0.1;
    let bits = 2.0 * field.signed_bits() + (products as f64).log2();
    let count = (bits / (f64::from(PRIME_BITS) - SHORTFALL)).ceil() as usize;
    count.max(2)
}

/// The encoding, unless fused operations would be emulated, or the transform would be too long.
pub(super) fn encoding(field: &PrimeField, products: usize, len: usize) -> Option<Encoding> {
    let serves = !matches!(arch(), Arch::Scalar) && len <= 1 << MOST_LEVELS;
    serves.then(|| Encoding::Primes {
        count: count(field, products),
        lanes: lanes(arch()),
    })
}

pub(super) fn multiply(
    field: &PrimeField,
    product: &Wrapped<'_, u64>,
    count: usize,
) -> Matrix<Vec<u64>> {
    let job = Job::new(field, product, count);
    let [m, depth, n] = product.sides();
    let group_size = count * product.len * depth * job.lanes;
    let bands = Vec::from_iter(pieces(0..m, job.lanes));
    let strips = Vec::from_iter(pieces(0..n, job.lanes));
    let room = product.room;
    let found = room
        .of_factors
        .lend_floats(strips.len() * group_size, |of_cols| {
            let groups = of_cols.chunks_mut(group_size).zip(&strips);
            parallel::for_each_if(job.is_shared, groups, |(spectra, cols)| {
                job.evaluate(product.cols, cols, spectra);
            });
            parallel::map_if(job.is_shared, bands.len(), |band| {
                room.of_bands.lend_floats(group_size, |of_rows| {
                    job.evaluate(product.rows, &bands[band], of_rows);
                    parallel::map_if(job.is_shared, strips.len(), |strip| {
                        let spectra = [&*of_rows, &of_cols[strip * group_size..][..group_size]];
                        job.block(spectra, &bands[band], strips[strip].len())
                    })
                })
            })
        });
    let mut entries = Vec::with_capacity(m * n);
    for (rows, mut blocks) in bands.iter().zip(found) {
        for i in 0..rows.len() {
            for block in &mut blocks {
                entries.extend(block.row_mut(i).iter_mut().map(std::mem::take));
            }
        }
    }
    Matrix::from_vec(m, n, entries).expect("the blocks cover the product")
}

struct Job<'a> {
    product: &'a Wrapped<'a, u64>,
    p: u64,
    primes: &'static [Prime],
    /// What takes an interpolated value to yₖ.
    scales: Vec<f64>,
    /// Each M/qₖ, and −M, modulo p.
    weights: Weights,
    arch: Arch,
    lanes: usize,
    is_shared: bool,
}

impl<'a> Job<'a> {
    fn new(field: &PrimeField, product: &'a Wrapped<'a, u64>, count: usize) -> Self {
        let p = field.prime();
        let primes = &primes()[..count];
        // The product of all the primes but one, or of all.
        let cofactor = |omitted: usize, modulus: u64| {
            let others = (0..count).filter(|&k| k != omitted);
            others.fold(1, |x, k| mul_mod(x, primes[k].q, modulus))
        };
        let scale = |(k, prime): (usize, &Prime)| {
            let divisor = mul_mod(cofactor(k, prime.q), product.len as u64, prime.q);
            balanced(prime.inverse(divisor), prime.q) as f64
        };
        let mut weights = Vec::from_iter((0..count).map(|k| cofactor(k, p)));
        weights.push(field.neg(&cofactor(count, p)));
        let [m, k, n] = product.sides();
        let places = (m * k + k * n + m * n) * product.len * count;
        Self {
            product,
            p,
            primes,
            scales: primes.iter().enumerate().map(scale).collect(),
            weights: Weights::new(p, &weights),
            arch: arch(),
            lanes: lanes(arch()),
            is_shared: places >= Tuning::MEASURED.parallel_places,
        }
    }

    /// Writes the spectra of a group of `lines`, prime after prime.
    fn evaluate(&self, factor: &Matrix<&[u64]>, lines: &Range<usize>, spectra: &mut [f64]) {
        let width = factor.cols() * self.lanes;
        let words: &mut [u64] = bytemuck::cast_slice_mut(&mut spectra[..self.product.len * width]);
        for (first, run) in (0..).step_by(RUN).zip(words.chunks_mut(RUN * width)) {
            run.fill(0);
            for (lane, line) in lines.clone().enumerate() {
                for (l, terms) in factor.row(line).iter().enumerate() {
                    let terms = terms.get(first..).unwrap_or_default();
                    for (point, &x) in run.chunks_exact_mut(width).zip(terms) {
                        point[l * self.lanes + lane] = x;
                    }
                }
            }
        }
        self.arch.dispatch(Evaluation { job: self, spectra });
    }

    /// The wanted terms of the product of two groups, which have these `rows` and so many `cols`.
    fn block(&self, spectra: [&[f64]; 2], rows: &Range<usize>, cols: usize) -> Matrix<Vec<u64>> {
        let floats = self.primes.len() * self.product.len * self.lanes * self.lanes;
        (self.product.room.of_blocks).lend_floats(floats, |sums| {
            self.arch.dispatch(Products {
                job: self,
                spectra,
                sums,
            });
            let wanted = &self.product.wanted[rows.clone()];
            match self.primes.len() {
                2 => self.recombine::<3>(sums, wanted, cols),
                3 => self.recombine::<4>(sums, wanted, cols),
                _ => self.recombine::<5>(sums, wanted, cols),
            }
        })
    }

    /// The `wanted` terms of each row of a block, from their yₖ. With c, those are N numbers.
    fn recombine<const N: usize>(
        &self,
        sums: &[f64],
        wanted: &[Range<usize>],
        cols: usize,
    ) -> Matrix<Vec<u64>> {
        let width = self.lanes * self.lanes;
        let size = self.product.len * width;
        let reciprocal = |k: usize| self.primes.get(k).map_or(0.0, |prime| 1.0 / prime.q as f64);
        let reciprocals: [f64; N] = from_fn(reciprocal);
        let residue = |place: usize| {
            let mut numbers = [0.0; N];
            let mut fraction = 0.0;
            for k in 0..N - 1 {
                numbers[k] = sums[k * size + place];
                fraction += numbers[k] * reciprocals[k];
            }
            // It is rounded as it is read.
            numbers[N - 1] = fraction;
            self.weights.residue(&numbers)
        };
        let mut block = Matrix::from_fn(wanted.len(), cols, |i, _| {
            Vec::with_capacity(wanted[i].len())
        });
        for run in pieces(0..self.product.len, RUN) {
            for (i, wanted) in wanted.iter().enumerate() {
                let powers = run.start.max(wanted.start)..run.end.min(wanted.end);
                for (j, terms) in block.row_mut(i).iter_mut().enumerate() {
                    terms.extend(
                        powers
                            .clone()
                            .map(|t| residue(t * width + i * self.lanes + j)),
                    );
                }
            }
        }
        block
    }
}

/// The first spectrum holds the coefficients, as words.
struct Evaluation<'a> {
    job: &'a Job<'a>,
    spectra: &'a mut [f64],
}

impl WithSimd for Evaluation<'_> {
    type Output = ();

    #[inline(always)]
    fn with_simd<S: Simd>(self, simd: S) {
        let Self { job, spectra } = self;
        // The first two spectra get their low and their high halves.
        let (lows, highs) = spectra.split_at_mut(spectra.len() / job.primes.len());
        let p = job.p;
        for (low, high) in lows.iter_mut().zip(highs) {
            let x = balanced(low.to_bits(), p);
            *low = small_float((x as u32).into());
            *high = f64::from((x >> u32::BITS) as i32);
        }
        let (spectra, _) = S::as_mut_simd_f64s(spectra);
        let size = spectra.len() / job.primes.len();
        let half_word = simd.splat_f64s((1u64 << u32::BITS) as f64);
        let mut moduli = Vec::with_capacity(job.primes.len());
        for prime in job.primes {
            moduli.push(Lanes::new(simd, prime));
        }
        for place in 0..size {
            let low = spectra[place];
            let high = simd.mul_f64s(spectra[size + place], half_word);
            for (k, modulus) in moduli.iter().enumerate() {
                spectra[k * size + place] = simd.add_f64s(modulus.reduce(high), low);
            }
        }
        for (modulus, points) in moduli.iter().zip(spectra.chunks_mut(size)) {
            modulus.evaluate(points, job.product.len);
        }
    }
}

/// Leaves in `sums`, prime after prime and power after power, the yₖ of a square block.
struct Products<'a> {
    job: &'a Job<'a>,
    spectra: [&'a [f64]; 2],
    sums: &'a mut [f64],
}

impl WithSimd for Products<'_> {
    type Output = ();

    #[inline(always)]
    fn with_simd<S: Simd>(self, simd: S) {
        let Self { job, spectra, sums } = self;
        let len = job.product.len;
        let depth = job.product.rows.cols();
        let mut of_rows = spectra[0].chunks_exact(depth * S::F64_LANES);
        let mut of_cols = S::as_simd_f64s(spectra[1]).0.chunks_exact(depth);
        let blocks = S::as_mut_simd_f64s(sums).0.chunks_mut(len * S::F64_LANES);
        for ((prime, &scale), points) in job.primes.iter().zip(&job.scales).zip(blocks) {
            let modulus = Lanes::new(simd, prime);
            let factors = of_rows.by_ref().zip(of_cols.by_ref());
            for (point, (rows, cols)) in points.chunks_exact_mut(S::F64_LANES).zip(factors) {
                multiply_at_point(simd, modulus, rows, cols, point);
            }
            modulus.interpolate(points, len);
            let scale = modulus.factor(scale);
            for x in points {
                *x = modulus.times(*x, scale);
            }
        }
    }
}

/// Makes vector r of the `point` the sum over l of `rows[l·lanes + r]` times `cols[l]`, reduced.
#[inline(always)]
fn multiply_at_point<S: Simd>(
    simd: S,
    modulus: Lanes<S>,
    rows: &[f64],
    cols: &[S::f64s],
    point: &mut [S::f64s],
) {
    let anchor = simd.splat_f64s(ANCHOR);
    let mut lows = [simd.splat_f64s(0.0); MOST_LANES];
    for (rows, cols) in rows.chunks(TERMS * S::F64_LANES).zip(cols.chunks(TERMS)) {
        let mut highs = [anchor; MOST_LANES];
        for (column, &y) in rows.chunks_exact(S::F64_LANES).zip(cols) {
            for r in 0..S::F64_LANES {
                let x = simd.splat_f64s(column[r]);
                let high = simd.mul_add_f64s(x, y, highs[r]);
                let dropped = simd.mul_add_f64s(x, y, simd.sub_f64s(highs[r], high));
                lows[r] = simd.add_f64s(lows[r], dropped);
                highs[r] = high;
            }
        }
        for r in 0..S::F64_LANES {
            let high = modulus.reduce(simd.sub_f64s(highs[r], anchor));
            lows[r] = modulus.reduce(simd.add_f64s(high, lows[r]));
        }
    }
    point[..S::F64_LANES].copy_from_slice(&lows[..S::F64_LANES]);
}
