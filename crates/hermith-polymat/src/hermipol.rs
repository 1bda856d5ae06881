//! HERMIPOL: the progressive triangulation of Labhalla, Lombardi and Marlin (1996).
//!
//! Step d + 1 multiplies the vectors triangulated so far by x, and appends the rows Vᵢ that are
//! still alive. A row that reduces to zero *dies*. In each zone, the first vector of least degree is
//! the *candidate*. Once as many rows are alive as there are candidates, each further step could
//! only add x times what is known, so the candidates are a Hermite reduction.
//!
//! The transform rides along without pivots. The relations that kill rows then form a kernel basis
//! of least degree, so the algorithm stops at the least degree d that any transform can have, for
//! every shape and rank. By their Theorem 7 it triangulates at most m·(1 + d) vectors of length
//! n·(1 + δ + d), for an m×n matrix of degree δ; and d ≤ min(n, m − 1)·δ.

use hermith_forms::internal::{Reduction, reduce_above};
use hermith_forms::{Algorithm, Error, Hermite, Options};
use hermith_matrix::Matrix;
use hermith_ring::{Field, Polynomial, Polynomials, Ring};

use crate::triangulation::{Candidates, start};
use crate::{PolynomialMatrix, degree};

/// U·A = H with H in echelon form but not normalised, and U of the least possible degree.
#[derive(Debug, Clone, PartialEq, Eq)]
#[non_exhaustive]
pub struct MinimalReduction<E> {
    /// H, of the shape of A.
    pub h: Matrix<Polynomial<E>>,
    /// Its pivot columns.
    pub pivots: Vec<usize>,
    /// U, which is invertible, if it was asked for.
    pub u: Option<Matrix<Polynomial<E>>>,
    /// The degree of U: one less than the number of steps.
    pub degree: usize,
    /// How many vectors over K were triangulated.
    pub vectors: usize,
    /// Their length, not counting the transform.
    pub length: usize,
}

/// HERMIPOL's own reduction, for every shape and rank. It reads `transform` and `monitor` from the options.
///
/// # Errors
/// If the matrix is too large, or the monitor cancels.
pub fn hermipol<K: Field>(
    ring: &Polynomials<K>,
    a: &PolynomialMatrix<K>,
    options: &Options,
) -> Result<MinimalReduction<K::Elem>, Error> {
    let (m, n) = (a.rows(), a.cols());
    let work = if options.transform {
        a.beside(&Matrix::identity(ring, m))?
    } else {
        a.clone()
    };
    let (mut triangulation, mut candidates) = (
        start(ring.field(), &work, n, options)?,
        Candidates::<K>::new(n),
    );
    let (mut alive, mut relations, mut steps, mut vectors): (Vec<usize>, _, _, _) =
        ((0..m).collect(), Vec::new(), 0, 0);
    while steps == 0 || alive.len() > candidates.zones().len() {
        for i in std::mem::take(&mut alive) {
            options
                .monitor
                .step("HERMIPOL", steps, n.min(m) * degree(a))?;
            vectors += 1;
            match triangulation.append(i) {
                Some(pivot) => {
                    candidates.offer(pivot, || triangulation.last(ring));
                    alive.push(i);
                }
                None => relations.extend(triangulation.last(ring)),
            }
        }
        triangulation.shift();
        steps += 1;
    }
    let pivots = candidates.zones();
    let rows = Matrix::from_vec(
        m,
        work.cols(),
        [candidates.into_entries(), relations].concat(),
    )?;
    let u = options.transform.then(|| rows.select_cols(n..n + m));
    Ok(MinimalReduction {
        h: rows.select_cols(0..n),
        pivots,
        u,
        degree: steps - 1,
        vectors,
        length: n * (degree(a) + steps),
    })
}

/// U·A = H by HERMIPOL, normalised.
///
/// # Errors
/// As for [`hermipol`].
pub fn hermite_hermipol<K: Field>(
    ring: &Polynomials<K>,
    a: &PolynomialMatrix<K>,
    options: &Options,
) -> Result<Hermite<Polynomial<K::Elem>>, Error> {
    let MinimalReduction { h, pivots, u, .. } = hermipol(ring, a, options)?;
    let mut rows = h.beside(&u.unwrap_or_else(|| Matrix::filled(a.rows(), 0, ring.zero())))?;
    reduce_above(ring, &mut rows, &pivots);
    let u = options
        .transform
        .then(|| rows.select_cols(a.cols()..rows.cols()));
    Reduction::new(ring, rows.select_cols(0..a.cols()), u, Algorithm::Hermipol).finish()
}
