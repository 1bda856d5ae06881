//! The invariant factors of a Hermite form over K\[x\] that has many pivots other than 1.
//!
//! A row whose pivot divides it, and stands alone in its column, splits off. The rest is transposed and
//! brought to Hermite form again (Kannan and Bachem, 1979). That costs O(D³) operations in K a round, for
//! a determinant of degree D, and a few rounds usually leave nothing; elimination modulo the determinant,
//! which finishes whatever they do leave, would cost k³ products of degree D for k such pivots.

use hermith_forms::internal::{Reduction, divisibility_chain, invariants_of_hermite, routes};
use hermith_forms::{Error, Options};
use hermith_matrix::internal::complement;
use hermith_ring::{Domain, Field, Polynomials, Ring};

use crate::Poly;

/// So many pivots other than 1 are worth a round.
const MANY: usize = if cfg!(debug_assertions) { 2 } else { 12 };
const ROUNDS: usize = 40;

/// The nonzero invariant factors.
pub(crate) fn invariants<K: Field>(
    ring: &Polynomials<K>,
    mut form: Reduction<Poly<K>>,
    options: &Options,
) -> Result<Vec<Poly<K>>, Error> {
    let mut diagonal = Vec::new();
    for _ in 0..ROUNDS {
        let (h, mut core, mut split) = (&form.h, Vec::new(), Vec::new());
        if form
            .pivots
            .iter()
            .enumerate()
            .filter(|&(i, &j)| !ring.is_one(&h[(i, j)]))
            .count()
            < MANY
        {
            break;
        }
        for (i, &j) in form.pivots.iter().enumerate() {
            let alone = core.iter().all(|&above| ring.is_zero(&h[(above, j)]));
            if alone
                && h.row(i)[j..]
                    .iter()
                    .all(|x| ring.divide(x, &h[(i, j)]).is_some())
            {
                diagonal.push(h[(i, j)].clone());
                split.push(j);
            } else {
                core.push(i);
            }
        }
        form = routes(options).hermite(
            ring,
            &h.select(core, complement(&split, h.cols())).transpose(),
            options,
        )?;
    }
    let rest = invariants_of_hermite(ring, &form, options)?;
    Ok(if diagonal.is_empty() {
        rest
    } else {
        divisibility_chain(ring, diagonal.into_iter().chain(rest))
    })
}
