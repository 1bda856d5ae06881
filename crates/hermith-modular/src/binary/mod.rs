//! Matrices over GF(2), as bits: products by the [`tables`] of the Four Russians, and an
//! [`echelon`] form by the same.

mod band;
mod echelon;
pub(crate) mod extension;
mod jobs;
mod tables;

use hermith_matrix::Matrix;
use hermith_runtime::internal::parallel;

use self::band::{BAND, Band, WORD};
pub(crate) use self::jobs::Binary;
use self::tables::Tables;
use crate::tuning::Tuning;
use crate::view::pieces;
use crate::word::vectorized;

/// The rows that are packed side by side, since memory serves several streams faster than one.
const STREAMS: usize = 4;

/// A matrix of bits, band after band, so that the work on a band runs along memory.
#[derive(Debug)]
pub(crate) struct BitMatrix {
    rows: usize,
    cols: usize,
    /// For each band, its part of each row.
    bands: Vec<Vec<Band>>,
}

impl BitMatrix {
    fn zero(rows: usize, cols: usize) -> Self {
        let bands = vec![vec![Band::default(); rows]; cols.div_ceil(BAND * WORD)];
        Self { rows, cols, bands }
    }

    /// The matrix of the `parity` of each entry, which is 0 or 1.
    pub(crate) fn new<E: Sync>(a: &Matrix<E>, parity: impl Fn(&E) -> u64 + Sync) -> Self {
        let mut bits = Self::zero(a.rows(), a.cols());
        let height = Tuning::MEASURED.parallel_bits / a.cols().clamp(1, BAND * WORD) + 1;
        for (band, cols) in bits.bands.iter_mut().zip(pieces(0..a.cols(), BAND * WORD)) {
            let runs = band.chunks_mut(height).zip(pieces(0..a.rows(), height));
            parallel::for_each(runs, |(run, rows)| {
                vectorized(
                    #[inline(always)]
                    || {
                        let groups = run.chunks_mut(STREAMS).zip(rows.step_by(STREAMS));
                        for (group, top) in groups {
                            pack(group, |i| &a.row(top + i)[cols.clone()], &parity);
                        }
                    },
                );
            });
        }
        bits
    }

    /// Word k of row i.
    fn word(&self, i: usize, k: usize) -> u64 {
        self.bands[k / BAND][i].0[k % BAND]
    }

    /// Writes row i, from the column `first` on, over the zeros in `target`. Words of zeros are
    /// passed over, which leaves most pages of an echelon form untouched.
    fn write_row<E: From<u64>>(&self, i: usize, first: usize, target: &mut [E]) {
        let (head, rest) = target.split_at_mut(target.len().min(WORD - first % WORD));
        let runs = std::iter::once(head).chain(rest.chunks_mut(WORD));
        let mut j = first;
        for run in runs.filter(|run| !run.is_empty()) {
            let word = self.word(i, j / WORD) >> (j % WORD);
            j += run.len();
            if word != 0 {
                for (k, x) in run.iter_mut().enumerate() {
                    *x = E::from(word >> k & 1);
                }
            }
        }
    }

    /// A·B.
    pub(crate) fn mul(&self, right: &Self) -> Self {
        let mut product = Self::zero(self.rows, right.cols);
        let words: Vec<Vec<u64>> = (0..self.cols.div_ceil(WORD))
            .map(|k| (0..self.rows).map(|i| self.word(i, k)).collect())
            .collect();
        let bands = product.bands.iter_mut().zip(&right.bands);
        parallel::for_each(bands, |(target, source)| {
            let mut tables = Tables::new(self.rows);
            for (coefficients, rows) in words.iter().zip(source.chunks(WORD)) {
                tables.add_combinations(target, coefficients, rows);
            }
        });
        product
    }
}

/// Sets bit j of band i to the parity of entry j of `row(i)`.
#[inline(always)]
fn pack<'a, E: 'a>(bands: &mut [Band], row: impl Fn(usize) -> &'a [E], parity: impl Fn(&E) -> u64) {
    let gather = |run: &[E]| (0..).zip(run).fold(0, |word, (j, x)| word | parity(x) << j);
    for k in 0..row(0).len().div_ceil(WORD) {
        for (i, band) in bands.iter_mut().enumerate() {
            let rest = &row(i)[k * WORD..];
            // A known length is what lets the compiler use vectors.
            band.0[k] = match rest.first_chunk::<WORD>() {
                Some(whole) => gather(whole),
                None => gather(rest),
            };
        }
    }
}
