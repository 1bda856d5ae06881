//! The checks of saved forms of a matrix over a principal ring.
//!
//! A large sparse matrix with sparse transforms is checked by sparse products. Everything else goes
//! to the dense checkers.

use hermith::forms::internal::Work;
use hermith::io::{Parsed, Syntax};
use hermith::ring::PrincipalRing;
use hermith::{Convention, Input, Matrix, SparseMatrix, sparse, verify};

use super::checks::{Checked, Verdict, with_inverses};
use super::plain_operands::Plain;
use crate::error::Result;
use crate::input::matrix::into_sparse;
use crate::input::saved::{Saved, SavedHermite};

/// The products and the eliminations of a check, beside the saved matrices.
pub(super) const VERIFICATION: Work = Work::holding(4, "the verification");
/// Transforms with a nonzero in so many places count as dense. The dense checkers then gain from
/// never finding their determinants, whose entries are often long.
const DENSE_PLACES: usize = 8;

/// Whether the check of A with these transforms stays sparse.
fn stays_sparse<R: PrincipalRing + Syntax>(
    of: &Plain<'_, R>,
    transforms: &[&Parsed<R::Elem>],
) -> bool {
    let mut lines = 0;
    let mut places: usize = 0;
    let mut nonzeros = 0;
    for transform in transforms {
        let (rows, cols) = transform.shape();
        lines = lines.max(rows).max(cols);
        places = places.saturating_add(rows.saturating_mul(cols));
        nonzeros += match transform {
            Parsed::Dense(a) => a.entries().iter().filter(|x| !of.ring.is_zero(x)).count(),
            Parsed::Sparse(a) => a.nonzeros(),
        };
    }
    DENSE_PLACES * nonzeros < places && of.for_logs(lines).is_some()
}

fn into_dense<R: PrincipalRing + Syntax>(
    of: &Plain<'_, R>,
    a: Parsed<R::Elem>,
) -> Result<Matrix<R::Elem>> {
    match a {
        Parsed::Dense(a) => Ok(a),
        Parsed::Sparse(a) => Ok(Work::COPY.densify(of.ring, &a, of.problem.options)?),
    }
}

/// Whether A·B is defined and equals C.
fn is_product<R: PrincipalRing + Syntax>(
    of: &Plain<'_, R>,
    [a, b, c]: [&SparseMatrix<R::Elem>; 3],
) -> Result<bool> {
    Ok(a.cols() == b.rows() && a.mul_within(of.ring, b, &of.problem.options.monitor)? == *c)
}

pub(super) fn hermite<R: PrincipalRing + Syntax>(
    of: &Plain<'_, R>,
    saved: &Saved,
) -> Result<Checked> {
    let form = saved.hermite(of.ring, of.a.shape())?;
    let pivots = form.pivots;
    let mut inverse = None;
    if saved.has("U_inverse") {
        let width = match form.convention {
            Convention::Row => form.u.shape().0,
            _ => of.a.shape().1,
        };
        inverse = Some(saved.stored(of.ring, "U_inverse", width)?);
    }
    let verdict = match stays_sparse(of, &[&form.u]) {
        true => sparse_hermite(of, form, inverse)?,
        false => dense_hermite(of, form, inverse)?,
    };
    Ok(Checked { pivots, verdict })
}

pub(super) fn dense_hermite<R: PrincipalRing + Syntax>(
    of: &Plain<'_, R>,
    form: SavedHermite<R::Elem>,
    inverse: Option<Parsed<R::Elem>>,
) -> Result<Verdict> {
    let a = &*of.dense(&of.a, VERIFICATION)?;
    let u = into_dense(of, form.u)?;
    let mut verdict = verify::hermite(of.ring, a, &into_dense(of, form.h)?, &u, form.convention);
    if let (Ok(()), Some(inverse)) = (&verdict, inverse) {
        let inverse = into_dense(of, inverse)?;
        verdict = verify::hermite_inverse(of.ring, a, &u, &inverse, form.convention);
    }
    Ok(verdict.map_err(|failure| failure.to_string()))
}

fn sparse_hermite<R: PrincipalRing + Syntax>(
    of: &Plain<'_, R>,
    form: SavedHermite<R::Elem>,
    inverse: Option<Parsed<R::Elem>>,
) -> Result<Verdict> {
    let ring = of.ring;
    let a = &*Input::from(&of.a).into_sparse(ring);
    let h = into_sparse(ring, form.h);
    let u = into_sparse(ring, form.u);
    let options = of.problem.options.clone().with_convention(form.convention);
    if let Err(failure) = sparse::verify_hermite(ring, a, &h, &u, &options)? {
        return Ok(Err(failure.to_string()));
    }
    let Some(inverse) = inverse.map(|inverse| into_sparse(ring, inverse)) else {
        return Ok(Ok(()));
    };
    // Over R/(n), where U need not be square, the inverse only has to take H back to A.
    let undoes = match (ring.modulus(), form.convention) {
        (None, _) => is_product(of, [&u, &inverse, &SparseMatrix::identity(ring, u.rows())])?,
        (Some(_), Convention::Row) => is_product(of, [&inverse, &h, a])?,
        (Some(_), _) => is_product(of, [&h, &inverse, a])?,
    };
    Ok(match undoes {
        true => Ok(()),
        false => Err("U_inverse does not undo U".into()),
    })
}

pub(super) fn smith<R: PrincipalRing + Syntax>(
    of: &Plain<'_, R>,
    saved: &Saved,
) -> Result<Checked> {
    let ring = of.ring;
    let (rows, cols) = of.a.shape();
    let invariants = saved.invariants(ring, rows)?;
    let pivots = invariants.len();
    let u = saved.stored(ring, "U", 0)?;
    let v = saved.stored(ring, "V", 0)?;
    let mut verdict = if stays_sparse(of, &[&u, &v]) {
        let transforms = [u, v].map(|x| into_sparse(ring, x));
        sparse_smith(of, saved, &invariants, transforms)?
    } else {
        let transforms = [into_dense(of, u)?, into_dense(of, v)?];
        dense_smith(of, saved, &invariants, transforms)?
    };
    if verdict.is_ok()
        && saved.has("S")
        && into_sparse(ring, saved.stored(ring, "S", cols)?) != of.diagonal(invariants)?
    {
        verdict = Err("S is not the diagonal matrix of the invariants".into());
    }
    Ok(Checked { pivots, verdict })
}

fn dense_smith<R: PrincipalRing + Syntax>(
    of: &Plain<'_, R>,
    saved: &Saved,
    invariants: &[R::Elem],
    [u, v]: [Matrix<R::Elem>; 2],
) -> Result<Verdict> {
    let ring = of.ring;
    let form = verify::smith(ring, &*of.dense(&of.a, VERIFICATION)?, invariants, &u, &v);
    let is_inverse = |u: &_, v: &_| verify::inverse(ring, u, v).is_ok();
    with_inverses(ring, saved, form, &[&u, &v], &is_inverse)
}

fn sparse_smith<R: PrincipalRing + Syntax>(
    of: &Plain<'_, R>,
    saved: &Saved,
    invariants: &[R::Elem],
    [u, v]: [SparseMatrix<R::Elem>; 2],
) -> Result<Verdict> {
    let ring = of.ring;
    let a = Input::from(&of.a).into_sparse(ring);
    if let Err(failure) = sparse::verify_smith(ring, &a, invariants, &u, &v, of.problem.options)? {
        return Ok(Err(failure.to_string()));
    }
    for (transform, key) in [(u, "U_inverse"), (v, "V_inverse")] {
        if saved.has(key) {
            let inverse = into_sparse(ring, saved.stored(ring, key, 0)?);
            let identity = SparseMatrix::identity(ring, transform.rows());
            if !is_product(of, [&transform, &inverse, &identity])? {
                return Ok(Err(format!("{key} is not the inverse")));
            }
        }
    }
    Ok(Ok(()))
}
