//! Homology from the Smith forms of the boundary maps, cancelling pivots across dimensions.
//!
//! A unit pivot of ∂ₖ pairs a k-cell with one of its faces, and both can leave the complex. So the
//! cells that held pivots are dropped from the columns of ∂ₖ₊₁ before it is looked at, which leaves it
//! with little more than its rank in columns, and with many more pivots that cause no fill-in.

use hermith_forms::{Algorithm, Cokernel, Computed, Error, Options};
use hermith_matrix::SparseMatrix;
use hermith_matrix::internal::MatrixBudget;
use hermith_ring::{BezoutDomain, BigInt, Integers};
use num_traits::{One, Signed};

use crate::ChainComplex;
use crate::sparse::integer::{Eliminator, Goal};

/// The integral homology in each dimension from 0, unreduced.
///
/// `options.algorithm` names a Smith algorithm; only the default, elimination, cancels across dimensions.
///
/// # Errors
/// As for [`smith`](crate::smith).
pub fn homology(
    complex: &ChainComplex,
    options: &Options,
) -> Result<Computed<Vec<Cokernel<BigInt>>>, Error> {
    let mut eliminator = Eliminator::new(Goal::Invariants, options)?;
    let mut groups: Vec<_> = complex
        .ranks()
        .iter()
        .map(|&cells| Cokernel::new(cells, Vec::new()))
        .collect();
    let (mut paired, cancels) = (
        Vec::new(),
        matches!(options.algorithm, Algorithm::Auto | Algorithm::Elimination),
    );
    if !cancels {
        // The boundary of the vertices is zero. It puts the algorithm to the test even if there is no other.
        let vertices = complex.ranks().first().copied().unwrap_or(0);
        crate::smith(
            &Integers,
            &SparseMatrix::from_entries(&Integers, vertices, 0, [])?,
            options,
        )?;
    }
    for (k, boundary) in complex.boundaries.iter().enumerate() {
        let invariants = if cancels {
            options
                .monitor
                .budget()
                .check_sparse(&Integers, boundary, 2)?;
            paired.resize(boundary.cols(), false);
            let entries = boundary
                .iter()
                .filter(|entry| !paired[entry.1])
                .map(|(i, j, x)| (i, j, x.clone()));
            let outcome = eliminator.run(&SparseMatrix::from_entries(
                &Integers,
                boundary.rows(),
                boundary.cols(),
                entries,
            )?)?;
            paired = vec![false; boundary.rows()];
            outcome.pivot_rows.iter().for_each(|&i| paired[i] = true);
            outcome.invariants
        } else {
            let form = crate::smith(
                &Integers,
                boundary,
                &options.clone().with_epsilon(eliminator.risk.share()),
            )?;
            eliminator.risk.spent += form.error_bound;
            form.invariants
        };
        groups[k..=k + 1]
            .iter_mut()
            .for_each(|group| group.free_rank -= invariants.len());
        groups[k].torsion = invariants.into_iter().filter(|s| !s.is_one()).collect();
    }
    Ok(Computed::new(
        groups,
        if cancels {
            Algorithm::Elimination
        } else {
            options.algorithm
        },
    )
    .with_error(eliminator.risk.spent))
}

/// The homology with coefficients in Z/n, or in Q for n = 0, from the integral `groups` by the universal coefficient theorem.
///
/// Free ranks count the copies of the coefficient ring.
pub fn homology_over(groups: &[Cokernel<BigInt>], n: &BigInt) -> Vec<Cokernel<BigInt>> {
    let n = n.abs();
    let one = |k: usize| {
        let orders = groups[k.saturating_sub(1)..=k]
            .iter()
            .flat_map(|group| &group.torsion)
            .filter(|_| n.is_positive());
        let chain = hermith_forms::internal::divisibility_chain(
            &Integers,
            orders.map(|order| Integers.gcd(order, &n)),
        );
        let (whole, proper): (Vec<_>, Vec<_>) = chain
            .into_iter()
            .filter(|order| !order.is_one())
            .partition(|order| *order == n);
        Cokernel::new(groups[k].free_rank + whole.len(), proper)
    };
    (0..groups.len()).map(one).collect()
}
