//! A matrix over a number field of degree k as one over Q, with k times the rows and the columns.
//!
//! The multiples of the rows by 1, θ, θ², … span over Q what the rows span over the field. So the
//! rank is k times as large, and every k-th row of the reduced echelon form over Q is a row of that
//! over the field. The cost is that over Q at k times the order.

use hermith_matrix::Matrix;
use hermith_ring::internal::{Simple, Sliced};
use hermith_ring::{ExtensionElement, ExtensionField, Rational, Rationals};

use super::regular::digits;

/// The multiples of each row, with the digits of each entry side by side.
pub(crate) fn restrict(
    field: &ExtensionField,
    simple: &Simple<Rationals>,
    a: &Matrix<ExtensionElement>,
) -> Matrix<Rational> {
    let degree = simple.degree();
    let digits = digits(field, simple, a);
    let mut rows = digits.select_rows((0..a.rows() * degree).map(|i| i / degree));
    for i in (0..rows.rows()).filter(|i| !i.is_multiple_of(degree)) {
        let (next, last) = rows.two_rows_mut(i, i - 1);
        next.clone_from_slice(last);
        next.chunks_mut(degree)
            .for_each(|entry| simple.shift(entry));
    }
    rows
}

/// Every k-th row, over the field.
pub(crate) fn extend(field: &ExtensionField, rows: &Matrix<Rational>) -> Matrix<ExtensionElement> {
    let degree = field.degree();
    Matrix::from_fn(rows.rows() / degree, rows.cols() / degree, |i, j| {
        Sliced::<Rationals>::with_digits(field, &rows.row(i * degree)[j * degree..][..degree])
    })
}
