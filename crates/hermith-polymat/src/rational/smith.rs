//! The invariant factors over Q\[x\]: Las Vegas, for every shape and rank.
//!
//! Modulo a prime at which a maximal minor keeps its degree, the determinantal divisors can only
//! gain degree. So if all the invariants are 1 there, they are over Q; and if all but the last are,
//! the last of a square matrix is its determinant. Otherwise, after random column operations, the
//! Hermite form very likely shows the Smith form on its diagonal (Kaltofen, Krishnamoorthy and
//! Saunders, 1990): each pivot divides its row and the next pivot. What does not is transposed and
//! treated again.

use hermith_forms::{Error, Options};
use hermith_ring::{BigInt, Domain, Rationals, Ring};
use hermith_runtime::Context;
use rayon::prelude::*;

use super::det::det;
use super::division::divides;
use super::hermite::hermite;
use super::integral::{Integral, Qx, quotient};
use super::reconstruction::Candidate;
use super::shape::generic_shape;
use crate::entries::Poly;
use crate::routes::image_routes;

/// The multipliers of the first round lie within this of 0, so that coefficients grow little.
const FIRST_REACH: i64 = 4;

/// Wider multipliers are likelier to serve, so each round doubles them. This keeps them in a word.
const MAX_REACH: i64 = 1 << 42;

/// The nonzero invariant factors; `None` if the primes run out.
pub(super) fn invariants(
    ring: &Qx,
    mut a: Integral,
    options: &Options,
) -> Result<Option<Vec<Poly<Rationals>>>, Error> {
    let mut context = options.context();
    let mut reach = FIRST_REACH;
    let mut found = Vec::new();
    loop {
        if a.0.rows() < a.0.cols() {
            a = Integral(a.0.transpose());
        }
        let Some((shape, p)) = generic_shape(&a, options)? else {
            return Ok(None);
        };
        let rank = shape.rank;
        let units = units_modulo(&a, p, options)?;
        if units == rank {
            found.resize(found.len() + units, ring.one());
            return Ok(Some(found));
        }
        if units + 1 == rank && rank == a.0.rows() {
            found.resize(found.len() + units, ring.one());
            return Ok(det(&a, options)?.map(|det| {
                found.push(monic(ring, &det));
                found
            }));
        }
        mix_columns(&mut a, reach, &mut context);
        reach = (2 * reach).min(MAX_REACH);
        let Some(form) = hermite(&a, options)? else {
            return Ok(None);
        };
        let done = leading_invariants(&form);
        found.extend((0..done).map(|i| monic(ring, form.pivot(i))));
        if done == rank {
            return Ok(Some(found));
        }
        let rest = form.h.select(done..rank, form.column(done)..form.h.cols());
        a = Integral(rest.transpose());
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
fn mix_columns(a: &mut Integral, reach: i64, context: &mut Context) {
    for j in 0..a.0.cols() {
        for later in j + 1..a.0.cols() {
            let c = BigInt::from(context.draw(-reach, reach));
            a.add_col_multiple(j, &c, later);
        }
    }
}

/// How many of the first pivots are invariant factors: each divides everything from its row on.
fn leading_invariants(form: &Candidate) -> usize {
    let divides_the_rest = |&i: &usize| {
        let pivot = form.pivot(i);
        let is_repeat = i > 0 && form.pivot(i - 1) == pivot;
        let rest = &form.h.entries()[i * form.h.cols()..];
        is_repeat || rest.par_iter().all(|x| divides(pivot, x))
    };
    (0..form.h.rows()).take_while(divides_the_rest).count()
}

/// The monic multiple of a polynomial that is not zero.
fn monic(ring: &Qx, terms: &Vec<BigInt>) -> Poly<Rationals> {
    quotient(
        ring,
        terms,
        terms.last().expect("an invariant factor is not zero"),
    )
}
