//! Homology from the Smith forms of the boundary maps.
//!
//! Hₖ has the free rank dim Cₖ − rank ∂ₖ − rank ∂ₖ₊₁, and its torsion is the invariant factors of
//! ∂ₖ₊₁.

use hermith_forms::{Algorithm, Cokernel, Computed, Error, Options};
use hermith_matrix::SparseMatrix;
use hermith_ring::{BigInt, Integers};

use crate::risk::Risk;
use crate::sparse::smith;
use crate::topology::cancellation::homology_by_cancellation;
use crate::topology::complex::ChainComplex;
use crate::topology::groups::{chain_groups, take_boundary};

/// The integral homology in each dimension from 0, unreduced.
///
/// `options.algorithm` names a Smith algorithm; only the default, elimination, cancels across
/// dimensions.
///
/// # Errors
/// As for [`smith`].
pub fn homology(
    complex: &ChainComplex,
    options: &Options,
) -> Result<Computed<Vec<Cokernel<BigInt>>>, Error> {
    match options.algorithm {
        Algorithm::Auto | Algorithm::Elimination => homology_by_cancellation(complex, options),
        _ => homology_by_smith_forms(complex, options),
    }
}

/// The homology from each boundary map on its own, with a share of ε for each.
fn homology_by_smith_forms(
    complex: &ChainComplex,
    options: &Options,
) -> Result<Computed<Vec<Cokernel<BigInt>>>, Error> {
    let (mut risk, _) = Risk::begin(options)?;
    // The boundary of the vertices is zero. It puts the algorithm to the test even if there is no
    // other.
    let vertices = complex.ranks().first().copied().unwrap_or(0);
    let zero = SparseMatrix::from_entries(&Integers, vertices, 0, Vec::new())?;
    smith(&Integers, &zero, options)?;

    let mut groups = chain_groups(complex);
    for (k, boundary) in complex.boundaries.iter().enumerate() {
        let options = options.clone().with_epsilon(risk.share());
        let form = smith(&Integers, boundary, &options)?;
        risk.spent += form.error_bound;
        take_boundary(&mut groups, k, form.invariants);
    }
    Ok(Computed::new(groups, options.algorithm).with_error(risk.spent))
}
