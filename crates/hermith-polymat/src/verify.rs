//! Checkers of Popov forms and of minimal bases.
//!
//! That vectors lie in a module is not enough: they must generate it. Where that needs a cofactor,
//! the library finds one, but only the product that it must satisfy is trusted.

use hermith_forms::Options;
use hermith_forms::verify::{Failure, require};
use hermith_matrix::Matrix;
use hermith_ring::{Field, Polynomials, Ring};

use crate::arithmetic::Arithmetic;
use crate::bases::rank::shows_rank;
use crate::crossover::suits_single_steps;
use crate::entries::{Poly, PolynomialMatrix, all_zero, borrow, coefficient};
use crate::forms::with_polynomial_routes;
use crate::product::{middle_product, mul};
use crate::reduced::Reduced;
use crate::shift;

/// Checks that P is a weak Popov form of A for the shift; and, if U is given, that U·A = P with U
/// invertible.
///
/// # Errors
/// The first claim that is false.
pub fn weak_popov<K: Field>(
    ring: &Polynomials<K>,
    a: &PolynomialMatrix<K>,
    shift: &[i64],
    p: &PolynomialMatrix<K>,
    u: Option<&PolynomialMatrix<K>>,
) -> Result<(), Failure> {
    require(
        (p.rows(), p.cols()) == (a.rows(), a.cols()),
        "P does not have the shape of A",
    )?;
    rising_pivots::<K>(p, shift)?;
    let Some(u) = u else {
        return same_span(ring, &a.transpose(), &p.transpose());
    };
    require(product(ring, u, a)? == *p, "U·A is not P")?;
    let identity = Matrix::identity(ring, a.rows());
    require(spans(ring, u, &identity)?, "U is not invertible")
}

/// The same for the Popov form.
///
/// # Errors
/// The first claim that is false.
pub fn popov<K: Field>(
    ring: &Polynomials<K>,
    a: &PolynomialMatrix<K>,
    shift: &[i64],
    p: &PolynomialMatrix<K>,
    u: Option<&PolynomialMatrix<K>>,
) -> Result<(), Failure> {
    is_popov(ring, p, shift)?;
    weak_popov(ring, a, shift, p, u)
}

/// Checks that the rows of `basis` are the shifted Popov basis of the span of the columns of A.
///
/// # Errors
/// The first claim that is false.
pub fn column_basis<K: Field>(
    ring: &Polynomials<K>,
    a: &PolynomialMatrix<K>,
    shift: &[i64],
    basis: &PolynomialMatrix<K>,
) -> Result<(), Failure> {
    is_popov_basis(ring, basis, a.rows(), shift)?;
    same_span(ring, a, &basis.transpose())
}

/// Checks that the rows of `basis` are the shifted Popov basis of {v : A·v = 0}.
///
/// They must lie in the kernel, be as many as its rank, and have maximal minors with gcd 1.
///
/// # Errors
/// The first claim that is false.
pub fn kernel_basis<K: Field>(
    ring: &Polynomials<K>,
    a: &PolynomialMatrix<K>,
    shift: &[i64],
    basis: &PolynomialMatrix<K>,
) -> Result<(), Failure> {
    is_popov_basis(ring, basis, a.cols(), shift)?;
    let image = product(ring, a, &basis.transpose())?;
    require(image.is_zero(ring), "a vector is not in the kernel")?;
    let rank = a.cols() - basis.rows();
    let arithmetic = Arithmetic::new(ring, &Options::default());
    let has_rank = shows_rank(&arithmetic, a, rank).map_err(Failure::of)?
        || Reduced::row_basis(ring, a, &arithmetic.options.monitor)
            .map_err(Failure::of)?
            .rank()
            == rank;
    require(has_rank, "the vectors do not have the rank of the kernel")?;
    require(
        is_saturated(ring, basis)?,
        "the vectors span only part of the kernel",
    )
}

/// Whether the columns of a matrix with independent rows span every vector.
///
/// A right inverse shows that. For low degrees it would be far larger than the matrix, and single
/// steps, which found no basis here, reduce the columns instead.
fn is_saturated<K: Field>(
    ring: &Polynomials<K>,
    basis: &PolynomialMatrix<K>,
) -> Result<bool, Failure> {
    let options = Options::default();
    if ring.has_denominators() || !suits_single_steps::<K>(basis, &options) {
        return spans(ring, basis, &Matrix::identity(ring, basis.rows()));
    }
    let columns = Reduced::row_basis(ring, &basis.transpose(), &options.monitor);
    Ok(columns
        .map_err(Failure::of)?
        .degrees()
        .iter()
        .all(|&degree| degree == 0))
}

/// Checks that the rows of `basis` are the shifted Popov basis of {v : A·v ≡ 0 modulo x^`order`}.
///
/// They generate it exactly if they span x^`order` times every vector, and their constant terms,
/// beside the terms of their images at that order, are independent (Giorgi and Neiger, 2018).
///
/// # Errors
/// The first claim that is false.
pub fn approximant_basis<K: Field>(
    ring: &Polynomials<K>,
    a: &PolynomialMatrix<K>,
    order: usize,
    shift: &[i64],
    basis: &PolynomialMatrix<K>,
) -> Result<(), Failure> {
    /// The vectors that are multiplied at a time.
    const BAND: usize = 16;
    const PARTIAL: &str = "the vectors span only part of the approximants";
    let field = ring.field();
    let n = a.cols();
    is_popov_basis(ring, basis, n, shift)?;
    require(basis.rows() == n, PARTIAL)?;
    let arithmetic = Arithmetic::new(ring, &Options::default());
    let columns = borrow(a).transpose();
    let mut lowest = Vec::with_capacity(n * (n + a.rows()));
    // Written out, the images of all the vectors could be far larger than those are.
    for band in basis.entries().chunks((n * BAND).max(1)) {
        let vectors = Matrix::from_fn(band.len() / n, n, |i, j| band[i * n + j].coefficients());
        let images = middle_product(&arithmetic, &vectors, &columns, 0..order.saturating_add(1));
        let images = images.map_err(Failure::of)?;
        let is_small = |x: &Poly<K>| {
            x.coefficients()
                .iter()
                .take(order)
                .all(|c| field.is_zero(c))
        };
        require(
            images.entries().iter().all(is_small),
            "a vector is not an approximant",
        )?;
        for (vector, image) in vectors.iter_rows().zip(images.iter_rows()) {
            lowest.extend(vector.iter().map(|x| coefficient(field, x, 0)));
            lowest.extend(
                image
                    .iter()
                    .map(|x| coefficient(field, x.coefficients(), order)),
            );
        }
    }
    let lowest = Matrix::from_vec(n, n + a.rows(), lowest).expect("a row for each vector");
    require(
        arithmetic.constant_rank(&lowest).map_err(Failure::of)? == n,
        PARTIAL,
    )?;
    // The determinant of a basis is x to the sum of its pivots' degrees, so no higher power is
    // needed.
    let index: usize = (0..n).filter_map(|i| basis[(i, i)].degree()).sum();
    let powers = vec![ring.monomial(field.one(), order.min(index)); n];
    require(
        spans(
            ring,
            &basis.transpose(),
            &Matrix::diagonal(ring, n, n, &powers),
        )?,
        PARTIAL,
    )
}

fn product<K: Field>(
    ring: &Polynomials<K>,
    a: &PolynomialMatrix<K>,
    b: &PolynomialMatrix<K>,
) -> Result<PolynomialMatrix<K>, Failure> {
    mul(ring, a, b, &Options::default()).map_err(Failure::of)
}

/// Whether some X has A·X = B.
fn spans<K: Field>(
    ring: &Polynomials<K>,
    a: &PolynomialMatrix<K>,
    b: &PolynomialMatrix<K>,
) -> Result<bool, Failure> {
    let options = with_polynomial_routes::<K>(&Options::default());
    match hermith_forms::solve(ring, a, b, &options)
        .map_err(Failure::of)?
        .value
        .x
    {
        Ok(x) => Ok(product(ring, a, &x)? == *b),
        Err(_) => Ok(false),
    }
}

/// Checks that the columns of the `result` span those of `a`, and no more.
fn same_span<K: Field>(
    ring: &Polynomials<K>,
    a: &PolynomialMatrix<K>,
    result: &PolynomialMatrix<K>,
) -> Result<(), Failure> {
    require(
        spans(ring, a, result)?,
        "a vector is not in the span of the input",
    )?;
    require(
        spans(ring, result, a)?,
        "the vectors span only part of the input",
    )
}

/// The pivots of the nonzero rows, if those come first and the pivots rise.
fn rising_pivots<K: Field>(p: &PolynomialMatrix<K>, shift: &[i64]) -> Result<Vec<usize>, Failure> {
    let shift = shift::checked(shift, p.cols(), "column").map_err(Failure::of)?;
    let pivots = Vec::from_iter(p.iter_rows().map_while(|row| shift::pivot(row, &shift)));
    let rest = &p.entries()[pivots.len() * p.cols()..];
    require(all_zero(rest), "a zero row comes before another row")?;
    require(
        pivots.is_sorted_by(|j, k| j < k),
        "the pivots are not in rising columns",
    )?;
    Ok(pivots)
}

/// Checks the shape of a Popov form, and returns its rank.
fn is_popov<K: Field>(
    ring: &Polynomials<K>,
    p: &PolynomialMatrix<K>,
    shift: &[i64],
) -> Result<usize, Failure> {
    let pivots = rising_pivots::<K>(p, shift)?;
    for (i, &j) in pivots.iter().enumerate() {
        let pivot = &p[(i, j)];
        require(
            pivot.leading() == Some(&ring.field().one()),
            "a pivot is not monic",
        )?;
        let is_lower = |other: usize| other == i || p[(other, j)].degree() < pivot.degree();
        require(
            (0..p.rows()).all(is_lower),
            "an entry is not reduced by the pivot of its column",
        )?;
    }
    Ok(pivots.len())
}

/// The same without zero rows, for vectors of this length.
fn is_popov_basis<K: Field>(
    ring: &Polynomials<K>,
    basis: &PolynomialMatrix<K>,
    len: usize,
    shift: &[i64],
) -> Result<(), Failure> {
    require(basis.cols() == len, "the vectors have the wrong length")?;
    require(
        is_popov(ring, basis, shift)? == basis.rows(),
        "a vector is zero",
    )
}
