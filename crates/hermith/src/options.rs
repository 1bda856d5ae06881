//! The options, as the layers below need them.

use std::borrow::Cow;

use hermith_forms::{Algorithm, Error, Options};
use hermith_ring::PrincipalRing;

/// The options, with the routes that higher layers have for R.
#[inline]
pub fn routed<R: PrincipalRing>(options: &Options) -> Cow<'_, Options> {
    hermith_polymat::routed::<R::Cover>(options)
}

/// The same for a job by elimination, unless they ask for something else.
pub(crate) fn for_elimination<R: PrincipalRing>(
    options: &Options,
) -> Result<Cow<'_, Options>, Error> {
    if !matches!(options.algorithm, Algorithm::Auto | Algorithm::Elimination) {
        return Err(options.refuse("sparse results"));
    }
    if options.lll {
        let refusal = "LLL reduction is dense, so the algorithm `elimination` does not do it";
        return Err(Error::Unsupported(refusal.into()));
    }
    Ok(routed::<R>(options))
}
