//! Linear systems A·X = B between pseudo-matrices with the same target.

use hermith_forms::{Computed, Error, Options};
use hermith_matrix::Matrix;
use hermith_prufer::{Elem, PruferDomain};

use crate::PseudoMatrix;
use crate::determinants::product;
use crate::echelon::{self, stage};
use crate::ideals::{Id, check_equal};
use crate::modules::{coordinates, image_and_core};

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
    let (rank, ideal) = top_ideal(domain, a, options)?;
    let (joint_rank, joint_ideal) = top_ideal(domain, &a.beside(domain, b)?, options)?;
    Ok(rank == joint_rank && domain.ideals_equal(&ideal, &joint_ideal))
}

/// The rank, and the determinantal ideal of that order.
fn top_ideal<D: PruferDomain>(
    domain: &D,
    a: &PseudoMatrix<Elem<D>>,
    options: &Options,
) -> Result<(usize, Id<D>), Error> {
    let [image, core] = image_and_core(domain, a, options)?;
    Ok((image.len(), product(domain, image.iter().chain(&core))))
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
    let basis = form.basis();
    let wanted = b.columns();
    // By rows, U·Aᵀ = H. So Y·H = Bᵀ gives Xᵀ = Y·U.
    let mut y = Vec::new();
    for (vector, ideal) in wanted.vectors.iter_rows().zip(&wanted.ideals) {
        let Some(mut row) = coordinates(domain, &basis, vector, ideal) else {
            return Ok(Computed::new(None, form.algorithm));
        };
        y.append(&mut row);
    }
    let y = Matrix::from_vec(b.source.len(), form.rank(), y)?;
    let u = form.u.select_rows(0..form.rank());
    let x = PseudoMatrix {
        matrix: y.mul(domain.fractions(), &u)?.transpose(),
        source: b.source.clone(),
        target: a.source.clone(),
    };
    Ok(Computed::new(Some(x), form.algorithm))
}
