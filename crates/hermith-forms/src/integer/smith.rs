//! The invariant factors over Z by projection: Las Vegas, for every shape and rank.
//!
//! The torsion of the cokernel is a subquotient of the [`Group`] of a proved maximal minor. At the
//! small primes it is read off the whole matrix. For the rest, the characters that vanish on the
//! other rows give the quotient, and the points on which the other columns are integral give the
//! subgroup; both are computations on matrices with about as many rows as there are characters.

use hermith_matrix::Matrix;
use hermith_matrix::internal::complement;
use hermith_modular::Context;
use hermith_modular::internal::{Goal, LocalBasis, Minor};
use hermith_ring::BigInt;
use hermith_runtime::internal::parallel;
use num_traits::One;

use super::characters::vanishing_combinations;
use super::group::{Group, Purpose, at_same_powers};
use crate::{Algorithm, Computed, Error};

/// The nonzero invariant factors, wrong with probability at most `tolerance`; `None` if no word
/// prime serves.
pub(crate) fn invariants(
    a: &Matrix<BigInt>,
    tolerance: f64,
    context: &mut Context,
) -> Result<Option<Computed<Vec<BigInt>>>, Error> {
    if a.rows() < a.cols() {
        return invariants(&a.transpose(), tolerance, context);
    }
    let Some(minor) = Minor::find(a, Goal::Relations, context)? else {
        return Ok(None);
    };
    let rank = minor.profile.rank();
    let Some(group) = Group::new(&minor.solver, rank, Purpose::Other, tolerance, context)? else {
        return Ok(None);
    };
    let error_bound = group.error_bound;
    let (locals, orders) = if rank == a.rows() {
        (group.locals, group.orders)
    } else {
        let locals = at_same_powers(&group.locals, &minor.whole, context)?;
        (locals, subquotient(a, &minor, group, context)?)
    };
    let invariants = multiply_parts(orders, &locals, rank, a.cols());
    let found = Computed::new(invariants, Algorithm::Projection);
    Ok(Some(found.with_error(error_bound)))
}

/// The invariants of the torsion of A away from the small primes, largest first.
fn subquotient(
    a: &Matrix<BigInt>,
    minor: &Minor,
    group: Group,
    context: &Context,
) -> Result<Vec<BigInt>, Error> {
    let other_rows = complement(&minor.profile.rows, a.rows());
    let below = a.select(other_rows, minor.profile.cols.clone());
    let characters = group.characters.annihilate(&below, context)?;
    let mut points = group.generators;
    if minor.profile.rank() < a.cols() && !characters.modulus.is_one() {
        let columns = &minor.relations;
        points =
            vanishing_combinations(&columns.numerators, &points, &columns.denominator, context)?;
    }
    characters.orders(&points, context)
}

/// The `rank` invariants, ascending, from the `orders` and from the local bases of a matrix with
/// `cols` columns.
fn multiply_parts(
    orders: Vec<BigInt>,
    locals: &[LocalBasis],
    rank: usize,
    cols: usize,
) -> Vec<BigInt> {
    let mut descending = orders;
    descending.resize(rank, BigInt::ONE);
    // For each prime p, how many invariants p, p², … divide.
    let counts = parallel::map(locals.len(), |k| locals[k].multiplicities(cols - rank));
    for (basis, counts) in locals.iter().zip(counts) {
        for count in counts {
            for s in &mut descending[..count] {
                *s *= basis.prime;
            }
        }
    }
    descending.reverse();
    descending
}
