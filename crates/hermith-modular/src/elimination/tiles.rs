//! Products modulo n of any size, from the products of tiles that a format has.
//!
//! The right factor is laid out once, and threads share the rows of the left one. A tile of zeros
//! costs nothing, so triangular and banded matrices take a part of the time.

use std::ops::Range;

use hermith_matrix::Matrix;
use hermith_runtime::internal::parallel;
use num_bigint::BigInt;

use crate::formats::{Format, all_zero};
use crate::tuning::Tuning;
use crate::view::{View, ViewMut, pieces};

/// Tiles that follow one another along the depth of a product; `None` for one that is zero.
type Tiles<T> = Vec<Option<T>>;

/// The tile of `a`, unless it is zero.
fn tile<E: Default + PartialEq, T>(
    a: View<'_, E>,
    lay_out: impl Fn(View<'_, E>) -> T,
) -> Option<T> {
    (!a.iter_rows().all(all_zero)).then(|| lay_out(a))
}

/// A few rows of a left factor, laid out.
pub(super) struct Rows<F: Format>(Tiles<F::Left>);

impl<F: Format> Rows<F> {
    pub(super) fn new(format: &F, a: View<'_, F::Elem>) -> Self {
        let depths = pieces(0..a.cols, format.sizes().depth);
        let tiles = depths.map(|terms| tile(a.block(0..a.rows, terms), |a| format.left(a)));
        Self(tiles.collect())
    }

    /// C ← C − A·B, for these rows A, and the B that has these `strips`.
    pub(super) fn subtract_product(
        &self,
        format: &F,
        mut c: ViewMut<'_, F::Elem>,
        strips: &[Strip<F>],
    ) {
        let columns = pieces(0..c.cols, format.sizes().cols);
        for (cols, Strip(strip)) in columns.zip(strips) {
            for pair in self.0.iter().zip(strip) {
                if let (Some(a), Some(b)) = pair {
                    format.subtract_product(c.columns(cols.clone()), a, b);
                }
            }
        }
    }
}

/// A few columns of a right factor, laid out.
pub(super) struct Strip<F: Format>(Tiles<F::Right>);

impl<F: Format> Strip<F> {
    pub(super) fn new(format: &F, b: View<'_, F::Elem>) -> Self {
        let depths = pieces(0..b.rows, format.sizes().depth);
        let tiles = depths.map(|terms| tile(b.block(terms, 0..b.cols), |b| format.right(b)));
        Self(tiles.collect())
    }

    pub(super) fn is_zero(&self) -> bool {
        self.0.iter().all(Option::is_none)
    }
}

/// Calls `work` on each item: on all threads, if together they cost enough `terms` of a product.
pub(super) fn share<F: Format, T>(
    format: &F,
    terms: usize,
    items: impl ExactSizeIterator<Item = T> + Send,
    work: impl Fn(T) + Sync,
) {
    if terms.saturating_mul(format.sizes().cost) < Tuning::MEASURED.parallel_update {
        items.for_each(work);
    } else {
        parallel::for_each(items, work);
    }
}

/// The value of `work` on each strip of these columns, each of which costs so many `terms`.
pub(super) fn map_strips<F: Format, T: Send>(
    format: &F,
    cols: Range<usize>,
    terms: usize,
    work: impl Fn(Range<usize>) -> T + Sync,
) -> Vec<T> {
    let strips = pieces(cols.clone(), format.sizes().cols);
    let mut values: Vec<Option<T>> = strips.clone().map(|_| None).collect();
    let places = values.iter_mut().zip(strips);
    share(format, terms * cols.len(), places, |(value, strip)| {
        *value = Some(work(strip));
    });
    values.into_iter().flatten().collect()
}

/// C ← C − A·B, where C is whole rows.
pub(super) fn subtract_product<F: Format>(
    format: &F,
    c: &mut [F::Elem],
    a: View<'_, F::Elem>,
    b: View<'_, F::Elem>,
) {
    if c.is_empty() || b.rows == 0 {
        return;
    }
    if a.rows.max(b.rows).max(b.cols) <= format.sizes().panel {
        for (target, coefficients) in c.chunks_mut(b.cols).zip(a.iter_rows()) {
            format.subtract_combination(target, coefficients, b.data, b.stride);
        }
        return;
    }
    let lay_out = |cols| Strip::new(format, b.block(0..b.rows, cols));
    let strips = map_strips(format, 0..b.cols, b.rows, lay_out);
    if strips.iter().all(Strip::is_zero) {
        return;
    }
    let height = format.sizes().rows;
    let terms = c.len() * b.rows;
    let bands = c.chunks_mut(height * b.cols).zip(pieces(0..a.rows, height));
    share(format, terms, bands, |(c, rows)| {
        let c = ViewMut::new(c, rows.len(), b.cols, b.cols);
        Rows::new(format, a.block(rows, 0..a.cols)).subtract_product(format, c, &strips);
    });
}

/// A·B.
pub(crate) fn product<F: Format>(
    format: &F,
    mut a: Matrix<F::Elem>,
    b: &Matrix<F::Elem>,
) -> Matrix<F::Elem> {
    format.scale(a.entries_mut(), &format.element(&BigInt::NEG_ONE));
    let mut c = Matrix::filled(a.rows(), b.cols(), F::Elem::default());
    subtract_product(format, c.entries_mut(), View::of(&a), View::of(b));
    c
}
