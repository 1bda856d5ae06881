//! Single steps on the columns of a pseudo-matrix: Gauss's, Bézout's, and the invertible minor. For rows, transpose.

use hermith_forms::{Error, Options};
use hermith_matrix::Matrix;
use hermith_prufer::{Elem, PruferDomain};
use hermith_ring::{Domain, Ring};

use crate::{Equivalence, PseudoMatrix};

fn entries<D: PruferDomain>(
    domain: &D,
    a: &PseudoMatrix<Elem<D>>,
    i: usize,
    j: usize,
    l: usize,
) -> Result<[Elem<D>; 2], Error> {
    if i >= a.target.len()
        || j.max(l) >= a.source.len()
        || j == l
        || domain.fractions().is_zero(&a.matrix[(i, j)])
    {
        return Err(Error::Invalid(
            "a step needs a nonzero pivot and another column, both inside the matrix".into(),
        ));
    }
    Ok([a.matrix[(i, j)].clone(), a.matrix[(i, l)].clone()])
}

/// The elementary P (2.7) for which A·P has a zero at (i, l), if the minor ideal at (i, j) divides the one there.
///
/// # Errors
/// If the entry at (i, j) is zero, j = l, or an index is out of range.
pub fn gauss_step<D: PruferDomain>(
    domain: &D,
    a: &PseudoMatrix<Elem<D>>,
    i: usize,
    j: usize,
    l: usize,
) -> Result<Option<PseudoMatrix<Elem<D>>>, Error> {
    let (k, [x, y]) = (domain.fractions(), entries(domain, a, i, j, l)?);
    let (c, mut step) = (
        k.divide(&k.neg(&y), &x).expect("the pivot is not zero"),
        PseudoMatrix::identity(domain, a.source.clone())?,
    );
    let allowed = domain.ideal_contains(&a.source[j], a.source[l].scaled(k, &c).generators());
    step.matrix[(j, l)] = c;
    Ok(allowed.then_some(step))
}

/// An invertible P for which A·P has a zero at (i, l), and at (i, j) the sum of the two minor ideals.
///
/// # Errors
/// As for [`gauss_step`].
pub fn bezout_step<D: PruferDomain>(
    domain: &D,
    a: &PseudoMatrix<Elem<D>>,
    i: usize,
    j: usize,
    l: usize,
) -> Result<PseudoMatrix<Elem<D>>, Error> {
    if let Some(step) = gauss_step(domain, a, i, j, l)? {
        return Ok(step);
    }
    let (k, [x, y]) = (domain.fractions(), entries(domain, a, i, j, l)?);
    let (first, second) = (a.source[j].scaled(k, &x), a.source[l].scaled(k, &y));
    let (t, [x, y]) = (
        domain.separate(&first, &second),
        [x, y].map(|z| k.inverse(&z).expect("or Gauss's step would do")),
    );
    let mut step = PseudoMatrix::identity(domain, a.source.clone())?;
    (step.source[j], step.source[l]) = (
        domain.ideal_sum(&first, &second),
        domain.ideal_intersection(&first, &second),
    );
    (step.matrix[(j, j)], step.matrix[(l, j)]) = (k.mul(&t, &x), k.mul(&k.sub(&k.one(), &t), &y));
    (step.matrix[(j, l)], step.matrix[(l, l)]) = (k.neg(&x), y);
    Ok(step)
}

/// L·A·C = \[\[I, 0\], \[0, A″\]\], when the leading block of order `order` is invertible (2.8).
///
/// # Errors
/// If there is no such block or it is not invertible, or the monitor cancels.
pub fn split_invertible_minor<D: PruferDomain>(
    domain: &D,
    a: &PseudoMatrix<Elem<D>>,
    order: usize,
    options: &Options,
) -> Result<Equivalence<Elem<D>>, Error> {
    let (k, m, n) = (domain.fractions(), a.target.len(), a.source.len());
    if order > m.min(n) {
        return Err(Error::Invalid(format!(
            "a {m}×{n} matrix has no minor of order {order}"
        )));
    }
    let inverse = a
        .select(0..order, 0..order)
        .inverse(domain, options)?
        .matrix;
    let negative = inverse.map(|x| k.neg(x));
    let top = inverse.beside(&negative.mul(k, &a.matrix.select(0..order, order..n))?)?;
    let right = top.above(&Matrix::identity(k, n).select_rows(order..n))?;
    let bottom = a
        .matrix
        .select(order..m, 0..order)
        .mul(k, &negative)?
        .beside(&Matrix::identity(k, m - order))?;
    let left = Matrix::identity(k, m)
        .select_rows(0..order)
        .above(&bottom)?;
    let reduced = left.mul(k, &a.matrix)?.mul(k, &right)?;
    Ok(Equivalence::new(
        a,
        [left, reduced, right],
        [&a.target[..order], &a.source[order..]].concat(),
        a.target.clone(),
    ))
}
