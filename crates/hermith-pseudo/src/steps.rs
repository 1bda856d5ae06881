//! Single steps on the columns of a pseudo-matrix: Gauss's, Bézout's, and the invertible minor. For
//! rows, transpose.

use hermith_forms::internal::exact;
use hermith_forms::{Error, Options};
use hermith_matrix::Matrix;
use hermith_prufer::{Elem, PruferDomain};
use hermith_ring::Ring;

use crate::ideals::takes_into;
use crate::{Equivalence, PseudoMatrix};

/// The elementary P (2.7) for which A·P has a zero at (i, l), if the minor ideal at (i, j) divides
/// the one there.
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
    let k = domain.fractions();
    let is_inside = i < a.target.len() && j.max(l) < a.source.len();
    if !is_inside || j == l || k.is_zero(&a.matrix[(i, j)]) {
        return Err(Error::Invalid(
            "a step needs a nonzero pivot and another column, both inside the matrix".into(),
        ));
    }
    let c = exact(k, &k.neg(&a.matrix[(i, l)]), &a.matrix[(i, j)]);
    if !takes_into(domain, &c, &a.source[l], &a.source[j]) {
        return Ok(None);
    }
    let mut step = PseudoMatrix::identity(domain, a.source.clone())?;
    step.matrix[(j, l)] = c;
    Ok(Some(step))
}

/// An invertible P for which A·P has a zero at (i, l), and at (i, j) the sum of the two minor
/// ideals.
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
    let k = domain.fractions();
    // Neither is zero, or Gauss's step would have done or been refused.
    let x = &a.matrix[(i, j)];
    let y = &a.matrix[(i, l)];
    let first = a.source[j].scaled(k, x);
    let second = a.source[l].scaled(k, y);
    let t = domain.separate(&first, &second);
    let mut step = PseudoMatrix::identity(domain, a.source.clone())?;
    step.source[j] = domain.ideal_sum(&first, &second);
    step.source[l] = domain.ideal_intersection(&first, &second);
    // The new entries of row i are t + (1 − t) = 1, and −1 + 1 = 0.
    step.matrix[(j, j)] = exact(k, &t, x);
    step.matrix[(l, j)] = exact(k, &k.sub(&k.one(), &t), y);
    step.matrix[(j, l)] = exact(k, &k.neg(&k.one()), x);
    step.matrix[(l, l)] = exact(k, &k.one(), y);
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
    let k = domain.fractions();
    let m = a.target.len();
    let n = a.source.len();
    if order > m.min(n) {
        return Err(Error::Invalid(format!(
            "a {m}×{n} matrix has no minor of order {order}"
        )));
    }
    // For A = [[P, Q], [R, S]], L is [[I, 0], [−R·P⁻¹, I]] and C is [[P⁻¹, −P⁻¹·Q], [0, I]].
    let p = a.select(0..order, 0..order);
    let q = a.matrix.select(0..order, order..n);
    let r = a.matrix.select(order..m, 0..order);
    let inverse = p.inverse(domain, options)?.matrix;
    let negative = inverse.map(|x| k.neg(x));
    let left_top = Matrix::identity(k, m).select_rows(0..order);
    let left_bottom = r
        .mul(k, &negative)?
        .beside(&Matrix::identity(k, m - order))?;
    let left = left_top.above(&left_bottom)?;
    let right_top = inverse.beside(&negative.mul(k, &q)?)?;
    let right = right_top.above(&Matrix::identity(k, n).select_rows(order..n))?;
    let reduced = PseudoMatrix {
        matrix: left.mul(k, &a.matrix)?.mul(k, &right)?,
        source: [&a.target[..order], &a.source[order..]].concat(),
        target: a.target.clone(),
    };
    Ok(Equivalence::new(left, a, right, reduced))
}
