//! Products of small complex matrices at eight points at once, one point to a lane.
//!
//! With the points side by side, no vector is left part empty, however small the matrices are.

use hermith_ring::internal::fourier::{Complexes, Part};
use pulp::{Simd, WithSimd};

/// The values of a row or a column of k polynomials. Place v·k + l holds vector v of entry l.
type Spectrum<'a> = &'a [Complexes];

/// Writes the product of row i and column j from `sums[(i·cols.len() + j)·stride]` on.
pub(super) fn multiply(
    [rows, cols]: [&[Spectrum<'_>]; 2],
    depth: usize,
    sums: &mut [Complexes],
    stride: usize,
) {
    crate::word::arch().dispatch(Products {
        rows,
        cols,
        depth,
        sums,
        stride,
    });
}

/// The arguments of [`multiply`].
struct Products<'a> {
    rows: &'a [Spectrum<'a>],
    cols: &'a [Spectrum<'a>],
    depth: usize,
    sums: &'a mut [Complexes],
    stride: usize,
}

impl Products<'_> {
    /// Vector v of the entries from (i, j) on. A tile of 2×2 takes 14 of 16 registers.
    #[inline(always)]
    fn tile<S: Simd, const ROWS: usize, const COLS: usize>(
        &mut self,
        simd: S,
        [i, j]: [usize; 2],
        v: usize,
    ) {
        let depth = self.depth;
        let mut rows = [&self.rows[i][..0]; ROWS];
        for r in 0..ROWS {
            rows[r] = &self.rows[i + r][v * depth..][..depth];
        }
        let mut cols = [&self.cols[j][..0]; COLS];
        for c in 0..COLS {
            cols[c] = &self.cols[j + c][v * depth..][..depth];
        }
        for part in 0..Part::<S>::COUNT {
            let mut sums = [[Part::zero(simd); COLS]; ROWS];
            for l in 0..depth {
                for r in 0..ROWS {
                    let x = Part::load(simd, &rows[r][l], part);
                    for c in 0..COLS {
                        sums[r][c] =
                            sums[r][c].plus_product(x, Part::load(simd, &cols[c][l], part));
                    }
                }
            }
            for r in 0..ROWS {
                for c in 0..COLS {
                    let entry = (i + r) * self.cols.len() + j + c;
                    sums[r][c].store(&mut self.sums[entry * self.stride + v], part);
                }
            }
        }
    }
}

impl WithSimd for Products<'_> {
    type Output = ();

    #[inline(always)]
    fn with_simd<S: Simd>(mut self, simd: S) {
        let m = self.rows.len();
        let n = self.cols.len();
        for v in 0..self.rows[0].len() / self.depth {
            for i in (0..m).step_by(2) {
                for j in (0..n).step_by(2) {
                    match (m - i, n - j) {
                        (1, 1) => self.tile::<S, 1, 1>(simd, [i, j], v),
                        (1, _) => self.tile::<S, 1, 2>(simd, [i, j], v),
                        (_, 1) => self.tile::<S, 2, 1>(simd, [i, j], v),
                        _ => self.tile::<S, 2, 2>(simd, [i, j], v),
                    }
                }
            }
        }
    }
}
