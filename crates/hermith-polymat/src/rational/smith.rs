//! The invariant factors over Q\[x\]: Las Vegas, for every shape and rank.
//!
//! Modulo a prime at which a maximal minor keeps its degree, the determinantal divisors can only
//! gain degree. So if all the invariants are 1 there, they are over Q; and if all but the last are,
//! the last of a square matrix is its determinant. Otherwise, after random column operations, the
//! Hermite form very likely shows the Smith form on its diagonal (Kaltofen, Krishnamoorthy and
//! Saunders, 1990): each pivot divides its row and the next pivot. What does not is transposed and
//! treated again.

use hermith_forms::{Error, Options};
use hermith_ring::{BigInt, Domain, Integers, Rationals, Ring};
use num_traits::Zero;
use rayon::prelude::*;

use super::hermite::{divides_out, hermite};
use super::images::{Integral, trimmed};
use super::{Qx, quotient};
use crate::Poly;
use crate::routes::image_routes;

fn monic(ring: &Qx, terms: &[BigInt]) -> Poly<Rationals> {
    quotient(ring, terms, terms.last().expect("it is not zero"))
}

/// Whether `divisor` ≠ 0 divides `multiple` over Q.
fn divides(divisor: &[BigInt], multiple: &Vec<BigInt>) -> bool {
    let h = hermith_matrix::Matrix::filled(1, 1, divisor.to_vec());
    multiple.iter().all(Zero::is_zero)
        || divisor.len() == 1
        || divides_out(
            std::slice::from_ref(multiple),
            &h,
            &vec![(0, divisor.len() - 1)],
        )
}

/// The nonzero invariant factors; `None` if the primes run out.
pub(super) fn invariants(
    ring: &Qx,
    mut a: Integral,
    options: &Options,
) -> Result<Option<Vec<Poly<Rationals>>>, Error> {
    let (mut context, mut found) = (options.context(), Vec::new());
    let mut reach: i64 = 4;
    loop {
        if a.0.rows() < a.0.cols() {
            a = Integral(a.0.transpose());
        }
        let Some((rank, _, p)) = a.generic_shape(options)? else {
            return Ok(None);
        };
        let (images, image) = a.image(p);
        let (routes, inner) = image_routes(options);
        let units = routes
            .smith(&images, &image, &inner)?
            .invariants
            .iter()
            .filter(|s| images.is_unit(s))
            .count();
        if units == rank || units + 1 == rank && rank == a.0.rows() {
            found.extend(std::iter::repeat_n(ring.one(), units));
            if units < rank {
                let Some(det) = a.det(options)? else {
                    return Ok(None);
                };
                found.push(monic(ring, &det));
            }
            return Ok(Some(found));
        }
        for j in 0..a.0.cols() {
            for l in j + 1..a.0.cols() {
                let c = BigInt::from(context.draw(-reach, reach));
                for i in 0..a.0.rows() {
                    let mut sum = std::mem::take(&mut a.0[(i, j)]);
                    sum.resize(sum.len().max(a.0[(i, l)].len()), BigInt::ZERO);
                    Integers.add_scaled_row(&mut sum, &c, &a.0[(i, l)]);
                    a.0[(i, j)] = trimmed(sum);
                }
            }
        }
        // Wider multipliers are likelier to serve, but must fit a word.
        reach = (2 * reach).min(1 << 42);
        let Some((Integral(h), pivots)) = hermite(&a, options)? else {
            return Ok(None);
        };
        // A pivot that divides everything from its row on is the next invariant.
        let splits = |&i: &usize| {
            let (pivot, repeated) = (
                &h[(i, pivots[i])],
                i > 0 && h[(i - 1, pivots[i - 1])] == h[(i, pivots[i])],
            );
            repeated
                || h.entries()[i * h.cols()..]
                    .par_iter()
                    .all(|x| divides(pivot, x))
        };
        let done = (0..rank).take_while(splits).count();
        found.extend((0..done).map(|i| monic(ring, &h[(i, pivots[i])])));
        if done == rank {
            return Ok(Some(found));
        }
        a = Integral(h.select(done..rank, pivots[done]..h.cols()).transpose());
    }
}
