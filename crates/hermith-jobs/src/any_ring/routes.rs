//! Each dense job goes to the routes of the ring inside.

use hermith::forms::internal::{Forwarding, Reduction, Transform, routes, solve_by};
use hermith::internal::routed;
use hermith::ring::*;
use hermith::{Computed, Error, Matrix, Options, Smith, Solutions, Witness};

use super::{AnyElement, AnyRing, Member, inside};

type Dense = Matrix<AnyElement>;
type Outcome<T> = Result<T, Error>;

fn unwrapped<R: Member>(a: &Dense) -> Matrix<R::Elem> {
    a.map(|x| R::of(x).clone())
}

fn wrapped<R: Member>(a: Matrix<R::Elem>) -> Dense {
    a.into_map(R::wrap)
}

fn wrapped_form<R: Member>(form: Reduction<R::Elem>) -> Reduction<AnyElement> {
    let transform = match form.transform {
        Transform::Absent => Transform::Absent,
        Transform::Explicit(u) => Transform::Explicit(wrapped::<R>(u)),
        Transform::Deferred(combine) => Transform::Deferred(Box::new(|y| {
            combine(y.map(unwrapped::<R>).as_ref()).map(wrapped::<R>)
        })),
    };
    Reduction {
        h: wrapped::<R>(form.h),
        pivots: form.pivots,
        transform,
        completion: form.completion,
        algorithm: form.algorithm,
    }
}

fn wrapped_solutions<R: Member>(found: Solutions<R::Elem>) -> Solutions<AnyElement> {
    let x = found.x.map(wrapped::<R>).map_err(|witness| {
        let vector = witness.vector.into_iter().map(R::wrap).collect();
        Witness::new(witness.column, vector, R::wrap(witness.modulus))
    });
    Solutions::new(x, wrapped::<R>(found.kernel), found.rank)
}

/// As [`inside`], where `$options` then lead to the routes of that ring, which are `$routes`.
macro_rules! by_routes {
    ($any:expr, $options:ident, |$routes:ident, $ring:ident| $body:expr) => {
        inside!($any, |$ring| {
            let $options = &*routed::<R>($options);
            let $routes = routes::<R>($options);
            $body
        })
    };
}

impl Forwarding for AnyRing {
    const TEXTS: [&'static str; 2] = ["a ring that is chosen at run time", "over that ring"];

    fn hermite(&self, a: &Dense, options: &Options) -> Outcome<Reduction<AnyElement>> {
        by_routes!(self, options, |row, ring| {
            let form = row.hermite(ring, &unwrapped::<R>(a), options)?;
            Ok(wrapped_form::<R>(form))
        })
    }

    fn smith(&self, a: &Dense, options: &Options) -> Outcome<Smith<AnyElement>> {
        by_routes!(self, options, |row, ring| {
            let form = row.smith(ring, &unwrapped::<R>(a), options)?;
            Ok(form.convert(R::wrap))
        })
    }

    fn smith_with_transforms(
        &self,
        a: &Dense,
        options: &Options,
    ) -> Outcome<Option<Smith<AnyElement>>> {
        by_routes!(self, options, |row, ring| {
            let form = row.smith_with_transforms(ring, &unwrapped::<R>(a), options)?;
            Ok(form.map(|form| form.convert(R::wrap)))
        })
    }

    fn det(&self, a: &Dense, options: &Options) -> Outcome<Computed<AnyElement>> {
        by_routes!(self, options, |row, ring| {
            Ok(row.det(ring, &unwrapped::<R>(a), options)?.map(R::wrap))
        })
    }

    fn rank(&self, a: &Dense, options: &Options) -> Outcome<Computed<usize>> {
        by_routes!(self, options, |row, ring| row.rank(
            ring,
            &unwrapped::<R>(a),
            options
        ))
    }

    fn product(&self, factors: [&Dense; 2], options: &Options) -> Outcome<Dense> {
        by_routes!(self, options, |row, ring| {
            let [a, b] = factors.map(unwrapped::<R>);
            row.mul(ring, &a, &b, options).map(wrapped::<R>)
        })
    }

    fn solve(
        &self,
        system: [&Dense; 2],
        options: &Options,
    ) -> Outcome<Computed<Solutions<AnyElement>>> {
        by_routes!(self, options, |row, ring| {
            let [a, b] = system.map(unwrapped::<R>);
            Ok(solve_by(row, ring, [&a, &b], options)?.map(wrapped_solutions::<R>))
        })
    }

    fn is_field(&self) -> bool {
        matches!(self, Self::LongPrime(_) | Self::Extension(_))
    }

    fn conditions_by_forms(&self) -> bool {
        let options = &Options::default();
        by_routes!(self, options, |row, ring| row.conditions_by_forms(ring))
    }
}
