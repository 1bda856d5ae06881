//! A Smith form over a Bézout domain, with elements in place of its ideals (1.5).

use hermith_forms::internal::exact;
use hermith_forms::{Computed, Error, Options, Smith};
use hermith_matrix::Matrix;
use hermith_prufer::{FromBezout, Ideal, PruferDomain};
use hermith_ring::{BezoutDomain, Domain, Fraction};

use super::form::PseudoSmith;
use crate::PseudoMatrix;

/// The matrix, whose entries have no denominators.
pub(super) fn whole<E: Clone>(a: &Matrix<Fraction<E>>) -> Matrix<E> {
    a.map(|x| x.numerator().clone())
}

/// The ordinary form. The generators of its ideals move into the transforms.
pub(super) fn with_elements<R: BezoutDomain>(
    domain: &FromBezout<R>,
    found: PseudoSmith<Fraction<R::Elem>>,
    cols: usize,
) -> Smith<R::Elem> {
    let k = domain.fractions();
    let generator = |ideal: &Ideal<_>| domain.principal_generator(ideal).expect("it is not zero");
    let invariants = Vec::from_iter(found.invariants.iter().map(generator));
    let elements = invariants.iter().map(|x| x.numerator().clone()).collect();
    let mut form = Smith::new(found.rows, cols, Computed::new(elements, found.algorithm));
    if let Some(transforms) = found.transforms {
        let mut u = transforms.left.matrix;
        let mut columns = transforms.right.matrix.transpose();
        let sources = Vec::from_iter(transforms.reduced.source.iter().map(generator));
        for (j, x) in sources.iter().enumerate() {
            columns.scale_row(k, j, x);
        }
        for (i, target) in transforms.reduced.target.iter().enumerate() {
            let scale = match invariants.get(i) {
                Some(invariant) => Some(exact(k, invariant, &sources[i])),
                None => k.inverse(&generator(target)),
            };
            u.scale_row(k, i, &scale.expect("an ideal is not zero"));
        }
        form.u = Some(whole(&u));
        form.v = Some(whole(&columns.transpose()));
    }
    form
}

/// Adds the inverses of the transforms, if the options ask for them.
pub(super) fn add_inverses<R: BezoutDomain>(
    ring: &R,
    form: &mut Smith<R::Elem>,
    options: &Options,
) -> Result<(), Error> {
    let domain = FromBezout::new(ring.clone());
    let invert = |a: &Matrix<R::Elem>| -> Result<_, Error> {
        let map =
            PseudoMatrix::from_matrix(&domain, a.map(|x| domain.fractions().embed(x.clone())))?;
        Ok(whole(&map.inverse(&domain, &options.inner(false))?.matrix))
    };
    if options.inverse {
        form.u_inverse = form.u.as_ref().map(invert).transpose()?;
        form.v_inverse = form.v.as_ref().map(invert).transpose()?;
    }
    Ok(())
}
