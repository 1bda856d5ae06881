//! The Hermite form by one large linear system over K (Kaltofen, Krishnamoorthy and Saunders,
//! 1987), in the form of the first method of Labhalla, Lombardi and Marlin.
//!
//! For a nonsingular r×r matrix Q of degree δ, the transform P has degree at most (r − 1)·δ. Given
//! the degrees dᵢ of the pivots, "P·Q is in Hermite form" is a linear system in the coefficients of
//! P, with exactly one solution. Each dᵢ is the least d for which a system of the same kind is
//! solvable. The systems fall apart by the rows of P, into r²·δ unknowns each, and at most
//! r·(δ + 2) are solved: O(r⁷·δ⁴) operations in K.

use hermith_forms::algorithms::hermite_from_nonsingular;
use hermith_forms::internal::routes;
use hermith_forms::{Algorithm, Error, Hermite, Options};
use hermith_matrix::internal::MatrixBudget;
use hermith_matrix::{Matrix, bareiss_det};
use hermith_ring::{Field, Polynomial, Polynomials};

use crate::entries::{Poly, PolynomialMatrix, coefficient, degree};
use crate::footprint::ECHELON_COPIES;

/// U·A = H by linear systems over K, for every shape and rank.
///
/// # Errors
/// If a system would be too large, or the monitor cancels.
pub fn hermite_kks<K: Field>(
    ring: &Polynomials<K>,
    a: &PolynomialMatrix<K>,
    options: &Options,
) -> Result<Hermite<Polynomial<K::Elem>>, Error> {
    hermite_from_nonsingular(ring, a, options, Algorithm::Kks, |q| {
        let degrees = pivot_degrees(ring, &q, options)?;
        Ok(transform(ring, &q, &degrees, options)?.mul(ring, &q)?)
    })
}

/// The degrees dᵢ of the pivots of the Hermite form of Q.
fn pivot_degrees<K: Field>(
    ring: &Polynomials<K>,
    q: &PolynomialMatrix<K>,
    options: &Options,
) -> Result<Vec<usize>, Error> {
    let r = q.rows();
    let det = bareiss_det(ring, q, &options.monitor)?;
    // The degrees add up to that of the determinant, which bounds each and settles the last.
    let mut left = det.degree().expect("Q is nonsingular");
    let mut degrees = Vec::with_capacity(r);
    for i in 0..r {
        let mut d = if i + 1 < r { 0 } else { left };
        while d < left && solve_row(ring, q, i, &[d], options)?.is_none() {
            d += 1;
        }
        options.monitor.step("degrees of the pivots", i, r)?;
        degrees.push(d);
        left -= d;
    }
    Ok(degrees)
}

/// The P for which P·Q is in Hermite form, given the degrees of its pivots.
fn transform<K: Field>(
    ring: &Polynomials<K>,
    q: &PolynomialMatrix<K>,
    degrees: &[usize],
    options: &Options,
) -> Result<PolynomialMatrix<K>, Error> {
    let r = q.rows();
    let mut entries = Vec::with_capacity(r * r);
    for i in 0..r {
        options.monitor.step("linear system", i, r)?;
        let row = solve_row(ring, q, i, &degrees[i..], options)?;
        entries.extend(row.expect("the Hermite form exists"));
    }
    Ok(Matrix::from_vec(r, r, entries)?)
}

/// A row u of bounded degree for which u·Q is zero before entry i, and that entry is monic of
/// degree `degrees[0]`. The next entries have degrees below the next `degrees`, as far as those go.
fn solve_row<K: Field>(
    ring: &Polynomials<K>,
    q: &PolynomialMatrix<K>,
    i: usize,
    degrees: &[usize],
    options: &Options,
) -> Result<Option<Vec<Poly<K>>>, Error> {
    let field = ring.field();
    // Unknown l·terms + s is the coefficient of xˢ in entry l of u.
    let terms = (q.rows() - 1) * degree(q) + 1;
    let unknowns = q.rows() * terms;
    let equations = prescribed_terms(i, degrees, terms + degree(q));
    let budget = options.monitor.budget();
    budget.check_dense(field, equations.len(), unknowns + 1, ECHELON_COPIES)?;
    let system = Matrix::from_fn(equations.len(), unknowns + 1, |e, unknown| {
        let (j, t) = equations[e];
        if unknown == unknowns {
            let is_leading = j == i && t == degrees[0];
            return if is_leading {
                field.one()
            } else {
                field.zero()
            };
        }
        match t.checked_sub(unknown % terms) {
            Some(power) => coefficient(field, q[(unknown / terms, j)].coefficients(), power),
            None => field.zero(),
        }
    });
    let Some(solution) = solve(field, &system, options)? else {
        return Ok(None);
    };
    let entries = solution
        .chunks(terms)
        .map(|entry| ring.polynomial(entry.to_vec()));
    Ok(Some(entries.collect()))
}

/// Each (j, t), with t < `end`, for which [`solve_row`] prescribes the coefficient of xᵗ in entry
/// j.
fn prescribed_terms(i: usize, degrees: &[usize], end: usize) -> Vec<(usize, usize)> {
    let mut terms = Vec::new();
    for j in 0..i + degrees.len() {
        let lowest = if j < i { 0 } else { degrees[j - i] };
        terms.extend((lowest..end).map(|t| (j, t)));
    }
    terms
}

/// A solution of the system \[M | b\] over K, if there is one. Its free unknowns are zero.
fn solve<K: Field>(
    field: &K,
    system: &Matrix<K::Elem>,
    options: &Options,
) -> Result<Option<Vec<K::Elem>>, Error> {
    let unknowns = system.cols() - 1;
    let echelon = routes::<K>(options).hermite(field, system, &options.inner(false))?;
    if echelon.pivots.last() == Some(&unknowns) {
        return Ok(None);
    }
    let mut solution = vec![field.zero(); unknowns];
    for (row, &unknown) in echelon.pivots.iter().enumerate() {
        solution[unknown] = echelon.h[(row, unknowns)].clone();
    }
    Ok(Some(solution))
}
