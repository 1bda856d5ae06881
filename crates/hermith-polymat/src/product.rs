//! Products of polynomial matrices over a finite field.

use hermith_forms::internal::routes;
use hermith_forms::{Error, Options};
use hermith_matrix::Matrix;
use hermith_matrix::internal::check_same;
use hermith_ring::{Field, Polynomials};

use crate::{PolynomialMatrix, degree};

/// A·B: as products of coefficient matrices if the factors are full and one has low degree, or else entry by entry.
pub(crate) fn mul<K: Field>(
    ring: &Polynomials<K>,
    a: &PolynomialMatrix<K>,
    b: &PolynomialMatrix<K>,
    options: &Options,
) -> Result<PolynomialMatrix<K>, Error> {
    check_same("rows of the right factor", a.cols(), b.rows())?;
    let (field, m, a_len, b_len) = (ring.field(), a.rows(), degree(a) + 1, degree(b) + 1);
    let fill = |x: &PolynomialMatrix<K>, len: usize| {
        x.entries()
            .iter()
            .map(|y| y.coefficients().len())
            .sum::<usize>() as f64
            / (x.entries().len() * len).max(1) as f64
    };
    if a_len < b_len {
        return Ok(mul(ring, &b.transpose(), &a.transpose(), options)?.transpose());
    }
    if b_len > 256 || a.cols().min(b.cols()) < 8 || fill(a, a_len) * fill(b, b_len) < 0.2 {
        return Ok(a.mul(ring, b)?);
    }
    let term = |x: &crate::Poly<K>, t: usize| {
        x.coefficients()
            .get(t)
            .cloned()
            .unwrap_or_else(|| field.zero())
    };
    let right = Matrix::from_fn(b.rows(), b_len * b.cols(), |l, k| {
        term(&b[(l, k % b.cols())], k / b.cols())
    });
    let mut entries = Vec::with_capacity(m * b.cols());
    for row in a.iter_rows() {
        // Row t of the product holds the terms from x^t on, one layer after another.
        let layers = routes::<K>(options).mul(
            field,
            &Matrix::from_fn(a_len, a.cols(), |t, l| term(&row[l], t)),
            &right,
        )?;
        let mut sums = vec![field.zero(); (a_len + b_len - 1) * b.cols()];
        for (t, layer) in layers.iter_rows().enumerate() {
            sums[t * b.cols()..]
                .iter_mut()
                .zip(layer)
                .for_each(|(sum, x)| *sum = field.add(sum, x));
        }
        entries.extend(
            (0..b.cols())
                .map(|j| ring.polynomial(sums[j..].iter().step_by(b.cols()).cloned().collect())),
        );
    }
    Ok(Matrix::from_vec(m, b.cols(), entries)?)
}
