//! The image, the kernel and the saturation of a map, and the completion of a surjective one (3.4
//! to 3.9).

use hermith_forms::{Computed, Error, Options};
use hermith_prufer::{Elem, PruferDomain, PseudoBasis};

use super::generators::{relations, span};
use crate::PseudoMatrix;
use crate::echelon::{self, stage};
use crate::ideals::{Id, all_equal, inverses};

/// A pseudo-basis of the image, in Hermite form (3.4).
///
/// # Errors
/// As for [`hermite`](crate::hermite).
pub fn image<D: PruferDomain>(
    domain: &D,
    a: &PseudoMatrix<Elem<D>>,
    options: &Options,
) -> Result<Computed<PseudoBasis<Elem<D>>>, Error> {
    span(domain, &a.columns(), options)
}

/// The rank, proved.
///
/// # Errors
/// As for [`hermite`](crate::hermite).
pub fn rank<D: PruferDomain>(
    domain: &D,
    a: &PseudoMatrix<Elem<D>>,
    options: &Options,
) -> Result<Computed<usize>, Error> {
    let form = echelon::reduce(domain, &a.columns(), &stage(options, false))?;
    Ok(Computed::new(form.rank(), form.algorithm))
}

/// A pseudo-basis of the kernel, which is a direct summand of the source (3.6).
///
/// # Errors
/// As for [`hermite`](crate::hermite).
pub fn kernel<D: PruferDomain>(
    domain: &D,
    a: &PseudoMatrix<Elem<D>>,
    options: &Options,
) -> Result<Computed<PseudoBasis<Elem<D>>>, Error> {
    relations(domain, &a.columns(), options)
}

/// A pseudo-basis in Hermite form of the vectors of the target that have a nonzero multiple in the
/// image (3.9).
///
/// # Errors
/// As for [`hermite`](crate::hermite).
pub fn saturation<D: PruferDomain>(
    domain: &D,
    a: &PseudoMatrix<Elem<D>>,
    options: &Options,
) -> Result<Computed<PseudoBasis<Elem<D>>>, Error> {
    // They are the vectors that vanish under every linear form that vanishes on the image.
    let forms = kernel(domain, &a.transpose(domain), options)?.value;
    let values = PseudoBasis {
        vectors: forms.vectors.transpose(),
        ideals: a.target.clone(),
    };
    span(domain, &relations(domain, &values, options)?.value, options)
}

/// An invertible pseudo-matrix whose first rows are the surjective `a` (3.7), and its inverse.
///
/// The first columns of the inverse are a right inverse of `a`.
///
/// # Errors
/// If `a` is not surjective, or as for [`hermite`](crate::hermite).
pub fn complete<D: PruferDomain>(
    domain: &D,
    a: &PseudoMatrix<Elem<D>>,
    options: &Options,
) -> Result<[PseudoMatrix<Elem<D>>; 2], Error> {
    let m = a.target.len();
    let form = echelon::reduce(domain, &a.columns(), &stage(options, true))?;
    // For a surjective map, A·C = [I | 0] on the ideals of the target. So C⁻¹ begins with A.
    if form.rank() < m || !all_equal(domain, &form.ideals[..m], &a.target) {
        return Err(Error::Invalid("the pseudo-matrix is not surjective".into()));
    }
    let inverse = PseudoMatrix {
        matrix: form.u.transpose(),
        source: [&a.target[..], &form.ideals[m..]].concat(),
        target: a.source.clone(),
    };
    Ok([inverse.inverse(domain, options)?, inverse])
}

/// The ideals of the image, and those of the rows of its echelon basis. The latter multiply to the
/// inverse of the saturation's.
pub(crate) fn image_and_core<D: PruferDomain>(
    domain: &D,
    a: &PseudoMatrix<Elem<D>>,
    options: &Options,
) -> Result<[Vec<Id<D>>; 2], Error> {
    let image = echelon::reduce(domain, &a.columns(), &stage(options, false))?.basis();
    let rows = PseudoBasis {
        vectors: image.vectors.transpose(),
        ideals: inverses(domain, &a.target),
    };
    let core = echelon::reduce(domain, &rows, &stage(options, false))?.basis();
    Ok([image.ideals, core.ideals])
}
