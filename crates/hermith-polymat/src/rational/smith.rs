//! The invariant factors from images modulo primes: Las Vegas, for every shape and rank.
//!
//! Modulo a prime at which a maximal minor keeps its degree, the determinantal divisors can only
//! gain degree. So if all the invariants are 1 there, they are over Q; and if all but the last are,
//! the last of a square matrix is its determinant. Otherwise, after random column operations, the
//! Hermite form very likely shows the Smith form on its diagonal (Kaltofen, Krishnamoorthy and
//! Saunders, 1990): each pivot divides its row and the next pivot. What does not is transposed and
//! treated again.
//!
//! Over a number field, the images are those of the [restriction](super::restriction). Torsion that
//! is cyclic over Q\[x\] is so over K\[x\].

use hermith_forms::{Error, Options};
use hermith_matrix::Matrix;
use hermith_ring::{BezoutDomain, BigInt, Domain, Polynomials, Ring};
use hermith_runtime::Context;

use super::det::Determinants;
use super::division::Divisor;
use super::hermite::hermite;
use super::integral::Integral;
use super::reconstruction::Candidate;
use super::restriction::{SlicedMatrix, extend, extend_entry};
use super::shape::generic_shape;
use crate::entries::Poly;
use crate::routes::image_routes;

/// The multipliers of the first round lie within this of 0, so that coefficients grow little.
const FIRST_REACH: i64 = 4;

/// Wider multipliers are likelier to serve, so each round doubles them. This keeps them in a word.
const MAX_REACH: i64 = 1 << 42;

/// The nonzero invariant factors; `None` if the primes run out.
pub(super) fn invariants<K: Determinants>(
    ring: &Polynomials<K>,
    mut a: SlicedMatrix,
    options: &Options,
) -> Result<Option<Vec<Poly<K>>>, Error> {
    let mut context = options.context();
    let mut reach = FIRST_REACH;
    let mut found = Vec::new();
    loop {
        if a.rows() < a.cols() {
            a = a.transpose();
        }
        let restricted = a.restricted_rows();
        let Some((shape, p)) = generic_shape(&restricted, options)? else {
            return Ok(None);
        };
        let rank = shape.rank / a.degree();
        let nonunits = shape.rank - units_modulo(&restricted, p, options)?;
        if nonunits == 0 {
            found.resize(found.len() + rank, ring.one());
            return Ok(Some(found));
        }
        if nonunits == 1 && rank == a.rows() {
            found.resize(found.len() + rank - 1, ring.one());
            let square = extend(ring, &a.slices.0, |_| &BigInt::ONE);
            return Ok(K::det(ring, &square, options)?.map(|det| {
                found.push(ring.normal(&det));
                found
            }));
        }
        mix_columns(&mut a, reach, &mut context);
        reach = (2 * reach).min(MAX_REACH);
        let Some(form) = hermite(&a, options)? else {
            return Ok(None);
        };
        let done = leading_invariants(&a, &form, options)?;
        found.extend((0..done).map(|i| extend_entry(ring, form.pivot(i), form.lead(i))));
        if done == rank {
            return Ok(Some(found));
        }
        let places = form.pivots[done].column * a.degree()..form.h.cols();
        a = a.with(form.h.select(done..rank, places)).transpose();
    }
}

/// How many invariant factors of the image modulo p are 1.
fn units_modulo(a: &Integral, p: u32, options: &Options) -> Result<usize, Error> {
    let (ring, image) = a.image(p);
    let (routes, inner) = image_routes(options);
    let invariants = routes.smith(&ring, &image, &inner)?.invariants;
    Ok(invariants.iter().filter(|s| ring.is_unit(s)).count())
}

/// Multiplies on the right by a unit lower triangular matrix, with random entries within `reach`
/// of 0.
fn mix_columns(a: &mut SlicedMatrix, reach: i64, context: &mut Context) {
    for j in 0..a.cols() {
        for later in j + 1..a.cols() {
            let c = BigInt::from(context.draw(-reach, reach));
            a.add_col_multiple(j, &c, later);
        }
    }
}

/// How many of the first pivots are invariant factors: each divides everything from its row on.
fn leading_invariants(
    a: &SlicedMatrix,
    form: &Candidate,
    options: &Options,
) -> Result<usize, Error> {
    for i in 0..form.h.rows() {
        let is_unit = form.pivots[i].degree == 0;
        let is_repeat = i > 0 && form.pivot(i - 1) == form.pivot(i);
        if is_unit || is_repeat {
            continue;
        }
        let pivot = Matrix::from_fn(1, a.degree(), |_, t| form.pivot(i)[t].clone());
        let divisor = Divisor::new(a, &pivot, &[form.pivots[i].at(0)]);
        let rest = &form.h.entries()[i * form.h.cols()..];
        if !divisor.divides_all(rest, &options.monitor)? {
            return Ok(i);
        }
    }
    Ok(form.h.rows())
}
