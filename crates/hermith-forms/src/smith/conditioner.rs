//! An invertible C for which the Hermite form of A·C is S·T, with S the Smith form and T unit
//! triangular.
//!
//! Only the core of the Hermite form of A matters. For k pivots, elimination modulo its determinant
//! takes k³ products, and gives a few small column additions. Where Hermite forms are cheaper than
//! that, C comes from those. After random column additions the Hermite form is very likely S·T
//! (Kaltofen, Krishnamoorthy and Saunders, 1990). Over a small field some block may be left, and
//! that is transposed and treated again (Kannan and Bachem, 1979). Chance affects only the time.

use hermith_matrix::Matrix;
use hermith_ring::{Domain, EuclideanDomain};
use hermith_runtime::Context;

use super::diagonal::Addition;
use super::split::Split;
use crate::dispatch::row::Routes;
use crate::hermite::domain::{invert, reduction};
use crate::steps::{indicator, paste};
use crate::{Error, Options};

/// Random multipliers lie within this of 0, so that over a large field they very seldom fail.
const REACH: i64 = 1 << 30;

/// C.
pub(super) enum Conditioner<E> {
    /// Their product, in this order.
    Additions(Vec<Addition<E>>),
    Matrix(Matrix<E>),
}

impl<E: Clone + Send + Sync> Conditioner<E> {
    /// For a Hermite form `h` with independent columns, which are taken in the order of the split.
    pub(super) fn new<R: EuclideanDomain<Elem = E>>(
        routes: &Routes<R>,
        ring: &R,
        (h, split): (&Matrix<E>, &Split),
        options: &Options,
    ) -> Result<Self, Error> {
        if routes.conditions_by_forms(ring)
            && split.core.len() >= options.tuning().conditioned_pivots
        {
            let of_core = by_hermite_forms(routes, ring, split.block(h, &split.core), options)?;
            let mut whole = Matrix::identity(ring, h.cols());
            paste(&mut whole, split.shift(), split.shift(), &of_core);
            return Ok(Self::Matrix(whole));
        }
        let mut additions = split.eliminate_core(ring, h, options)?.additions;
        for addition in &mut additions {
            addition.target += split.shift();
            addition.source += split.shift();
        }
        Ok(Self::Additions(additions))
    }

    /// X·C.
    pub(super) fn after<R: EuclideanDomain<Elem = E>>(
        &self,
        routes: &Routes<R>,
        ring: &R,
        mut x: Matrix<E>,
        options: &Options,
    ) -> Result<Matrix<E>, Error> {
        match self {
            Self::Matrix(c) => routes.mul(ring, &x, c, options),
            Self::Additions(additions) => {
                for step in additions {
                    x.add_col_multiple(ring, step.target, &step.multiplier, step.source);
                }
                Ok(x)
            }
        }
    }

    /// C·X.
    pub(super) fn before<R: EuclideanDomain<Elem = E>>(
        &self,
        routes: &Routes<R>,
        ring: &R,
        mut x: Matrix<E>,
        options: &Options,
    ) -> Result<Matrix<E>, Error> {
        match self {
            Self::Matrix(c) => routes.mul(ring, c, &x, options),
            Self::Additions(additions) => {
                Addition::multiply(ring, additions, &mut x);
                Ok(x)
            }
        }
    }

    /// C⁻¹.
    pub(super) fn inverse<R: EuclideanDomain<Elem = E>>(
        self,
        routes: &Routes<R>,
        ring: &R,
        options: &Options,
    ) -> Result<Self, Error> {
        match self {
            Self::Matrix(c) => invert(routes, ring, &c, options).map(Self::Matrix),
            Self::Additions(mut additions) => {
                additions.reverse();
                for step in &mut additions {
                    step.multiplier = ring.neg(&step.multiplier);
                }
                Ok(Self::Additions(additions))
            }
        }
    }
}

/// C for a nonsingular Hermite form.
fn by_hermite_forms<R: EuclideanDomain>(
    routes: &Routes<R>,
    ring: &R,
    mut block: Matrix<R::Elem>,
    options: &Options,
) -> Result<Matrix<R::Elem>, Error> {
    let k = block.rows();
    let mut context = options.context();
    let mut c = Matrix::identity(ring, k);
    for round in 0.. {
        let left = leading_invariants(ring, &block)..block.rows();
        if left.is_empty() {
            break;
        }
        let first = k - left.len();
        options.monitor.step("invariant factors", first, k)?;
        block = block.select(left.clone(), left);
        // Later additions could undo what has been gained, unless the block is diagonal.
        let mut step = Matrix::identity(ring, block.rows());
        if round > 0 {
            let columns = reduction(routes, ring, &block.transpose(), &options.delegated(true))?;
            block = columns.h.transpose();
            let transform = columns.transform.whole()?;
            step = transform.expect("it was asked for").transpose();
        }
        if round == 0 || is_diagonal(ring, &block) {
            let additions = random_additions(ring, block.rows(), &mut context);
            block = routes.mul(ring, &block, &additions, options)?;
            step = routes.mul(ring, &step, &additions, options)?;
        }
        let columns = routes.mul(ring, &c.select_cols(first..k), &step, options)?;
        paste(&mut c, 0, first, &columns);
        block = reduction(routes, ring, &block, &options.delegated(false))?.h;
    }
    Ok(c)
}

/// How many of the first pivots are invariant factors: each divides everything from its row on.
fn leading_invariants<R: EuclideanDomain>(ring: &R, h: &Matrix<R::Elem>) -> usize {
    let divides_the_rest = |&i: &usize| {
        let pivot = &h[(i, i)];
        let is_repeat = i > 0 && h[(i - 1, i - 1)] == *pivot;
        let mut rest = h.entries()[i * h.cols()..].iter();
        is_repeat || ring.is_one(pivot) || rest.all(|x| ring.divide(x, pivot).is_some())
    };
    (0..h.rows()).take_while(divides_the_rest).count()
}

/// Whether a lower triangular matrix is diagonal.
fn is_diagonal<R: EuclideanDomain>(ring: &R, lower: &Matrix<R::Elem>) -> bool {
    (0..lower.rows()).all(|i| lower.row(i)[..i].iter().all(|x| ring.is_zero(x)))
}

/// A unit lower triangular matrix of random integers.
fn random_additions<R: EuclideanDomain>(
    ring: &R,
    k: usize,
    context: &mut Context,
) -> Matrix<R::Elem> {
    Matrix::from_fn(k, k, |i, j| {
        if i > j {
            ring.integer(&context.draw(-REACH, REACH).into())
        } else {
            indicator(ring, i == j)
        }
    })
}
