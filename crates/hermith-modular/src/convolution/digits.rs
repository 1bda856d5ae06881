//! A product of polynomial matrices over GF(p), by the complex transform of their packed digits.
//!
//! The result is exact by the bound of [`fourier`](hermith_ring::internal::fourier), which is
//! checked on the norms that the digits really have.

use std::ops::Range;

use hermith_matrix::Matrix;
use hermith_ring::internal::fourier::{Complexes, Transform, is_exact, read_coefficients};
use hermith_ring::internal::{Packed, Packing};
use hermith_runtime::internal::parallel;

use super::room::Room;
use super::spectra;
use super::wrapped::Wrapped;
use crate::tuning::Tuning;
use crate::view::pieces;
use crate::word::{arch, real, vectorized};

/// The wanted terms; `None` if the digits are too large for this packing to be exact.
pub(super) fn multiply<K: Packed>(
    field: &K,
    product: &Wrapped<'_, K::Elem>,
    packing: Packing,
) -> Option<Matrix<Vec<K::Elem>>> {
    let Wrapped { rows, cols, .. } = *product;
    let stride = packing.stride();
    let job = Job::new(product.sides(), product.len, product.room);
    let digits = |factor: usize, place, digits: &mut Vec<f64>| {
        let terms: &[K::Elem] = [rows, cols][factor][place];
        digits.resize(terms.len() * stride, 0.0);
        field.pack(packing, factor, terms, digits);
    };
    let unpack = field.unpacker(packing);
    let entries = |spectra: &Spectra<'_>, block: &Block| {
        let mut entries = Vec::new();
        let mut places = Vec::new();
        job.interpolate(spectra, block, &mut |i, rounded| {
            let Range { start, end } = product.wanted[i];
            read_coefficients(rounded, start * stride..end * stride, &mut places);
            entries.push(unpack(&places));
        });
        entries
    };
    let mut whole = Matrix::filled(job.m, job.n, Vec::new());
    let is_exact = job.by_bands(&digits, &mut |spectra| {
        let blocks = job.blocks(spectra.band.clone());
        let found = parallel::map_if(job.is_shared, blocks.len(), |k| {
            entries(spectra, &blocks[k])
        });
        for (block, entries) in blocks.iter().zip(found) {
            for (place, terms) in places(block).zip(entries) {
                whole[place] = terms;
            }
        }
    });
    is_exact.then_some(whole)
}

/// The values of a band of rows of A, and of all the columns of B.
struct Spectra<'a> {
    band: Range<usize>,
    rows: &'a [Complexes],
    cols: &'a [Complexes],
}

/// Some rows and some columns of the product.
type Block = [Range<usize>; 2];

fn places([rows, cols]: &Block) -> impl Iterator<Item = (usize, usize)> {
    (rows.clone()).flat_map(|i| cols.clone().map(move |j| (i, j)))
}

/// Puts the digits of an entry of A or of Bᵀ into an empty list.
type Digits<'a> = dyn Fn(usize, (usize, usize), &mut Vec<f64>) + Sync + 'a;

/// The part of a product that is the same for every field.
struct Job<'a> {
    m: usize,
    depth: usize,
    n: usize,
    len: usize,
    /// The vectors in the spectrum of a row or a column.
    line: usize,
    transform: Transform,
    is_shared: bool,
    room: &'a Room,
}

impl<'a> Job<'a> {
    fn new([m, depth, n]: [usize; 3], len: usize, room: &'a Room) -> Self {
        let places = (m * depth + depth * n + m * n) * len;
        let transform = Transform::new(arch(), len);
        Self {
            m,
            depth,
            n,
            len,
            line: depth * transform.vectors(),
            transform,
            is_shared: places >= Tuning::MEASURED.parallel_places,
            room,
        }
    }

    /// Gives `work` the spectra of each band of A in turn, so that those of A are never held whole.
    /// Returns whether all products were exact; it stops at the first that would not be.
    fn by_bands(&self, digits: &Digits<'_>, work: &mut dyn FnMut(&Spectra<'_>)) -> bool {
        let fitting = Tuning::MEASURED.band_places / (self.depth * self.len);
        let height = (fitting + 1).next_multiple_of(self.side()).min(self.m);
        self.room
            .of_factors
            .lend((self.n + height) * self.line, |both| {
                let (cols, rows) = both.split_at_mut(self.n * self.line);
                let of_cols = self.evaluate(&|j, l, to| digits(1, (j, l), to), cols);
                for band in pieces(0..self.m, height) {
                    let rows = &mut rows[..band.len() * self.line];
                    let of_rows =
                        self.evaluate(&|i, l, to| digits(0, (band.start + i, l), to), rows);
                    // By Cauchy and Schwarz, this bounds Σ ‖aₗ‖·‖bₗ‖.
                    if !is_exact(self.len, self.depth, of_rows * of_cols) {
                        return false;
                    }
                    work(&Spectra { band, rows, cols });
                }
                true
            })
    }

    /// Writes the spectra of lines whose entries have these `digits`, and returns the greatest norm
    /// of a line.
    fn evaluate(
        &self,
        digits: &(dyn Fn(usize, usize, &mut Vec<f64>) + Sync),
        spectra: &mut [Complexes],
    ) -> f64 {
        let mut squares = vec![0.0; spectra.len() / self.line];
        let lines = spectra.chunks_mut(self.line).zip(&mut squares).enumerate();
        let write = |(line, (spectrum, square)): (usize, (_, &mut f64))| {
            *square = self.write_spectrum(&|l, to| digits(line, l, to), spectrum);
        };
        parallel::for_each_if(self.is_shared, lines, write);
        real::largest(&squares).sqrt()
    }

    /// Writes the spectrum of a line whose entry l has these `digits`, and returns the square of
    /// its norm.
    fn write_spectrum(
        &self,
        digits: &dyn Fn(usize, &mut Vec<f64>),
        spectrum: &mut [Complexes],
    ) -> f64 {
        let vectors = self.transform.vectors();
        let mut values = vec![Complexes::default(); vectors];
        let mut entry = Vec::with_capacity(self.len);
        let mut square = 0.0;
        for l in 0..self.depth {
            entry.clear();
            digits(l, &mut entry);
            entry.resize(entry.len().next_multiple_of(vectors), 0.0);
            if entry.is_empty() {
                values.fill(Complexes::default());
            } else {
                self.transform.evaluate(&entry, &mut values);
            }
            square += vectorized(
                #[inline(always)]
                || {
                    for (run, value) in spectrum.chunks_exact_mut(self.depth).zip(&values) {
                        run[l] = *value;
                    }
                    real::dot(&entry, &entry)
                },
            );
        }
        square
    }

    /// The side of a block. A larger block reads the spectra less often, but threads need several
    /// blocks each, so there are at least 16 if the sides allow.
    fn side(&self) -> usize {
        let side = (self.m * self.n / 16).isqrt().next_multiple_of(2);
        side.clamp(2, Tuning::MEASURED.spectrum_block)
    }

    /// A `band` of the product in square blocks.
    fn blocks(&self, band: Range<usize>) -> Vec<Block> {
        let side = self.side();
        let across =
            |rows: Range<usize>| pieces(0..self.n, side).map(move |cols| [rows.clone(), cols]);
        pieces(band, side).flat_map(across).collect()
    }

    /// Gives `read` the row and the rounded coefficients of each entry of a block.
    fn interpolate(
        &self,
        spectra: &Spectra<'_>,
        block: &Block,
        read: &mut dyn FnMut(usize, &[Complexes]),
    ) {
        let [rows, cols] = block;
        let vectors = self.transform.vectors();
        // With a power of 2 as the stride, all entries would meet in the same sets of the cache.
        let stride = vectors + 1;
        let of_rows = spectra
            .rows
            .chunks(self.line)
            .skip(rows.start - spectra.band.start);
        let of_rows = Vec::from_iter(of_rows.take(rows.len()));
        let of_cols = spectra.cols.chunks(self.line).skip(cols.start);
        let of_cols = Vec::from_iter(of_cols.take(cols.len()));
        (self.room.of_blocks).lend(rows.len() * cols.len() * stride, |sums| {
            spectra::multiply([&of_rows, &of_cols], self.depth, sums, stride);
            for ((i, _), values) in places(block).zip(sums.chunks_exact_mut(stride)) {
                self.transform.interpolate(&mut values[..vectors]);
                read(i, &values[..vectors]);
            }
        });
    }
}
