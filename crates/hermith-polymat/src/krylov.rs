//! The Hermite form and the determinant over K\[x\], from a weak Popov form: deterministic, for any
//! field.
//!
//! On the columns of the rank profile, a basis of the rows is nonsingular. Its Popov form P
//! presents a [`Quotient`], where Krylov sequences give the Hermite form H of those columns. The
//! other columns, a transform among them, are multiplied by H·P⁻¹.

use hermith_forms::{Error, Options};
use hermith_matrix::internal::complement;
use hermith_matrix::{Matrix, Monitor};
use hermith_ring::{Field, Polynomials, Ring};

use crate::entries::{Poly, PolynomialMatrix};
use crate::product;
use crate::quotient::Quotient;
use crate::reduced::{Reduced, span};

/// The nonzero rows of the Hermite form of the matrix that has this weak Popov form and `n`
/// columns.
pub(crate) fn hermite<K: Field>(
    ring: &Polynomials<K>,
    mut basis: Reduced<'_, K>,
    n: usize,
    options: &Options,
) -> Result<PolynomialMatrix<K>, Error> {
    let monitor = &options.monitor;
    if basis.rank() == n {
        basis.normalize(monitor)?;
        return Quotient::new(ring, &basis).hermite(options);
    }
    let rows = basis.basis();
    let pivots = rank_profile(ring, &rows, monitor)?;
    let mut popov = Reduced::new(ring, &rows, &pivots, &complement(&pivots, n), monitor)?;
    popov.normalize(monitor)?;
    let quotient = Quotient::new(ring, &popov);
    let square = quotient.hermite(options)?;
    let transform = quotient.divide(&square, options)?;
    let rest = product::mul(ring, &transform, &popov.carried(), options)?;
    let entry = |i, j| match pivots.binary_search(&j) {
        Ok(k) => square[(i, k)].clone(),
        Err(before) => rest[(i, j - before)].clone(),
    };
    Ok(Matrix::from_fn(rows.rows(), n, entry))
}

/// The column rank profile of a matrix whose r rows are independent.
///
/// It tries the r columns from the first that is not zero. If they have a smaller rank, the rows
/// that vanish on them have the rest of the profile.
fn rank_profile<K: Field>(
    ring: &Polynomials<K>,
    a: &PolynomialMatrix<K>,
    monitor: &Monitor,
) -> Result<Vec<usize>, Error> {
    let r = a.rows();
    let is_used = |&j: &usize| (0..r).any(|i| !ring.is_zero(&a[(i, j)]));
    let first = (0..a.cols()).find(is_used).unwrap_or(0);
    let tried = span(first..first + r);
    let later = span(first + r..a.cols());
    if r <= 1 || later.is_empty() {
        return Ok(tried);
    }
    let reduced = Reduced::new(ring, a, &tried, &later, monitor)?;
    if reduced.rank() == r {
        return Ok(tried);
    }
    let mut profile = Vec::with_capacity(r);
    for j in rank_profile(ring, &reduced.basis(), monitor)? {
        profile.push(tried[j]);
    }
    let vanished = reduced.carried().select_rows(reduced.rank()..r);
    for j in rank_profile(ring, &vanished, monitor)? {
        profile.push(later[j]);
    }
    Ok(profile)
}

/// The determinant of a square matrix: its leading coefficient times the product of the Hermite
/// pivots.
pub(crate) fn det<K: Field>(
    ring: &Polynomials<K>,
    a: &PolynomialMatrix<K>,
    options: &Options,
) -> Result<Poly<K>, Error> {
    let n = a.rows();
    let basis = Reduced::row_basis(ring, a, &options.monitor)?;
    if basis.rank() < n {
        return Ok(ring.zero());
    }
    let mut det = ring.monomial(leading_coefficient(ring.field(), &basis), 0);
    let h = hermite(ring, basis, n, options)?;
    for i in 0..n {
        det = ring.mul(&det, &h[(i, i)]);
    }
    Ok(det)
}

/// The leading coefficient of the determinant of the matrix that has this nonsingular weak Popov
/// form.
///
/// With the rows in the order of their pivots, their leading coefficients form a triangular matrix.
fn leading_coefficient<K: Field>(field: &K, basis: &Reduced<'_, K>) -> K::Elem {
    let mut product = field.one();
    let mut origins = Vec::new();
    for row in basis.rows() {
        let leading = row
            .own
            .terms
            .last()
            .expect("a row with a pivot is not zero");
        product = field.mul(&product, leading);
        origins.push(row.origin);
    }
    if is_odd(&origins) {
        field.neg(&product)
    } else {
        product
    }
}

/// Whether a permutation has an odd number of inversions.
fn is_odd(permutation: &[usize]) -> bool {
    let mut inversions = 0;
    for (i, value) in permutation.iter().enumerate() {
        inversions += permutation[..i]
            .iter()
            .filter(|&earlier| earlier > value)
            .count();
    }
    inversions % 2 == 1
}
