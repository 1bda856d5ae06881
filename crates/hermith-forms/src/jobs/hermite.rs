//! The Hermite form.

use hermith_matrix::Matrix;
use hermith_ring::PrincipalRing;

use crate::footprint::Work;
use crate::hermite::conventions::{column_form, pari_form, pari_input};
use crate::hermite::domain::{reduction, row_form};
use crate::routes::table::{quotients, routes};
use crate::{Convention, Error, Hermite, Options};

/// The Hermite form of `a`, for every shape and rank.
///
/// In the row convention U·A = H with U invertible; H is in row echelon form with its zero rows
/// last, its pivots are normal, and the entries above them are remainders. So H is unique, whatever
/// the algorithm, the seed and the transforms asked for. U is unique only if the rows of A are
/// independent. Over R/(n), H is the Howell form, without zero rows.
///
/// # Errors
/// If the algorithm or `lll` does not apply, a transform would be too large, or the monitor
/// cancels.
pub fn hermite<R: PrincipalRing>(
    ring: &R,
    a: &Matrix<R::Elem>,
    options: &Options,
) -> Result<Hermite<R::Elem>, Error> {
    options.check_lll("LLL reduction shortens the transform, so ask for one")?;
    Work::hermite(options).check(ring, a, options)?;
    // The plainest call goes straight to the route, which saves a tiny matrix a fifth of its time.
    let is_plain = !options.wants_transform() && options.convention == Convention::Row;
    if is_plain && ring.modulus().is_none() {
        return reduction(routes(options), ring.cover(), a, options)?.finish();
    }
    match options.convention {
        Convention::Row => by_rows(ring, a, options),
        Convention::Column => by_rows(ring, &a.transpose(), options).map(column_form),
        Convention::Pari => by_rows(ring, &pari_input(a), options).map(pari_form),
    }
}

/// The form in the row convention, whichever the options name.
fn by_rows<R: PrincipalRing>(
    ring: &R,
    a: &Matrix<R::Elem>,
    options: &Options,
) -> Result<Hermite<R::Elem>, Error> {
    match ring.modulus() {
        Some(n) if !R::IS_DOMAIN => (quotients().howell)(ring.cover(), n, a, options),
        _ => row_form(routes(options), ring.cover(), a, options),
    }
}
