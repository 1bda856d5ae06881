//! Rectangles within row-major data.

use std::ops::Range;

use hermith_matrix::Matrix;

/// A rectangle of row-major data.
#[derive(Debug)]
pub struct View<'a, T = f64> {
    pub(crate) data: &'a [T],
    pub(crate) rows: usize,
    pub(crate) cols: usize,
    pub(crate) stride: usize,
}

impl<T> Clone for View<'_, T> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<T> Copy for View<'_, T> {}

impl<'a, T> View<'a, T> {
    /// The rectangle whose row i starts at `data[i * stride]`.
    #[inline]
    pub fn new(data: &'a [T], rows: usize, cols: usize, stride: usize) -> Self {
        Self {
            data,
            rows,
            cols,
            stride,
        }
    }

    /// The whole of `a`.
    #[inline]
    pub fn of(a: &'a Matrix<T>) -> Self {
        Self::new(a.entries(), a.rows(), a.cols(), a.cols())
    }

    /// The number of rows.
    pub fn rows(self) -> usize {
        self.rows
    }

    /// The number of columns.
    pub fn cols(self) -> usize {
        self.cols
    }

    /// Row i.
    #[inline(always)]
    pub fn row(self, i: usize) -> &'a [T] {
        &self.data[i * self.stride..][..self.cols]
    }

    pub(crate) fn iter_rows(self) -> impl Iterator<Item = &'a [T]> {
        (0..self.rows).map(move |i| self.row(i))
    }

    /// A block of it, which is not empty.
    pub fn block(self, rows: Range<usize>, cols: Range<usize>) -> Self {
        let corner = rows.start * self.stride + cols.start;
        Self::new(&self.data[corner..], rows.len(), cols.len(), self.stride)
    }

    /// A copy.
    pub fn to_matrix(self) -> Matrix<T>
    where
        T: Clone,
    {
        let mut entries = Vec::with_capacity(self.rows * self.cols);
        for row in self.iter_rows() {
            entries.extend_from_slice(row);
        }
        Matrix::from_vec(self.rows, self.cols, entries).expect("every row has been copied")
    }
}

/// A writable rectangle of row-major data.
#[derive(Debug)]
pub struct ViewMut<'a, T = f64> {
    pub(crate) data: &'a mut [T],
    pub(crate) rows: usize,
    pub(crate) cols: usize,
    pub(crate) stride: usize,
}

impl<'a, T> ViewMut<'a, T> {
    /// The rectangle whose row i starts at `data[i * stride]`.
    #[inline]
    pub fn new(data: &'a mut [T], rows: usize, cols: usize, stride: usize) -> Self {
        Self {
            data,
            rows,
            cols,
            stride,
        }
    }

    /// The whole of `a`.
    #[inline]
    pub fn of(a: &'a mut Matrix<T>) -> Self {
        let rows = a.rows();
        let cols = a.cols();
        Self::new(a.entries_mut(), rows, cols, cols)
    }

    #[inline(always)]
    pub(crate) fn row(&mut self, i: usize) -> &mut [T] {
        &mut self.data[i * self.stride..][..self.cols]
    }

    /// Some of its columns.
    pub(crate) fn columns(&mut self, cols: Range<usize>) -> ViewMut<'_, T> {
        let data = &mut self.data[cols.start..];
        ViewMut::new(data, self.rows, cols.len(), self.stride)
    }
}

/// `range` in pieces of this length; the last may be shorter.
pub(crate) fn pieces(
    range: Range<usize>,
    length: usize,
) -> impl ExactSizeIterator<Item = Range<usize>> + Clone {
    let end = range.end;
    let starts = range.step_by(length);
    starts.map(move |start| start..end.min(start + length))
}
