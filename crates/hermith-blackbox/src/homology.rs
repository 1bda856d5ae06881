//! Homology groups from the Smith forms of the boundary maps.
//!
//! Hₖ has the free rank dim Cₖ − rank ∂ₖ − rank ∂ₖ₊₁, and its torsion is the invariant factors of
//! ∂ₖ₊₁. By default the complex is collapsed first.

use hermith_forms::{Algorithm, Cokernel, Computed, Error, Options};
use hermith_matrix::SparseMatrix;
use hermith_ring::{BigInt, Integers, PrincipalRing};

use crate::classes::Homology;
use crate::risk::Risk;
use crate::sparse::smith;
use crate::topology::cancellation::homology_by_cancellation;
use crate::topology::collapse::Collapsed;
use crate::topology::complex::ChainComplex;
use crate::topology::groups::{chain_groups, take_boundary};

/// The groups in each dimension from 0.
type Groups<E> = Computed<Vec<Cokernel<E>>>;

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
        Algorithm::Auto | Algorithm::Elimination => {
            let collapsed = Collapsed::new(&Integers, complex, options)?;
            let groups = homology_by_cancellation(&collapsed.rest, options)?;
            Ok(groups.map(|groups| collapsed.complete(groups)))
        }
        _ => homology_by_smith_forms(&Integers, complex, options),
    }
}

/// The homology of a complex over any principal ring.
pub fn homology_in<R: PrincipalRing>(
    ring: &R,
    complex: &ChainComplex<R::Elem>,
    options: &Options,
) -> Result<Groups<R::Elem>, Error> {
    if ring.modulus().is_some() {
        // With zero divisors, the Smith forms of the maps do not determine the groups.
        let groups = Homology::new(ring, complex, false, options)?.groups();
        return Ok(Computed::new(groups, Algorithm::Elimination));
    }
    if !matches!(options.algorithm, Algorithm::Auto | Algorithm::Elimination) {
        return homology_by_smith_forms(ring, complex, options);
    }
    let collapsed = Collapsed::new(ring, complex, options)?;
    let options = &options.clone().with_algorithm(Algorithm::Elimination);
    let groups = homology_by_smith_forms(ring, &collapsed.rest, options)?;
    Ok(groups.map(|groups| collapsed.complete(groups)))
}

/// The homology over a domain from each boundary map on its own, with a share of ε for each.
fn homology_by_smith_forms<R: PrincipalRing>(
    ring: &R,
    complex: &ChainComplex<R::Elem>,
    options: &Options,
) -> Result<Groups<R::Elem>, Error> {
    let (mut risk, _) = Risk::begin(options)?;
    // The boundary of the vertices is zero. It puts the algorithm to the test even if there is no
    // other.
    let vertices = complex.ranks().first().copied().unwrap_or(0);
    smith(ring, &SparseMatrix::zero(vertices, 0), options)?;

    let mut groups = chain_groups(complex);
    for (k, boundary) in complex.boundaries.iter().enumerate() {
        let options = options.clone().with_epsilon(risk.share());
        let form = smith(ring, boundary, &options)?;
        risk.spent += form.error_bound;
        take_boundary(ring, &mut groups, k, form.invariants);
    }
    Ok(Computed::new(groups, options.algorithm).with_error(risk.spent))
}
