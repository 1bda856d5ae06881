//! From Hermite and nonsingular Smith routines to the Smith form of every shape and rank.
//!
//! A row Hermite form leaves r independent rows, and a column Hermite form of those leaves a
//! nonsingular r×r matrix. This follows part 2 of the paper on modular Hermite and Smith
//! reductions.

use hermith_matrix::Matrix;
use hermith_ring::BezoutDomain;

use crate::{Algorithm, Error, Hermite, Options, Smith};

/// U·M·V = diag(`invariants`), for a nonsingular M.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct NonsingularSmith<E> {
    /// The invariant factors.
    pub invariants: Vec<E>,
    /// U.
    pub u: Matrix<E>,
    /// V.
    pub v: Matrix<E>,
}

/// U·A·V = S for every shape and rank, labelled `algorithm`.
///
/// `hermite` is any routine in the row convention, such as those beside this one; it is called
/// with `transform` set. `smith` is called once, on a nonsingular matrix.
///
/// # Errors
/// If a routine fails, or `hermite` returns no transform.
pub fn smith_from_nonsingular<R: BezoutDomain>(
    ring: &R,
    a: &Matrix<R::Elem>,
    options: &Options,
    algorithm: Algorithm,
    hermite: impl Fn(&R, &Matrix<R::Elem>, &Options) -> Result<Hermite<R::Elem>, Error>,
    smith: impl FnOnce(Matrix<R::Elem>) -> Result<NonsingularSmith<R::Elem>, Error>,
) -> Result<Smith<R::Elem>, Error> {
    let compress = |a: &Matrix<R::Elem>| Compressed::new(hermite(ring, a, &options.inner(true))?);
    let left = compress(a)?;
    let right = if left.transposed.rows() == left.transposed.cols() {
        Compressed {
            transposed: left.transposed.transpose(),
            transform: Matrix::identity(ring, a.cols()),
        }
    } else {
        compress(&left.transposed)?
    };
    let rank = right.transposed.rows();
    let core = smith(right.transposed)?;
    let mut form = Smith::of(a, core.invariants, algorithm);
    if options.transform {
        form.u = Some(extend(ring, &core.u, &left.transform, rank)?);
        form.v = Some(extend(ring, &core.v.transpose(), &right.transform, rank)?.transpose());
    }
    Ok(form)
}

/// The transpose of the nonzero rows of a Hermite form, and the transform to that form.
struct Compressed<E> {
    transposed: Matrix<E>,
    transform: Matrix<E>,
}

impl<E: Clone> Compressed<E> {
    fn new(form: Hermite<E>) -> Result<Self, Error> {
        let transposed = form.h.select_rows(0..form.rank()).transpose();
        match form.u {
            Some(transform) => Ok(Self {
                transposed,
                transform,
            }),
            None => Err(Error::Invalid(
                "the Hermite routine gave no transform".into(),
            )),
        }
    }
}

/// diag(`inner`, I)·`outer`, where `inner` has order `rank`.
fn extend<R: BezoutDomain>(
    ring: &R,
    inner: &Matrix<R::Elem>,
    outer: &Matrix<R::Elem>,
    rank: usize,
) -> Result<Matrix<R::Elem>, Error> {
    let top = inner.mul(ring, &outer.select_rows(0..rank))?;
    Ok(top.above(&outer.select_rows(rank..outer.rows()))?)
}
