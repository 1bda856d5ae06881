//! Vector kernels, compiled for each instruction set.

use hermith_ring::internal::floats::nearest;
use pulp::{Simd, WithSimd};

use super::arch;
use super::modulus::{DEPTH, Modulus};

/// The arguments of [`subtract_combination`], for at most [`DEPTH`] rows.
struct Combination<'a> {
    target: &'a mut [f64],
    coefficients: &'a [f64],
    rows: &'a [f64],
    stride: usize,
    modulus: Option<Modulus>,
}

impl Combination<'_> {
    /// Updates `N` vectors from entry `at`.
    #[inline(always)]
    fn block<S: Simd, const N: usize>(&mut self, simd: S, at: usize) {
        let len = N * S::F64_LANES;
        let target = S::as_mut_simd_f64s(&mut self.target[at..][..len]).0;
        let mut sums = [simd.splat_f64s(0.0); N];
        for (s, &c) in self.coefficients.iter().enumerate() {
            let c = simd.splat_f64s(c);
            let row = S::as_simd_f64s(&self.rows[s * self.stride + at..][..len]).0;
            for v in 0..N {
                sums[v] = simd.mul_add_e_f64s(c, row[v], sums[v]);
            }
        }
        for v in 0..N {
            target[v] = simd.sub_f64s(target[v], sums[v]);
            if let Some(modulus) = self.modulus {
                target[v] = modulus.reduce_lanes(simd, target[v]);
            }
        }
    }
}

impl WithSimd for Combination<'_> {
    type Output = ();

    #[inline(always)]
    fn with_simd<S: Simd>(mut self, simd: S) {
        let lanes = S::F64_LANES;
        let len = self.target.len();
        let mut at = 0;
        // Six independent sums hide the latency of a multiplication; the rest takes fewer.
        while at + 6 * lanes <= len {
            self.block::<S, 6>(simd, at);
            at += 6 * lanes;
        }
        while at + 2 * lanes <= len {
            self.block::<S, 2>(simd, at);
            at += 2 * lanes;
        }
        for part in self.target[at..].chunks_mut(lanes) {
            let mut sum = simd.partial_load_f64s(part);
            for (s, &c) in self.coefficients.iter().enumerate() {
                let row = simd.partial_load_f64s(&self.rows[s * self.stride + at..][..part.len()]);
                sum = simd.mul_add_e_f64s(simd.splat_f64s(-c), row, sum);
            }
            if let Some(modulus) = self.modulus {
                sum = modulus.reduce_lanes(simd, sum);
            }
            simd.partial_store_f64s(part, sum);
            at += lanes;
        }
    }
}

/// `target` ← `target` − Σ `coefficients[s]`·(row s), where row s starts at `rows[s * stride]`.
pub fn subtract_combination(
    target: &mut [f64],
    coefficients: &[f64],
    rows: &[f64],
    stride: usize,
    modulus: Option<Modulus>,
) {
    if !target.is_empty() {
        for (part, coefficients) in coefficients.chunks(DEPTH).enumerate() {
            let rows = &rows[part * DEPTH * stride..];
            arch().dispatch(Combination {
                target,
                coefficients,
                rows,
                stride,
                modulus,
            });
        }
    }
}

/// Adds to `target` the rows of `rows` with these indices, times these coefficients, and returns
/// its greatest magnitude.
///
/// The rows are as long as the target, a multiple of 8, which must hold residues if there is a
/// modulus.
pub fn gather_rows(
    target: &mut [f64],
    (indices, coefficients): (&[u32], &[f64]),
    rows: &[f64],
    modulus: Option<Modulus>,
) -> f64 {
    arch().dispatch(
        #[inline(always)]
        move || {
            let len = target.len();
            for (indices, coefficients) in indices.chunks(DEPTH).zip(coefficients.chunks(DEPTH)) {
                for (&i, &c) in indices.iter().zip(coefficients) {
                    for (sum, x) in target
                        .as_chunks_mut::<8>()
                        .0
                        .iter_mut()
                        .zip(rows[i as usize * len..][..len].as_chunks::<8>().0)
                    {
                        *sum = std::array::from_fn(|lane| sum[lane] + c * x[lane]);
                    }
                }
                if let Some(modulus) = modulus {
                    target.iter_mut().for_each(|x| *x = modulus.reduce(*x));
                }
            }
            // Floats without a sign are ordered as their bits are.
            f64::from_bits(target.iter().fold(0, |top, x| top.max(x.abs().to_bits())))
        },
    )
}

/// Reduces every value.
pub fn reduce_all(values: &mut [f64], modulus: Modulus) {
    scale_all(values, 1.0, modulus);
}

/// Multiplies every value by `factor`, and reduces it.
pub fn scale_all(values: &mut [f64], factor: f64, modulus: Modulus) {
    arch().dispatch(
        #[inline(always)]
        move || {
            values
                .iter_mut()
                .for_each(|x| *x = modulus.reduce(*x * factor))
        },
    );
}

/// Rounds every value, which is below 2^51 in magnitude, to the nearest integer.
pub fn round_all(values: &mut [f64]) {
    arch().dispatch(
        #[inline(always)]
        move || values.iter_mut().for_each(|x| *x = nearest(*x).1),
    );
}

/// Replaces each of `values` by its high part in base q, and adds its low part to `lows`.
pub fn carry(values: &mut [f64], lows: &mut [f64], modulus: Modulus) {
    arch().dispatch(
        #[inline(always)]
        move || {
            for (x, sum) in values.iter_mut().zip(lows) {
                let (high, low) = modulus.split(*x);
                (*x, *sum) = (high, *sum + low);
            }
        },
    );
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_instruction_set_combines_rows() {
        let rows: Vec<f64> = (0..400).map(|x| f64::from(x * x % 101)).collect();
        let coefficients = [3.0, -7.0, 50.0];
        let modulus = Modulus::new(101);
        for arch in crate::word::all_archs() {
            for len in 0..99 {
                let target = &mut vec![1.0; len];
                arch.dispatch(Combination {
                    target,
                    coefficients: &coefficients,
                    rows: &rows,
                    stride: 100,
                    modulus: Some(modulus),
                });
                for (j, &x) in target.iter().enumerate() {
                    let sum: f64 = (0..3).map(|s| coefficients[s] * rows[100 * s + j]).sum();
                    assert_eq!(modulus.canonical(x), (1.0 - sum).rem_euclid(101.0) as u32);
                }
            }
        }
    }
}
