//! Lowering the shifted degrees of rows, by an approximant basis at infinity.
//!
//! Let row i of F have the shifted degree tᵢ. Read each row from its highest terms down, as a power
//! series F̄. If P is its approximant basis of order σ for the shift t, with shifted degrees t′,
//! then U = x^t′·P(1/x)·x^−t is a polynomial matrix of determinant 1, and row i of U·F has a
//! shifted degree of at most t′ᵢ − σ. Each order lowers the sum of those bounds by the number of
//! rows less the rank of the leading terms. So this is the reduction of Mulders and Storjohann, σ
//! steps at a time, as in Alekhnovich (2005). At a high enough order the dependent rows vanish, and
//! there U is the minimal kernel basis that Zhou, Labahn and Storjohann (2012) find at x = 0.

use std::ops::Range;

use hermith_forms::Error;
use hermith_matrix::Matrix;
use hermith_ring::Field;

use crate::approximant::weak_popov_basis;
use crate::arithmetic::Arithmetic;
use crate::entries::{
    Borrowed, PolynomialMatrix, Row, borrow, borrow_columns, coefficient, longest, put_columns,
    reversed,
};
use crate::product::{middle_product, product};

/// Rows that are not zero, seen from their highest terms.
pub(super) struct Heights<'a, K: Field> {
    arithmetic: &'a Arithmetic<'a, K>,
    f: Borrowed<'a, K::Elem>,
    shift: &'a [i64],
    /// t.
    pub(super) degrees: Vec<i64>,
    /// The columns that are not zero, by rising depth.
    columns: Vec<Column>,
}

/// A column of F.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Column {
    /// The order up to which it is zero in F̄.
    depth: usize,
    place: usize,
}

/// U, and U·F.
pub(super) struct Descent<K: Field> {
    pub(super) transform: PolynomialMatrix<K>,
    pub(super) lowered: PolynomialMatrix<K>,
}

impl<K: Field> Descent<K> {
    /// Replaces F, which is these columns of the rows, and multiplies the later ones up to `end` by
    /// U. Where a row of U has been made zero, those are lost.
    pub(super) fn apply(
        self,
        arithmetic: &Arithmetic<'_, K>,
        rows: &mut [Row<K>],
        cols: &Range<usize>,
        end: usize,
    ) -> Result<(), Error> {
        let carried = product(
            arithmetic,
            &borrow(&self.transform),
            &borrow_columns(rows, cols.end..end),
        )?;
        put_columns(rows, cols.end, carried);
        put_columns(rows, cols.start, self.lowered);
        Ok(())
    }
}

/// The degree plus the shift, unless the entry is zero.
fn shifted_degree<E>(terms: &[E], shift: i64) -> Option<i64> {
    Some(terms.len().checked_sub(1)? as i64 + shift)
}

impl<'a, K: Field> Heights<'a, K> {
    pub(super) fn new(
        arithmetic: &'a Arithmetic<'a, K>,
        f: Borrowed<'a, K::Elem>,
        shift: &'a [i64],
    ) -> Self {
        let degree = |row: &[&[K::Elem]]| {
            let degrees = row
                .iter()
                .zip(shift)
                .filter_map(|(x, &s)| shifted_degree(x, s));
            degrees.max().expect("the row is not zero")
        };
        let degrees = Vec::from_iter(f.iter_rows().map(degree));
        let column = |place: usize| {
            let below = |i| Some(degrees[i] - shifted_degree(f[(i, place)], shift[place])?);
            let least = (0..f.rows()).filter_map(below).min()?;
            let depth = usize::try_from(least).unwrap_or(usize::MAX);
            Some(Column { depth, place })
        };
        let mut columns = Vec::from_iter((0..f.cols()).filter_map(column));
        columns.sort_unstable();
        Self {
            arithmetic,
            degrees,
            columns,
            f,
            shift,
        }
    }

    /// The coefficients of the terms that have the shifted degrees of their rows.
    pub(super) fn leading_matrix(&self) -> Matrix<K::Elem> {
        let field = self.arithmetic.field;
        Matrix::from_fn(self.f.rows(), self.f.cols(), |i, j| {
            let degree = usize::try_from(self.degrees[i] - self.shift[j]);
            coefficient(field, self.f[(i, j)], degree.unwrap_or(usize::MAX))
        })
    }

    /// Whether the leading matrix has independent rows. Then so has F, and no degree can be
    /// lowered.
    pub(super) fn is_reduced(&self) -> Result<bool, Error> {
        let rows = self.f.rows();
        Ok(rows <= self.f.cols() && self.arithmetic.constant_rank(&self.leading_matrix())? == rows)
    }

    /// The number of columns that are not zero.
    pub(super) fn width(&self) -> usize {
        self.columns.len()
    }

    /// For the shift 0 and m rows over fewer than m nonzero columns, the order σ at which generic
    /// rows come down to constants and zeros.
    ///
    /// Each order lowers every row but one for each column that has been reached. So past the last
    /// depth, the degrees have fallen by σ·(m − n) + Σ depths, and that must pass Σ t.
    pub(super) fn generic_order(&self) -> usize {
        let heights = self.degrees.iter().sum::<i64>() as usize;
        let depths: usize = self.columns.iter().map(|column| column.depth).sum();
        let order = (heights.saturating_sub(depths)).div_ceil(self.f.rows() - self.width());
        let deepest = self.columns[self.width() - 1].depth;
        order.max(deepest) + 1
    }

    /// The greatest σ for which σ times the number of columns of depth below σ is at most a few
    /// times the terms of a row of F. Those are counted by its row degrees or by its column
    /// degrees, whichever gives fewer. So F̄ is not much larger than F.
    pub(super) fn affordable_order(&self) -> usize {
        let of_rows: usize = self.f.iter_rows().map(longest).sum();
        let of_cols: usize = self.f.transpose().iter_rows().map(longest).sum();
        let row_size = of_cols.min((of_rows * self.width()).div_ceil(self.f.rows()));
        let allowed = self.arithmetic.tuning.descent_sizes * row_size;
        let with_columns = |count: usize| {
            let next = self
                .columns
                .get(count)
                .map_or(usize::MAX, |column| column.depth);
            next.min(allowed / count)
        };
        (1..=self.width()).map(with_columns).fold(1, usize::max)
    }

    /// The descent of this order.
    pub(super) fn descend(&self, order: usize) -> Result<Descent<K>, Error> {
        let arithmetic = self.arithmetic;
        let ring = arithmetic.ring;
        let m = self.f.rows();
        let reached = &self.columns[..self.columns.partition_point(|column| column.depth < order)];
        let terms = (m * reached.len()) as f64 * order as f64;
        // The basis is about as large as the series, and is made from two halves.
        arithmetic.check_terms(3.0 * terms, "an approximant basis")?;
        let series = Matrix::from_fn(m, reached.len(), |i, k| {
            let j = reached[k].place;
            reversed(ring, self.f[(i, j)], self.degrees[i] - self.shift[j], order)
        });
        let mut raised = self.degrees.clone();
        let mut transform = weak_popov_basis(arithmetic, &borrow(&series), order, &mut raised)?;
        drop(series);
        for i in 0..m {
            for (x, degree) in transform.row_mut(i).iter_mut().zip(&self.degrees) {
                *x = reversed(ring, x.coefficients(), raised[i] - degree, usize::MAX);
            }
        }
        let lowered = self.lower(&transform, &raised, order)?;
        Ok(Descent { transform, lowered })
    }

    /// U·F, without the work on terms that are known to cancel.
    fn lower(
        &self,
        transform: &PolynomialMatrix<K>,
        raised: &[i64],
        order: usize,
    ) -> Result<PolynomialMatrix<K>, Error> {
        let least_shift = self.shift.iter().copied().min().unwrap_or(0);
        let terms =
            |degree: i64| usize::try_from(degree - order as i64 - least_shift + 1).unwrap_or(0);
        let mut surviving = borrow(transform);
        for (i, &degree) in raised.iter().enumerate() {
            if terms(degree) == 0 {
                surviving.row_mut(i).fill(&[]);
            }
        }
        let end = raised.iter().copied().max().map_or(0, terms);
        middle_product(self.arithmetic, &surviving, &self.f, 0..end)
    }
}
