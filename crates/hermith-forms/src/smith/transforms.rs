//! The Smith form from Hermite forms, with small transforms.
//!
//! A pivot 1 of a Hermite form splits off with its row and column, which leaves a core that is
//! usually tiny. If the columns of A are independent, elimination of the core modulo its
//! determinant finds a small unimodular C for which the Hermite form of A·C is S·T, with T unit
//! triangular and reduced. Then U is the transform of that Hermite form, and V = C·T⁻¹; both have
//! entries about as long as the last invariant factor. Otherwise the core has independent rows, and
//! its transpose is treated in the same way.

use hermith_matrix::Matrix;
use hermith_matrix::internal::complement;
use hermith_ring::{BezoutDomain, EuclideanDomain};

use super::diagonal::Diagonal;
use crate::hermite::{reduction, row_form};
use crate::reduction::Reduction;
use crate::routes::table::routes;
use crate::steps::{exact, solve_upper};
use crate::{Computed, Error, Hermite, Options, Smith};

/// The rows of a Hermite form with pivot 1 and with other pivots; and all columns, in the order:
/// pivots 1, other pivots, none.
fn split<R: EuclideanDomain>(
    ring: &R,
    h: &Matrix<R::Elem>,
    pivots: &[usize],
) -> (Vec<usize>, Vec<usize>, Vec<usize>) {
    let (units, core): (Vec<_>, Vec<_>) =
        (0..pivots.len()).partition(|&i| ring.is_one(&h[(i, pivots[i])]));
    let columns = units
        .iter()
        .chain(&core)
        .map(|&i| pivots[i])
        .chain(complement(pivots, h.cols()))
        .collect();
    (units, core, columns)
}

fn triangle_det<R: EuclideanDomain>(ring: &R, t: &Matrix<R::Elem>) -> R::Elem {
    ring.normal(&(0..t.rows()).fold(ring.one(), |product, i| ring.mul(&product, &t[(i, i)])))
}

/// The nonzero invariant factors of a matrix with this Hermite form.
pub fn invariants_of_hermite<R: EuclideanDomain>(
    ring: &R,
    form: &Reduction<R::Elem>,
    options: &Options,
) -> Result<Vec<R::Elem>, Error> {
    let (units, core, columns) = split(ring, &form.h, &form.pivots);
    let core = form.h.select(core, columns[units.len()..].iter().copied());
    let (n, d) = (core.cols(), triangle_det(ring, &core));
    let rest = Diagonal::new(ring, core, n, &d, &options.monitor)?.invariants;
    Ok(std::iter::repeat_n(ring.one(), units.len())
        .chain(rest)
        .collect())
}

/// The inverse of the permutation `order`.
fn places(order: &[usize]) -> Vec<usize> {
    let mut places = vec![0; order.len()];
    order
        .iter()
        .enumerate()
        .for_each(|(place, &k)| places[k] = place);
    places
}

/// Overwrites the block of `a` from (`top`, `left`).
fn paste<E: Clone>(a: &mut Matrix<E>, top: usize, left: usize, block: &Matrix<E>) {
    block
        .iter_rows()
        .enumerate()
        .for_each(|(i, row)| a.row_mut(top + i)[left..][..row.len()].clone_from_slice(row));
}

/// U·A·V = S, from Hermite forms by `options.algorithm`; with the inverses if `options.inverse`.
pub(super) fn with_transforms<R: EuclideanDomain>(
    ring: &R,
    a: &Matrix<R::Elem>,
    options: &Options,
) -> Result<Smith<R::Elem>, Error> {
    if a.rows() < a.cols() {
        return Ok(with_transforms(ring, &a.transpose(), options)?.transpose());
    }
    let first = reduction(
        ring,
        a,
        &options.inner(false).with_algorithm(options.algorithm),
    )?;
    if first.pivots.len() < a.cols() {
        return dependent_columns(ring, row_form(ring, a, options)?, options);
    }
    let (n, (units, core, columns)) = (a.cols(), split(ring, &first.h, &first.pivots));
    let (shift, core) = (units.len(), first.h.select(core.clone(), core));
    let d = triangle_det(ring, &core);
    let additions = Diagonal::new(ring, core, n - shift, &d, &options.monitor)?.additions;
    let mut conditioned = a.select_cols(columns.clone());
    additions
        .iter()
        .for_each(|(j, c, l)| conditioned.add_col_multiple(ring, shift + j, c, shift + l));

    let Hermite {
        h,
        u,
        u_inverse,
        algorithm,
        ..
    } = row_form(ring, &conditioned, options)?;
    let invariants: Vec<_> = (0..n).map(|i| h[(i, i)].clone()).collect();
    let mut t = Matrix::from_fn(n, n, |i, j| exact(ring, &h[(i, j)], &invariants[i]));
    let mut v = solve_upper(ring, Matrix::identity(ring, n), &t);
    additions
        .iter()
        .rev()
        .for_each(|(j, c, l)| v.add_row_multiple(ring, shift + l, c, shift + j));
    let v_inverse = options.inverse.then(|| {
        additions
            .iter()
            .rev()
            .for_each(|(j, c, l)| t.add_col_multiple(ring, shift + j, &ring.neg(c), shift + l));
        t.select_cols(places(&columns))
    });
    let v = Some(v.select_rows(places(&columns)));
    Ok(Smith {
        u,
        v,
        u_inverse,
        v_inverse,
        ..Smith::new(a.rows(), n, Computed::new(invariants, algorithm))
    })
}

/// With its rows and columns reordered, H = \[\[I, X\], \[0, B\], \[0, 0\]\]; the Smith form of B does the rest.
fn dependent_columns<R: EuclideanDomain>(
    ring: &R,
    form: Hermite<R::Elem>,
    options: &Options,
) -> Result<Smith<R::Elem>, Error> {
    let (m, n, r, routes) = (
        form.h.rows(),
        form.h.cols(),
        form.rank(),
        routes::<R>(options),
    );
    let (units, core, columns) = split(ring, &form.h, &form.pivots);
    let (shift, rows) = (
        units.len(),
        [&units[..], &core, &(r..m).collect::<Vec<_>>()].concat(),
    );
    let [x, b] = [&units, &core].map(|rows| {
        form.h
            .select(rows.clone(), columns[shift..].iter().copied())
    });
    let inner = with_transforms(ring, &b.transpose(), options)?.transpose();
    let present = |x: Option<Matrix<R::Elem>>| x.expect("the transform was asked for");

    let (outer_u, inner_v) = (present(form.u), present(inner.v));
    let (mut u, mut v) = (outer_u.select_rows(rows.clone()), Matrix::identity(ring, n));
    paste(
        &mut u,
        shift,
        0,
        &routes.mul(ring, &present(inner.u), &outer_u.select_rows(core.clone()))?,
    );
    paste(
        &mut v,
        0,
        shift,
        &routes
            .mul(ring, &x.map(|y| ring.neg(y)), &inner_v)?
            .above(&inner_v)?,
    );
    let invariants = std::iter::repeat_n(ring.one(), shift)
        .chain(inner.invariants)
        .collect();
    let mut result = Smith::new(m, n, Computed::new(invariants, form.algorithm));
    (result.u, result.v) = (Some(u), Some(v.select_rows(places(&columns))));
    if let Some(outer) = form.u_inverse {
        let (mut u_inverse, mut v_inverse) = (outer.select_cols(rows), Matrix::identity(ring, n));
        paste(
            &mut u_inverse,
            0,
            shift,
            &routes.mul(ring, &outer.select_cols(core), &present(inner.u_inverse))?,
        );
        paste(
            &mut v_inverse,
            0,
            shift,
            &x.above(&present(inner.v_inverse))?,
        );
        (result.u_inverse, result.v_inverse) = (
            Some(u_inverse),
            Some(v_inverse.select_cols(places(&columns))),
        );
    }
    Ok(result)
}
