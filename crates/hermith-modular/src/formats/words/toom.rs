//! A product of matrices modulo a long word n, as five exact products of floats (Toom, 1963).
//!
//! Three pieces make each residue a quadratic polynomial in X = 2^α. So A·B is a matrix of
//! quartics, which its values at 0, 1, −1, 2 and ∞ determine. They are interpolated over Z, and n
//! may therefore be even, or a multiple of 3.

use hermith_matrix::Matrix;

use super::cut::Cut;
use super::sums::{Factor, RUN, Sums, WordModulus};
use crate::view::{View, ViewMut};
use crate::word::gemm::{F64_BITS, Packed};
use crate::word::vectorized;

/// The coefficients of a quadratic.
const PIECES: usize = 3;
/// The points of evaluation, and so the multiplications of floats for each term.
pub(super) const POINTS: usize = 2 * PIECES - 1;

/// The values of a quadratic at the points.
#[inline(always)]
fn evaluate([a0, a1, a2]: [f64; PIECES]) -> [f64; POINTS] {
    let even = a0 + a2;
    [a0, even + a1, even - a1, a0 + 2.0 * a1 + 4.0 * a2, a2]
}

/// The coefficients cₖ of the quartic that has these values. Each step is exact if Σ |cₖ|·2ᵏ is at
/// most 2^53.
#[inline(always)]
fn interpolate([c0, at_one, at_minus_one, at_two, c4]: [f64; POINTS]) -> [f64; POINTS] {
    let c1_c3 = (at_one - at_minus_one) / 2.0;
    let c2 = at_one - c1_c3 - c0 - c4;
    let c1_4c3 = (at_two - c0 - 4.0 * c2 - 16.0 * c4) / 2.0;
    let c3 = (c1_4c3 - c1_c3) / 3.0;
    [c0, c1_c3 - c3, c2, c3, c4]
}

/// Applies `map` to each column of `input`, whose N rows are at most a run long.
#[inline(always)]
fn map_columns<const N: usize>(
    input: [&[f64]; N],
    output: &mut [[f64; RUN]; POINTS],
    map: impl Fn([f64; N]) -> [f64; POINTS],
) {
    let len = input[0].len().min(RUN);
    let input = input.map(|row| &row[..len]);
    for j in 0..len {
        let mut column = [0.0; N];
        for k in 0..N {
            column[k] = input[k][j];
        }
        let image = map(column);
        for k in 0..POINTS {
            output[k][j] = image[k];
        }
    }
}

/// How both factors are cut.
#[derive(Debug, Clone, Copy)]
pub(super) struct Toom {
    modulus: WordModulus,
    cut: Cut,
    /// X³ modulo n.
    cube: Factor,
}

impl Toom {
    /// For n above 2^32, so that X² is far enough below n for [`Sums::add_shifted`].
    pub(super) fn new(modulus: WordModulus) -> Self {
        let cut = Cut::new(modulus, PIECES as u32);
        let cube = (1 << (3 * cut.bits)) % modulus.n;
        Self {
            modulus,
            cut,
            cube: modulus.factor(cube as u64),
        }
    }

    /// How many terms add up exactly. The values at 2 are the largest.
    pub(super) fn depth(&self) -> usize {
        let low = (1u64 << (self.cut.bits - 1)) as f64;
        let top = (self.modulus.n >> (2 * self.cut.bits + 1)) as f64 + 1.0;
        let [.., at_two, _] = evaluate([low, low, top]);
        ((1 << F64_BITS) / (at_two as u64).pow(2)) as usize
    }

    /// Calls `store` with the row, the first column and the point of each run of values of `a`.
    #[inline(always)]
    fn for_values(&self, a: View<'_, u64>, mut store: impl FnMut(usize, usize, usize, &[f64])) {
        let mut pieces = [0.0; PIECES * RUN];
        let mut values = [[0.0; RUN]; POINTS];
        for i in 0..a.rows {
            for (run, first) in a.row(i).chunks(RUN).zip((0..).step_by(RUN)) {
                let len = run.len();
                self.cut
                    .apply(self.modulus, run, &mut pieces[..PIECES * len]);
                let rows = std::array::from_fn(|k| &pieces[k * len..][..len]);
                map_columns(rows, &mut values, evaluate);
                for (point, values) in values.iter().enumerate() {
                    store(i, first, point, &values[..len]);
                }
            }
        }
    }

    /// The values of A at the points, one above another.
    pub(super) fn left(&self, a: View<'_, u64>) -> Matrix<f64> {
        let mut stack = Matrix::filled(POINTS * a.rows, a.cols, 0.0);
        vectorized(
            #[inline(always)]
            || {
                self.for_values(a, |i, first, point, values| {
                    let row = stack.row_mut(point * a.rows + i);
                    row[first..][..values.len()].copy_from_slice(values);
                });
            },
        );
        stack
    }

    /// The values of B at the points. Each row of B is one run. The values are below 2^24, so they
    /// are exact in the `f32` that they are packed as.
    pub(super) fn right(&self, b: View<'_, u64>) -> Vec<Packed> {
        let mut packed = Vec::from_iter((0..POINTS).map(|_| Packed::zero(b.rows, b.cols)));
        vectorized(
            #[inline(always)]
            || self.for_values(b, |i, _, point, values| packed[point].set_row(i, values)),
        );
        packed
    }

    /// C ← C − A·B.
    pub(super) fn subtract_product(&self, mut c: ViewMut<'_, u64>, a: &Matrix<f64>, b: &[Packed]) {
        let values: [Matrix<f64>; POINTS] = std::array::from_fn(|point| {
            let a = View::of(a).block(point * c.rows..(point + 1) * c.rows, 0..a.cols());
            let mut value = Matrix::filled(c.rows, c.cols, 0.0);
            b[point].multiply_here(ViewMut::of(&mut value), 1.0, a, None);
            value
        });
        vectorized(
            #[inline(always)]
            || {
                let mut quartics = [[0.0; RUN]; POINTS];
                for i in 0..c.rows {
                    let rows = values.each_ref().map(|value| value.row(i));
                    map_columns(rows, &mut quartics, interpolate);
                    self.subtract_quartics(c.row(i), &quartics);
                }
            },
        );
    }

    /// Subtracts the values at X. The terms from X³ on are reduced first, to keep the sums short.
    #[inline(always)]
    fn subtract_quartics(&self, targets: &mut [u64], coefficients: &[[f64; RUN]; POINTS]) {
        let (low, high) = coefficients.split_at(PIECES);
        let mut reduced = [0; RUN];
        let reduced = &mut reduced[..targets.len()];
        self.at_radix(high, targets.len()).write_to(reduced);
        let mut sums = self.at_radix(low, targets.len());
        sums.add_multiple(self.cube, reduced);
        sums.subtract_from(targets);
    }

    /// The values at X of the first `len` polynomials that have these coefficients.
    #[inline(always)]
    fn at_radix(&self, coefficients: &[[f64; RUN]], len: usize) -> Sums {
        let mut sums = Sums::zero(self.modulus);
        for (k, row) in (0..).zip(coefficients) {
            sums.add_shifted(&row[..len], k * self.cut.bits);
        }
        sums
    }
}
