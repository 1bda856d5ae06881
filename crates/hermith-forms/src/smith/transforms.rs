//! The Smith form from Hermite forms, with small transforms.
//!
//! A pivot 1 of a Hermite form splits off with its row and column, which leaves a core that is
//! usually tiny. If the columns of A are independent, the core gives a small unimodular
//! [C](super::conditioner) for which the Hermite form of A·C is S·T, with T unit triangular and
//! reduced. Then U is the transform of that Hermite form, and V = C·T⁻¹; both have
//! entries about as long as the last invariant factor. Otherwise the core has independent rows, and
//! its transpose is treated in the same way.
//!
//! `integer/tiny/smith.rs` makes the same choices on machine words, and a test holds the two equal.

use hermith_matrix::Matrix;
use hermith_ring::EuclideanDomain;

use super::conditioner::Conditioner;
use super::split::Split;
use crate::dispatch::row::Routes;
use crate::hermite::domain::{reduction, row_form};
use crate::results::reduction::Reduction;
use crate::steps::{exact, paste, solve_upper_tuned};
use crate::{Algorithm, Error, Hermite, Options, Smith};

/// An invertible matrix, with its inverse if that is wanted.
struct Invertible<E> {
    matrix: Matrix<E>,
    inverse: Option<Matrix<E>>,
}

impl<E: Clone> Invertible<E> {
    /// Takes the transform out of a form that was asked for one.
    fn take_from(form: &mut Hermite<E>) -> Self {
        Self {
            matrix: form.u.take().expect("the transform was asked for"),
            inverse: form.u_inverse.take(),
        }
    }

    fn transpose(self) -> Self {
        Self {
            matrix: self.matrix.transpose(),
            inverse: self.inverse.as_ref().map(Matrix::transpose),
        }
    }

    /// The matrix with its rows in this order.
    fn reorder_rows(&self, order: &[usize]) -> Self {
        Self {
            matrix: self.matrix.select_rows(order.to_vec()),
            inverse: self.inverse.as_ref().map(|w| w.select_cols(order.to_vec())),
        }
    }
}

/// U·A·V = S.
struct Decomposition<E> {
    invariants: Vec<E>,
    u: Invertible<E>,
    v: Invertible<E>,
    algorithm: Algorithm,
}

impl<E: Clone> Decomposition<E> {
    /// That of the transpose.
    fn transpose(self) -> Self {
        Self {
            u: self.v.transpose(),
            v: self.u.transpose(),
            ..self
        }
    }
}

/// U·A·V = S, from Hermite forms by `options.algorithm`; with the inverses if `options.inverse`.
pub(super) fn from_hermite_forms<R: EuclideanDomain>(
    routes: &Routes<R>,
    ring: &R,
    a: &Matrix<R::Elem>,
    options: &Options,
) -> Result<Smith<R::Elem>, Error> {
    let Decomposition {
        invariants,
        u,
        v,
        algorithm,
    } = decompose(routes, ring, a, options)?;
    Ok(Smith {
        u: Some(u.matrix),
        v: Some(v.matrix),
        u_inverse: u.inverse,
        v_inverse: v.inverse,
        ..Smith::of(a, invariants, algorithm)
    })
}

fn decompose<R: EuclideanDomain>(
    routes: &Routes<R>,
    ring: &R,
    a: &Matrix<R::Elem>,
    options: &Options,
) -> Result<Decomposition<R::Elem>, Error> {
    if a.rows() < a.cols() {
        return Ok(decompose(routes, ring, &a.transpose(), options)?.transpose());
    }
    let first = reduction(routes, ring, a, &options.delegated(false))?;
    if first.pivots.len() == a.cols() {
        independent_columns(routes, ring, a, &first, options)
    } else {
        dependent_columns(routes, ring, a, options)
    }
}

/// U·A·C = S·T, so V = C·T⁻¹. `first` is the Hermite form of A, whose core gives C.
fn independent_columns<R: EuclideanDomain>(
    routes: &Routes<R>,
    ring: &R,
    a: &Matrix<R::Elem>,
    first: &Reduction<R::Elem>,
    options: &Options,
) -> Result<Decomposition<R::Elem>, Error> {
    let split = Split::of(ring, &first.h, &first.pivots);
    let c = Conditioner::new(routes, ring, (&first.h, &split), options)?;
    let conditioned = c.after(routes, ring, a.select_cols(split.columns.clone()), options)?;
    let mut form = row_form(routes, ring, &conditioned, options)?;
    let n = a.cols();
    let invariants: Vec<_> = (0..n).map(|i| form.h[(i, i)].clone()).collect();
    let t = Matrix::from_fn(n, n, |i, j| exact(ring, &form.h[(i, j)], &invariants[i]));
    let v = column_transform(routes, ring, c, t, options)?;
    Ok(Decomposition {
        invariants,
        u: Invertible::take_from(&mut form),
        v: v.reorder_rows(&split.places()),
        algorithm: form.algorithm,
    })
}

/// C·T⁻¹, whose inverse is T·C⁻¹.
fn column_transform<R: EuclideanDomain>(
    routes: &Routes<R>,
    ring: &R,
    c: Conditioner<R::Elem>,
    t: Matrix<R::Elem>,
    options: &Options,
) -> Result<Invertible<R::Elem>, Error> {
    let identity = Matrix::identity(ring, t.rows());
    let t_inverse = solve_upper_tuned(ring, identity, &t, options.tuning());
    let matrix = c.before(routes, ring, t_inverse, options)?;
    let undo = || {
        c.inverse(routes, ring, options)?
            .after(routes, ring, t, options)
    };
    let inverse = options.inverse.then(undo).transpose()?;
    Ok(Invertible { matrix, inverse })
}

/// With its rows and columns reordered, H = \[\[I, X\], \[0, B\], \[0, 0\]\]; the Smith form of B
/// does the rest.
fn dependent_columns<R: EuclideanDomain>(
    routes: &Routes<R>,
    ring: &R,
    a: &Matrix<R::Elem>,
    options: &Options,
) -> Result<Decomposition<R::Elem>, Error> {
    let mut form = row_form(routes, ring, a, options)?;
    let split = Split::of(ring, &form.h, &form.pivots);
    let x = split.block(&form.h, &split.units);
    let b = split.block(&form.h, &split.core);
    // Bᵀ has independent columns.
    let of_core = decompose(routes, ring, &b.transpose(), options)?.transpose();
    let outer = Invertible::take_from(&mut form);
    let u = extend_left(routes, ring, &outer, &split, &of_core.u, options)?;
    let v = extend_right(routes, ring, &x, &of_core.v, options)?;
    Ok(Decomposition {
        invariants: split.invariants(ring, of_core.invariants),
        u,
        v: v.reorder_rows(&split.places()),
        algorithm: form.algorithm,
    })
}

/// diag(I, `inner`, I) times the transform `outer` of H, with its rows in the order of the split.
fn extend_left<R: EuclideanDomain>(
    routes: &Routes<R>,
    ring: &R,
    outer: &Invertible<R::Elem>,
    split: &Split,
    inner: &Invertible<R::Elem>,
    options: &Options,
) -> Result<Invertible<R::Elem>, Error> {
    let mut u = outer.reorder_rows(&split.rows(outer.matrix.rows()));
    let rows = outer.matrix.select_rows(split.core.clone());
    let rows = routes.mul(ring, &inner.matrix, &rows, options)?;
    paste(&mut u.matrix, split.shift(), 0, &rows);
    if let (Some(inverse), Some(inner)) = (&mut u.inverse, &inner.inverse) {
        let columns = inverse.select_cols(split.shift()..split.shift() + split.core.len());
        let columns = routes.mul(ring, &columns, inner, options)?;
        paste(inverse, 0, split.shift(), &columns);
    }
    Ok(u)
}

/// \[\[I, −X·W\], \[0, W\]\], whose inverse is \[\[I, X\], \[0, W⁻¹\]\], for W = `inner`.
fn extend_right<R: EuclideanDomain>(
    routes: &Routes<R>,
    ring: &R,
    x: &Matrix<R::Elem>,
    inner: &Invertible<R::Elem>,
    options: &Options,
) -> Result<Invertible<R::Elem>, Error> {
    let shift = x.rows();
    let from_blocks = |top: &Matrix<R::Elem>, bottom: &Matrix<R::Elem>| {
        let mut whole = Matrix::identity(ring, shift + x.cols());
        paste(&mut whole, 0, shift, top);
        paste(&mut whole, shift, shift, bottom);
        whole
    };
    let top = routes.mul(ring, &x.map(|y| ring.neg(y)), &inner.matrix, options)?;
    Ok(Invertible {
        matrix: from_blocks(&top, &inner.matrix),
        inverse: inner.inverse.as_ref().map(|w| from_blocks(x, w)),
    })
}
