//! How matrices print. No text ends in a line break.

use std::fmt::{self, Display, Formatter};

use crate::{Matrix, SparseMatrix};

/// Prints each row on a line, in brackets, with the columns aligned to the right.
///
/// ```
/// use hermith_matrix::{Matrix, matrix};
///
/// let a: Matrix<i32> = matrix![[1, -20], [300, 4]];
/// assert_eq!(a.to_string(), "[  1 -20]\n[300   4]");
/// assert_eq!(Matrix::filled(0, 3, 0).to_string(), "[empty 0×3 matrix]");
/// ```
impl<T: Display> Display for Matrix<T> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        write_dense(f, &self.map(T::to_string))
    }
}

/// Prints the size, and then each nonzero entry on a line, after its row and column from 0.
///
/// The text grows with the number of entries, whatever the dimensions.
///
/// ```
/// use hermith_matrix::SparseMatrix;
/// use hermith_ring::Integers;
///
/// let a = SparseMatrix::from_entries(&Integers, 3, 20, [(0, 1, 5.into()), (2, 13, (-7).into())])?;
/// assert_eq!(
///     a.to_string(),
///     "sparse 3×20 matrix with 2 nonzero entries\n(0,  1)  5\n(2, 13) -7"
/// );
/// # Ok::<(), hermith_matrix::Error>(())
/// ```
impl<T: Display> Display for SparseMatrix<T> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        let mut cells = Vec::with_capacity(3 * self.nonzeros());
        for (i, j, x) in self.iter() {
            cells.extend([i.to_string(), j.to_string(), x.to_string()]);
        }
        write_sparse(f, self.rows(), self.cols(), &cells)
    }
}

fn write_dense(f: &mut Formatter<'_>, cells: &Matrix<String>) -> fmt::Result {
    if cells.entries().is_empty() {
        return write!(f, "[empty {}×{} matrix]", cells.rows(), cells.cols());
    }
    let widths = column_widths(cells.entries(), cells.cols());
    for (i, row) in cells.iter_rows().enumerate() {
        f.write_str(if i == 0 { "[" } else { "\n[" })?;
        for (j, cell) in row.iter().enumerate() {
            f.write_str(if j == 0 { "" } else { " " })?;
            write_to_the_right(f, cell, widths[j])?;
        }
        f.write_str("]")?;
    }
    Ok(())
}

/// `cells` holds a row, a column and a value for each entry.
fn write_sparse(f: &mut Formatter<'_>, rows: usize, cols: usize, cells: &[String]) -> fmt::Result {
    let count = cells.len() / 3;
    let noun = if count == 1 { "entry" } else { "entries" };
    write!(f, "sparse {rows}×{cols} matrix with {count} nonzero {noun}")?;
    let widths = column_widths(cells, 3);
    for entry in cells.chunks(3) {
        for (k, before) in ["\n(", ", ", ") "].into_iter().enumerate() {
            f.write_str(before)?;
            write_to_the_right(f, &entry[k], widths[k])?;
        }
    }
    Ok(())
}

/// The characters of the longest cell in each of `cols` > 0 columns.
fn column_widths(cells: &[String], cols: usize) -> Vec<usize> {
    let mut widths = vec![0; cols];
    for (k, cell) in cells.iter().enumerate() {
        widths[k % cols] = widths[k % cols].max(cell.chars().count());
    }
    widths
}

/// `{:>width$}` would panic past a width of 65,535, which a long integer can have.
fn write_to_the_right(f: &mut Formatter<'_>, cell: &str, width: usize) -> fmt::Result {
    f.write_str(&" ".repeat(width - cell.chars().count()))?;
    f.write_str(cell)
}
