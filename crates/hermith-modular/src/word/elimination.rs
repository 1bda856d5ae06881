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

use hermith_matrix::internal::complement;
use hermith_matrix::{Matrix, RankProfile};

use super::gemm::{Packed, View, ViewMut};
use super::modulus::Modulus;
use super::triangular::{Triangle, by_strips};
use super::vector::{scale_all, subtract_combination};

/// The outcome of the elimination. Modulo a prime, row `order[i]` of A is row i of L·`upper`.
#[derive(Debug)]
pub struct Echelon {
    /// The pivot rows.
    pub(crate) upper: Matrix<f64>,
    /// Modulo a prime, the lower triangle of its first columns is L, which carries the pivots.
    pub(crate) lower: Matrix<f64>,
    pub(crate) order: Vec<usize>,
    /// The column of each pivot, and its value in `upper`.
    pub(crate) pivots: Vec<(usize, u32)>,
    /// What each pivot row was multiplied by.
    inverses: Vec<f64>,
    odd: bool,
    pub(crate) modulus: Modulus,
}

/// The first entry of least valuation, and its gcd with q.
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

/// The columns of one panel and the multipliers found in it, each stored as a row.
struct Panel {
    first: usize,
    top: usize,
    columns: Matrix<f64>,
    multipliers: Matrix<f64>,
    upper: Matrix<f64>,
    steps: usize,
}

impl Echelon {
    /// Eliminates the residues `a` modulo a power of `prime`.
    pub fn new(a: Matrix<f64>, prime: u32, modulus: Modulus) -> Self {
        let (m, n) = (a.rows(), a.cols());
        let width = match m.min(n) {
            0..400 => 24,
            400..1500 => 48,
            _ => 96,
        };
        let (upper, order) = (Matrix::filled(0, n, 0.0), (0..m).collect());
        let mut this = Self {
            upper,
            lower: a,
            order,
            pivots: vec![],
            inverses: vec![],
            odd: false,
            modulus,
        };
        let mut top = 0;
        for first in (0..n).step_by(width) {
            if top == m {
                break;
            }
            let width = width.min(n - first);
            let mut columns = Matrix::filled(width, m - top, 0.0);
            for i in top..m {
                let column = columns.entries_mut()[i - top..].iter_mut().step_by(m - top);
                column
                    .zip(&this.lower.row(i)[first..])
                    .for_each(|(to, &x)| *to = x);
            }
            let (multipliers, upper) = (
                Matrix::filled(width, m - top, 0.0),
                Matrix::filled(width, n - first, 0.0),
            );
            let mut panel = Panel {
                first,
                top,
                columns,
                multipliers,
                upper,
                steps: 0,
            };
            for j in 0..width {
                top += usize::from(top < m && this.pivot(&mut panel, j, top, prime));
            }
            this.flush(&panel, top, prime);
        }
        this
    }

    /// Eliminates column j of the panel from rows `top..`; says whether that used up row `top`.
    fn pivot(&mut self, panel: &mut Panel, j: usize, top: usize, prime: u32) -> bool {
        let (modulus, t, at) = (self.modulus, panel.steps, top - panel.top);
        let (height, len) = (panel.columns.cols(), panel.upper.cols());
        let mut known = [0.0; 96];
        (0..t).for_each(|s| known[s] = panel.upper[(s, j)]);
        let column = &mut panel.columns.row_mut(j)[at..];
        subtract_combination(
            column,
            &known[..t],
            &panel.multipliers.entries()[at..],
            height,
            Some(modulus),
        );
        let Some((offset, g)) = find_pivot(column, prime, modulus.get()) else {
            return false;
        };
        if offset > 0 {
            self.lower.swap_rows(top, top + offset);
            self.order.swap(top, top + offset);
            self.odd ^= true;
            panel.columns.swap_cols(at, at + offset);
            panel.multipliers.swap_cols(at, at + offset);
        }
        (0..t).for_each(|s| known[s] = panel.multipliers[(s, at)]);
        let multipliers = &mut panel.multipliers.row_mut(t)[at..];
        multipliers.copy_from_slice(&panel.columns.row(j)[at..]);
        if g > 1 {
            multipliers.iter_mut().for_each(|x| *x /= f64::from(g));
        }
        let inverse = modulus.inverse(multipliers[0]);
        let (earlier, row) = panel.upper.entries_mut().split_at_mut(t * len);
        let (row, source) = (
            &mut row[j..len],
            &mut self.lower.row_mut(top)[panel.first + j..],
        );
        row.copy_from_slice(source);
        subtract_combination(
            row,
            &known[..t],
            earlier.get(j..).unwrap_or(&[]),
            len,
            Some(modulus),
        );
        scale_all(row, inverse, modulus);
        if g > 1 {
            source.copy_from_slice(row);
            scale_all(source, f64::from(modulus.get() / g), modulus);
            (j..panel.columns.rows()).for_each(|k| panel.columns[(k, at)] = source[k - j]);
            (0..=t).for_each(|s| panel.multipliers[(s, at)] = 0.0);
        }
        self.pivots.push((panel.first + j, g));
        self.inverses.push(inverse);
        panel.steps += 1;
        g == 1
    }

    /// Records the panel's pivot rows, and applies them to rows `top..` right of the panel.
    fn flush(&mut self, panel: &Panel, top: usize, prime: u32) {
        let (t, done, m, n) = (
            panel.steps,
            self.upper.rows(),
            self.lower.rows(),
            self.lower.cols(),
        );
        self.upper.resize_rows(done + t, 0.0);
        (0..t).for_each(|s| {
            self.upper.row_mut(done + s)[panel.first..].copy_from_slice(panel.upper.row(s))
        });
        let multipliers = Matrix::from_fn(m - panel.top, t, |i, s| panel.multipliers[(s, i)]);
        if prime == self.modulus.get() {
            for (i, row) in multipliers.iter_rows().enumerate() {
                self.lower.row_mut(panel.top + i)[done..][..t].copy_from_slice(row);
            }
        }
        let (width, next) = (panel.columns.rows(), panel.first + panel.columns.rows());
        if t > 0 && top < m && next < n {
            Packed::<f32>::new(View::new(
                &panel.upper.entries()[width..],
                t,
                n - next,
                n - panel.first,
            ))
            .multiply(
                ViewMut::new(
                    &mut self.lower.entries_mut()[top * n + next..],
                    m - top,
                    n - next,
                    n,
                ),
                -1.0,
                View::new(
                    &multipliers.entries()[(top - panel.top) * t..],
                    m - top,
                    t,
                    t,
                ),
                Some(self.modulus),
            );
        }
    }

    /// The rank modulo a prime.
    pub fn rank(&self) -> usize {
        self.pivots.len()
    }

    /// The rank profile modulo a prime.
    pub fn profile(&self) -> RankProfile {
        RankProfile {
            rows: self.order[..self.rank()].to_vec(),
            cols: self.pivots.iter().map(|p| p.0).collect(),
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

    fn square_upper(&self) -> std::borrow::Cow<'_, Matrix<f64>> {
        if self.upper.cols() == self.rank() {
            std::borrow::Cow::Borrowed(&self.upper)
        } else {
            std::borrow::Cow::Owned(self.upper.select_cols(self.profile().cols))
        }
    }

    /// The inverse of the submatrix on the profile, modulo a prime.
    pub fn inverse_of_minor(&self) -> Matrix<f64> {
        let (r, upper) = (self.rank(), self.square_upper());
        by_strips(r, r, |first, width| {
            let mut x = vec![0.0; r * width];
            (0..width).for_each(|j| x[(first + j) * width + j] = 1.0);
            Triangle::lower(&self.lower, &self.inverses, first, self.modulus)
                .solve(&mut x[first * width..], width);
            Triangle::unit_upper(&upper, self.modulus).solve(&mut x, width);
            x
        })
    }

    /// Modulo a prime: the columns without a pivot of the reduced echelon form, less its zero rows.
    pub fn free_columns(&self) -> Matrix<f64> {
        let (free, upper) = (
            complement(&self.profile().cols, self.upper.cols()),
            self.square_upper(),
        );
        by_strips(self.rank(), free.len(), |first, width| {
            let mut x = self
                .upper
                .select_cols(free[first..][..width].iter().copied())
                .into_entries();
            Triangle::unit_upper(&upper, self.modulus).solve(&mut x, width);
            x
        })
    }
}
