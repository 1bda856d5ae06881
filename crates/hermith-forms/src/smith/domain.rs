//! From the routes over a domain to a Smith form with short transforms and their inverses.

use hermith_matrix::Matrix;
use hermith_ring::EuclideanDomain;

use super::transforms::from_hermite_forms;
use crate::dispatch::row::Routes;
use crate::hermite::domain::invert;
use crate::{Error, Options, Smith};

/// U·A·V = S, with all that the options ask for.
pub(crate) fn smith_over_domain<R: EuclideanDomain>(
    routes: &Routes<R>,
    ring: &R,
    a: &Matrix<R::Elem>,
    options: &Options,
) -> Result<Smith<R::Elem>, Error> {
    if !options.wants_transform() {
        return routes.smith(ring, a, &options.delegated(false));
    }
    let mut form = with_transforms(routes, ring, a, options)?;
    let rank = form.rank();
    let (Some(u), Some(v)) = (&mut form.u, &mut form.v) else {
        return Ok(form);
    };
    // The rows of U and the columns of V past the rank are bases of the two kernels.
    if options.lll {
        let mut columns = v.transpose();
        routes.shorten(u, rank, options)?;
        routes.shorten(&mut columns, rank, options)?;
        *v = columns.transpose();
    }
    if options.inverse && form.u_inverse.is_none() {
        form.u_inverse = Some(invert(routes, ring, u, options)?);
        form.v_inverse = Some(invert(routes, ring, v, options)?);
    }
    Ok(form)
}

/// U·A·V = S by a route of its own, or else from Hermite forms.
///
/// Those give the inverses cheaply, unless shortening is to change the transforms.
fn with_transforms<R: EuclideanDomain>(
    routes: &Routes<R>,
    ring: &R,
    a: &Matrix<R::Elem>,
    options: &Options,
) -> Result<Smith<R::Elem>, Error> {
    let inner = options.delegated(true);
    if let Some(form) = routes.smith_with_transforms(ring, a, &inner)? {
        return Ok(form);
    }
    let inner = inner.with_inverse(options.inverse && !options.lll);
    from_hermite_forms(routes, ring, a, &inner)
}
