//! Triangular solving modulo q, by halving, so that nearly all the work is matrix products.

use hermith_matrix::Matrix;
use hermith_runtime::internal::parallel;

use super::gemm::{Packed, TILE_ROWS, View, ViewMut};
use super::modulus::Modulus;
use super::vector::{scale_all, subtract_combination};
use crate::tuning::Tuning;

/// A square triangular matrix of residues; only the half on the side named is read.
#[derive(Debug, Clone, Copy)]
pub struct Triangle<'a> {
    data: &'a [f64],
    stride: usize,
    /// `Some` for a lower triangle: the inverses of its diagonal. An upper one has a unit diagonal.
    inverses: Option<&'a [f64]>,
    modulus: Modulus,
}

impl<'a> Triangle<'a> {
    /// The upper triangle of `a`, with ones on the diagonal.
    pub fn unit_upper(a: &'a Matrix<f64>, modulus: Modulus) -> Self {
        Self {
            data: a.entries(),
            stride: a.cols(),
            inverses: None,
            modulus,
        }
    }

    /// The lower triangle of `a`, from row and column `first`, given the inverses of its diagonal.
    pub fn lower(a: &'a Matrix<f64>, inverses: &'a [f64], first: usize, modulus: Modulus) -> Self {
        Self {
            data: a.entries(),
            stride: a.cols(),
            inverses: Some(inverses),
            modulus,
        }
        .skip(first)
    }

    /// The triangle from row and column k on.
    fn skip(self, k: usize) -> Self {
        Self {
            data: &self.data[k * (self.stride + 1)..],
            inverses: self.inverses.map(|x| &x[k..]),
            ..self
        }
    }

    /// X ← T⁻¹·X, where `x` holds whole rows of `width` > 0 entries, as many as T has.
    pub fn solve(self, x: &mut [f64], width: usize) {
        if x.len() / width <= Tuning::MEASURED.substitution_order {
            self.substitute(x, width);
        } else {
            self.solve_by_halves(x, width);
        }
    }

    /// Solves a row at a time: downwards for a lower triangle, and upwards for an upper one.
    fn substitute(self, x: &mut [f64], width: usize) {
        let n = x.len() / width;
        let modulus = self.modulus;
        let coefficients = |i: usize| &self.data[i * self.stride..][..n];
        if let Some(inverses) = self.inverses {
            for i in 0..n {
                let (above, rest) = x.split_at_mut(i * width);
                let row = &mut rest[..width];
                subtract_combination(row, &coefficients(i)[..i], above, width, Some(modulus));
                scale_all(row, inverses[i], modulus);
            }
        } else {
            for i in (0..n).rev() {
                let (row, below) = x[i * width..].split_at_mut(width);
                subtract_combination(row, &coefficients(i)[i + 1..], below, width, Some(modulus));
            }
        }
    }

    /// Solves the half that depends on no other, takes it out of the other half, and solves that.
    fn solve_by_halves(self, x: &mut [f64], width: usize) {
        let half = (x.len() / width / 2).next_multiple_of(TILE_ROWS);
        let (top, bottom) = x.split_at_mut(half * width);
        if self.inverses.is_some() {
            self.solve(top, width);
            self.subtract_block(bottom, half * self.stride, top, width);
            self.skip(half).solve(bottom, width);
        } else {
            self.skip(half).solve(bottom, width);
            self.subtract_block(top, half, bottom, width);
            self.solve(top, width);
        }
    }

    /// `target` ← `target` − B·`solved`, for the block B of T that starts at the entry `corner`.
    fn subtract_block(self, target: &mut [f64], corner: usize, solved: &[f64], width: usize) {
        let rows = target.len() / width;
        let depth = solved.len() / width;
        let block = View::new(&self.data[corner..], rows, depth, self.stride);
        let solved = Packed::<f32>::new(View::new(solved, depth, width, width));
        let target = ViewMut::new(target, rows, width, width);
        solved.multiply(target, -1.0, block, Some(self.modulus));
    }
}

/// Builds a `rows`×`cols` matrix from vertical strips, in parallel. `strip(first, width)` gives
/// one.
pub fn by_strips(
    rows: usize,
    cols: usize,
    strip: &(dyn Fn(usize, usize) -> Vec<f64> + Sync),
) -> Matrix<f64> {
    let step = Tuning::MEASURED.strip_columns;
    let width = |s: usize| step.min(cols - s * step);
    let mut strips = vec![Vec::new(); cols.div_ceil(step)];
    parallel::for_each(strips.iter_mut().enumerate(), |(s, entries)| {
        *entries = strip(s * step, width(s));
    });
    let mut entries = Vec::with_capacity(rows * cols);
    for i in 0..rows {
        for (s, strip) in strips.iter().enumerate() {
            entries.extend_from_slice(&strip[i * width(s)..][..width(s)]);
        }
    }
    Matrix::from_vec(rows, cols, entries).expect("the strips cover the matrix")
}
