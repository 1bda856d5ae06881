//! The jobs of the table of routes, by the algorithms on approximants.

use hermith_forms::internal::{Reduction, Routes, Work, invariants_by_alternation, refute, routes};
use hermith_forms::{Algorithm, Computed, Error, Options, Smith, Solutions};
use hermith_ring::{Field, Polynomials};

use crate::arithmetic::Arithmetic;
use crate::bases;
use crate::entries::{Poly, PolynomialMatrix, rows_of, take_columns, transposed};

/// The rows, their series, an approximant basis and its product with the rows.
const COPIES: u64 = 4;

fn proved<T>(value: T) -> Computed<T> {
    Computed::new(value, Algorithm::Approximant)
}

pub(crate) fn hermite<K: Field>(
    ring: &Polynomials<K>,
    a: &PolynomialMatrix<K>,
    options: &Options,
) -> Result<Reduction<Poly<K>>, Error> {
    Work::check_augmented(ring, a, COPIES, options)?;
    let n = a.cols();
    let mut rows = rows_of(ring, a, options.transform);
    Arithmetic::run(ring, a, options, |arithmetic| {
        bases::hermite::hermite(arithmetic, &mut rows, n)
    })?;
    let h = take_columns(&mut rows, 0..n);
    let u = (options.transform).then(|| take_columns(&mut rows, n..n + a.rows()));
    Ok(Reduction::new(ring, h, u, Algorithm::Approximant))
}

/// The Hermite form of a matrix with independent columns and the same invariants gives those.
pub(crate) fn smith<K: Field>(
    ring: &Polynomials<K>,
    a: &PolynomialMatrix<K>,
    options: &Options,
) -> Result<Smith<Poly<K>>, Error> {
    Work::check_augmented(ring, a, COPIES + 1, options)?;
    let core = Arithmetic::run(ring, a, options, |arithmetic| {
        independent_columns(arithmetic, a)
    })?;
    let form = hermite(ring, &core, options)?;
    let invariants = invariants_by_alternation(routes(options), ring, form, options)?;
    Ok(Smith::new(a.rows(), a.cols(), proved(invariants)))
}

/// A matrix with independent columns, and with the nonzero invariants of `a`. Beside dependent
/// columns, a Hermite form would have many long entries.
fn independent_columns<K: Field>(
    arithmetic: &Arithmetic<'_, K>,
    a: &PolynomialMatrix<K>,
) -> Result<PolynomialMatrix<K>, Error> {
    let tall = if a.rows() < a.cols() {
        a.transpose()
    } else {
        a.clone()
    };
    let n = tall.cols();
    if bases::rank::shows_rank(arithmetic, &tall, n)? {
        return Ok(tall);
    }
    let mut rows = rows_of(arithmetic.ring, &tall, false);
    bases::hermite::row_basis(arithmetic, &mut rows, n)?;
    let basis = take_columns(&mut rows, 0..n);
    Ok(if basis.rows() == n {
        basis
    } else {
        transposed(basis)
    })
}

pub(crate) fn det<K: Field>(
    ring: &Polynomials<K>,
    a: &PolynomialMatrix<K>,
    options: &Options,
) -> Result<Computed<Poly<K>>, Error> {
    Work::holding(COPIES, "the determinant").check(ring, a, options)?;
    let rows = rows_of(ring, a, false);
    Arithmetic::run(ring, a, options, |arithmetic| {
        bases::det::det(arithmetic, rows)
    })
    .map(proved)
}

pub(crate) fn rank<K: Field>(
    ring: &Polynomials<K>,
    a: &PolynomialMatrix<K>,
    options: &Options,
) -> Result<Computed<usize>, Error> {
    Arithmetic::run(ring, a, options, |arithmetic| {
        bases::rank::rank(arithmetic, a)
    })
    .map(proved)
}

/// The rank, if a value at one point shows that it is full.
pub(crate) fn full_rank<K: Field>(
    ring: &Polynomials<K>,
    a: &PolynomialMatrix<K>,
    options: &Options,
) -> Result<Option<Computed<usize>>, Error> {
    let full = a.rows().min(a.cols());
    let is_shown = bases::rank::shows_rank(&Arithmetic::new(ring, options), a, full)?;
    Ok(is_shown.then(|| Computed::new(full, Algorithm::Pluq)))
}

/// A·X = B, with the Popov basis of the kernel.
pub(crate) fn solve<K: Field>(
    routes: &Routes<Polynomials<K>>,
    ring: &Polynomials<K>,
    [a, b]: [&PolynomialMatrix<K>; 2],
    options: &Options,
) -> Result<Computed<Solutions<Poly<K>>>, Error> {
    let n = a.cols();
    let f = a.transpose();
    let mut found = Arithmetic::run(ring, a, options, |arithmetic| {
        bases::solve::solve_left(arithmetic, &f, &b.transpose())
    })?;
    let x = match &mut found.solution {
        Some(rows) => Ok(transposed(take_columns(rows, 0..n))),
        None => Err(refute(routes, ring, [a, b], options)?
            .expect("a system without a solution has a witness")),
    };
    let kernel = take_columns(&mut found.kernel, 0..n);
    let rank = n - kernel.rows();
    Ok(proved(Solutions::new(x, kernel, rank)))
}
