//! The Hermite form by one large linear system over K (Kaltofen, Krishnamoorthy and Saunders, 1987),
//! in the form of the first method of Labhalla, Lombardi and Marlin.
//!
//! For a nonsingular r×r matrix Q of degree δ, the transform P has degree at most (r − 1)·δ. Given
//! the degrees dᵢ of the pivots, "P·Q is in Hermite form" is a linear system in the coefficients of
//! P, with exactly one solution. Each dᵢ is the least d for which a system of the same kind is
//! solvable. The systems fall apart by the rows of P, into r²·δ unknowns each, and at most
//! r·(δ + 2) are solved: O(r⁷·δ⁴) operations in K.

use hermith_forms::algorithms::hermite_from_nonsingular;
use hermith_forms::internal::routes;
use hermith_forms::{Algorithm, Error, Hermite, Options};
use hermith_matrix::Matrix;
use hermith_matrix::internal::MatrixBudget;
use hermith_ring::{Field, Polynomial, Polynomials};

use crate::{ECHELON_COPIES, Poly, PolynomialMatrix, degree};

/// A row u of bounded degree for which entry i of u·Q is monic of degree `limits[i]`, and every
/// other entry j has degree below `limits[j]`.
fn solve_row<K: Field>(
    ring: &Polynomials<K>,
    q: &PolynomialMatrix<K>,
    i: usize,
    limits: &[usize],
    options: &Options,
) -> Result<Option<Vec<Poly<K>>>, Error> {
    let (field, r, len) = (ring.field(), q.rows(), (q.rows() - 1) * degree(q) + 1);
    let equations: Vec<(usize, usize)> = limits
        .iter()
        .enumerate()
        .flat_map(|(j, &low)| (low..len + degree(q)).map(move |t| (j, t)))
        .collect();
    options
        .monitor
        .budget()
        .check_dense(field, equations.len(), r * len + 1, ECHELON_COPIES)?;
    let system = Matrix::from_fn(equations.len(), r * len + 1, |e, unknown| {
        let (j, t) = equations[e];
        let value = match unknown < r * len {
            true => t
                .checked_sub(unknown % len)
                .and_then(|power| q[(unknown / len, j)].coefficients().get(power).cloned()),
            false => ((j, t) == (i, limits[i])).then(|| field.one()),
        };
        value.unwrap_or_else(|| field.zero())
    });
    let echelon = routes::<K>(options).hermite(field, &system, &options.inner(false))?;
    if echelon.pivots.last() == Some(&(r * len)) {
        return Ok(None);
    }
    let mut solution = vec![field.zero(); r * len];
    echelon
        .pivots
        .iter()
        .enumerate()
        .for_each(|(row, &unknown)| solution[unknown] = echelon.h[(row, r * len)].clone());
    Ok(Some(
        solution
            .chunks(len)
            .map(|terms| ring.polynomial(terms.to_vec()))
            .collect(),
    ))
}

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
        let r = q.rows();
        let total = hermith_matrix::bareiss_det(ring, &q, &options.monitor)?
            .degree()
            .expect("it is nonsingular");
        let up_to =
            |i: usize, own: usize, later: &[usize]| [&vec![0; i][..], &[own], later].concat();
        let mut degrees: Vec<usize> = Vec::new();
        for i in 0..r {
            // The degrees add up to that of the determinant, which settles the last.
            let (left, mut d) = (total - degrees.iter().sum::<usize>(), 0);
            while i + 1 < r
                && d < left
                && solve_row(ring, &q, i, &up_to(i, d, &[]), options)?.is_none()
            {
                d += 1;
            }
            options.monitor.step("degrees of the pivots", i, r)?;
            degrees.push(if i + 1 < r { d } else { left });
        }
        let mut p = Vec::with_capacity(r * r);
        for i in 0..r {
            options.monitor.step("linear system", i, r)?;
            p.extend(
                solve_row(
                    ring,
                    &q,
                    i,
                    &up_to(i, degrees[i], &degrees[i + 1..]),
                    options,
                )?
                .expect("the Hermite form exists"),
            );
        }
        Ok(Matrix::from_vec(r, r, p)?.mul(ring, &q)?)
    })
}
