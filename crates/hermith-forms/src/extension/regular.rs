//! A product over F\[θ\]/(m) as one product over F, by the regular representation.
//!
//! Row i of A·B is the sum of the θᵗ·(row l of B), each times digit t of the entry (i, l). In degree
//! k, an m×d by d×n product is so one of an m×dk by a dk×nk matrix.

use hermith_matrix::Matrix;
use hermith_ring::Field;
use hermith_ring::internal::{Simple, Sliced};

use crate::Error;

/// A·B over the prime field.
pub(crate) type Multiply<'a, E> = &'a dyn Fn(&Matrix<E>, &Matrix<E>) -> Result<Matrix<E>, Error>;

/// A·B. The factor with fewer entries is the one that is represented.
pub(crate) fn product<F: Field, K: Sliced<F>>(
    field: &K,
    simple: &Simple<F>,
    [a, b]: [&Matrix<K::Elem>; 2],
    multiply: Multiply<'_, F::Elem>,
) -> Result<Matrix<K::Elem>, Error> {
    let degree = simple.degree();
    let [left, right] = [a, b].map(|factor| digits(field, simple, factor));
    let is_mirrored = a.rows() < b.cols();
    let slices = match is_mirrored {
        false => multiply(&left, &multiples(simple, &right))?,
        true => {
            let [left, right] = [left, right].map(|factor| mirrored(&factor, degree));
            multiply(&right, &multiples(simple, &left))?
        }
    };
    let len = slices.cols() / degree;
    let mut digits = vec![simple.prime_field().zero(); degree];
    Ok(Matrix::from_fn(a.rows(), b.cols(), |i, j| {
        let [line, place] = if is_mirrored { [j, i] } else { [i, j] };
        let own = slices.row(line)[place..].iter().step_by(len);
        digits
            .iter_mut()
            .zip(own)
            .for_each(|(to, c)| to.clone_from(c));
        field.with_digits(&digits)
    }))
}

/// The matrix with the digits of each entry in its place, side by side.
pub(super) fn digits<F: Field, K: Sliced<F>>(
    field: &K,
    simple: &Simple<F>,
    a: &Matrix<K::Elem>,
) -> Matrix<F::Elem> {
    let digits = field.spread(simple.prime_field(), a.entries(), simple.degree());
    Matrix::from_vec(a.rows(), a.cols() * simple.degree(), digits).expect("so many for each entry")
}

/// The [`digits`] of the transpose.
fn mirrored<E: Clone>(digits: &Matrix<E>, degree: usize) -> Matrix<E> {
    let cols = digits.cols() / degree;
    let mut entries = Vec::with_capacity(digits.entries().len());
    for j in 0..cols {
        for row in digits.iter_rows() {
            entries.extend_from_slice(&row[j * degree..][..degree]);
        }
    }
    Matrix::from_vec(cols, digits.rows() * degree, entries).expect("so many for each entry")
}

/// For each row with these [`digits`], its multiples by 1, θ, θ², …, each slice after slice.
fn multiples<F: Field>(simple: &Simple<F>, digits: &Matrix<F::Elem>) -> Matrix<F::Elem> {
    let prime = simple.prime_field();
    let degree = simple.degree();
    let len = digits.cols() / degree;
    let top_power = Vec::from_iter(simple.modulus()[..degree].iter().map(|c| prime.neg(c)));
    let mut rows = Matrix::zero(prime, digits.rows() * degree, digits.cols());
    for (l, row) in digits.iter_rows().enumerate() {
        for (t, slice) in rows.row_mut(l * degree).chunks_mut(len).enumerate() {
            let own = row[t..].iter().step_by(degree);
            slice
                .iter_mut()
                .zip(own)
                .for_each(|(to, c)| to.clone_from(c));
        }
        for i in l * degree + 1..(l + 1) * degree {
            let (next, last) = rows.two_rows_mut(i, i - 1);
            let (lower, top) = last.split_at(len * (degree - 1));
            next[len..].clone_from_slice(lower);
            for (slice, c) in next.chunks_mut(len).zip(&top_power) {
                if !prime.is_zero(c) {
                    prime.add_scaled_row(slice, c, top);
                }
            }
        }
    }
    rows
}
