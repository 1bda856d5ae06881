//! From any route to the Hermite form over a domain, to short transforms and their inverses.

use hermith_matrix::Matrix;
use hermith_matrix::internal::check_dense_size;
use hermith_ring::EuclideanDomain;

use crate::dispatch::row::Routes;
use crate::results::reduction::Reduction;
use crate::steps::{border, solve_upper_tuned};
use crate::{Error, Hermite, Options};

/// U·A = H by the route that the options lead to.
#[inline]
pub(crate) fn reduction<R: EuclideanDomain>(
    routes: &Routes<R>,
    ring: &R,
    a: &Matrix<R::Elem>,
    options: &Options,
) -> Result<Reduction<R::Elem>, Error> {
    if options.transform {
        check_dense_size(a.rows(), a.rows())?;
    }
    routes.hermite(ring, a, options)
}

/// The inverse of an invertible matrix: the transform that takes it to the identity.
pub(crate) fn invert<R: EuclideanDomain>(
    routes: &Routes<R>,
    ring: &R,
    u: &Matrix<R::Elem>,
    options: &Options,
) -> Result<Matrix<R::Elem>, Error> {
    let transform = reduction(routes, ring, u, &options.inner(true))?.transform;
    Ok(transform.whole()?.expect("the transform was asked for"))
}

/// The row form, with all that the options ask for.
pub(crate) fn row_form<R: EuclideanDomain>(
    routes: &Routes<R>,
    ring: &R,
    a: &Matrix<R::Elem>,
    options: &Options,
) -> Result<Hermite<R::Elem>, Error> {
    let inner = options.delegated(options.wants_transform());
    let mut reduced = reduction(routes, ring, a, &inner)?;
    let completion = take_completion(&mut reduced, options.lll);
    let mut form = reduced.finish()?;
    let Some(u) = &mut form.u else {
        return Ok(form);
    };
    if options.lll {
        routes.shorten(u, form.pivots.len(), options)?;
    }
    if !options.inverse {
        return Ok(form);
    }
    form.u_inverse = Some(match completion {
        // U·[A_J | E] = [H_J | U·E] is triangular, where E is the identity on the completing
        // columns.
        Some(completion) => {
            let bordered = border(ring, a, &form.pivots, &completion);
            let h_on_pivots = form.h.select_cols(form.pivots.clone());
            let triangle = h_on_pivots.beside(&u.select_cols(completion))?;
            drop(h_on_pivots);
            solve_upper_tuned(ring, bordered, &triangle, options.tuning())
        }
        None => invert(routes, ring, u, options)?,
    });
    Ok(form)
}

/// Columns on which the rows of U past the rank are upper triangular, if any are known.
///
/// Shortening mixes those rows, and so spoils the columns that the route found.
fn take_completion<E>(reduced: &mut Reduction<E>, is_shortened: bool) -> Option<Vec<usize>> {
    if reduced.pivots.len() == reduced.h.rows() {
        return Some(Vec::new());
    }
    reduced.completion.take().filter(|_| !is_shortened)
}
