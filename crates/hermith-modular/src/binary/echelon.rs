//! The rank profile and the reduced echelon form over GF(2), a word of columns at a time (Albrecht,
//! Bard and Hart, 2010).
//!
//! An m×c matrix of rank r takes m·c·r/512 operations on words, which run on vectors.

use std::ops::Range;

use hermith_matrix::{Error, Monitor, RankProfile};
use hermith_runtime::internal::parallel;

use super::BitMatrix;
use super::band::{BAND, Band, WORD};
use super::tables::Tables;
use crate::howell::HowellForm;
use crate::tuning::Tuning;
use crate::view::pieces;
use crate::word::vectorized;

/// An elimination over GF(2).
pub(crate) struct BitEchelon {
    a: BitMatrix,
    /// The row of the input that each row was.
    order: Vec<usize>,
    /// The column of each pivot.
    pivots: Vec<usize>,
}

/// The pivots that some rows have in one word of columns.
struct Basis {
    /// The columns that have one.
    mask: u64,
    /// For each such column, the word that has a 1 there, and 0 in the others.
    words: [u64; WORD],
    /// The rows whose sum that word is, as bits in the order of `rows`.
    sources: [u64; WORD],
    /// Independent rows that span all.
    rows: Vec<usize>,
}

impl Basis {
    /// Of the `words` of the rows from `top` on, within the columns `allowed`.
    fn new(words: &[u64], top: usize, allowed: u64) -> Self {
        let mut basis = Self {
            mask: 0,
            words: [0; WORD],
            sources: [0; WORD],
            rows: Vec::new(),
        };
        for (i, word) in words.iter().enumerate().skip(top) {
            if basis.mask == allowed {
                break;
            }
            basis.insert(i, word & allowed);
        }
        basis
    }

    fn insert(&mut self, row: usize, mut word: u64) {
        let mut source = 1 << self.rows.len();
        for j in ones(word & self.mask) {
            word ^= self.words[j];
            source ^= self.sources[j];
        }
        let Some(pivot) = ones(word).next() else {
            return;
        };
        for j in ones(self.mask) {
            // All ones if the word at j has the new pivot's column.
            let has_pivot = (self.words[j] >> pivot & 1).wrapping_neg();
            self.words[j] ^= word & has_pivot;
            self.sources[j] ^= source & has_pivot;
        }
        self.mask |= 1 << pivot;
        self.words[pivot] = word;
        self.sources[pivot] = source;
        self.rows.push(row);
    }
}

/// The places of the ones, ascending.
fn ones(mut word: u64) -> impl Iterator<Item = usize> {
    std::iter::from_fn(move || {
        let place = (word != 0).then(|| word.trailing_zeros() as usize);
        word &= word.wrapping_sub(1);
        place
    })
}

impl BitEchelon {
    /// Eliminates the first `width` columns; above the pivots too, if the form `is_reduced`.
    pub(crate) fn new(
        a: BitMatrix,
        width: usize,
        is_reduced: bool,
        monitor: &Monitor,
    ) -> Result<Self, Error> {
        let threads = rayon::current_num_threads().min(a.bands.len());
        let mut tables = Vec::from_iter((0..threads).map(|_| Tables::new(a.rows)));
        let mut echelon = Self {
            order: (0..a.rows).collect(),
            pivots: Vec::new(),
            a,
        };
        for cols in pieces(0..width, WORD) {
            monitor.step("elimination", cols.start, width)?;
            let first_row = if is_reduced { 0 } else { echelon.pivots.len() };
            echelon.eliminate_word(cols, first_row, &mut tables);
        }
        Ok(echelon)
    }

    /// Finds the pivots of one word of columns, and clears those from the `first_row` down. Each
    /// thread has its `tables`.
    fn eliminate_word(&mut self, cols: Range<usize>, first_row: usize, tables: &mut [Tables]) {
        let k = cols.start / WORD;
        let top = self.pivots.len();
        let mut words: Vec<u64> = (0..self.a.rows).map(|i| self.a.word(i, k)).collect();
        let basis = Basis::new(&words, top, u64::MAX >> (WORD - cols.len()));
        if basis.rows.is_empty() {
            return;
        }
        for (place, &i) in (top..).zip(&basis.rows) {
            words.swap(place, i);
            self.order.swap(place, i);
            for band in &mut self.a.bands {
                band.swap(place, i);
            }
        }
        self.pivots.extend(ones(basis.mask).map(|j| cols.start + j));
        let new_rows = top..self.pivots.len();
        words[new_rows.clone()].fill(0);
        for word in &mut words {
            *word &= basis.mask;
        }
        let clear = |band: &mut Vec<Band>, tables: &mut Tables| {
            let by_column = reduce_pivot_rows(&mut band[new_rows.clone()], &basis);
            tables.add_combinations(&mut band[first_row..], &words[first_row..], &by_column);
        };
        let bands = &mut self.a.bands[k / BAND..];
        let rows = self.a.rows - first_row;
        let is_shared = bands.len() * rows >= Tuning::MEASURED.parallel_bands;
        let threads = if is_shared { tables.len() } else { 1 };
        let shares = bands.chunks_mut(bands.len().div_ceil(threads));
        parallel::for_each(shares.zip(tables), |(bands, tables)| {
            bands.iter_mut().for_each(|band| clear(band, tables));
        });
    }

    pub(crate) fn profile(&self) -> RankProfile {
        RankProfile {
            rows: self.order[..self.pivots.len()].to_vec(),
            cols: self.pivots.clone(),
        }
    }
}

/// For an elimination that was asked to be reduced.
impl<E: From<u64>> HowellForm<E> for BitEchelon {
    fn pivots(&self) -> &[usize] {
        &self.pivots
    }

    fn write_row(&self, i: usize, first: usize, target: &mut [E]) {
        self.a.write_row(i, first, target);
    }
}

/// Replaces one band of the rows of the `basis` by their reduced form. Also returns those, each at
/// the column of its pivot.
fn reduce_pivot_rows(rows: &mut [Band], basis: &Basis) -> [Band; WORD] {
    let mut by_column = [Band::default(); WORD];
    vectorized(
        #[inline(always)]
        || {
            for j in ones(basis.mask) {
                let mut sum = Band::default();
                for source in ones(basis.sources[j]) {
                    sum = sum.plus(rows[source]);
                }
                by_column[j] = sum;
            }
        },
    );
    for (row, j) in rows.iter_mut().zip(ones(basis.mask)) {
        *row = by_column[j];
    }
    by_column
}
