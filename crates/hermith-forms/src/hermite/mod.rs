//! The Hermite form: conventions, inverse transforms, and the choice of algorithm.

pub mod bezout;
pub mod howell;
pub mod iliopoulos;
pub mod incremental;
pub mod kannan_bachem;
pub mod modular;
pub mod singular;

use hermith_matrix::Matrix;
use hermith_matrix::internal::check_dense_size;
use hermith_ring::{EuclideanDomain, PrincipalRing};

use crate::footprint::Work;
use crate::reduction::Reduction;
use crate::routes::table::{quotients, routes};
use crate::steps::solve_upper;
use crate::{Algorithm, Convention, Error, Options};

/// A Hermite form, in the convention that the options gave.
#[derive(Debug, Clone, PartialEq, Eq)]
#[non_exhaustive]
pub struct Hermite<E> {
    /// H.
    pub h: Matrix<E>,
    /// The column of each nonzero row's pivot; in the column conventions, the row of each nonzero column's.
    pub pivots: Vec<usize>,
    /// U, if it was asked for. Over R/(n) it need not be square.
    pub u: Option<Matrix<E>>,
    /// U⁻¹, if it was asked for. Over R/(n), a matrix that takes H back to A.
    pub u_inverse: Option<Matrix<E>>,
    /// What ran.
    pub algorithm: Algorithm,
}

impl<E> Hermite<E> {
    /// The number of pivots: over a domain, the rank.
    pub fn rank(&self) -> usize {
        self.pivots.len()
    }
}

impl<E: Clone + Send + Sync> Reduction<E> {
    /// The public result, with the transform computed.
    pub fn finish(self) -> Result<Hermite<E>, Error> {
        let Self {
            h,
            pivots,
            transform,
            algorithm,
            ..
        } = self;
        Ok(Hermite {
            h,
            pivots,
            u: transform.whole()?,
            u_inverse: None,
            algorithm,
        })
    }
}

/// U·A = H by the algorithm that the options name.
#[inline]
pub(crate) fn reduction<R: EuclideanDomain>(
    ring: &R,
    a: &Matrix<R::Elem>,
    options: &Options,
) -> Result<Reduction<R::Elem>, Error> {
    if options.transform {
        check_dense_size(a.rows(), a.rows())?;
    }
    routes(options).hermite(ring, a, options)
}

/// The inverse of an invertible matrix: the transform that takes it to the identity.
pub(crate) fn invert<R: EuclideanDomain>(
    ring: &R,
    u: &Matrix<R::Elem>,
    options: &Options,
) -> Result<Matrix<R::Elem>, Error> {
    Ok(reduction(ring, u, &options.inner(true))?
        .transform
        .whole()?
        .expect("the transform was asked for"))
}

/// The row form over a domain, with all that the options ask for.
pub(crate) fn row_form<R: EuclideanDomain>(
    ring: &R,
    a: &Matrix<R::Elem>,
    options: &Options,
) -> Result<Hermite<R::Elem>, Error> {
    let mut reduced = reduction(
        ring,
        a,
        &options
            .inner(options.wants_transform())
            .with_algorithm(options.algorithm),
    )?;
    let (m, completion) = (a.rows(), reduced.completion.take().filter(|_| !options.lll));
    let mut form = reduced.finish()?;
    let Some(u) = &mut form.u else {
        return Ok(form);
    };
    if options.lll {
        routes::<R>(options).shorten(u, form.pivots.len(), options)?;
    }
    if options.inverse {
        // U·[A_J | E] = [H_J | U·E] is triangular, where E is the identity on the completing columns.
        form.u_inverse = Some(
            match completion.or((form.pivots.len() == m).then(Vec::new)) {
                Some(extra) => {
                    let border = Matrix::from_fn(m, extra.len(), |i, k| {
                        if extra[k] == i {
                            ring.one()
                        } else {
                            ring.zero()
                        }
                    });
                    let triangle = form
                        .h
                        .select_cols(form.pivots.clone())
                        .beside(&u.select_cols(extra))?;
                    solve_upper(
                        ring,
                        a.select_cols(form.pivots.clone()).beside(&border)?,
                        &triangle,
                    )
                }
                None => invert(ring, u, options)?,
            },
        );
    }
    Ok(form)
}

/// The Hermite form of `a`, for every shape and rank.
///
/// In the row convention U·A = H with U invertible; H is in row echelon form with its zero rows
/// last, its pivots are normal, and the entries above them are remainders. So H is unique, whatever
/// the algorithm, the seed and the transforms asked for. U is unique only if the rows of A are
/// independent. Over R/(n), H is the Howell form, without zero rows.
///
/// # Errors
/// If the algorithm or `lll` does not apply, a transform would be too large, or the monitor cancels.
pub fn hermite<R: PrincipalRing>(
    ring: &R,
    a: &Matrix<R::Elem>,
    options: &Options,
) -> Result<Hermite<R::Elem>, Error> {
    if options.lll && !options.wants_transform() {
        return Err(Error::Unsupported(
            "LLL reduction shortens the transform, so ask for one".into(),
        ));
    }
    Work::hermite(options).check(ring, a, options)?;
    // The plainest call goes straight to the route, which saves a tiny matrix a fifth of its time.
    if !options.wants_transform()
        && options.convention == Convention::Row
        && ring.modulus().is_none()
    {
        return reduction(ring.cover(), a, options)?.finish();
    }
    let by_rows = |a: &Matrix<R::Elem>| match ring.modulus() {
        Some(n) if !R::IS_DOMAIN => (quotients().howell)(ring.cover(), n, a, options),
        _ => row_form(ring.cover(), a, options),
    };
    let (m, n) = (a.rows(), a.cols());
    Ok(match options.convention {
        Convention::Row => by_rows(a)?,
        Convention::Column => {
            let form = by_rows(&a.transpose())?;
            let [u, u_inverse] = [form.u, form.u_inverse].map(|x| x.map(|x| x.transpose()));
            Hermite {
                h: form.h.transpose(),
                u,
                u_inverse,
                ..form
            }
        }
        Convention::Pari => {
            let form = by_rows(&Matrix::from_fn(n, m, |j, i| a[(m - 1 - i, j)].clone()))?;
            Hermite {
                h: form
                    .h
                    .select((0..form.rank()).rev(), (0..m).rev())
                    .transpose(),
                pivots: form.pivots.iter().rev().map(|i| m - 1 - i).collect(),
                u: form
                    .u
                    .map(|u| u.select_rows((0..u.rows()).rev()).transpose()),
                u_inverse: form
                    .u_inverse
                    .map(|w| w.select_cols((0..w.cols()).rev()).transpose()),
                algorithm: form.algorithm,
            }
        }
    })
}
