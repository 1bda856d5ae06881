//! Exact products of integer polynomials by a complex Fourier transform in floats, in O(n·log n).
//!
//! A polynomial modulo x^(2N) + 1 can be read off modulo x^N − i, where the imaginary parts hold
//! its upper half. That modulus splits into eight factors x^(N/8) − wₖ, one for each lane of a
//! vector, and those go on splitting as x²ʰ − r² = (xʰ − r)·(xʰ + r).
//!
//! **The result is exact** (after Percival, 2003). Let u = 2⁻⁵³. A root is right to u, a complex
//! product to √5·u and a sum to u. That makes 4.3·u for a level of halving, and √8·(9·√2 + 1)·u <
//! 39·u for the first split; so t = (4.3·log₂(N/8) + 39)·u for a transform.
//!
//! 1. Each step of an evaluation is a multiple of a unitary map, so the values of a are missed by
//!    at most t·√N·‖a‖ in the Euclidean norm.
//! 2. A sum of k complex products is right to 2·√2·k·u < 3·k·u times the sum of their magnitudes.
//! 3. One path of factors of modulus 1 leads from each value to each coefficient. So interpolation
//!    misses a coefficient by at most t/N times the sum of the magnitudes of the values, and passes
//!    on 1/N times the sum of their errors.
//!
//! By the Cauchy–Schwarz inequality on those sums, a coefficient of Σ aₗ·bₗ is missed by at most
//! (3·t + 3·k·u)·Σ ‖aₗ‖·‖bₗ‖. The constants are rounded up by far more than the terms in u².
//! Callers keep that below ½, by [`is_exact`].

mod complex;
mod tree;

use std::ops::Range;

use pulp::{Arch, Simd, WithSimd};

use self::complex::eighth_roots;
pub use self::complex::{Complexes, LANES, Part};
use self::tree::Tree;
pub use self::tree::{Pass, passes, quarters};
use crate::floats::ROUND;

/// The real coefficients that one vector stands for, and so the least length of a transform.
pub const PER_VECTOR: usize = 2 * LANES;

/// The relative errors above, in units of u.
const LEVEL_ERROR: f64 = 4.3;
const FIRST_SPLIT_ERROR: f64 = 39.0;
const PRODUCT_ERROR: f64 = 3.0;

/// The first split works on so many vectors at once, which hides the latency of a product.
const ABREAST: usize = 4;

/// Whether a transform of this length gives a sum of so many `products` exactly, if Σ ‖aₗ‖·‖bₗ‖ is
/// at most `norms`. Its coefficients are then below 2⁴⁶.
pub fn is_exact(len: usize, products: usize, norms: f64) -> bool {
    let levels = f64::from((len / PER_VECTOR).ilog2());
    let transform = LEVEL_ERROR * levels + FIRST_SPLIT_ERROR;
    // There are three transforms, and f64::EPSILON is 2·u.
    let relative = (3.0 * transform + PRODUCT_ERROR * products as f64) * f64::EPSILON / 2.0;
    relative * norms < 0.5
}

/// The transform of polynomials modulo x^len + 1.
#[derive(Debug)]
pub struct Transform {
    arch: Arch,
    tree: Tree,
}

impl Transform {
    /// For a length that is a power of 2, and at least [`PER_VECTOR`].
    pub fn new(arch: Arch, len: usize) -> Self {
        let tree = Tree::new(len / PER_VECTOR);
        Self { arch, tree }
    }

    /// How many vectors hold the values of a polynomial.
    pub fn vectors(&self) -> usize {
        self.tree.leaves()
    }

    /// Makes `values` those of a polynomial. Its `digits` are padded to a multiple of
    /// [`vectors`](Self::vectors).
    pub fn evaluate(&self, digits: &[f64], values: &mut [Complexes]) {
        let tree = &self.tree;
        self.arch.dispatch(Evaluation {
            tree,
            digits,
            values,
        });
    }

    /// Multiplies `values` by `factors`, one by one.
    pub(crate) fn multiply(&self, values: &mut [Complexes], factors: &[Complexes]) {
        self.arch.dispatch(Scaling { values, factors });
    }

    /// Turns `values` into the coefficients, plus [`ROUND`]. Each lane of each part runs through
    /// one of 16 segments of them.
    pub fn interpolate(&self, values: &mut [Complexes]) {
        let tree = &self.tree;
        self.arch.dispatch(Interpolation { tree, values });
    }
}

/// Replaces `coefficients` by those at these `places`, from what [`Transform::interpolate`] left.
pub fn read_coefficients(rounded: &[Complexes], places: Range<usize>, coefficients: &mut Vec<f64>) {
    let len = rounded.len();
    coefficients.clear();
    for segment in places.start / len..places.end.div_ceil(len) {
        let first = places.start.saturating_sub(segment * len);
        let end = len.min(places.end - segment * len);
        let values = rounded[first..end].iter();
        let lane = segment % LANES;
        if segment < LANES {
            coefficients.extend(values.map(|value| value.re[lane] - ROUND));
        } else {
            coefficients.extend(values.map(|value| value.im[lane] - ROUND));
        }
    }
}

struct Evaluation<'a> {
    tree: &'a Tree,
    digits: &'a [f64],
    values: &'a mut [Complexes],
}

impl WithSimd for Evaluation<'_> {
    type Output = ();

    #[inline(always)]
    fn with_simd<S: Simd>(self, simd: S) {
        if self.values.len() < ABREAST {
            first_split::<S, 1>(simd, self.digits, self.values);
        } else {
            first_split::<S, ABREAST>(simd, self.digits, self.values);
        }
        self.tree.split(simd, self.values);
    }
}

/// Makes lane k of the `values` the remainder modulo x^(N/8) − wₖ.
#[inline(always)]
fn first_split<S: Simd, const RUN: usize>(simd: S, digits: &[f64], values: &mut [Complexes]) {
    let len = values.len();
    let [powers, _] = eighth_roots();
    // Segment j of the digits is multiplied by wₖʲ, which from j = 8 on is i·wₖʲ⁻⁸.
    let (real, imaginary) = digits.split_at(digits.len().min(LANES * len));
    for (place, values) in (0..).step_by(RUN).zip(values.as_chunks_mut::<RUN>().0) {
        for k in 0..Part::<S>::COUNT {
            let mut sums = [[Part::zero(simd); RUN]; 2];
            for (sums, digits) in sums.iter_mut().zip([real, imaginary]) {
                for (power, segment) in powers.iter().zip(digits.chunks(len)) {
                    let power = Part::load(simd, power, k);
                    for (sum, &digit) in sums.iter_mut().zip(&segment[place..][..RUN]) {
                        *sum = sum.plus_multiple(digit, power);
                    }
                }
            }
            for j in 0..RUN {
                sums[0][j].plus_turned(sums[1][j]).store(&mut values[j], k);
            }
        }
    }
}

struct Scaling<'a> {
    values: &'a mut [Complexes],
    factors: &'a [Complexes],
}

impl WithSimd for Scaling<'_> {
    type Output = ();

    #[inline(always)]
    fn with_simd<S: Simd>(self, simd: S) {
        for (x, y) in self.values.iter_mut().zip(self.factors) {
            for k in 0..Part::<S>::COUNT {
                (Part::load(simd, x, k).times(Part::load(simd, y, k))).store(x, k);
            }
        }
    }
}

struct Interpolation<'a> {
    tree: &'a Tree,
    values: &'a mut [Complexes],
}

impl WithSimd for Interpolation<'_> {
    type Output = ();

    #[inline(always)]
    fn with_simd<S: Simd>(self, simd: S) {
        self.tree.join(simd, self.values);
        let [_, inverse] = eighth_roots();
        let scale = simd.splat_f64s(1.0 / (LANES * self.values.len()) as f64);
        let round = simd.splat_f64s(ROUND);
        for value in self.values {
            let old = *value;
            for k in 0..Part::<S>::COUNT {
                let mut of_re = Part::zero(simd);
                let mut of_im = Part::zero(simd);
                for lane in 0..LANES {
                    let power = Part::load(simd, &inverse[lane], k);
                    of_re = of_re.plus_multiple(old.re[lane], power);
                    of_im = of_im.plus_multiple(old.im[lane], power);
                }
                let mut sum = of_re.plus_turned(of_im);
                sum.re = simd.mul_add_e_f64s(sum.re, scale, round);
                sum.im = simd.mul_add_e_f64s(sum.im, scale, round);
                sum.store(value, k);
            }
        }
    }
}
