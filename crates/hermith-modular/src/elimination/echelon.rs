//! Rank-revealing elimination modulo n, by halving the columns.
//!
//! Columns get their pivots from left to right, and each pivot row is scaled so that its pivot
//! divides n. Modulo a prime that is a PLUQ decomposition with the column rank profile. For other
//! moduli, see [`Rule`].
//!
//! The steps of the left half reach the right half as one triangular system and one product
//! (Bunch and Hopcroft, 1974). So an m×c matrix with r pivots costs m·c·r multiplications, c³/3 if
//! it is square, and each entry is reduced only about log c times.

use std::ops::Range;

use hermith_matrix::{Error, Matrix, Monitor, RankProfile};
use hermith_ring::internal::long;
use num_bigint::BigInt;

use super::panel::{self, Tableau};
use super::pivot::{Pivot, Rule};
use super::tiles::{Rows, Strip, map_strips, share};
use super::triangular::{Half, Triangle, halves, paste};
use crate::formats::Format;
use crate::view::{View, ViewMut, pieces};
use crate::word::modulus::Modulus;

/// An echelon form U. Modulo a prime, row `order()[i]` of A is row i of L·U.
#[derive(Debug)]
pub struct Echelon<F: Format = Modulus> {
    pub(crate) format: F,
    rule: Rule,
    tableau: Tableau<F::Elem>,
}

impl Echelon {
    /// Eliminates the residues `a`, by [`Rule::Howell`].
    pub fn new(a: Matrix<f64>, modulus: Modulus) -> Self {
        let cols = a.cols();
        let found = Self::by_rule(modulus, Rule::Howell, a, cols, &Monitor::idle());
        found.expect("an idle monitor stops nothing")
    }
}

impl<F: Format> Echelon<F> {
    /// Eliminates the first `width` columns of `a`. The pivot rows carry the others along.
    pub(crate) fn by_rule(
        format: F,
        rule: Rule,
        a: Matrix<F::Elem>,
        width: usize,
        monitor: &Monitor,
    ) -> Result<Self, Error> {
        let carried = width..a.cols();
        let mut echelon = Self {
            format,
            rule,
            tableau: Tableau {
                order: (0..a.rows()).collect(),
                entries: a,
                odd: false,
                pivots: Vec::new(),
            },
        };
        echelon.eliminate(0..width, monitor)?;
        if echelon.rank() > 0 && !carried.is_empty() {
            echelon.finish_pivot_rows(0..echelon.rank(), carried, false);
        }
        Ok(echelon)
    }

    /// Eliminates these columns, which have met all earlier steps.
    fn eliminate(&mut self, cols: Range<usize>, monitor: &Monitor) -> Result<(), Error> {
        let panel = self.format.sizes().panel;
        let first_step = self.rank();
        if cols.is_empty() || first_step == self.tableau.entries.rows() {
            return Ok(());
        }
        if cols.len() <= panel {
            monitor.step("elimination", cols.start, self.cols())?;
            panel::eliminate(&self.format, self.rule, &mut self.tableau, cols);
            return Ok(());
        }
        let (left, right) = halves(cols, panel);
        self.eliminate(left, monitor)?;
        self.apply(first_step..self.rank(), right.clone());
        self.eliminate(right, monitor)
    }

    /// Applies the latest `steps` to these columns.
    fn apply(&mut self, steps: Range<usize>, cols: Range<usize>) {
        if !steps.is_empty() {
            let has_others = steps.end < self.tableau.entries.rows();
            let strips = self.finish_pivot_rows(steps.clone(), cols.clone(), has_others);
            self.update_rows_in_play(steps, cols, &strips);
        }
    }

    /// Applies the `steps` to their own pivot rows, and lays those out if there are other rows to
    /// update.
    fn finish_pivot_rows(
        &mut self,
        steps: Range<usize>,
        cols: Range<usize>,
        has_others: bool,
    ) -> Vec<Strip<F>> {
        let format = &self.format;
        let inverses = self.inverses(steps.clone());
        let entries = View::of(&self.tableau.entries);
        let lower = Triangle {
            format,
            entries: entries.block(steps.clone(), steps.clone()),
            half: Half::Lower(&inverses),
        };
        let terms = steps.len() * steps.len();
        let solved = map_strips(format, cols.clone(), terms, |cols| {
            let rows = lower.solve_strip(entries.block(steps.clone(), cols));
            let strip = has_others.then(|| Strip::new(format, View::of(&rows)));
            (rows, strip)
        });
        let mut strips = Vec::new();
        for (cols, (rows, strip)) in pieces(cols, format.sizes().cols).zip(solved) {
            paste(&mut self.tableau.entries, steps.start, cols.start, rows);
            strips.extend(strip);
        }
        strips
    }

    /// Subtracts from each row in play its multiples of the pivot rows, which are these `strips`.
    fn update_rows_in_play(
        &mut self,
        steps: Range<usize>,
        cols: Range<usize>,
        strips: &[Strip<F>],
    ) {
        if strips.iter().all(Strip::is_zero) {
            return;
        }
        let format = &self.format;
        let stride = self.cols();
        let in_play = &mut self.tableau.entries.entries_mut()[steps.end * stride..];
        let terms = in_play.len() / stride * steps.len() * cols.len();
        let bands = in_play.chunks_mut(format.sizes().rows * stride);
        share(format, terms, bands, |band| {
            let rows = band.len() / stride;
            let multipliers = View::new(&band[steps.start..], rows, steps.len(), stride);
            let multipliers = Rows::new(format, multipliers);
            let target = ViewMut::new(&mut band[cols.start..], rows, cols.len(), stride);
            multipliers.subtract_product(format, target, strips);
        });
    }

    /// What the pivot rows of these steps were multiplied by.
    fn inverses(&self, steps: Range<usize>) -> Vec<F::Elem> {
        let pivots = &self.pivots()[steps];
        pivots.iter().map(|pivot| pivot.inverse.clone()).collect()
    }

    /// The number of pivots: modulo a prime, the rank.
    #[inline]
    pub fn rank(&self) -> usize {
        self.pivots().len()
    }

    pub(crate) fn cols(&self) -> usize {
        self.tableau.entries.cols()
    }

    pub(crate) fn pivots(&self) -> &[Pivot<F::Elem>] {
        &self.tableau.pivots
    }

    /// The rows of A, with those of the pivots first.
    pub(crate) fn order(&self) -> &[usize] {
        &self.tableau.order
    }

    /// Whether that order is an odd permutation.
    pub(crate) fn is_odd(&self) -> bool {
        self.tableau.odd
    }

    /// The rows and the columns of the pivots: modulo a prime, the rank profile.
    pub fn profile(&self) -> RankProfile {
        RankProfile {
            rows: self.order()[..self.rank()].to_vec(),
            cols: self.pivots().iter().map(|pivot| pivot.column).collect(),
        }
    }

    /// The determinant of the submatrix on the profile. The rule must have added no row.
    pub(crate) fn minor(&self) -> F::Elem {
        let n = self.format.modulus();
        let mut product = BigInt::ONE;
        for pivot in self.pivots() {
            let entry = self.format.integer(&pivot.unit) * &pivot.divisor;
            product = long::rem(&long::mul(&product, &entry), &n);
        }
        self.format.element(&product)
    }

    /// The determinant of a square matrix, modulo a prime or by [`Rule::Divisors`].
    pub(crate) fn det(&self) -> F::Elem {
        if self.rank() < self.cols() {
            return F::Elem::default();
        }
        let sign = if self.is_odd() { -1 } else { 1 };
        (self.format).element(&(self.format.integer(&self.minor()) * sign))
    }

    /// The pivot rows of these `steps`, on these columns.
    pub(crate) fn upper(&self, steps: &[usize], cols: &[usize]) -> Matrix<F::Elem> {
        let mut block = Matrix::filled(steps.len(), cols.len(), F::Elem::default());
        for (i, &s) in steps.iter().enumerate() {
            let row = self.tableau.entries.row(s);
            let skipped = cols.partition_point(|&j| j < self.pivots()[s].column);
            for (to, &j) in block.row_mut(i).iter_mut().zip(cols).skip(skipped) {
                to.clone_from(&row[j]);
            }
        }
        block
    }

    /// Entry (i, j) of L, modulo a prime.
    pub(crate) fn lower(&self, i: usize, j: usize) -> F::Elem {
        match j.cmp(&i) {
            std::cmp::Ordering::Less => self.tableau.entries[(i, j)].clone(),
            std::cmp::Ordering::Equal => self.pivots()[i].unit.clone(),
            std::cmp::Ordering::Greater => F::Elem::default(),
        }
    }

    /// X ← T⁻¹·X, for the part T of U on the rows and the pivots of these `steps`, whose pivots are
    /// 1.
    pub(super) fn divide_by_upper(&self, steps: &[usize], x: &mut Matrix<F::Elem>) {
        if x.entries().is_empty() {
            return;
        }
        let cols: Vec<usize> = steps.iter().map(|&s| self.pivots()[s].column).collect();
        // Pivots in all the first columns leave T where it is.
        let is_in_place = cols.last() == Some(&(cols.len() - 1));
        let copy = (!is_in_place).then(|| self.upper(steps, &cols));
        let upper = Triangle {
            format: &self.format,
            entries: View::of(copy.as_ref().unwrap_or(&self.tableau.entries)),
            half: Half::Upper,
        };
        upper.solve(x);
    }

    /// The inverse of the submatrix on the profile, modulo a prime.
    pub(crate) fn inverse_of_minor(&self) -> Matrix<F::Elem> {
        let r = self.rank();
        let mut x = Matrix::filled(r, r, F::Elem::default());
        for i in 0..r {
            x[(i, i)] = self.format.element(&BigInt::ONE);
        }
        let lower = Triangle {
            format: &self.format,
            entries: View::of(&self.tableau.entries),
            half: Half::Lower(&self.inverses(0..r)),
        };
        lower.solve(&mut x);
        self.divide_by_upper(&Vec::from_iter(0..r), &mut x);
        x
    }
}
