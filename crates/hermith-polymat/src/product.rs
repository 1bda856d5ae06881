//! Products of polynomial matrices over a finite field.
//!
//! If the factors are full and one has low degree, the product is made of products over K of their
//! matrices of coefficients, the *layers*. That takes as many operations as the schoolbook, at the
//! speed of the tuned core. Otherwise it goes entry by entry.

use hermith_forms::internal::routes;
use hermith_forms::{Error, Options};
use hermith_matrix::Matrix;
use hermith_matrix::internal::check_same;
use hermith_ring::{Field, Polynomial, Polynomials};

use crate::entries::{PolynomialMatrix, coefficient, degree};
use crate::tuning::Tuning;

/// A·B.
pub(crate) fn mul<K: Field>(
    ring: &Polynomials<K>,
    a: &PolynomialMatrix<K>,
    b: &PolynomialMatrix<K>,
    options: &Options,
) -> Result<PolynomialMatrix<K>, Error> {
    check_same("rows of the right factor", a.cols(), b.rows())?;
    let a_terms = degree(a) + 1;
    let b_terms = degree(b) + 1;
    if a_terms < b_terms {
        return Ok(mul(ring, &b.transpose(), &a.transpose(), options)?.transpose());
    }
    let tuning = Tuning::of(options.thresholds());
    let layers_pay = b_terms <= tuning.layered_terms
        && a.cols().min(b.cols()) >= tuning.layered_columns
        && fill(a, a_terms) * fill(b, b_terms) >= tuning.layered_fill;
    if layers_pay {
        by_layers(ring, (a, a_terms), (b, b_terms), options)
    } else {
        Ok(a.mul(ring, b)?)
    }
}

/// The share of the coefficients that are not padding, once every entry has so many terms.
fn fill<E>(a: &Matrix<Polynomial<E>>, terms: usize) -> f64 {
    let held: usize = a.entries().iter().map(|x| x.coefficients().len()).sum();
    held as f64 / (a.entries().len() * terms).max(1) as f64
}

/// A·B by one product over K for each row of A. Each factor comes with the terms of its longest
/// entry.
fn by_layers<K: Field>(
    ring: &Polynomials<K>,
    (a, a_terms): (&PolynomialMatrix<K>, usize),
    (b, b_terms): (&PolynomialMatrix<K>, usize),
    options: &Options,
) -> Result<PolynomialMatrix<K>, Error> {
    let field = ring.field();
    let n = b.cols();
    // The layers of B, side by side.
    let right = Matrix::from_fn(b.rows(), b_terms * n, |l, k| {
        coefficient(field, &b[(l, k % n)], k / n)
    });
    let mut entries = Vec::with_capacity(a.rows() * n);
    for row in a.iter_rows() {
        options.monitor.check()?;
        let left = Matrix::from_fn(a_terms, a.cols(), |t, l| coefficient(field, &row[l], t));
        // Row t of this product holds terms from xᵗ on, one layer after another.
        let parts = routes::<K>(options).mul(field, &left, &right, options)?;
        let mut sums = vec![field.zero(); (a_terms + b_terms - 1) * n];
        for (t, part) in parts.iter_rows().enumerate() {
            for (sum, x) in sums[t * n..].iter_mut().zip(part) {
                *sum = field.add(sum, x);
            }
        }
        for j in 0..n {
            entries.push(ring.polynomial(sums[j..].iter().step_by(n).cloned().collect()));
        }
    }
    Ok(Matrix::from_vec(a.rows(), n, entries)?)
}
