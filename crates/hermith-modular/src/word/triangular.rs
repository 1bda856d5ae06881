//! Triangular solving modulo q, by halving, so that nearly all the work is matrix products.

use hermith_matrix::Matrix;
use rayon::prelude::*;

use super::gemm::{Packed, View, ViewMut};
use super::modulus::Modulus;
use super::vector::{scale_all, subtract_combination};

const BASE: usize = 16;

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

    fn skip(self, k: usize) -> Self {
        Self {
            data: &self.data[k * (self.stride + 1)..],
            inverses: self.inverses.map(|x| &x[k..]),
            ..self
        }
    }

    /// X ← T⁻¹·X, where `x` holds whole rows of `width` > 0 entries, as many as T has.
    pub fn solve(self, x: &mut [f64], width: usize) {
        let (n, modulus) = (x.len() / width, Some(self.modulus));
        if n <= BASE {
            for step in 0..n {
                let i = if self.inverses.is_some() {
                    step
                } else {
                    n - 1 - step
                };
                let (before, rest) = x.split_at_mut(i * width);
                let ((row, after), t) =
                    (rest.split_at_mut(width), &self.data[i * self.stride..][..n]);
                match self.inverses {
                    Some(inverses) => {
                        subtract_combination(row, &t[..i], before, width, modulus);
                        scale_all(row, inverses[i], self.modulus);
                    }
                    None => subtract_combination(row, &t[i + 1..], after, width, modulus),
                }
            }
            return;
        }
        let half = (n / 2).next_multiple_of(8);
        let (top, bottom) = x.split_at_mut(half * width);
        let (first, second, corner) = match self.inverses {
            Some(_) => ((self, top), (self.skip(half), bottom), half * self.stride),
            None => ((self.skip(half), bottom), (self, top), half),
        };
        first.0.solve(first.1, width);
        let (known, rows) = (first.1.len() / width, second.1.len() / width);
        Packed::<f32>::new(View::new(first.1, known, width, width)).multiply(
            ViewMut::new(second.1, rows, width, width),
            -1.0,
            View::new(&self.data[corner..], rows, known, self.stride),
            modulus,
        );
        second.0.solve(second.1, width);
    }
}

/// Builds a `rows`×`cols` matrix from vertical strips, in parallel. `strip(first, width)` gives one.
pub fn by_strips(
    rows: usize,
    cols: usize,
    strip: impl Fn(usize, usize) -> Vec<f64> + Sync,
) -> Matrix<f64> {
    const WIDTH: usize = 96;
    let one = |s: usize| strip(s * WIDTH, WIDTH.min(cols - s * WIDTH));
    let strips: Vec<Vec<f64>> = match cols.div_ceil(WIDTH) {
        1 => vec![one(0)],
        count => (0..count)
            .into_par_iter()
            .with_max_len(1)
            .map(one)
            .collect(),
    };
    let mut entries = Vec::with_capacity(rows * cols);
    for i in 0..rows {
        strips
            .iter()
            .for_each(|s| entries.extend_from_slice(&s[i * (s.len() / rows)..][..s.len() / rows]));
    }
    Matrix::from_vec(rows, cols, entries).expect("the strips cover the matrix")
}
