//! Linear systems A·X = B between pseudo-matrices with the same target.

use hermith_forms::{Computed, Error, Options};
use hermith_matrix::Matrix;
use hermith_prufer::{Elem, PruferDomain};

use crate::matrix::check_equal;
use crate::modules::{coordinates, stage, top_ideal};
use crate::{PseudoMatrix, echelon};

/// Whether there is a solution, by Theorem 3.2: \[A | B\] must have the determinantal ideals of A.
///
/// The last nonzero one decides, as the others then agree too.
///
/// # Errors
/// If the targets differ, or as for [`hermite`](crate::hermite).
pub fn is_solvable<D: PruferDomain>(
    domain: &D,
    a: &PseudoMatrix<Elem<D>>,
    b: &PseudoMatrix<Elem<D>>,
    options: &Options,
) -> Result<bool, Error> {
    let (own, joint) = (
        top_ideal(domain, a, options)?,
        top_ideal(domain, &a.beside(domain, b)?, options)?,
    );
    Ok(own.0 == joint.0 && domain.ideals_equal(&own.1, &joint.1))
}

/// A solution, if there is one, by substitution in the Hermite form (3.10). The others differ from it by the [`kernel`](crate::kernel).
///
/// # Errors
/// As for [`is_solvable`].
pub fn solve<D: PruferDomain>(
    domain: &D,
    a: &PseudoMatrix<Elem<D>>,
    b: &PseudoMatrix<Elem<D>>,
    options: &Options,
) -> Result<Computed<Option<PseudoMatrix<Elem<D>>>>, Error> {
    check_equal(domain, "target ideals", &a.target, &b.target)?;
    let form = echelon::reduce(domain, &a.columns(), &stage(options, true))?;
    let (basis, wanted, rank) = (form.basis(), b.columns(), form.pivots.len());
    let found: Option<Vec<_>> = wanted
        .vectors
        .iter_rows()
        .zip(&wanted.ideals)
        .map(|(vector, ideal)| coordinates(domain, &basis, vector, ideal))
        .collect();
    let solution = |y: Vec<Vec<_>>| {
        let matrix = Matrix::from_vec(y.len(), rank, y.concat())?
            .mul(domain.fractions(), &form.u.select_rows(0..rank))?
            .transpose();
        Ok::<_, Error>(PseudoMatrix {
            matrix,
            source: b.source.clone(),
            target: a.source.clone(),
        })
    };
    Ok(Computed::new(
        found.map(solution).transpose()?,
        form.algorithm,
    ))
}
