//! Triangular solving modulo n, by halving, so that nearly all the work is matrix products.
//!
//! Order r and k right-hand sides cost r²·k/2 multiplications.

use std::ops::Range;

use hermith_matrix::Matrix;
use num_bigint::BigInt;
use num_traits::One;

use super::tiles::{map_strips, subtract_product};
use crate::formats::{Format, all_zero};
use crate::view::{View, pieces};

/// Which half of a square matrix is read, and what stands for its diagonal.
pub(super) enum Half<'a, E> {
    /// The upper one, with ones.
    Upper,
    /// The lower one, with the units that have these inverses.
    Lower(&'a [E]),
    /// The lower one, with these divisors of n. Each division by one is rounded down.
    Rounded(&'a [BigInt]),
}

/// A triangular matrix T.
pub(super) struct Triangle<'a, F: Format> {
    pub(super) format: &'a F,
    pub(super) entries: View<'a, F::Elem>,
    pub(super) half: Half<'a, F::Elem>,
}

impl<F: Format> Triangle<'_, F> {
    /// X ← T⁻¹·X, with the strips of X shared among the threads.
    pub(super) fn solve(&self, x: &mut Matrix<F::Elem>) {
        let order = x.rows();
        if order == 0 {
            return;
        }
        let solve = |cols| self.solve_strip(View::of(x).block(0..order, cols));
        let strips = map_strips(self.format, 0..x.cols(), order * order / 2, solve);
        let columns = pieces(0..x.cols(), self.format.sizes().cols);
        for (cols, strip) in columns.zip(strips) {
            paste(x, 0, cols.start, strip);
        }
    }

    /// T⁻¹·B, for a B that is not empty.
    pub(super) fn solve_strip(&self, b: View<'_, F::Elem>) -> Matrix<F::Elem> {
        let mut x = b.to_matrix();
        self.solve_block(0..b.rows, x.entries_mut());
        x
    }

    /// Solves against the diagonal block on these `lines`; `x` is the same rows of X.
    fn solve_block(&self, lines: Range<usize>, x: &mut [F::Elem]) {
        let panel = self.format.sizes().panel;
        if all_zero(x) {
            return;
        }
        if lines.len() <= panel {
            return self.substitute(lines, x);
        }
        let width = x.len() / lines.len();
        let (upper, lower) = halves(lines, panel);
        let (top, bottom) = x.split_at_mut(upper.len() * width);
        match self.half {
            Half::Upper => self.solve_in_turn((lower, bottom), (upper, top)),
            _ => self.solve_in_turn((upper, top), (lower, bottom)),
        }
    }

    /// Solves the half that depends on no other, takes it out of the other half, and solves that.
    fn solve_in_turn(
        &self,
        (first, solved): (Range<usize>, &mut [F::Elem]),
        (second, rest): (Range<usize>, &mut [F::Elem]),
    ) {
        let width = solved.len() / first.len();
        self.solve_block(first.clone(), solved);
        let solved = View::new(solved, first.len(), width, width);
        let block = self.entries.block(second.clone(), first);
        subtract_product(self.format, rest, block, solved);
        self.solve_block(second, rest);
    }

    /// Solves a row at a time: downwards for a lower triangle, and upwards for an upper one.
    fn substitute(&self, lines: Range<usize>, x: &mut [F::Elem]) {
        let format = self.format;
        let width = x.len() / lines.len();
        let coefficients = |k: usize| &self.entries.row(lines.start + k)[lines.clone()];
        if let Half::Upper = self.half {
            for k in (0..lines.len()).rev() {
                let (row, below) = x[k * width..].split_at_mut(width);
                format.subtract_combination(row, &coefficients(k)[k + 1..], below, width);
            }
            return;
        }
        for k in 0..lines.len() {
            let (above, rest) = x.split_at_mut(k * width);
            let row = &mut rest[..width];
            format.subtract_combination(row, &coefficients(k)[..k], above, width);
            match self.half {
                Half::Upper => {}
                Half::Lower(inverses) => format.scale(row, &inverses[lines.start + k]),
                Half::Rounded(divisors) if divisors[lines.start + k].is_one() => {}
                Half::Rounded(divisors) => format.divide(row, &divisors[lines.start + k]),
            }
        }
    }
}

/// The halves of a range that is longer than a `panel`. The first is whole panels.
pub(super) fn halves(range: Range<usize>, panel: usize) -> (Range<usize>, Range<usize>) {
    let middle = range.start + (range.len() / 2).next_multiple_of(panel);
    (range.start..middle, middle..range.end)
}

/// Moves `block` into `a`, from (`top`, `left`) on.
pub(super) fn paste<E>(a: &mut Matrix<E>, top: usize, left: usize, mut block: Matrix<E>) {
    for i in 0..block.rows() {
        let place = &mut a.row_mut(top + i)[left..][..block.cols()];
        place.swap_with_slice(block.row_mut(i));
    }
}
