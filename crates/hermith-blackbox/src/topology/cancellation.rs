//! Homology by elimination, cancelling pivots across dimensions.
//!
//! A unit pivot of ∂ₖ pairs a k-cell with one of its faces, and both can leave the complex. So the
//! cells that held pivots are dropped from the columns of ∂ₖ₊₁ before it is looked at, which leaves
//! it with little more than its rank in columns, and with many more pivots that cause no fill-in.

use hermith_forms::{Algorithm, Cokernel, Computed, Error, Options};
use hermith_matrix::SparseMatrix;
use hermith_matrix::internal::MatrixBudget;
use hermith_ring::{BigInt, Integers};

use super::complex::ChainComplex;
use super::groups::{chain_groups, take_boundary};
use crate::elimination::integer::{Eliminator, Goal};

/// The integral homology in each dimension from 0.
pub(crate) fn homology_by_cancellation(
    complex: &ChainComplex,
    options: &Options,
) -> Result<Computed<Vec<Cokernel<BigInt>>>, Error> {
    let budget = options.monitor.budget();
    let mut eliminator = Eliminator::new(Goal::Invariants, options)?;
    let mut groups = chain_groups(complex);
    // The k-cells that are paired with a face.
    let mut paired = Vec::new();
    for (k, boundary) in complex.boundaries.iter().enumerate() {
        budget.check_sparse(&Integers, boundary, 2)?;
        let outcome = eliminator.run(&with_zero_columns(boundary, &paired)?)?;
        paired = outcome.pivot_rows;
        take_boundary(&Integers, &mut groups, k, outcome.invariants);
    }
    Ok(Computed::new(groups, Algorithm::Elimination).with_error(eliminator.error_bound()))
}

/// `a` with these columns made zero.
fn with_zero_columns(
    a: &SparseMatrix<BigInt>,
    columns: &[usize],
) -> Result<SparseMatrix<BigInt>, hermith_matrix::Error> {
    let mut is_kept = vec![true; a.cols()];
    for &j in columns {
        is_kept[j] = false;
    }
    let kept = a.iter().filter(|&(_, j, _)| is_kept[j]);
    let entries: Vec<_> = kept.map(|(i, j, x)| (i, j, x.clone())).collect();
    SparseMatrix::from_entries(&Integers, a.rows(), a.cols(), entries)
}
