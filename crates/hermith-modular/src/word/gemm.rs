//! The matrix product C ← C ± A·B on SIMD, optionally reduced as it is stored.
//!
//! B is packed into panels three vectors wide, and a tile of C stays in registers while a strip of
//! A meets a panel. A general BLAS cannot replace this kernel: the reduction is fused into it, and
//! p-adic lifting multiplies thousands of thin matrices by one B, packed once and at half width.

use hermith_matrix::Matrix;
use pulp::{Arch, Simd, WithSimd};
use rayon::prelude::*;

use super::modulus::{DEPTH, Modulus};
use crate::tuning::Tuning;
use crate::view::{View, ViewMut};

/// An `f64` holds every integer of so many bits.
pub(crate) const F64_BITS: u32 = f64::MANTISSA_DIGITS;
/// An `f32` holds every integer of so many bits.
pub(crate) const F32_BITS: u32 = f32::MANTISSA_DIGITS;

/// The rows of the tallest tile. With its three vectors a row, it takes 24 of 32 registers.
pub(crate) const TILE_ROWS: usize = 8;
/// The width of a panel and of a tile, in vectors.
const VECTORS: usize = 3;

/// How a packed entry is stored: `f64`, `f32` for integers up to 2^24, or `i16` or `i8` for shorter
/// ones.
pub trait Stored: Copy + Default + Send + Sync + Into<f64> {
    /// The stored form of `x`.
    fn narrow(x: f64) -> Self;
}

impl Stored for i8 {
    #[inline(always)]
    fn narrow(x: f64) -> i8 {
        x as i8
    }
}

impl Stored for i16 {
    #[inline(always)]
    fn narrow(x: f64) -> i16 {
        x as i16
    }
}

impl Stored for f32 {
    #[inline(always)]
    fn narrow(x: f64) -> f32 {
        x as f32
    }
}

impl Stored for f64 {
    #[inline(always)]
    fn narrow(x: f64) -> f64 {
        x
    }
}

/// A right-hand factor, laid out for the kernel.
#[derive(Debug)]
pub struct Packed<T = f32> {
    /// Panel after panel, each row after row. The last is padded with zeros.
    data: Vec<T>,
    rows: usize,
    cols: usize,
    /// The columns of a panel, on this instruction set.
    width: usize,
    arch: Arch,
}

impl<T: Stored> Packed<T> {
    /// The zero matrix.
    pub(crate) fn zero(rows: usize, cols: usize) -> Self {
        Self::zero_on(super::arch(), rows, cols)
    }

    fn zero_on(arch: Arch, rows: usize, cols: usize) -> Self {
        let width = VECTORS * super::lanes(arch);
        Self {
            data: vec![T::default(); rows * cols.next_multiple_of(width)],
            rows,
            cols,
            width,
            arch,
        }
    }

    /// The matrix whose row i is written by `fill(i, row)` over zeros.
    pub fn from_rows(rows: usize, cols: usize, mut fill: impl FnMut(usize, &mut [f64])) -> Self {
        let mut packed = Self::zero(rows, cols);
        let mut row = vec![0.0; cols];
        for i in 0..rows {
            row.fill(0.0);
            fill(i, &mut row);
            packed.set_row(i, &row);
        }
        packed
    }

    /// `b`, packed.
    pub fn new(b: View<'_>) -> Self {
        Self::new_on(super::arch(), b)
    }

    /// `b`, packed for this instruction set.
    fn new_on(arch: Arch, b: View<'_>) -> Self {
        let mut packed = Self::zero_on(arch, b.rows, b.cols);
        if b.cols > 0 {
            for i in 0..b.rows {
                packed.set_row(i, b.row(i));
            }
        }
        packed
    }

    /// The transpose of `b`, packed.
    pub fn transposed(b: View<'_>) -> Self {
        let mut packed = Self::zero(b.cols, b.rows);
        let width = packed.width;
        let fill = |(panel, data): (usize, &mut [T])| {
            let indices = (panel * width..b.rows).take(width);
            let lines: Vec<&[f64]> = indices.map(|j| b.row(j)).collect();
            for (i, row) in data.chunks_mut(width).enumerate() {
                for (to, line) in row.iter_mut().zip(&lines) {
                    *to = T::narrow(line[i]);
                }
            }
        };
        let size = width * b.cols.max(1);
        let panels = packed.data.par_chunks_mut(size).enumerate();
        let fewest = 1 + Tuning::MEASURED.parallel_work / size;
        panels.with_min_len(fewest).for_each(fill);
        packed
    }

    /// Overwrites row i.
    #[inline(always)]
    pub(crate) fn set_row(&mut self, i: usize, row: &[f64]) {
        for (panel, part) in row.chunks(self.width).enumerate() {
            let places = &mut self.data[(panel * self.rows + i) * self.width..][..part.len()];
            for (to, &x) in places.iter_mut().zip(part) {
                *to = T::narrow(x);
            }
        }
    }

    /// The number of rows.
    pub(crate) fn rows(&self) -> usize {
        self.rows
    }

    /// The number of columns.
    pub(crate) fn cols(&self) -> usize {
        self.cols
    }

    /// [`multiply`](Self::multiply) on this thread, for one row `x`, and the columns from the start
    /// of a panel on.
    pub fn multiply_band(
        &self,
        c: &mut [f64],
        sign: f64,
        x: &[f64],
        first: usize,
        modulus: Option<Modulus>,
    ) {
        let len = c.len();
        let job = Job {
            c: ViewMut::new(c, 1, len, len),
            sign,
            a: View::new(x, 1, self.rows, self.rows),
            b: self,
            first_panel: first / self.width,
            modulus,
        };
        job.spread(1);
    }

    /// C ← C + `sign`·A·`self`, where `sign` is ±1.
    ///
    /// With a modulus, all three hold residues and so does the result. Without one, the result is
    /// exact if every partial sum is below 2^53.
    pub fn multiply(&self, c: ViewMut<'_>, sign: f64, a: View<'_>, modulus: Option<Modulus>) {
        if c.rows * c.cols * a.cols < Tuning::MEASURED.parallel_work {
            self.multiply_here(c, sign, a, modulus);
        } else {
            (self.job(c, sign, a, modulus)).spread(rayon::current_num_threads());
        }
    }

    /// The same on this thread.
    pub(crate) fn multiply_here(
        &self,
        c: ViewMut<'_>,
        sign: f64,
        a: View<'_>,
        modulus: Option<Modulus>,
    ) {
        self.job(c, sign, a, modulus).spread(1);
    }

    fn job<'a>(
        &'a self,
        c: ViewMut<'a>,
        sign: f64,
        a: View<'a>,
        modulus: Option<Modulus>,
    ) -> Job<'a, T> {
        assert_eq!((c.rows, a.cols, c.cols), (a.rows, self.rows, self.cols));
        Job {
            c,
            sign,
            a,
            b: self,
            first_panel: 0,
            modulus,
        }
    }
}

/// A·B for matrices of residues.
pub fn product(a: &Matrix<f64>, b: &Matrix<f64>, modulus: Modulus) -> Matrix<f64> {
    let mut c = Matrix::filled(a.rows(), b.cols(), 0.0);
    Packed::<f32>::new(View::of(b)).multiply(ViewMut::of(&mut c), 1.0, View::of(a), Some(modulus));
    c
}

/// C ← C + `sign`·A·B, on the columns of B from `first_panel` on.
struct Job<'a, T> {
    c: ViewMut<'a>,
    sign: f64,
    a: View<'a>,
    b: &'a Packed<T>,
    first_panel: usize,
    modulus: Option<Modulus>,
}

impl<T: Stored> Job<'_, T> {
    fn multiplications(&self) -> usize {
        self.c.rows * self.c.cols * self.a.cols
    }

    /// Runs on up to so many `threads`. Tall products are split by rows, and thin ones by panels.
    fn spread(self, threads: usize) {
        let is_shared = threads > 1 && self.multiplications() >= Tuning::MEASURED.parallel_work;
        if is_shared && self.c.rows >= Tuning::MEASURED.tall_rows {
            self.split_by_rows(threads);
        } else if is_shared && self.c.cols >= 2 * self.b.width {
            self.split_by_panels(threads);
        } else {
            self.b.arch.dispatch(self);
        }
    }

    /// Runs the two halves of the rows side by side. The upper is made of whole tiles.
    fn split_by_rows(self, threads: usize) {
        let Job { c, a, .. } = self;
        let half = (c.rows / 2).next_multiple_of(TILE_ROWS);
        let rest = c.rows - half;
        let (upper, lower) = c.data.split_at_mut(half * c.stride);
        let top = Job {
            c: ViewMut::new(upper, half, c.cols, c.stride),
            a: View { rows: half, ..a },
            ..self
        };
        let bottom = Job {
            c: ViewMut::new(lower, rest, c.cols, c.stride),
            a: View::new(&a.data[half * a.stride..], rest, a.cols, a.stride),
            ..self
        };
        top.run_beside(bottom, threads);
    }

    /// Runs the two halves of the panels side by side. Their rows interleave in C, so the right
    /// half works on a copy.
    fn split_by_panels(self, threads: usize) {
        let Job { c, .. } = self;
        let panels = c.cols.div_ceil(self.b.width) / 2;
        let half = panels * self.b.width;
        let rest = c.cols - half;
        let mut copy: Vec<f64> = Vec::with_capacity(c.rows * rest);
        for i in 0..c.rows {
            copy.extend_from_slice(&c.data[i * c.stride + half..][..rest]);
        }
        let left = Job {
            c: ViewMut::new(c.data, c.rows, half, c.stride),
            ..self
        };
        let right = Job {
            c: ViewMut::new(&mut copy, c.rows, rest, rest),
            first_panel: self.first_panel + panels,
            ..self
        };
        left.run_beside(right, threads);
        for i in 0..c.rows {
            c.data[i * c.stride + half..][..rest].copy_from_slice(&copy[i * rest..][..rest]);
        }
    }

    /// Runs both jobs, each on half of the `threads`.
    fn run_beside(self, other: Self, threads: usize) {
        rayon::join(
            || self.spread(threads / 2),
            || other.spread(threads - threads / 2),
        );
    }

    /// One tile: rows `i..i + ROWS`, one panel, and `depth` terms from term `k`.
    #[inline(always)]
    fn tile<S: Simd, const ROWS: usize>(
        &mut self,
        simd: S,
        i: usize,
        panel: usize,
        k: usize,
        depth: usize,
    ) {
        let lanes = S::F64_LANES;
        let width = VECTORS * S::F64_LANES;
        let b =
            &self.b.data[((self.first_panel + panel) * self.b.rows + k) * width..][..depth * width];
        let mut a = [&self.a.data[..0]; ROWS];
        for r in 0..ROWS {
            a[r] = &self.a.row(i + r)[k..][..depth];
        }
        // The sums of the terms stay in registers. Each row of the panel is widened to `f64` once.
        let mut sums = [[simd.splat_f64s(0.0); VECTORS]; ROWS];
        for (term, b) in (0..depth).zip(b.chunks_exact(width)) {
            let mut wide = [simd.splat_f64s(0.0); VECTORS];
            let flat: &mut [f64] = bytemuck::cast_slice_mut(&mut wide);
            for l in 0..VECTORS * lanes {
                flat[l] = b[l].into();
            }
            for r in 0..ROWS {
                let x = simd.splat_f64s(a[r][term]);
                for v in 0..VECTORS {
                    sums[r][v] = simd.mul_add_e_f64s(x, wide[v], sums[r][v]);
                }
            }
        }
        // The loop below indexes its array at run time. Given `sums` itself, the compiler would
        // keep that in memory throughout, which halves the speed.
        let sign = simd.splat_f64s(self.sign);
        let mut signed = [[sign; VECTORS]; ROWS];
        for r in 0..ROWS {
            for v in 0..VECTORS {
                signed[r][v] = simd.mul_f64s(sign, sums[r][v]);
            }
        }
        let len = width.min(self.c.cols - panel * width);
        for (r, sums) in signed.iter().enumerate() {
            let c = &mut self.c.data[(i + r) * self.c.stride + panel * width..][..len];
            add_sums(simd, c, sums, self.modulus);
        }
    }
}

/// Adds the `sums` to a row of a tile, and reduces it. The last panel may end within a vector.
#[inline(always)]
fn add_sums<S: Simd>(simd: S, c: &mut [f64], sums: &[S::f64s; VECTORS], modulus: Option<Modulus>) {
    let (whole, part) = S::as_mut_simd_f64s(c);
    for (x, &sum) in whole.iter_mut().zip(sums) {
        *x = add_reduced(simd, *x, sum, modulus);
    }
    if !part.is_empty() {
        let old = simd.partial_load_f64s(part);
        simd.partial_store_f64s(part, add_reduced(simd, old, sums[whole.len()], modulus));
    }
}

#[inline(always)]
fn add_reduced<S: Simd>(simd: S, x: S::f64s, y: S::f64s, modulus: Option<Modulus>) -> S::f64s {
    let sum = simd.add_f64s(x, y);
    match modulus {
        Some(modulus) => modulus.reduce_lanes(simd, sum),
        None => sum,
    }
}

/// The rows of the next tile, when so many are `left`.
#[inline(always)]
fn tile_height<S: Simd>(left: usize) -> usize {
    if S::REGISTER_COUNT >= 32 {
        return 1 << left.min(TILE_ROWS).ilog2();
    }
    // Four rows would need all 16 registers, and one sum that spills halves the speed. A single row
    // takes as long as two.
    match left {
        1 => 1,
        2 | 4 => 2,
        _ => 3,
    }
}

impl<T: Stored> WithSimd for Job<'_, T> {
    type Output = ();

    #[inline(always)]
    fn with_simd<S: Simd>(mut self, simd: S) {
        let rows = self.c.rows;
        let panels = self.c.cols.div_ceil(self.b.width);
        let group_size = Tuning::MEASURED.panel_group;
        for k in (0..self.a.cols).step_by(DEPTH) {
            let depth = DEPTH.min(self.a.cols - k);
            for group in (0..panels).step_by(group_size) {
                let mut i = 0;
                while i < rows {
                    let height = tile_height::<S>(rows - i);
                    for panel in group..panels.min(group + group_size) {
                        match height {
                            8 => self.tile::<S, 8>(simd, i, panel, k, depth),
                            4 => self.tile::<S, 4>(simd, i, panel, k, depth),
                            3 => self.tile::<S, 3>(simd, i, panel, k, depth),
                            2 => self.tile::<S, 2>(simd, i, panel, k, depth),
                            _ => self.tile::<S, 1>(simd, i, panel, k, depth),
                        }
                    }
                    i += height;
                }
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use hermith_runtime::Context;

    use super::*;

    #[test]
    fn every_instruction_set_is_exact_at_the_extremes() {
        let q = 8_388_593i64;
        let mut context = Context::default();
        let modulus = Modulus::new(q as u32);
        for (m, k, n) in [
            (0, 3, 2),
            (3, 0, 2),
            (1, 700, 300),
            (15, 257, 49),
            (47, 513, 25),
            (9, 5, 200),
        ] {
            let mut random =
                |m, n| Matrix::from_fn(m, n, |_, _| (q / 2 - context.draw(0, 9)) as f64);
            let a = random(m, k);
            let b = random(k, n);
            let start = random(m, n);
            let dot = |i, j| {
                (0..k)
                    .map(|l| a[(i, l)] as i64 * b[(l, j)] as i64)
                    .sum::<i64>()
            };
            let expected = Matrix::from_fn(m, n, |i, j| {
                (start[(i, j)] as i64 - dot(i, j)).rem_euclid(q) as u32
            });
            for arch in crate::word::all_archs() {
                let mut c = start.clone();
                let packed = Packed::<f32>::new_on(arch, View::of(&b));
                packed.multiply(ViewMut::of(&mut c), -1.0, View::of(&a), Some(modulus));
                assert_eq!(
                    c.map(|&x| modulus.canonical(x)),
                    expected,
                    "{arch:?} {m}×{k}×{n}"
                );
            }
        }
    }
}
