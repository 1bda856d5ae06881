//! The row of a localisation, which hands each job on to that of the ring below it.

use hermith_ring::{EuclideanDomain, Localization};

use super::table::routes;
use crate::dispatch::forwarding::{Forwarding, forwarding};
use crate::dispatch::route::{Attempt, Dense};
use crate::localization::Above;
use crate::results::reduction::Reduction;
use crate::{Computed, Error, Options, Smith, Solutions};

impl<R: EuclideanDomain> Forwarding for Localization<R> {
    const TEXTS: [&'static str; 2] = ["a localisation of R", "as over R, without denominators"];

    fn hermite(&self, a: &Dense<Self>, options: &Options) -> Result<Reduction<Self::Elem>, Error> {
        above(self, options).hermite(a, options)
    }

    fn smith(&self, a: &Dense<Self>, options: &Options) -> Result<Smith<Self::Elem>, Error> {
        above(self, options).smith(a, options)
    }

    fn smith_with_transforms(
        &self,
        a: &Dense<Self>,
        options: &Options,
    ) -> Attempt<Smith<Self::Elem>> {
        self.smith(a, options).map(Some)
    }

    fn det(&self, a: &Dense<Self>, options: &Options) -> Result<Computed<Self::Elem>, Error> {
        above(self, options).det(a, options)
    }

    fn rank(&self, a: &Dense<Self>, options: &Options) -> Result<Computed<usize>, Error> {
        above(self, options).rank(a, options)
    }

    fn product(&self, factors: [&Dense<Self>; 2], options: &Options) -> Result<Dense<Self>, Error> {
        above(self, options).mul(factors, options)
    }

    fn solve(
        &self,
        system: [&Dense<Self>; 2],
        options: &Options,
    ) -> Result<Computed<Solutions<Self::Elem>>, Error> {
        above(self, options).solve(forwarding(), system, options)
    }
}

fn above<'a, R: EuclideanDomain>(ring: &'a Localization<R>, options: &Options) -> Above<'a, R> {
    let below = routes(options);
    Above { ring, below }
}
