//! The image, the kernel and the saturation of a map, and the completion of a surjective one (3.4
//! to 3.9).

use hermith_forms::{Computed, Error, Options};
use hermith_matrix::Matrix;
use hermith_prufer::{Elem, PruferDomain, PseudoBasis};
use hermith_ring::{Domain, Ring};

use super::generators::{relations, span};
use crate::PseudoMatrix;
use crate::echelon::{self, stage};
use crate::ideals::{Id, all_equal, inverses, is_trivial};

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
/// image (3.4, 3.9).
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
) -> Result<Completion<Elem<D>>, Error> {
    Ok(completion(domain, a, |_, basis| Ok(basis.clone()), options)?.value)
}

/// A pseudo-matrix and its inverse.
type Completion<E> = [PseudoMatrix<E>; 2];

/// Gives another pseudo-basis of the same module, as [`steinitz`](crate::steinitz()) does.
pub type Gather<D> = fn(&D, &PseudoBasis<Elem<D>>) -> Result<PseudoBasis<Elem<D>>, Error>;

/// [`complete`], with the algorithm that ran. The new rows are dual to the basis of the kernel that
/// `gather` gives.
pub fn completion<D: PruferDomain>(
    domain: &D,
    a: &PseudoMatrix<Elem<D>>,
    gather: Gather<D>,
    options: &Options,
) -> Result<Computed<Completion<Elem<D>>>, Error> {
    let m = a.target.len();
    let form = echelon::reduce(domain, &a.columns(), &stage(options, true))?;
    // For a surjective map, A·C = [I | 0] on the ideals of the target. So C⁻¹ begins with A.
    if form.rank() < m || !all_equal(domain, &form.ideals[..m], &a.target) {
        return Err(Error::Invalid(
            "the map is not surjective, so its rows are no part of an invertible matrix".into(),
        ));
    }
    let kernel = PseudoBasis {
        vectors: form.u.select_rows(m..form.u.rows()),
        ideals: form.ideals[m..].to_vec(),
    };
    let kernel = gather(domain, &kernel)?;
    let mut inverse = PseudoMatrix {
        matrix: form.u.select_rows(0..m).above(&kernel.vectors)?.transpose(),
        source: [a.target.clone(), kernel.ideals].concat(),
        target: a.source.clone(),
    };
    absorb_generators(domain, &mut inverse, m, options)?;
    let pair = [with_last_rows(domain, a, &inverse, options)?, inverse];
    Ok(Computed::new(pair, form.algorithm))
}

/// The inverse of \[R | K\], where A·R = I and A·K = 0. It begins with A.
///
/// If Y·K = I, then Y − Y·R·A gives the other rows. That takes a form of K alone.
fn with_last_rows<D: PruferDomain>(
    domain: &D,
    a: &PseudoMatrix<Elem<D>>,
    inverse: &PseudoMatrix<Elem<D>>,
    options: &Options,
) -> Result<PseudoMatrix<Elem<D>>, Error> {
    let field = domain.fractions();
    let m = a.target.len();
    let n = a.source.len();
    let rows_of_k = PseudoBasis {
        vectors: inverse.matrix.select_cols(m..n),
        ideals: inverses(domain, &a.source),
    };
    let form = echelon::reduce(domain, &rows_of_k, &stage(options, true))?;
    let y = form.u.select_rows(0..n - m);
    let excess = y
        .mul(field, &inverse.matrix.select_cols(0..m))?
        .mul(field, &a.matrix)?;
    let last_rows = Matrix::from_fn(n - m, n, |i, j| field.sub(&y[(i, j)], &excess[(i, j)]));
    Ok(PseudoMatrix {
        matrix: a.matrix.above(&last_rows)?,
        source: inverse.target.clone(),
        target: inverse.source.clone(),
    })
}

/// Moves each source ideal from `first` on into its column, if it has a known generator.
///
/// The matrix is invertible. So where all its other ideals are the domain, the last is generated by
/// the inverse of the determinant.
fn absorb_generators<D: PruferDomain>(
    domain: &D,
    a: &mut PseudoMatrix<Elem<D>>,
    first: usize,
    options: &Options,
) -> Result<(), Error> {
    let k = domain.fractions();
    for j in first..a.source.len() {
        a.source[j] = domain.simplify(&a.source[j]);
        let mut others = a.source[..j].iter().chain(&a.target);
        let generator = match a.source[j].generators() {
            [x] => Some(x.clone()),
            _ if j + 1 == a.source.len() && others.all(|ideal| is_trivial(domain, ideal)) => {
                k.inverse(&crate::det(domain, a, &options.inner(false))?.value)
            }
            _ => None,
        };
        if let Some(x) = generator {
            for i in 0..a.matrix.rows() {
                a.matrix[(i, j)] = k.mul(&a.matrix[(i, j)], &x);
            }
            a.source[j] = domain.unit_ideal();
        }
    }
    Ok(())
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
