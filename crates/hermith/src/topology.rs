//! Homology and cohomology with generators.

use hermith_blackbox::internal::cohomology_of;
use hermith_blackbox::{ChainComplex, Homology, homology};
use hermith_forms::{Cokernel, Computed, Error, Options};
use hermith_ring::{BigInt, Integers, PrincipalRing};

use crate::options::routed;

/// The integral cohomology in each dimension from 0, unreduced.
///
/// # Errors
/// As for [`homology`].
pub fn cohomology(
    complex: &ChainComplex,
    options: &Options,
) -> Result<Computed<Vec<Cokernel<BigInt>>>, Error> {
    Ok(homology(complex, options)?.map(|groups| cohomology_of(&Integers, groups)))
}

/// The homology of a complex over any principal ring, with a short cycle for each summand. It is
/// proved.
///
/// ```
/// use hermith::{Budget, Integers, Options, SimplicialComplex};
///
/// let circle = SimplicialComplex::new(&Integers, &[["a", "b"], ["b", "c"], ["a", "c"]], &Budget::default())?;
/// let homology = hermith::homology_generators(&Integers, circle.chains(), &Options::default())?;
/// let cycles = homology.generators(1).unwrap();
/// assert_eq!((cycles.rows(), cycles.nonzeros()), (1, 3));
/// assert_eq!(circle.simplex(1, 0), Some(vec![&"a", &"b"]));
/// # Ok::<(), hermith::Error>(())
/// ```
///
/// # Errors
/// If the options name another algorithm than `elimination`, the job outgrows the memory, or the
/// monitor cancels.
pub fn homology_generators<R: PrincipalRing>(
    ring: &R,
    complex: &ChainComplex<R::Elem>,
    options: &Options,
) -> Result<Homology<R::Elem>, Error> {
    Homology::new(ring, complex, false, &routed::<R>(options))
}

/// The cohomology, with a cocycle for each summand.
///
/// # Errors
/// As for [`homology_generators`].
pub fn cohomology_generators<R: PrincipalRing>(
    ring: &R,
    complex: &ChainComplex<R::Elem>,
    options: &Options,
) -> Result<Homology<R::Elem>, Error> {
    Homology::new(ring, complex, true, &routed::<R>(options))
}
