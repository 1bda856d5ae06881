//! B = D·U·A·L, for an m×n matrix A with m ≤ n (Kaltofen and Saunders, 1991; Giesbrecht, 1996).
//!
//! D is diagonal, U unit upper triangular Toeplitz, and L the first m columns of a unit lower
//! triangular Toeplitz matrix. With their entries as variables, the coefficient fₖ of x^(m−k) in the
//! characteristic polynomial of B has degree at most 3k, and its content is the k-th determinantal
//! divisor of A. For rank r, the nonzero eigenvalues are r and distinct, unless fᵣ or a discriminant
//! vanishes; together those have degree at most 3r².

use hermith_matrix::Error;
use hermith_modular::Context;
use hermith_ring::{Field, PrimeField, Ring};

use crate::BlackBox;
use crate::wiedemann::projected_polynomial;

/// The number of variables.
pub(crate) fn variables(a: &dyn BlackBox) -> usize {
    (2 * a.rows() + a.cols()).saturating_sub(2)
}

/// A monic divisor of the characteristic polynomial of B at `point` that is prime to x, for a rank of at most `rank`.
///
/// If its degree is the rank of A, it is all of that polynomial but the power of x. The flag says
/// whether B showed itself singular.
pub(crate) fn nonzero_spectrum(
    a: &dyn BlackBox,
    field: &PrimeField,
    point: &[u64],
    rank: usize,
    context: &mut Context,
) -> Result<(Vec<u64>, bool), Error> {
    let (m, n) = (a.rows(), a.cols());
    let (diagonal, upper, lower) = (
        &point[..m],
        [&point[m..2 * m - 1], &[1]].concat(),
        [&[1], &point[2 * m - 1..]].concat(),
    );
    let apply = |x: &[u64]| {
        let image = a.apply(field, &field.convolve(&lower, x)[..n]);
        field.convolve(&upper, &image)[m - 1..]
            .iter()
            .zip(diagonal)
            .map(|(y, d)| field.mul(y, d))
            .collect()
    };
    let mut polynomial = projected_polynomial(field, m, m.min(rank + 1), apply, context)?;
    let zeros = polynomial.iter().take_while(|&&c| c == 0).count();
    Ok((polynomial.split_off(zeros), zeros > 0))
}
