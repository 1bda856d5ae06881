//! Linear systems A·X = B between pseudo-matrices with the same target.

use hermith_forms::{Computed, Error, Options};
use hermith_matrix::Matrix;
use hermith_prufer::{Elem, PruferDomain, PseudoBasis};

use crate::PseudoMatrix;
use crate::determinants::product;
use crate::echelon::{self, Echelon, stage};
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

/// A solution, if there is one, by substitution in the Hermite form (3.10). The others differ from
/// it by the [`kernel`](crate::kernel).
///
/// # Errors
/// As for [`is_solvable`].
pub fn solve<D: PruferDomain>(
    domain: &D,
    a: &PseudoMatrix<Elem<D>>,
    b: &PseudoMatrix<Elem<D>>,
    options: &Options,
) -> Result<Computed<Option<PseudoMatrix<Elem<D>>>>, Error> {
    let form = reduce_columns(domain, a, b, options)?;
    let x = substitute(domain, &form, a, b)?;
    Ok(Computed::new(x, form.algorithm))
}

/// All solutions of a system.
#[derive(Debug)]
pub struct Solutions<E> {
    /// One solution, if there is any.
    pub x: Option<PseudoMatrix<E>>,
    /// The kernel of A.
    pub kernel: PseudoBasis<E>,
}

/// What [`solve`] and [`kernel`](crate::kernel) give, from one Hermite form.
pub fn solutions<D: PruferDomain>(
    domain: &D,
    a: &PseudoMatrix<Elem<D>>,
    b: &PseudoMatrix<Elem<D>>,
    options: &Options,
) -> Result<Computed<Solutions<Elem<D>>>, Error> {
    let form = reduce_columns(domain, a, b, options)?;
    let algorithm = form.algorithm;
    let x = substitute(domain, &form, a, b)?;
    let kernel = echelon::present(domain, form).relations();
    Ok(Computed::new(Solutions { x, kernel }, algorithm))
}

/// U·Aᵀ = H, once B is known to have the target of A.
fn reduce_columns<D: PruferDomain>(
    domain: &D,
    a: &PseudoMatrix<Elem<D>>,
    b: &PseudoMatrix<Elem<D>>,
    options: &Options,
) -> Result<Echelon<Elem<D>>, Error> {
    check_equal(domain, "target ideals", &a.target, &b.target)?;
    echelon::reduce(domain, &a.columns(), &stage(options, true))
}

/// Given U·Aᵀ = H, a solution of Y·H = Bᵀ gives Xᵀ = Y·U.
fn substitute<D: PruferDomain>(
    domain: &D,
    form: &Echelon<Elem<D>>,
    a: &PseudoMatrix<Elem<D>>,
    b: &PseudoMatrix<Elem<D>>,
) -> Result<Option<PseudoMatrix<Elem<D>>>, Error> {
    let basis = form.basis();
    let wanted = b.columns();
    let mut y = Vec::new();
    for (vector, ideal) in wanted.vectors.iter_rows().zip(&wanted.ideals) {
        let Some(mut row) = coordinates(domain, &basis, vector, ideal) else {
            return Ok(None);
        };
        y.append(&mut row);
    }
    let y = Matrix::from_vec(b.source.len(), form.rank(), y)?;
    let u = form.u.select_rows(0..form.rank());
    Ok(Some(PseudoMatrix {
        matrix: y.mul(domain.fractions(), &u)?.transpose(),
        source: b.source.clone(),
        target: a.source.clone(),
    }))
}
