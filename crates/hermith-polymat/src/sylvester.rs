//! The Hermite form by one large triangulation: the second method of Labhalla, Lombardi and Marlin (1996).
//!
//! For m rows Vᵢ of length n and degree δ, the rows of the Hermite form lie in the K-span of the
//! xᵗ·Vᵢ with t ≤ δ′ = min(n, m − 1)·δ (their Proposition 4). So triangulating those m·(δ′ + 1)
//! vectors, a generalised Sylvester matrix, and keeping the one of least degree in each zone gives
//! an echelon basis. The cost is O(m²·n·δ′³) operations in K.

use hermith_forms::internal::{Reduction, augment, reduce_above};
use hermith_forms::{Algorithm, Error, Hermite, Options};
use hermith_matrix::Matrix;
use hermith_matrix::internal::MatrixBudget;
use hermith_ring::{Field, Polynomial, Polynomials, Ring};

use crate::triangulation::{Candidates, start};
use crate::{PolynomialMatrix, degree};

/// U·A = H by triangulating a generalised Sylvester matrix, for every shape and rank.
///
/// # Errors
/// If that matrix would be too large, or the monitor cancels.
pub fn hermite_sylvester<K: Field>(
    ring: &Polynomials<K>,
    a: &PolynomialMatrix<K>,
    options: &Options,
) -> Result<Hermite<Polynomial<K::Elem>>, Error> {
    let (m, work) = (a.rows(), augment(ring, a, options.transform));
    let (width, bound) = (work.cols(), a.cols().min(m.saturating_sub(1)) * degree(a));
    options.monitor.budget().check_dense(
        ring.field(),
        m * (bound + 1),
        width * (bound + degree(a) + 1),
        1,
    )?;
    let (mut triangulation, mut candidates) = (
        start(ring.field(), &work, width, options)?,
        Candidates::<K>::new(width),
    );
    for t in 0..=bound {
        for i in 0..m {
            options
                .monitor
                .step("Sylvester matrix", t * m + i, (bound + 1) * m)?;
            triangulation
                .append(i)
                .into_iter()
                .for_each(|pivot| candidates.offer(pivot, || triangulation.last(ring)));
        }
        triangulation.shift();
    }
    let pivots = candidates.zones();
    let mut form = Matrix::from_vec(pivots.len(), width, candidates.into_entries())?;
    reduce_above(ring, &mut form, &pivots);
    form.resize_rows(m, ring.zero());
    Reduction::from_augmented(
        ring,
        form,
        a.cols(),
        options.transform,
        Algorithm::Sylvester,
    )
    .finish()
}
