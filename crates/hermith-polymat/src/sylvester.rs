//! The Hermite form by one large triangulation: the second method of Labhalla, Lombardi and Marlin
//! (1996).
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

use crate::entries::{PolynomialMatrix, degree};
use crate::triangulation::{Candidates, Triangulation};

/// U·A = H by triangulating a generalised Sylvester matrix, for every shape and rank.
///
/// # Errors
/// If that matrix would be too large, or the monitor cancels.
pub fn hermite_sylvester<K: Field>(
    ring: &Polynomials<K>,
    a: &PolynomialMatrix<K>,
    options: &Options,
) -> Result<Hermite<Polynomial<K::Elem>>, Error> {
    let m = a.rows();
    let work = augment(ring, a, options.transform);
    let powers = a.cols().min(m.saturating_sub(1)) * degree(a) + 1;
    let length = work.cols() * (powers + degree(a));
    let budget = options.monitor.budget();
    budget.check_dense(ring.field(), m * powers, length, 1)?;
    let candidates = triangulate(ring, &work, powers, options)?;
    let pivots = candidates.zones();
    let mut form = Matrix::from_vec(pivots.len(), work.cols(), candidates.into_entries())?;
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

/// The vector of least degree in each zone, once the xᵗ·Vᵢ with t < `powers` are triangulated.
fn triangulate<K: Field>(
    ring: &Polynomials<K>,
    a: &PolynomialMatrix<K>,
    powers: usize,
    options: &Options,
) -> Result<Candidates<K>, Error> {
    let m = a.rows();
    let mut triangulation = Triangulation::new(ring.field(), a, a.cols(), options)?;
    let mut candidates = Candidates::new(a.cols());
    for t in 0..powers {
        for i in 0..m {
            options
                .monitor
                .step("Sylvester matrix", t * m + i, powers * m)?;
            if let Some(pivot) = triangulation.append(i) {
                candidates.offer(ring, &triangulation, pivot);
            }
        }
        triangulation.shift();
    }
    Ok(candidates)
}
