//! Rank-revealing elimination modulo a prime power q ≤ 2^23.
//!
//! Columns are taken from left to right. Each gets the pivot of least valuation, and its row is
//! scaled so that the pivot divides q. Modulo a prime that is a PLUQ decomposition with the column
//! rank profile. Modulo a higher power, a row whose pivot g is not 1 stays in play times q/g, which
//! makes the pivot rows a Howell form.
//!
//! Updates are delayed for a panel of columns, within which the current column and pivot row are
//! formed on demand (Crout), and then applied as one product. The cost is that of m·n·r
//! multiplications, n³/3 for a square matrix.

use std::borrow::Cow;

use hermith_matrix::internal::complement;
use hermith_matrix::{Matrix, RankProfile};

use super::gemm::{Packed, View, ViewMut};
use super::modulus::Modulus;
use super::triangular::{Triangle, by_strips};
use super::vector::{scale_all, subtract_combination};
use crate::tuning::Tuning;

/// The outcome of the elimination. Modulo a prime, row `order[i]` of A is row i of L·`upper`.
#[derive(Debug)]
pub struct Echelon {
    /// The pivot rows.
    pub(crate) upper: Matrix<f64>,
    /// Modulo a prime, the lower triangle of its first columns is L, which carries the pivots.
    pub(crate) lower: Matrix<f64>,
    pub(crate) order: Vec<usize>,
    /// Whether that order is an odd permutation.
    pub(crate) odd: bool,
    /// One for each row of `upper`.
    pub(super) pivots: Vec<Pivot>,
    /// What each pivot row was multiplied by.
    inverses: Vec<f64>,
    pub(crate) modulus: Modulus,
}

/// The first nonzero entry of a pivot row.
#[derive(Debug)]
pub(super) struct Pivot {
    pub(super) column: usize,
    /// A power of the prime, below q.
    pub(super) value: u32,
}

impl Echelon {
    /// Eliminates the residues `a` modulo a power of `prime`.
    pub fn new(a: Matrix<f64>, prime: u32, modulus: Modulus) -> Self {
        let m = a.rows();
        let n = a.cols();
        let mut echelon = Self {
            upper: Matrix::filled(0, n, 0.0),
            lower: a,
            order: (0..m).collect(),
            odd: false,
            pivots: Vec::new(),
            inverses: Vec::new(),
            modulus,
        };
        let width = panel_width(m.min(n));
        let mut top = 0;
        for first in (0..n).step_by(width) {
            if top == m {
                break;
            }
            let mut panel = Panel::new(&echelon.lower, top, first, width.min(n - first), modulus);
            for j in 0..panel.width() {
                if panel.next_row() < m {
                    echelon.eliminate_column(&mut panel, j, prime);
                }
            }
            echelon.flush(&panel, prime);
            top = panel.next_row();
        }
        echelon
    }

    /// Finds the pivot of column j of the panel, if it has one, and forms its multipliers and its
    /// row.
    fn eliminate_column(&mut self, panel: &mut Panel, j: usize, prime: u32) {
        let q = self.modulus.get();
        let Some((offset, value)) = find_pivot(panel.update_column(j), prime, q) else {
            return;
        };
        let top = panel.next_row();
        if offset > 0 {
            self.lower.swap_rows(top, top + offset);
            self.order.swap(top, top + offset);
            self.odd ^= true;
            panel.raise_row(offset);
        }
        let column = panel.first + j;
        let inverse = panel.form_multipliers(j, value);
        let source = &mut self.lower.row_mut(top)[column..];
        panel.form_pivot_row(j, source, inverse);
        if value == 1 {
            panel.used += 1;
        } else {
            panel.keep_in_play(j, source, q / value);
        }
        panel.steps += 1;
        self.pivots.push(Pivot { column, value });
        self.inverses.push(inverse);
    }

    /// Records the panel's pivot rows, and applies them to the rows in play right of the panel.
    fn flush(&mut self, panel: &Panel, prime: u32) {
        let steps = panel.steps;
        let done = self.upper.rows();
        self.upper.resize_rows(done + steps, 0.0);
        for s in 0..steps {
            self.upper.row_mut(done + s)[panel.first..].copy_from_slice(panel.upper.row(s));
        }
        let multipliers = Matrix::from_fn(panel.height(), steps, |i, s| panel.multipliers[(s, i)]);
        if prime == self.modulus.get() {
            for (i, row) in multipliers.iter_rows().enumerate() {
                self.lower.row_mut(panel.top + i)[done..][..steps].copy_from_slice(row);
            }
        }
        self.update_rest(panel, &multipliers);
    }

    /// Subtracts `multipliers` times the panel's pivot rows from the rows in play, right of the
    /// panel.
    fn update_rest(&mut self, panel: &Panel, multipliers: &Matrix<f64>) {
        let n = self.lower.cols();
        let steps = panel.steps;
        let next_column = panel.first + panel.width();
        let rows = panel.height() - panel.used;
        let cols = n - next_column;
        if steps == 0 || rows == 0 || cols == 0 {
            return;
        }
        let pivot_rows = &panel.upper.entries()[panel.width()..];
        let pivot_rows = Packed::<f32>::new(View::new(pivot_rows, steps, cols, panel.upper.cols()));
        let multipliers = &multipliers.entries()[panel.used * steps..];
        let multipliers = View::new(multipliers, rows, steps, steps);
        let rest = &mut self.lower.entries_mut()[panel.next_row() * n + next_column..];
        let rest = ViewMut::new(rest, rows, cols, n);
        pivot_rows.multiply(rest, -1.0, multipliers, Some(self.modulus));
    }

    /// The rank modulo a prime.
    #[inline]
    pub fn rank(&self) -> usize {
        self.pivots.len()
    }

    /// The rank profile modulo a prime.
    pub fn profile(&self) -> RankProfile {
        RankProfile {
            rows: self.order[..self.rank()].to_vec(),
            cols: self.pivots.iter().map(|pivot| pivot.column).collect(),
        }
    }

    /// The determinant of the submatrix on the profile, modulo a prime.
    pub fn minor(&self) -> f64 {
        (0..self.rank()).fold(1.0, |product, i| {
            self.modulus.reduce(product * self.lower[(i, i)])
        })
    }

    /// The determinant of a square matrix modulo a prime.
    pub fn det(&self) -> f64 {
        if self.rank() < self.order.len() {
            0.0
        } else {
            self.minor() * if self.odd { -1.0 } else { 1.0 }
        }
    }

    /// The columns of `upper` that have a pivot.
    fn square_upper(&self) -> Cow<'_, Matrix<f64>> {
        if self.upper.cols() == self.rank() {
            Cow::Borrowed(&self.upper)
        } else {
            Cow::Owned(self.upper.select_cols(self.profile().cols))
        }
    }

    /// The inverse of the submatrix on the profile, modulo a prime.
    pub fn inverse_of_minor(&self) -> Matrix<f64> {
        let r = self.rank();
        let upper = self.square_upper();
        by_strips(r, r, &|first, width| {
            let mut x = vec![0.0; r * width];
            for j in 0..width {
                x[(first + j) * width + j] = 1.0;
            }
            // Above row `first`, this strip of the identity is zero, and so is that of L⁻¹.
            let lower = Triangle::lower(&self.lower, &self.inverses, first, self.modulus);
            lower.solve(&mut x[first * width..], width);
            Triangle::unit_upper(&upper, self.modulus).solve(&mut x, width);
            x
        })
    }

    /// Modulo a prime: the columns without a pivot of the reduced echelon form, less its zero rows.
    pub fn free_columns(&self) -> Matrix<f64> {
        let free = complement(&self.profile().cols, self.upper.cols());
        let upper = self.square_upper();
        by_strips(self.rank(), free.len(), &|first, width| {
            let cols = free[first..][..width].iter().copied();
            let mut x = self.upper.select_cols(cols).into_entries();
            Triangle::unit_upper(&upper, self.modulus).solve(&mut x, width);
            x
        })
    }
}

/// The columns of a panel, for a matrix whose shorter side has this length.
fn panel_width(side: usize) -> usize {
    let tuning = &Tuning::MEASURED;
    if side < tuning.medium_panel_order {
        tuning.narrow_panel
    } else if side < tuning.wide_panel_order {
        tuning.medium_panel
    } else {
        tuning.wide_panel
    }
}

/// The index of the first entry of least valuation, and its gcd with q.
fn find_pivot(column: &[f64], prime: u32, q: u32) -> Option<(usize, u32)> {
    let mut best = None;
    let mut least = q;
    for (i, &x) in column.iter().enumerate().filter(|&(_, &x)| x != 0.0) {
        let x = x.abs() as u32;
        if least == q || !x.is_multiple_of(least) {
            least = 1;
            while prime < q && x.is_multiple_of(least * prime) {
                least *= prime;
            }
            best = Some((i, least));
            if least == 1 {
                break;
            }
        }
    }
    best
}

/// Some adjacent columns under elimination. A *step* is one pivot, whose update of the rest is
/// delayed.
struct Panel {
    /// Its first column in the matrix.
    first: usize,
    /// Its first row in the matrix.
    top: usize,
    /// How many of its rows are out of play, as pivot rows.
    used: usize,
    steps: usize,
    /// Its columns, each stored as a row.
    columns: Matrix<f64>,
    /// Row s holds how many times each of its rows loses the pivot row of step s.
    multipliers: Matrix<f64>,
    /// Row s is that pivot row, from column `first` to the end of the matrix.
    upper: Matrix<f64>,
    /// Scratch, for one coefficient a step.
    coefficients: Vec<f64>,
    modulus: Modulus,
}

impl Panel {
    /// `width` columns of `a` from the `first`, on the rows from `top`.
    fn new(a: &Matrix<f64>, top: usize, first: usize, width: usize, modulus: Modulus) -> Self {
        let height = a.rows() - top;
        let mut columns = Matrix::filled(width, height, 0.0);
        for i in 0..height {
            let places = columns.entries_mut()[i..].iter_mut().step_by(height);
            for (to, &x) in places.zip(&a.row(top + i)[first..]) {
                *to = x;
            }
        }
        Self {
            first,
            top,
            used: 0,
            steps: 0,
            columns,
            multipliers: Matrix::filled(width, height, 0.0),
            upper: Matrix::filled(width, a.cols() - first, 0.0),
            coefficients: vec![0.0; width],
            modulus,
        }
    }

    fn width(&self) -> usize {
        self.columns.rows()
    }

    fn height(&self) -> usize {
        self.columns.cols()
    }

    /// The first row of the matrix that is in play.
    fn next_row(&self) -> usize {
        self.top + self.used
    }

    /// Column j on the rows in play, with the steps so far applied to it.
    fn update_column(&mut self, j: usize) -> &[f64] {
        let height = self.height();
        let coefficients = &mut self.coefficients[..self.steps];
        for (s, coefficient) in coefficients.iter_mut().enumerate() {
            *coefficient = self.upper[(s, j)];
        }
        let column = &mut self.columns.row_mut(j)[self.used..];
        let multipliers = &self.multipliers.entries()[self.used..];
        let modulus = Some(self.modulus);
        subtract_combination(column, coefficients, multipliers, height, modulus);
        column
    }

    /// Exchanges the first row in play with the one that is `offset` below it.
    fn raise_row(&mut self, offset: usize) {
        self.columns.swap_cols(self.used, self.used + offset);
        self.multipliers.swap_cols(self.used, self.used + offset);
    }

    /// Takes column j over `pivot` as this step's multipliers, and returns the inverse of the
    /// first.
    fn form_multipliers(&mut self, j: usize, pivot: u32) -> f64 {
        let multipliers = &mut self.multipliers.row_mut(self.steps)[self.used..];
        multipliers.copy_from_slice(&self.columns.row(j)[self.used..]);
        if pivot > 1 {
            for x in multipliers.iter_mut() {
                *x /= f64::from(pivot);
            }
        }
        self.modulus.inverse(multipliers[0])
    }

    /// Forms this step's pivot row: `source` with the steps so far applied to it, times `inverse`.
    ///
    /// `source` is the first row in play, from column j of the panel on.
    fn form_pivot_row(&mut self, j: usize, source: &[f64], inverse: f64) {
        let len = self.upper.cols();
        let coefficients = &mut self.coefficients[..self.steps];
        for (s, coefficient) in coefficients.iter_mut().enumerate() {
            *coefficient = self.multipliers[(s, self.used)];
        }
        let (earlier, row) = self.upper.entries_mut().split_at_mut(self.steps * len);
        let earlier = earlier.get(j..).unwrap_or(&[]);
        let row = &mut row[j..len];
        row.copy_from_slice(source);
        subtract_combination(row, coefficients, earlier, len, Some(self.modulus));
        scale_all(row, inverse, self.modulus);
    }

    /// Howell's step: replaces that `source` by the pivot row times the `annihilator` of its pivot.
    ///
    /// The new row is up to date, so its multipliers become zero.
    fn keep_in_play(&mut self, j: usize, source: &mut [f64], annihilator: u32) {
        source.copy_from_slice(&self.upper.row(self.steps)[j..]);
        scale_all(source, annihilator.into(), self.modulus);
        for k in j..self.width() {
            self.columns[(k, self.used)] = source[k - j];
        }
        for s in 0..=self.steps {
            self.multipliers[(s, self.used)] = 0.0;
        }
    }
}
