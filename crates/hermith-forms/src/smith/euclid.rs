//! The Smith form by division with remainder alone, over any Euclidean domain.
//!
//! The smallest entry is moved to the corner, and divides into its column and then its row. Any
//! remainder is smaller, and becomes the corner. Once the corner stands alone, a column with an
//! entry that it does not divide is added to the first. This is the textbook proof of existence,
//! with one choice fixed: a whole line is divided before its smallest remainder takes the corner,
//! which keeps the growth of the entries moderate in practice. No polynomial bound is known.

use hermith_matrix::Matrix;
use hermith_matrix::internal::MatrixBudget;
use hermith_ring::{BezoutDomain, Domain, EuclideanDomain};

use crate::steps::{normalize, reduce};
use crate::{Algorithm, Computed, Error, Options, Smith};

fn smallest<R: EuclideanDomain>(
    ring: &R,
    a: &Matrix<R::Elem>,
    places: impl Iterator<Item = (usize, usize)>,
) -> Option<(usize, usize)> {
    places
        .filter(|&place| !ring.is_zero(&a[place]))
        .min_by(|&x, &y| ring.compare_size(&a[x], &a[y]))
}

/// U·A·V = S by repeated division, for every shape and rank.
///
/// # Errors
/// If the monitor cancels.
pub fn smith_euclid<R: EuclideanDomain>(
    ring: &R,
    a: &Matrix<R::Elem>,
    options: &Options,
) -> Result<Smith<R::Elem>, Error> {
    let (m, n) = (a.rows(), a.cols());
    // The borders of [[A, I], [I, 0]] collect U and V.
    let mut work = if options.transform {
        options
            .monitor
            .budget()
            .check_dense(ring, m + n, m + n, 2)?;
        let below = Matrix::diagonal(ring, n, n + m, &vec![ring.one(); n]);
        a.beside(&Matrix::identity(ring, m))?.above(&below)?
    } else {
        a.clone()
    };
    let block = |k| (k..m).flat_map(move |i| (k..n).map(move |j| (i, j)));
    let mut invariants = Vec::new();
    for k in 0..m.min(n) {
        let mut next = smallest(ring, &work, block(k));
        if next.is_none() {
            break;
        }
        while let Some((i, j)) = next {
            options.monitor.step("Euclidean divisions", k, m.min(n))?;
            work.swap_rows(k, i);
            work.swap_cols(k, j);
            normalize(ring, &mut work, k, k);
            for i in k + 1..m {
                reduce(ring, &mut work, k, i, k);
            }
            next = smallest(ring, &work, (k + 1..m).map(|i| (i, k)));
            if next.is_some() {
                continue;
            }
            for j in k + 1..n {
                let q = ring.quotient(&work[(k, j)], &work[(k, k)]);
                work.add_col_multiple(ring, j, &ring.neg(&q), k);
            }
            next = smallest(ring, &work, (k + 1..n).map(|j| (k, j)));
            if next.is_none()
                && let Some((_, j)) =
                    block(k + 1).find(|&place| ring.divide(&work[place], &work[(k, k)]).is_none())
            {
                work.add_col_multiple(ring, k, &ring.one(), j);
                next = Some((k, k));
            }
        }
        invariants.push(work[(k, k)].clone());
    }
    let mut form = Smith::new(m, n, Computed::new(invariants, Algorithm::Euclid));
    if options.transform {
        (form.u, form.v) = (
            Some(work.select(0..m, n..n + m)),
            Some(work.select(m..m + n, 0..n)),
        );
    }
    Ok(form)
}
