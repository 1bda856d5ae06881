//! The row of a ring that hands every job on to another ring, whichever algorithm is named.

use hermith_ring::EuclideanDomain;

use super::route::{Dense, Route};
use super::row::Routes;
use crate::results::reduction::Reduction;
use crate::{Computed, Error, Options, Smith, Solutions};

/// The jobs of such a ring, each as the method of its name in [`Routes`].
#[allow(missing_docs, reason = "those methods say it")]
pub trait Forwarding: EuclideanDomain {
    /// What the manual calls the ring, and where it says that the jobs go.
    const TEXTS: [&'static str; 2];

    fn hermite(&self, a: &Dense<Self>, options: &Options) -> Result<Reduction<Self::Elem>, Error>;
    fn smith(&self, a: &Dense<Self>, options: &Options) -> Result<Smith<Self::Elem>, Error>;
    fn smith_with_transforms(
        &self,
        a: &Dense<Self>,
        options: &Options,
    ) -> Result<Option<Smith<Self::Elem>>, Error>;
    fn det(&self, a: &Dense<Self>, options: &Options) -> Result<Computed<Self::Elem>, Error>;
    fn rank(&self, a: &Dense<Self>, options: &Options) -> Result<Computed<usize>, Error>;
    fn product(&self, factors: [&Dense<Self>; 2], options: &Options) -> Result<Dense<Self>, Error>;
    fn solve(
        &self,
        system: [&Dense<Self>; 2],
        options: &Options,
    ) -> Result<Computed<Solutions<Self::Elem>>, Error>;

    fn is_field(&self) -> bool {
        false
    }

    fn conditions_by_forms(&self) -> bool {
        false
    }
}

/// Its row.
pub const fn forwarding<R: Forwarding>() -> &'static Routes<R> {
    &const {
        Routes {
            name: R::TEXTS[0],
            is_field: R::is_field,
            hermite: &const {
                [Route::forwarded(R::TEXTS[1], |ring: &R, a, options| {
                    ring.hermite(a, options).map(Some)
                })]
            },
            smith: &const {
                [Route::forwarded(R::TEXTS[1], |ring: &R, a, options| {
                    ring.smith(a, options).map(Some)
                })]
            },
            transforms: &const { [Route::forwarded(R::TEXTS[1], R::smith_with_transforms)] },
            det: &const {
                [Route::forwarded(R::TEXTS[1], |ring: &R, a, options| {
                    ring.det(a, options).map(Some)
                })]
            },
            rank: &const {
                [Route::forwarded(R::TEXTS[1], |ring: &R, a, options| {
                    ring.rank(a, options).map(Some)
                })]
            },
            product: |ring, a, b, options| ring.product([a, b], options),
            solving: Some(|_, ring, a, b, options| ring.solve([a, b], options)),
            conditions_by_forms: R::conditions_by_forms,
            convolving: |_| None,
            shortening: None,
            clearing: None,
            sparse: None,
            then: None,
        }
    }
}
