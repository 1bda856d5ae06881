//! A Howell form that is still held as its elimination left it.
//!
//! Its blocks are written straight into the caller's type of integers. Over GF(2), touching that
//! memory takes longer than the elimination, so it is touched once, and by all threads.

use std::ops::Range;

use hermith_matrix::Matrix;
use hermith_runtime::internal::parallel;

use crate::tuning::Tuning;
use crate::view::pieces;

/// The nonzero rows of a Howell form, whose entries can be had as integers of the type E.
pub trait HowellForm<E>: Send + Sync {
    /// The column of each row's pivot.
    fn pivots(&self) -> &[usize];

    /// Writes row i, from the column `first` on, over the zeros in `target`.
    fn write_row(&self, i: usize, first: usize, target: &mut [E]);
}

impl<E: Clone + Default + Send> dyn HowellForm<E> + '_ {
    /// The number of nonzero rows.
    pub fn row_count(&self) -> usize {
        self.pivots().len()
    }

    /// A block of the whole form, which goes on below with rows of zeros.
    pub fn block(&self, rows: Range<usize>, cols: Range<usize>) -> Matrix<E> {
        let width = cols.len();
        let mut block = Matrix::filled(rows.len(), width, E::default());
        let nonzero = rows.start..rows.end.min(self.row_count());
        if width == 0 {
            return block;
        }
        let height = Tuning::MEASURED.written_entries_per_piece.div_ceil(width);
        let bands = block.entries_mut().chunks_mut(height * width);
        parallel::for_each(bands.zip(pieces(nonzero, height)), |(band, rows)| {
            for (target, i) in band.chunks_mut(width).zip(rows) {
                self.write_row(i, cols.start, target);
            }
        });
        block
    }
}

#[cfg(test)]
mod tests {
    use hermith_matrix::Monitor;
    use hermith_runtime::Context;

    use super::*;
    use crate::residues::modulo_word;

    #[test]
    fn blocks_are_parts_of_a_form_that_spans_the_rows() {
        let mut context = Context::default();
        for n in [2, 12, 1 << 40, (1 << 61) - 1] {
            // It makes more than one band, and no whole number of words.
            let a = Matrix::from_fn(70, 300, |_, _| context.draw(0, n - 1) as u64);
            let core = modulo_word(n as u64);
            let form = core.howell(&a, a.cols(), &Monitor::idle()).unwrap();
            let h = form.block(0..form.row_count(), 0..a.cols());
            let quotients = core.quotients(&h, form.pivots(), &a);
            assert_eq!(core.mul(&quotients, &h), a, "modulo {n}");

            let rows = 3..form.row_count() + 2;
            let mut padded = h;
            padded.resize_rows(rows.end, 0);
            for cols in [0..0, 0..64, 1..300, 63..65, 64..129, 100..101, 300..300] {
                let expected = padded.select(rows.clone(), cols.clone());
                assert_eq!(form.block(rows.clone(), cols), expected, "modulo {n}");
            }
        }
    }
}
