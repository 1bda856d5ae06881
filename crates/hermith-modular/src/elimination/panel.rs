//! The elimination of a few adjacent columns, a column at a time.
//!
//! They are copied out as rows, so that each step runs along memory. A column meets the earlier
//! steps only when its turn comes (Crout), and so is reduced once.

use std::ops::Range;

use hermith_matrix::Matrix;
use num_traits::One;

use super::pivot::{Candidates, Pivot, Rule, choose};
use crate::formats::Format;

/// A matrix under elimination. A *step* is one pivot.
#[derive(Debug)]
pub(super) struct Tableau<E> {
    /// Row s is the pivot row of step s, from its pivot on. The rows below those are *in play*.
    ///
    /// In column s, each row below row s holds how many times it loses that pivot row.
    pub(super) entries: Matrix<E>,
    /// The row of the input that each row was, before any other was added to it.
    pub(super) order: Vec<usize>,
    /// Whether that order is an odd permutation.
    pub(super) odd: bool,
    pub(super) pivots: Vec<Pivot<E>>,
}

/// Eliminates these columns, which have met all earlier steps. The later ones meet none.
pub(super) fn eliminate<F: Format>(
    format: &F,
    rule: Rule,
    tableau: &mut Tableau<F::Elem>,
    cols: Range<usize>,
) {
    let mut panel = Panel::new(format, tableau, cols.clone());
    for column in cols {
        panel.advance_to(column);
        let Some((place, pivot)) = choose(format, rule, column, &mut panel) else {
            continue;
        };
        panel.raise_row(place);
        panel.form_pivot_row(&pivot);
        panel.form_multipliers(&pivot);
        if rule == Rule::Howell && !pivot.divisor.is_one() {
            panel.add_annihilated_row(&pivot);
        }
        panel.tableau.pivots.push(pivot);
        panel.steps += 1;
    }
    panel.write_back();
}

struct Panel<'a, F: Format> {
    format: &'a F,
    tableau: &'a mut Tableau<F::Elem>,
    /// Its first column in the tableau.
    first: usize,
    /// Its first row there.
    top: usize,
    /// The steps taken in it. So many of its rows are out of play.
    steps: usize,
    /// The column whose turn it is, counted from `first`.
    current: usize,
    /// Its columns, each as a row, with room for a new entry at each step. Row s becomes the
    /// multipliers of step s.
    columns: Matrix<F::Elem>,
    /// Row s is its part of the pivot row of step s.
    upper: Matrix<F::Elem>,
}

impl<'a, F: Format> Panel<'a, F> {
    fn new(format: &'a F, tableau: &'a mut Tableau<F::Elem>, cols: Range<usize>) -> Self {
        let top = tableau.pivots.len();
        let width = cols.len();
        let length = tableau.entries.rows() - top + width;
        let mut columns = Matrix::filled(width, length, F::Elem::default());
        for (i, row) in tableau.entries.iter_rows().skip(top).enumerate() {
            let places = columns.entries_mut()[i..].iter_mut().step_by(length);
            for (to, x) in places.zip(&row[cols.clone()]) {
                to.clone_from(x);
            }
        }
        Self {
            format,
            tableau,
            first: cols.start,
            top,
            steps: 0,
            current: 0,
            columns,
            upper: Matrix::filled(width, width, F::Elem::default()),
        }
    }

    /// Its rows that are in play.
    fn in_play(&self) -> Range<usize> {
        self.steps..self.tableau.entries.rows() - self.top
    }

    /// Makes this column of the tableau the current one, and applies the steps so far to it.
    fn advance_to(&mut self, column: usize) {
        let j = column - self.first;
        self.current = j;
        let rows = self.in_play();
        let length = self.columns.cols();
        let coefficients = Vec::from_iter((0..self.steps).map(|s| self.upper[(s, j)].clone()));
        let (earlier, rest) = self.columns.entries_mut().split_at_mut(j * length);
        let multipliers = &earlier[rows.start..];
        (self.format).subtract_combination(&mut rest[rows], &coefficients, multipliers, length);
    }

    /// Exchanges the first row in play with the one that is `offset` below it.
    fn raise_row(&mut self, offset: usize) {
        if offset == 0 {
            return;
        }
        let row = self.top + self.steps;
        self.columns.swap_cols(self.steps, self.steps + offset);
        self.tableau.entries.swap_rows(row, row + offset);
        self.tableau.order.swap(row, row + offset);
        self.tableau.odd ^= true;
    }

    /// Applies the steps so far to the first row in play, and scales it so that its pivot divides
    /// n.
    fn form_pivot_row(&mut self, pivot: &Pivot<F::Elem>) {
        let Self {
            format,
            steps,
            current,
            ..
        } = *self;
        let width = self.upper.cols();
        let own = Vec::from_iter((0..width).map(|j| self.columns[(j, steps)].clone()));
        let (earlier, rest) = self.upper.entries_mut().split_at_mut(steps * width);
        let row = &mut rest[current..width];
        row.clone_from_slice(&own[current..]);
        let earlier = earlier.get(current + 1..).unwrap_or(&[]);
        format.subtract_combination(&mut row[1..], &own[..steps], earlier, width);
        format.scale(row, &pivot.inverse);
    }

    /// Takes the current column over the pivot as this step's multipliers.
    fn form_multipliers(&mut self, pivot: &Pivot<F::Elem>) {
        let rows = self.in_play();
        self.columns.swap_rows(self.steps, self.current);
        if !pivot.divisor.is_one() {
            let multipliers = &mut self.columns.row_mut(self.steps)[rows];
            self.format.divide(multipliers, &pivot.divisor);
        }
    }

    /// Howell's step: brings n/g times the pivot row into play, as a row of zeros that loses it
    /// −n/g times.
    fn add_annihilated_row(&mut self, pivot: &Pivot<F::Elem>) {
        let multiplier = -self.format.modulus() / &pivot.divisor;
        let place = self.in_play().end;
        self.columns[(self.steps, place)] = self.format.element(&multiplier);
        let row = self.tableau.entries.rows();
        (self.tableau.entries).resize_rows(row + 1, F::Elem::default());
        self.tableau.order.push(row);
    }

    /// Moves the multipliers and the pivot rows into the tableau.
    fn write_back(mut self) {
        let length = self.columns.cols();
        for i in 0..self.in_play().end {
            let row = self.tableau.entries.row_mut(self.top + i);
            if i < self.steps {
                row[self.first..][..self.upper.cols()].swap_with_slice(self.upper.row_mut(i));
            }
            let multipliers = self.columns.entries_mut()[i..].iter_mut().step_by(length);
            let places = &mut row[self.top..][..self.steps.min(i)];
            for (to, x) in places.iter_mut().zip(multipliers) {
                *to = std::mem::take(x);
            }
        }
    }
}

impl<F: Format> Candidates<F::Elem> for Panel<'_, F> {
    fn entries(&self) -> &[F::Elem] {
        &self.columns.row(self.current)[self.in_play()]
    }

    /// The steps that a row has yet to meet are linear in its multipliers, so those go along.
    fn subtract_row(&mut self, target: usize, c: &F::Elem, source: usize) {
        let c = std::slice::from_ref(c);
        let target = self.steps + target;
        let source = self.steps + source;
        let entries = &mut self.tableau.entries;
        let (row, other) = entries.two_rows_mut(self.top + target, self.top + source);
        self.format.subtract_combination(row, c, other, 0);

        let mut pair = self.columns.select_cols([target, source]).transpose();
        let (row, other) = pair.two_rows_mut(0, 1);
        self.format.subtract_combination(row, c, other, 0);
        for (j, x) in row.iter_mut().enumerate() {
            self.columns[(j, target)] = std::mem::take(x);
        }
    }
}
