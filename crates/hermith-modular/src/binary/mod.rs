//! Matrices over GF(2), as bits: products by the [`tables`] of the Four Russians, and an
//! [`echelon`] form by the same.

mod echelon;
mod tables;

use hermith_matrix::Matrix;
use hermith_runtime::internal::parallel;

pub(crate) use self::echelon::BitEchelon;
use self::tables::Tables;
use crate::tuning::Tuning;
use crate::view::pieces;
use crate::word::vectorized;

/// The columns in a word.
const WORD: usize = u64::BITS as usize;
/// The words of a band: two vectors of the widest kind. Its tables take 256 kB.
const BAND: usize = 16;

/// Some columns of a row.
type Band = [u64; BAND];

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
        let bands = vec![vec![[0; BAND]; rows]; cols.div_ceil(BAND * WORD)];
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
                        for (words, i) in run.iter_mut().zip(rows) {
                            pack(&a.row(i)[cols.clone()], words, &parity);
                        }
                    },
                );
            });
        }
        bits
    }

    /// Word k of row i.
    fn word(&self, i: usize, k: usize) -> u64 {
        self.bands[k / BAND][i][k % BAND]
    }

    /// The first `rows` on these columns, with `value` for each bit.
    pub(crate) fn unpack<E>(&self, rows: usize, cols: &[usize], value: fn(u64) -> E) -> Matrix<E> {
        let mut entries = Vec::with_capacity(rows * cols.len());
        for i in 0..rows {
            let bit = |&j: &usize| value(self.word(i, j / WORD) >> (j % WORD) & 1);
            entries.extend(cols.iter().map(bit));
        }
        Matrix::from_vec(rows, cols.len(), entries).expect("every row has been written")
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

/// Sets bit j of the `words` to the parity of entry j.
#[inline(always)]
fn pack<E>(entries: &[E], words: &mut Band, parity: impl Fn(&E) -> u64) {
    let gather = |run: &[E]| (0..).zip(run).fold(0, |word, (j, x)| word | parity(x) << j);
    let (whole, rest) = entries.as_chunks::<WORD>();
    for (word, run) in words.iter_mut().zip(whole) {
        *word = gather(run);
    }
    if !rest.is_empty() {
        words[whole.len()] = gather(rest);
    }
}
