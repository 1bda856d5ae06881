//! The cokernel over any Prüfer domain, and its ideals, from the double Hermite form (3.9).

use hermith_forms::{Computed, Error, Options};
use hermith_prufer::{Elem, Ideal, PruferDomain};

use crate::PseudoMatrix;
use crate::determinants::{ideals_of_each_order, product};
use crate::reductions::reduce_both_sides;

/// The cokernel as the direct sum of its torsion and a projective module (3.9).
#[derive(Debug, Clone)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[non_exhaustive]
pub struct PseudoCokernel<E> {
    /// A square, triangular, injective pseudo-matrix whose cokernel is the torsion.
    pub torsion: PseudoMatrix<E>,
    /// The projective part is the direct sum of these ideals.
    pub projective: Vec<Ideal<E>>,
}

/// The cokernel, over any Prüfer domain. In dimension 1, [`smith`](crate::smith) splits the torsion
/// into cyclic modules.
///
/// # Errors
/// As for [`hermite`](crate::hermite).
pub fn cokernel<D: PruferDomain>(
    domain: &D,
    a: &PseudoMatrix<Elem<D>>,
    options: &Options,
) -> Result<PseudoCokernel<Elem<D>>, Error> {
    Ok(split_cokernel(domain, a, options)?.value)
}

/// [`cokernel`], with the algorithm that ran.
pub fn split_cokernel<D: PruferDomain>(
    domain: &D,
    a: &PseudoMatrix<Elem<D>>,
    options: &Options,
) -> Result<Computed<PseudoCokernel<Elem<D>>>, Error> {
    let found = reduce_both_sides(domain, a, options)?;
    Ok(found.map(|(form, rank)| PseudoCokernel {
        torsion: form.reduced.select(0..rank, 0..rank),
        projective: form.reduced.target[rank..].to_vec(),
    }))
}

/// The product of the ideals of the projective part of the cokernel (3.9), simplified.
///
/// In dimension 1 that part is free but for a last summand, which is this ideal. Only its class is
/// unique, so [`SparseMap::steinitz`](crate::SparseMap::steinitz) may give another ideal. For a
/// basis of that shape, see [`steinitz`](crate::steinitz()). The default algorithm runs, whichever
/// the options name.
///
/// # Errors
/// As for [`hermite`](crate::hermite).
pub fn steinitz_ideal<D: PruferDomain>(
    domain: &D,
    a: &PseudoMatrix<Elem<D>>,
    options: &Options,
) -> Result<Ideal<Elem<D>>, Error> {
    let projective = cokernel(domain, a, &options.inner(false))?.projective;
    Ok(domain.simplify(&product(domain, &projective)))
}

/// The nonzero determinantal ideals D₁, D₂, … (2.4), over any Prüfer domain.
///
/// They are those of the triangular part of the double Hermite form, whose minors are listed. In
/// dimension 1, [`PseudoSmith::determinantal_ideals`](crate::PseudoSmith::determinantal_ideals) is
/// much faster.
///
/// # Errors
/// As for [`hermite`](crate::hermite) and [`PseudoMatrix::determinantal_ideal`].
pub fn determinantal_ideals<D: PruferDomain>(
    domain: &D,
    a: &PseudoMatrix<Elem<D>>,
    options: &Options,
) -> Result<Computed<Vec<Ideal<Elem<D>>>>, Error> {
    let parts = split_cokernel(domain, a, options)?;
    let ideals = ideals_of_each_order(domain, &parts.value.torsion, &options.monitor)?;
    Ok(Computed::new(ideals, parts.algorithm))
}
