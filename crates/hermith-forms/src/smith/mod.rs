//! The Smith form: the choice of algorithm, and the result.

pub mod alternation;
pub mod chain;
pub mod diagonal;
pub mod euclid;
pub mod modular;
pub mod residues;
pub mod singular;
pub mod transforms;

use hermith_matrix::Matrix;
use hermith_ring::{EuclideanDomain, PrincipalRing, Ring};

use crate::footprint::Work;
use crate::hermite::invert;
use crate::routes::table::{quotients, routes};
use crate::{Algorithm, Computed, Error, Options};

/// A Smith form U·A·V = S.
#[derive(Debug, Clone, PartialEq)]
#[non_exhaustive]
pub struct Smith<E> {
    /// The number of rows of A and S.
    pub rows: usize,
    /// The number of columns of A and S.
    pub cols: usize,
    /// The nonzero diagonal entries of S. They are normal, and each divides the next.
    pub invariants: Vec<E>,
    /// U, if it was asked for.
    pub u: Option<Matrix<E>>,
    /// V, if it was asked for.
    pub v: Option<Matrix<E>>,
    /// U⁻¹, if it was asked for.
    pub u_inverse: Option<Matrix<E>>,
    /// V⁻¹, if it was asked for.
    pub v_inverse: Option<Matrix<E>>,
    /// What ran.
    pub algorithm: Algorithm,
    /// A bound on the probability that the result is wrong; 0 when it is proved.
    pub error_bound: f64,
}

impl<E: Clone + Send + Sync> Smith<E> {
    /// A form without transforms.
    #[doc(hidden)]
    pub fn new(rows: usize, cols: usize, invariants: Computed<Vec<E>>) -> Self {
        let Computed {
            value: invariants,
            algorithm,
            error_bound,
        } = invariants;
        Self {
            rows,
            cols,
            invariants,
            u: None,
            v: None,
            u_inverse: None,
            v_inverse: None,
            algorithm,
            error_bound,
        }
    }

    /// The number of nonzero invariant factors: over a domain, the rank.
    pub fn rank(&self) -> usize {
        self.invariants.len()
    }

    /// S.
    pub fn matrix<R: Ring<Elem = E>>(&self, ring: &R) -> Matrix<E> {
        Matrix::diagonal(ring, self.rows, self.cols, &self.invariants)
    }

    /// The form of the transpose.
    pub(crate) fn transpose(self) -> Self {
        let [u, v, u_inverse, v_inverse] =
            [self.v, self.u, self.v_inverse, self.u_inverse].map(|x| x.map(|x| x.transpose()));
        Self {
            rows: self.cols,
            cols: self.rows,
            u,
            v,
            u_inverse,
            v_inverse,
            ..self
        }
    }
}

fn over_domain<R: EuclideanDomain>(
    ring: &R,
    a: &Matrix<R::Elem>,
    options: &Options,
) -> Result<Smith<R::Elem>, Error> {
    let inner = options
        .inner(options.wants_transform())
        .with_algorithm(options.algorithm);
    let routes = routes(options);
    let mut form = if !inner.transform {
        routes.smith(ring, a, &inner)?
    } else if let Some(form) = routes.smith_with_transforms(ring, a, &inner)? {
        form
    } else {
        transforms::with_transforms(
            ring,
            a,
            &inner.with_inverse(options.inverse && !options.lll),
        )?
    };
    let rank = form.rank();
    if let (Some(u), Some(v)) = (&mut form.u, &mut form.v) {
        if options.lll {
            let mut columns = v.transpose();
            routes.shorten(u, rank, options)?;
            routes.shorten(&mut columns, rank, options)?;
            *v = columns.transpose();
        }
        if options.inverse && form.u_inverse.is_none() {
            (form.u_inverse, form.v_inverse) = (
                Some(invert(ring, u, options)?),
                Some(invert(ring, v, options)?),
            );
        }
    }
    Ok(form)
}

/// The Smith form of `a`, for every shape and rank.
///
/// U·A·V = S with U and V invertible and S diagonal. The invariant factors are unique, whatever the
/// algorithm, the seed and the transforms asked for; U and V are not.
///
/// # Errors
/// If the algorithm or `lll` does not apply, a transform would be too large, or the monitor cancels.
pub fn smith<R: PrincipalRing>(
    ring: &R,
    a: &Matrix<R::Elem>,
    options: &Options,
) -> Result<Smith<R::Elem>, Error> {
    if options.lll && !options.wants_transform() {
        return Err(Error::Unsupported(
            "LLL reduction shortens the transforms, so ask for them".into(),
        ));
    }
    Work::smith(options).check(ring, a, options)?;
    match ring.modulus() {
        Some(n) if !R::IS_DOMAIN => (quotients().smith)(ring.cover(), n, a, options),
        _ => over_domain(ring.cover(), a, options),
    }
}
