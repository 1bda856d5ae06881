//! The invariant factors over Z by projection: Las Vegas, for every shape and rank.
//!
//! The torsion of the cokernel is a subquotient of the [`Group`] of a proved maximal minor. At the
//! small primes it is read off the whole matrix. For the rest, the characters that vanish on the
//! other rows give the quotient, and the points on which the other columns are integral give the
//! subgroup; both are computations on matrices with about as many rows as there are characters.

use hermith_matrix::Matrix;
use hermith_matrix::internal::complement;
use hermith_modular::internal::Minor;
use hermith_modular::internal::mul_within;
use hermith_ring::{BigInt, Integers};
use num_traits::One;
use rayon::prelude::*;

use super::group::Group;
use crate::relations::relations;
use crate::{Algorithm, Computed, Error, Options};

/// The nonzero invariant factors; `None` if no word prime serves.
pub(crate) fn invariants(
    a: &Matrix<BigInt>,
    options: &Options,
) -> Result<Option<Computed<Vec<BigInt>>>, Error> {
    if a.rows() < a.cols() {
        return invariants(&a.transpose(), options);
    }
    let context = &mut options.context();
    let Some(minor) = Minor::find(a, true, context)? else {
        return Ok(None);
    };
    let r = minor.profile.rank();
    let Some(mut group) = Group::new(&minor.solver, r, options.dense_tolerance, context)? else {
        return Ok(None);
    };
    if r < a.rows() {
        group.locals = group.locals_of(&minor.whole, context)?;
        let below = a.select(
            complement(&minor.profile.rows, a.rows()),
            minor.profile.cols,
        );
        let characters = group.characters.annihilate(&below, context)?;
        let mut points = group.generators;
        if r < a.cols() && !characters.modulus.is_one() {
            let values = mul_within(&minor.relations.numerators, &points.transpose(), &context)?;
            let integral = relations(
                &Integers,
                &values,
                &minor.relations.denominator,
                context.monitor(),
            )?;
            points = mul_within(
                &integral.to_dense(&Integers, points.rows()),
                &points,
                &context,
            )?;
        }
        group.orders = characters.orders(&points, context)?;
    }
    let mut descending = group.orders;
    descending.resize(r, BigInt::ONE);
    let counts: Vec<_> = group
        .locals
        .par_iter()
        .map(|basis| basis.multiplicities(a.cols() - r))
        .collect();
    for (basis, counts) in group.locals.iter().zip(counts) {
        counts.iter().for_each(|&count| {
            descending[..count]
                .iter_mut()
                .for_each(|s| *s *= basis.prime)
        });
    }
    descending.reverse();
    Ok(Some(
        Computed::new(descending, Algorithm::Projection).with_error(group.error_bound),
    ))
}
