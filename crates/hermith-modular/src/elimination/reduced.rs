//! From an echelon form modulo n to the reduced one (Howell, 1986).
//!
//! A pivot 1 ends up alone in its column, so only the k other columns are computed. Clearing the
//! former is a triangular system, of r²·k/2 multiplications for r rows. The entries above any other
//! pivot become remainders, by a second system whose divisions are rounded down.

use hermith_matrix::Matrix;
use hermith_matrix::internal::complement;
use num_bigint::BigInt;
use num_traits::One;

use super::echelon::Echelon;
use super::tiles::subtract_product;
use super::triangular::{Half, Triangle};
use crate::formats::Format;
use crate::view::View;

/// The nonzero rows of an echelon form in which each pivot 1 is alone in its column.
#[derive(Debug)]
pub(crate) struct Reduced<E> {
    /// The column of each row's pivot.
    pub(crate) pivots: Vec<usize>,
    /// The columns that have no pivot 1, ascending.
    pub(crate) columns: Vec<usize>,
    /// The rows, on those columns.
    pub(crate) entries: Matrix<E>,
}

impl<E> Reduced<E> {
    /// Writes the `image` of row i, from the column `first` on, over the zeros in `target`. That of
    /// 1 is `one`.
    pub(crate) fn write_row<T>(
        &self,
        i: usize,
        first: usize,
        target: &mut [T],
        one: T,
        image: impl Fn(&E) -> T,
    ) {
        let cols = first..first + target.len();
        let pivot = self.pivots[i];
        if cols.contains(&pivot) {
            target[pivot - first] = one;
        }
        let stored_before = |j: usize| self.columns.partition_point(|&column| column < j);
        for k in stored_before(pivot.max(first))..stored_before(cols.end) {
            target[self.columns[k] - first] = image(&self.entries[(i, k)]);
        }
    }
}

impl<F: Format> Echelon<F> {
    /// The steps whose pivot is 1, and the others.
    fn units_and_others(&self) -> (Vec<usize>, Vec<usize>) {
        (0..self.rank()).partition(|&s| self.pivots()[s].divisor.is_one())
    }

    /// The form with the columns of the pivots 1 cleared. Modulo a prime, it is the reduced one.
    pub(crate) fn cleared(&self) -> Reduced<F::Elem> {
        let pivots = self.profile().cols;
        let (units, others) = self.units_and_others();
        let unit_columns: Vec<usize> = units.iter().map(|&s| pivots[s]).collect();
        let columns = complement(&unit_columns, self.cols());

        let mut entries = self.upper(&units, &columns);
        self.divide_by_upper(&units, &mut entries);
        if !others.is_empty() {
            let mut rest = self.upper(&others, &columns);
            let multipliers = self.upper(&others, &unit_columns);
            let multipliers = View::of(&multipliers);
            let solved = View::of(&entries);
            subtract_product(&self.format, rest.entries_mut(), multipliers, solved);
            entries = interleave([(&units, entries), (&others, rest)]);
        }
        Reduced {
            pivots,
            columns,
            entries,
        }
    }

    /// The reduced form, which is Howell's if the elimination was by that rule.
    pub(crate) fn reduced(&self) -> Reduced<F::Elem> {
        let mut form = self.cleared();
        let (_, others) = self.units_and_others();
        if others.is_empty() {
            return form;
        }
        let place = |&s: &usize| form.columns.partition_point(|&j| j < form.pivots[s]);
        let places: Vec<usize> = others.iter().map(place).collect();
        let divisors = form.entries.select_rows(others.iter().copied());
        // Without its own pivot, a row meets only the later ones.
        for (&s, &place) in others.iter().zip(&places) {
            form.entries[(s, place)] = F::Elem::default();
        }
        let quotients = quotients(&self.format, &divisors, &places, &form.entries);
        for (k, (&s, &place)) in others.iter().zip(&places).enumerate() {
            form.entries[(s, place)] = divisors[(k, place)].clone();
        }
        let target = form.entries.entries_mut();
        subtract_product(
            &self.format,
            target,
            View::of(&quotients),
            View::of(&divisors),
        );
        form
    }
}

/// The matrix that has the rows of each part in the places that come with it.
fn interleave<E: Clone + Default>(parts: [(&[usize], Matrix<E>); 2]) -> Matrix<E> {
    let rows = parts[0].0.len() + parts[1].0.len();
    let mut whole = Matrix::filled(rows, parts[0].1.cols(), E::default());
    for (places, mut part) in parts {
        for (k, &i) in places.iter().enumerate() {
            whole.row_mut(i).swap_with_slice(part.row_mut(k));
        }
    }
    whole
}

/// The Q for which B − Q·H is below the pivots of H in their columns. They divide n.
pub(crate) fn quotients<F: Format>(
    format: &F,
    h: &Matrix<F::Elem>,
    pivots: &[usize],
    b: &Matrix<F::Elem>,
) -> Matrix<F::Elem> {
    let on_pivots = |a: &Matrix<F::Elem>| {
        Matrix::from_fn(pivots.len(), a.rows(), |k, i| a[(i, pivots[k])].clone())
    };
    let entries = on_pivots(h);
    let divisor = |k| format.integer(&entries[(k, k)]);
    let divisors: Vec<BigInt> = (0..pivots.len()).map(divisor).collect();
    let triangle = Triangle {
        format,
        entries: View::of(&entries),
        half: Half::Rounded(&divisors),
    };
    let mut transposed = on_pivots(b);
    triangle.solve(&mut transposed);
    transposed.transpose()
}
